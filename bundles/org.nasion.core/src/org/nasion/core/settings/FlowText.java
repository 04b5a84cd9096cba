package org.nasion.core.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.nasion.core.InputException;

/** YAML's bracketed style, as defaults, forms and tests write it: {a: [1 s, "b, c"]}. */
final class FlowText {
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?:[\\p{L}\\p{N}_.+/(]|-(?=\\S))(?:[\\p{L}\\p{N}_.+/()%^ -]*[\\p{L}\\p{N}_.+/()%-])?");
  private static final int DEEPEST = 50;

  private final String text;
  private int at;

  FlowText(String text) {
    this.text = text;
  }

  static String quoted(String word) {
    return PLAIN.matcher(word).matches()
        ? word
        : '"'
            + word.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replace("\t", "\\t")
            + '"';
  }

  Node whole() {
    Node node = value(0);
    if (peek() != 0) {
      throw fault("it should end before \"" + text.substring(at) + "\"; put a list in [ ]");
    }
    return node;
  }

  private Node value(int depth) {
    if (depth > DEEPEST) {
      throw fault("it nests deeper than " + DEEPEST + " levels");
    }
    if (takes('[')) {
      List<Node> items = new ArrayList<>();
      until(']', () -> items.add(value(depth + 1)));
      return new Node.Sequence(items, 0);
    }
    if (takes('{')) {
      List<Node.Entry> entries = new ArrayList<>();
      until(
          '}',
          () ->
              entries.add(
                  new Node.Entry(word(), 0, takes(':') ? value(depth + 1) : new Node.Text("", 0))));
      return new Node.Mapping(entries, 0);
    }
    return new Node.Text(word(), 0);
  }

  private void until(char closing, Runnable item) {
    while (!takes(closing)) {
      item.run();
      if (!takes(',') && peek() != closing) {
        throw fault("a comma or " + closing + " is missing");
      }
    }
  }

  private String word() {
    char quote = peek();
    if (quote == '"' || quote == '\'') {
      return quotedWord(quote);
    }
    int start = at;
    while (at < text.length()
        && ",[]{}".indexOf(text.charAt(at)) < 0
        && !text.startsWith(": ", at)) {
      at++;
    }
    return text.substring(start, at).strip();
  }

  private String quotedWord(char quote) {
    StringBuilder word = new StringBuilder();
    for (at++; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter == quote) {
        at++;
        return word.toString();
      }
      if (letter == '\\' && quote == '"' && at + 1 < text.length()) {
        letter =
            switch (text.charAt(++at)) {
              case 'n' -> '\n';
              case 'r' -> '\r';
              case 't' -> '\t';
              default -> text.charAt(at);
            };
      }
      word.append(letter);
    }
    throw fault("a closing quotation mark is missing");
  }

  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean takes(char sign) {
    boolean found = peek() == sign;
    at += found ? 1 : 0;
    return found;
  }

  private InputException fault(String why) {
    return new InputException("cannot read " + text + ": " + why);
  }
}
