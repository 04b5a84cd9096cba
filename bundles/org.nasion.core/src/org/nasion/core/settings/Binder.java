package org.nasion.core.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;

/** Turns written values into a settings record, and finds all their mistakes in one go. */
public final class Binder {
  private static final Pattern AFTER_DECIMAL_COMMA = Pattern.compile("\\d+\\s*\\D{0,3}");

  private final List<Mistake> mistakes = new ArrayList<>();

  private Binder() {}

  /** From text such as {@code {highpass: 1 Hz}}. */
  public static <S extends Record> S bind(Class<S> type, String text) {
    return bind(type, Node.parse(text));
  }

  /** The record, or an {@link InputException} with every mistake. */
  public static <S extends Record> S bind(Class<S> type, Node node) {
    List<Mistake> found = new ArrayList<>();
    return bind(type, node, found::add)
        .orElseThrow(
            () ->
                new InputException(
                    found.stream().map(Mistake::message).collect(Collectors.joining("; "))));
  }

  /** The record, or none if there were mistakes, each of which is reported. */
  public static <S extends Record> Optional<S> bind(
      Class<S> type, Node node, Consumer<Mistake> report) {
    Binder binder = new Binder();
    Object bound = binder.group(type, node);
    binder.mistakes.forEach(report);
    return Optional.ofNullable(type.cast(bound));
  }

  /** What was written, with the defaults of all that was not, in the order of declaration. */
  public static Node.Mapping withDefaults(Class<?> type, Node node) {
    Node.Mapping given = asMapping(Declaration.of(type), node);
    return new Node.Mapping(
        Declaration.of(type).stream()
            .map(
                each ->
                    new Node.Entry(
                        each.name(),
                        0,
                        given
                            .get(each.name())
                            .orElseGet(() -> Node.parse(each.setting().byDefault()))))
            .toList(),
        node.line());
  }

  private static Node.Mapping asMapping(List<Declaration> declarations, Node node) {
    if (node instanceof Node.Mapping mapping && !isBareSelection(declarations, mapping)) {
      return mapping;
    } else if (isBlank(node)) {
      return new Node.Mapping(List.of(), node.line());
    }
    String first = declarations.isEmpty() ? node.toString() : declarations.getFirst().name();
    return new Node.Mapping(List.of(new Node.Entry(first, node.line(), node)), node.line());
  }

  /** Where the only setting is a selection, its factors may stand in the setting's place. */
  private static boolean isBareSelection(List<Declaration> declarations, Node.Mapping given) {
    return declarations.size() == 1
        && declarations.getFirst().shape().kind() == Shape.Kind.SELECTION
        && !given.entries().isEmpty()
        && given.get(declarations.getFirst().name()).isEmpty();
  }

  private static boolean isBlank(Node node) {
    return node instanceof Node.Text text && text.text().isEmpty();
  }

  private @Nullable Object group(Class<?> type, Node node) {
    List<Declaration> declarations = Declaration.of(type);
    Node.Mapping given = asMapping(declarations, node);
    int before = mistakes.size();
    Set<String> misspelt =
        refuseUnknown(given, declarations.stream().map(Declaration::name).toList());
    @Nullable Object[] values = new @Nullable Object[declarations.size()];
    for (int i = 0; i < values.length; i++) {
      Declaration each = declarations.get(i);
      Optional<Node> written = given.get(each.name());
      if (written.isPresent() || !each.isRequired()) {
        values[i] =
            setting(
                each,
                written.orElseGet(() -> Node.parse(each.setting().byDefault())),
                written.isPresent());
      } else if (!misspelt.contains(each.name())) {
        mistakes.add(
            new Mistake(
                given.line(),
                "the setting \"" + each.name() + "\" is missing: " + each.setting().help()));
      }
    }
    return mistakes.size() > before ? null : construct(type, values, given);
  }

  /** Gives the names that the unknown keys were probably meant to be. */
  private Set<String> refuseUnknown(Node.Mapping given, List<String> names) {
    Set<String> meant = new HashSet<>();
    for (Node.Entry entry : given.entries()) {
      if (names.contains(entry.key())) {
        continue;
      }
      Names.closest(entry.key(), names).ifPresent(meant::add);
      String cure = Names.hint(entry.key(), names);
      if (isBlank(entry.value()) && AFTER_DECIMAL_COMMA.matcher(entry.key()).matches()) {
        cure = "; inside { } a comma ends the value, so write decimals with a point";
      } else if (isBlank(entry.value()) && entry.key().contains(":")) {
        cure = "; put a space after the colon";
      }
      mistakes.add(new Mistake(entry.line(), "unknown setting \"" + entry.key() + "\"" + cure));
    }
    return meant;
  }

  private @Nullable Object construct(Class<?> type, @Nullable Object[] values, Node.Mapping given) {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof InputException wrong) {
        mistakes.add(
            new Mistake(
                given.get(wrong.setting()).orElse(given).line(),
                String.valueOf(wrong.getMessage())));
        return null;
      }
      throw new IllegalStateException("cannot make " + type.getName(), e);
    }
  }

  private @Nullable Object setting(Declaration of, Node node, boolean written) {
    if (of.isNullable() && node instanceof Node.Text text && text.text().equals(Setting.NONE)) {
      return null;
    }
    if (written
        && isBlank(node)
        && of.shape().kind() != Shape.Kind.TEXT
        && of.shape().kind() != Shape.Kind.GROUP
        && of.shape().kind() != Shape.Kind.RAW) {
      mistakes.add(
          new Mistake(
              node.line(), of.name() + " has no value; give one, or leave the setting out"));
      return null;
    }
    return value(of, of.shape(), node);
  }

  private @Nullable Object value(Declaration of, Shape shape, Node node) {
    try {
      return switch (shape.kind()) {
        case GROUP -> group(shape.type(), node);
        case LIST -> list(of, Objects.requireNonNull(shape.element()), node);
        case MAP -> map(of, Objects.requireNonNull(shape.element()), node);
        default -> Values.read(of, shape, node);
      };
    } catch (InputException e) {
      mistakes.add(new Mistake(node.line(), of.name() + ": " + e.getMessage()));
      return null;
    }
  }

  private List<Object> list(Declaration of, Shape element, Node node) {
    boolean oneWindow =
        element.kind() == Shape.Kind.WINDOW
            && Values.items(node).stream().anyMatch(Node.Text.class::isInstance);
    List<Object> items = new ArrayList<>();
    for (Node item : oneWindow ? List.of(node) : Values.items(node)) {
      Optional.ofNullable(value(of, element, item)).ifPresent(items::add);
    }
    return List.copyOf(items);
  }

  private Map<String, Object> map(Declaration of, Shape element, Node node) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Node.Entry entry : Values.entries(node)) {
      Optional.ofNullable(value(of, element, entry.value()))
          .ifPresent(found -> values.put(entry.key(), found));
    }
    return Collections.unmodifiableMap(values);
  }
}
