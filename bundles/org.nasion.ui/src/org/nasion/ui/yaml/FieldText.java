package org.nasion.ui.yaml;

import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.settings.Node;

/** Between what is typed in a form's field and the value that the study writes. */
public final class FieldText {
  private FieldText() {}

  /**
   * A bare number gets the unit, and a decimal point for its comma. All else stays for the checks
   * to judge.
   */
  public static Node quantity(String typed, String unit) {
    String text =
        typed
            .strip()
            .replaceFirst("^([+-]?\\d+),(\\d{1,2}|\\d{4,})(?!\\d)", "$1.$2")
            .replaceFirst("^([+-]?0),(\\d)", "$1.$2");
    return new Node.Text(
        unit.isEmpty() || Double.isNaN(Numbers.parse(text)) ? text : text + " " + unit, 0);
  }

  /** A quantity as its field shows it, beside a label with the usual unit. */
  public static String withoutUnit(Node value, String unit) {
    String text = plain(value);
    String number =
        text.endsWith(unit) ? text.substring(0, text.length() - unit.length()).strip() : text;
    return Double.isNaN(Numbers.parse(number)) ? text : number;
  }

  /** One word as it is, and anything else in the bracketed style. */
  public static String plain(Node value) {
    return value instanceof Node.Text word ? word.text() : value.toString();
  }

  /** Anything in the bracketed style; what is not sound yet is kept as one word. */
  public static Node value(String typed) {
    try {
      return Node.parse(typed.strip());
    } catch (InputException unsound) {
      return new Node.Text(typed.strip(), 0);
    }
  }

  /** Items with commas between them; or, if the first has a colon, names with their values. */
  public static Node items(String typed) {
    String text = typed.strip();
    if (text.startsWith("{") || text.startsWith("[") && value(text) instanceof Node.Sequence) {
      return value(text);
    }
    boolean isNamed = text.matches("(?s)[^,\\[\"']*: .*");
    Node whole = value(isNamed ? "{" + text + "}" : "[" + text + "]");
    return whole instanceof Node.Text ? new Node.Text(text, 0) : whole;
  }

  /** The reverse of {@link #items}. */
  public static String listed(Node value) {
    String written = value.toString();
    String inside =
        value instanceof Node.Text ? written : written.substring(1, written.length() - 1);
    return value instanceof Node.Text || inside.isEmpty() || YamlText.same(items(inside), value)
        ? inside
        : written;
  }

  /** The items of a sequence, or the one value that stands for it. */
  public static List<Node> itemsOf(Node value) {
    return value instanceof Node.Sequence sequence ? sequence.items() : List.of(value);
  }
}
