package org.nasion.ui.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.settings.Binder;
import org.nasion.core.settings.Declaration;
import org.nasion.core.settings.Node;

/** Finds which setting each mistake is about. */
public final class Mistakes {
  private Mistakes() {}

  /**
   * The first mistake of each setting, by its name. One about no single setting has the empty name.
   */
  public static Map<String, String> of(Class<? extends Record> type, Node.Mapping given) {
    List<Node.Entry> entries = given.entries();
    Node.Mapping numbered =
        new Node.Mapping(
            IntStream.range(0, entries.size())
                .mapToObj(
                    i ->
                        new Node.Entry(
                            entries.get(i).key(), i + 1, onLine(entries.get(i).value(), i + 1)))
                .toList(),
            0);
    Map<String, String> found = new LinkedHashMap<>();
    Binder.bind(
        type,
        numbered,
        mistake ->
            found.putIfAbsent(
                mistake.line() > 0
                    ? entries.get(mistake.line() - 1).key()
                    : settingIn(mistake.message(), type),
                mistake.message()));
    return found;
  }

  private static String settingIn(String message, Class<?> type) {
    return Declaration.of(type).stream()
        .map(Declaration::name)
        .filter(name -> message.startsWith("the setting \"" + name + "\""))
        .findFirst()
        .orElse("");
  }

  /**
   * The setting that holds the first name which a message quotes, such as a channel that is not
   * there.
   */
  public static Optional<String> holderOf(String message, Node.Mapping given) {
    Matcher quoted = Pattern.compile("\"([^\"]+)\"").matcher(message);
    String name = quoted.find() ? quoted.group(1) : "";
    if (message.contains("the setting \"" + name)) {
      return Optional.of(name);
    }
    return given.entries().stream()
        .filter(
            entry ->
                holds(entry.value(), name)
                    || message.matches("(\\S+: )?" + Pattern.quote(entry.key()) + "[ :].*"))
        .map(Node.Entry::key)
        .findFirst();
  }

  private static boolean holds(Node node, String name) {
    return switch (node) {
      case Node.Text text -> !name.isEmpty() && text.text().equals(name);
      case Node.Sequence sequence -> sequence.items().stream().anyMatch(item -> holds(item, name));
      case Node.Mapping mapping ->
          mapping.entries().stream()
              .anyMatch(entry -> entry.key().equals(name) || holds(entry.value(), name));
    };
  }

  private static Node onLine(Node node, int line) {
    return switch (node) {
      case Node.Text text -> new Node.Text(text.text(), line);
      case Node.Sequence sequence ->
          new Node.Sequence(
              sequence.items().stream().map(item -> onLine(item, line)).toList(), line);
      case Node.Mapping mapping ->
          new Node.Mapping(
              mapping.entries().stream()
                  .map(entry -> new Node.Entry(entry.key(), line, onLine(entry.value(), line)))
                  .toList(),
              line);
    };
  }
}
