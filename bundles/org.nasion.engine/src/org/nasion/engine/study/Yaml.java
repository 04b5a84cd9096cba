package org.nasion.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.nasion.core.InputException;
import org.nasion.core.settings.Mistake;
import org.nasion.core.settings.Node;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML into nodes that know their lines. Every scalar stays text, so "no" and 04 survive. */
public final class Yaml {
  public static final int LIMIT_BYTES = 1 << 20;
  private static final int DEEPEST = 40;

  /** Counted with aliases written out, so that a small file cannot stand for a huge one. */
  private static final int MOST_VALUES = 200_000;

  private record Anchored(Node node, int values, int height) {}

  private final Iterator<Event> events;
  private final Consumer<Mistake> report;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepestReached;
  private int line = 1;

  private Yaml(String text, Consumer<Mistake> report) {
    this.events =
        new Parse(LoadSettings.builder().setCodePointLimit(2 * LIMIT_BYTES).build())
            .parseString(text)
            .iterator();
    this.report = report;
  }

  /** The document, or none if it is not YAML; an empty one has no entries. */
  public static Optional<Node> read(String saved, Consumer<Mistake> report) {
    if (saved.length() > LIMIT_BYTES) {
      report.accept(
          new Mistake(
              0, "the study is larger than the limit of 1 MiB; move long lists into tables"));
      return Optional.empty();
    }
    String text =
        saved
            .replace('\u00a0', ' ')
            .replace("\ufeff", "")
            .replace("\r\n", "\n")
            .replaceAll("(?m)(?<![ \\t])[ \\t]++$", "");
    Yaml yaml = new Yaml(text, report);
    try {
      return Optional.of(yaml.document());
    } catch (MarkedYamlEngineException e) {
      report.accept(SyntaxHints.explain(e, text.lines().toList()));
    } catch (ReaderException e) {
      int at = text.indexOf(e.getCodePoint());
      report.accept(
          new Mistake(
              (int) text.substring(0, at + 1).lines().count(),
              "there is a control character here; save the study as plain text"));
    } catch (YamlEngineException | InputException e) {
      report.accept(new Mistake(yaml.line, String.valueOf(e.getMessage())));
    }
    return Optional.empty();
  }

  private Node document() {
    Node root = Node.EMPTY;
    while (events.hasNext()) {
      if (next() instanceof DocumentStartEvent) {
        Node node = node(next(), 0);
        if (!(node instanceof Node.Text text && text.text().isEmpty())) {
          if (root != Node.EMPTY) {
            throw new InputException(
                "a second document ends here; a file holds one study, so remove the line of three dashes");
          }
          root = node;
        }
      }
    }
    return root;
  }

  private Event next() {
    Event event = events.next();
    event.getStartMark().ifPresent(mark -> line = mark.getLine() + 1);
    return event;
  }

  private Node node(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored known = anchors.get(alias.getAlias().getValue());
      if (known == null) {
        throw new InputException(
            "*"
                + alias.getAlias().getValue()
                + " refers to nothing marked with & before it; if it is a file pattern, put it in quotation marks");
      }
      count(known.values(), depth + known.height());
      return known.node();
    }
    int valuesBefore = values;
    int deepestBefore = deepestReached;
    deepestReached = depth;
    count(1, depth);
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Text(scalar.getValue(), line)
            : collection(event, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(
                    anchor.getValue(),
                    new Anchored(node, values - valuesBefore, deepestReached - depth)));
    deepestReached = Math.max(deepestReached, deepestBefore);
    return node;
  }

  private void count(int more, int depth) {
    values += more;
    deepestReached = Math.max(deepestReached, depth);
    if (depth > DEEPEST) {
      throw new InputException(
          "the study nests deeper than the limit of "
              + DEEPEST
              + " levels; check the brackets and the indentation");
    } else if (values > MOST_VALUES) {
      throw new InputException(
          "the study holds more than the limit of "
              + MOST_VALUES
              + " values; move long lists into tables");
    }
  }

  private Node collection(Event start, int depth) {
    int first = line;
    List<Node> items = new ArrayList<>();
    for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
      items.add(node(event, depth + 1));
    }
    return start instanceof MappingStartEvent
        ? mapping(items, first)
        : new Node.Sequence(items, first);
  }

  private Node mapping(List<Node> keysAndValues, int first) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Node.Mapping merged = new Node.Mapping(List.of(), first);
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      Node key = keysAndValues.get(i);
      Node value = keysAndValues.get(i + 1);
      if (!(key instanceof Node.Text name)) {
        report.accept(new Mistake(key.line(), "a name must be a word, not " + key));
      } else if (name.text().equals("<<") && value instanceof Node.Mapping inherited) {
        merged = merged.with(inherited);
      } else {
        Node placed =
            value instanceof Node.Text text && text.text().isEmpty()
                ? new Node.Text("", key.line())
                : value;
        if (entries.putIfAbsent(name.text(), new Node.Entry(name.text(), key.line(), placed))
            != null) {
          report.accept(
              new Mistake(key.line(), "\"" + name.text() + "\" is given twice; keep one"));
        }
      }
    }
    return merged.with(new Node.Mapping(List.copyOf(entries.values()), first));
  }
}
