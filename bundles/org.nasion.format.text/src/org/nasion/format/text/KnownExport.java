package org.nasion.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table that one maker's program writes, as a way to bring its headings into the general form.
 *
 * @param sign finds the table's header or, if it has none, its name, titles or first row
 * @param columns of a table with no header; empty if it has one
 * @param usualRate in Hz, for a file that states none; NaN if the device has no usual one
 * @param renamed what the headings that match become
 * @param unused matches the headings of columns that are no signals at the table's rate
 */
record KnownExport(
    String maker,
    Pattern sign,
    List<Run> columns,
    double usualRate,
    List<Renaming> renamed,
    Pattern unused) {
  /** So many columns that are called by this heading, with their number in the place of a #. */
  record Run(String heading, int least, int most) {
    /** The columns that the titles, or the .info file beside the table, name. */
    static final Run LISTED = new Run("", 0, 0);
  }

  /** {@code heading} may refer to the pattern's groups. */
  record Renaming(Pattern pattern, String heading) {}

  /** Emotiv lists its labels in a title, and Neuroelectrics has a line for each. */
  private static final Pattern LISTED_NAMES =
      Pattern.compile("(?m)(?:\\blabels:|^\\s*Channel \\d+:)([^,\\n]+)");

  static KnownExport headed(String maker, String header) {
    return unheaded(maker, header);
  }

  static KnownExport unheaded(String maker, String sign, Run... columns) {
    return new KnownExport(
        maker,
        Pattern.compile(sign, Pattern.MULTILINE),
        List.of(columns),
        Double.NaN,
        List.of(),
        Pattern.compile(""));
  }

  KnownExport at(double hertz) {
    return new KnownExport(maker, sign, columns, hertz, renamed, unused);
  }

  KnownExport renaming(String pattern, String heading) {
    List<Renaming> more = new ArrayList<>(renamed);
    more.add(new Renaming(Pattern.compile(pattern), heading));
    return new KnownExport(maker, sign, columns, usualRate, more, unused);
  }

  KnownExport without(String headings) {
    return new KnownExport(maker, sign, columns, usualRate, renamed, Pattern.compile(headings));
  }

  boolean leavesOut(Heading heading) {
    return unused.matcher(heading.name()).matches();
  }

  /** By the first renaming that matches. */
  Heading general(Heading heading) {
    for (Renaming renaming : renamed) {
      Matcher match = renaming.pattern().matcher(heading.name());
      if (match.matches()) {
        return Heading.of(match.replaceFirst(renaming.heading()));
      }
    }
    return heading;
  }

  /** The headings of a table of this width with no header; none if it is not this maker's. */
  Optional<List<Heading>> headings(String description, int width) {
    if (columns.isEmpty() || !sign.matcher(description).find()) {
      return Optional.empty();
    }
    List<String> listed =
        !columns.contains(Run.LISTED)
            ? List.of()
            : LISTED_NAMES
                .matcher(description)
                .results()
                .flatMap(found -> Stream.of(found.group(1).strip().split("\\s+")))
                .toList();
    int spare = width - listed.size() - columns.stream().mapToInt(Run::least).sum();
    List<String> names = new ArrayList<>();
    for (Run run : columns) {
      int more = Math.clamp(spare, 0, run.most() - run.least());
      spare -= more;
      names.addAll(run.equals(Run.LISTED) ? listed : List.of());
      IntStream.rangeClosed(1, run.least() + more)
          .forEach(number -> names.add(run.heading().replace("#", String.valueOf(number))));
    }
    return spare != 0 || columns.contains(Run.LISTED) && listed.isEmpty()
        ? Optional.empty()
        : Optional.of(names.stream().map(Heading::of).toList());
  }
}
