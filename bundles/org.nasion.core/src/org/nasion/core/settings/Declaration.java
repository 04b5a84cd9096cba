package org.nasion.core.settings;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.nasion.core.Names;
import org.nasion.core.Numbers;

/** One setting of a record, under the name that a study gives it. */
public record Declaration(String name, Shape shape, Setting setting) {
  private static final ClassValue<List<Declaration>> KNOWN =
      new ClassValue<>() {
        @Override
        protected List<Declaration> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Declaration::of).toList();
        }
      };

  /** The settings of a record, in order. */
  public static List<Declaration> of(Class<?> settings) {
    return KNOWN.get(settings);
  }

  private static Declaration of(RecordComponent component) {
    Setting setting = component.getAnnotation(Setting.class);
    if (setting == null) {
      throw new IllegalArgumentException(
          component.getDeclaringRecord().getName()
              + "."
              + component.getName()
              + " lacks its @Setting");
    }
    return new Declaration(
        Names.dashed(component.getName()), Shape.of(component.getGenericType()), setting);
  }

  public boolean isRequired() {
    return setting.byDefault().equals(Setting.REQUIRED);
  }

  /** True if "none" makes it null, and is not one of its options. */
  public boolean isNullable() {
    return (setting.byDefault().equals(Setting.NONE)
            || shape.type() == Double.class
            || shape.type() == Integer.class)
        && !shape.options().contains(Setting.NONE);
  }

  /** The unit of its numbers, or empty. */
  public String unit() {
    Shape innermost = shape;
    for (Shape inner = shape; inner != null; inner = inner.element()) {
      innermost = inner;
    }
    return setting.unit().isEmpty() && innermost.kind() == Shape.Kind.WINDOW ? "s" : setting.unit();
  }

  /** Its bounds in words, such as "from 1 to 8"; empty if it has none. */
  public String bounds() {
    boolean below = Double.isFinite(setting.min());
    String low = below ? Numbers.brief(setting.min()) : "";
    String high = Numbers.brief(setting.max());
    if (!Double.isFinite(setting.max())) {
      return below ? "at least " + low : setting.positive() ? "above 0" : "";
    }
    return below
        ? "from " + low + " to " + high
        : (setting.positive() ? "above 0 and " : "") + "at most " + high;
  }
}
