package org.nasion.report;

/** Keeps text from being read as XML or HTML. */
final class Markup {
  private Markup() {}

  /** Characters that XML forbids become spaces. */
  static String escaped(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\'' -> safe.append("&#39;");
        case '\n', '\t' -> safe.append(letter);
        case '\r' -> {}
        default -> safe.append(letter < ' ' || letter >= 0xfffe ? ' ' : letter);
      }
    }
    return safe.toString();
  }
}
