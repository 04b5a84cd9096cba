package org.nasion.core.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A value as a study file writes it, with its line, counted from 1; 0 stands for no line. */
public sealed interface Node {
  /** No settings. */
  Mapping EMPTY = new Mapping(List.of(), 0);

  int line();

  /** A word, a number or a quantity; empty where the file gives no value. */
  record Text(String text, int line) implements Node {
    @Override
    public String toString() {
      return FlowText.quoted(text);
    }
  }

  /** Values in order. */
  record Sequence(List<Node> items, int line) implements Node {
    public Sequence {
      items = List.copyOf(items);
    }

    @Override
    public String toString() {
      return items.stream().map(Node::toString).collect(Collectors.joining(", ", "[", "]"));
    }
  }

  /** A key, its line and its value. */
  record Entry(String key, int line, Node value) {}

  /** Values by key, in order. */
  record Mapping(List<Entry> entries, int line) implements Node {
    public Mapping {
      entries = List.copyOf(entries);
    }

    public List<String> keys() {
      return entries.stream().map(Entry::key).toList();
    }

    public Optional<Node> get(String key) {
      return entries.stream()
          .filter(entry -> entry.key().equals(key))
          .map(Entry::value)
          .findFirst();
    }

    /** Only the entries whose keys pass. */
    public Mapping where(Predicate<String> key) {
      return new Mapping(entries.stream().filter(entry -> key.test(entry.key())).toList(), line);
    }

    /** These entries and then the other's, which win. */
    public Mapping with(Mapping other) {
      return new Mapping(
          Stream.concat(
                  where(key -> other.get(key).isEmpty()).entries.stream(), other.entries.stream())
              .toList(),
          line);
    }

    @Override
    public String toString() {
      return entries.stream()
          .map(entry -> FlowText.quoted(entry.key()) + ": " + entry.value())
          .collect(Collectors.joining(", ", "{", "}"));
    }
  }

  /** Reads one line in YAML's bracketed style, which is also what {@code toString} writes. */
  static Node parse(String text) {
    return new FlowText(text).whole();
  }
}
