package org.nasion.core.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nasion.core.Names;
import org.nasion.core.data.Selection;
import org.nasion.core.data.Window;

/**
 * The form of a setting's value.
 *
 * @param element of a list's items or a map's values
 */
public record Shape(Kind kind, Class<?> type, @Nullable Shape element) {
  /** The types that a setting may have. */
  public enum Kind {
    /** {@code boolean}. */
    FLAG,
    /** {@code int}. */
    COUNT,
    /** {@code double}, in the setting's unit. */
    NUMBER,
    QUANTITY,
    TEXT,
    /** An enum, whose constants are spelt in lower case with dashes. */
    OPTION,
    /** Two ends in the setting's unit, which is s unless stated. */
    WINDOW,
    /** A list; one value stands for a list of one. */
    LIST,
    /** A map from text. */
    MAP,
    /** A record of settings; one value stands for its first setting. */
    GROUP,
    SELECTION,
    FILE,
    CHOICE,
    CONDITIONS,
    /** A {@link Node}, as it was written. */
    RAW
  }

  private static final Map<Class<?>, Kind> PLAIN =
      Map.ofEntries(
          Map.entry(boolean.class, Kind.FLAG),
          Map.entry(Boolean.class, Kind.FLAG),
          Map.entry(int.class, Kind.COUNT),
          Map.entry(Integer.class, Kind.COUNT),
          Map.entry(double.class, Kind.NUMBER),
          Map.entry(Double.class, Kind.NUMBER),
          Map.entry(Quantity.class, Kind.QUANTITY),
          Map.entry(String.class, Kind.TEXT),
          Map.entry(Window.class, Kind.WINDOW),
          Map.entry(Selection.class, Kind.SELECTION),
          Map.entry(InputFile.class, Kind.FILE),
          Map.entry(Choice.class, Kind.CHOICE),
          Map.entry(Conditions.class, Kind.CONDITIONS),
          Map.entry(Node.class, Kind.RAW));

  static Shape of(Type type) {
    if (type instanceof ParameterizedType applied
        && (applied.getRawType() == List.class || applied.getRawType() == Map.class)) {
      Type[] arguments = applied.getActualTypeArguments();
      return new Shape(
          arguments.length == 1 ? Kind.LIST : Kind.MAP,
          (Class<?>) applied.getRawType(),
          of(arguments[arguments.length - 1]));
    }
    if (type instanceof Class<?> plain
        && (PLAIN.containsKey(plain) || plain.isEnum() || plain.isRecord())) {
      return new Shape(
          PLAIN.getOrDefault(plain, plain.isEnum() ? Kind.OPTION : Kind.GROUP), plain, null);
    }
    throw new IllegalArgumentException("a setting cannot be of type " + type);
  }

  /** The words that an option may be; none for other kinds. */
  public List<String> options() {
    return kind == Kind.OPTION
        ? Arrays.stream(type.getEnumConstants())
            .map(constant -> Names.dashed(((Enum<?>) constant).name()))
            .toList()
        : List.of();
  }

  /** The settings of a group; none for other kinds. */
  public List<Declaration> members() {
    return kind == Kind.GROUP ? Declaration.of(type) : List.of();
  }
}
