package org.nasion.format.nirx;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.text.Separator;
import org.nasion.core.text.TextFile;

/**
 * The events: from NIRStar's .evt, from Aurora's .tri, or else from the header. All count frames
 * from 0.
 */
final class Triggers {
  private static final long LIMIT_BYTES = 64L << 20;
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /**
   * Since version 2021.9.6 a line of Aurora's has twelve runs of digits, and its code is the last
   * but one.
   */
  private static final int RUNS_IN_LONG_LINE = 12;

  private Triggers() {}

  static List<Event> read(Folder folder, Header header, long length, List<String> notes) {
    Optional<Path> bits = folder.find(".evt");
    List<Path> codes = folder.all(".tri");
    // Each trigger is its frame and its code.
    List<double[]> triggers =
        bits.isPresent()
            ? lines(bits.get()).map(Triggers::ofBits).toList()
            : !codes.isEmpty()
                ? ofAll(codes)
                : header.events().stream()
                    .map(
                        row ->
                            row.length < 3
                                ? new double[] {Double.NaN, 0}
                                : new double[] {row[2], row[1]})
                    .toList();
    List<Event> events =
        triggers.stream()
            .filter(
                trigger -> trigger[0] >= 0 && trigger[0] < length && Double.isFinite(trigger[1]))
            .map(trigger -> Event.of(trigger[0] / header.rate(), Numbers.full(trigger[1])))
            .toList();
    if (bits.isEmpty() && codes.isEmpty()) {
      notes.add(
          "there is no .evt or .tri file, so "
              + (events.isEmpty() ? "there are no events" : "the events come from the header"));
    }
    if (events.size() < triggers.size()) {
      notes.add(
          "left out: "
              + Numbers.count(triggers.size() - events.size(), "trigger")
              + " that cannot be read, or beyond the end of the data");
    }
    return events;
  }

  /**
   * Aurora keeps its port's triggers in .tri and LSL's in _lsl.tri. One that both hold counts once.
   */
  private static List<double[]> ofAll(List<Path> files) {
    List<double[]> all = new ArrayList<>();
    for (Path file : files) {
      Set<String> earlier = all.stream().map(Arrays::toString).collect(Collectors.toSet());
      lines(file)
          .map(Triggers::ofCode)
          .filter(trigger -> !earlier.contains(Arrays.toString(trigger)))
          .forEach(all::add);
    }
    return all;
  }

  private static Stream<String> lines(Path file) {
    return TextFile.read(file, LIMIT_BYTES).lines().filter(line -> !line.isBlank());
  }

  /** The lowest bit comes first, so 0 0 1 1 is 12. */
  private static double[] ofBits(String line) {
    double[] numbers = Separator.SPACE.split(line).stream().mapToDouble(Numbers::parse).toArray();
    return numbers.length < 2
        ? new double[] {Double.NaN, 0}
        : new double[] {
          numbers[0],
          IntStream.range(1, numbers.length).mapToDouble(i -> Math.scalb(numbers[i], i - 1)).sum()
        };
  }

  /** A time, the frame, and the code, with semicolons between them. */
  private static double[] ofCode(String line) {
    List<String> cells = Separator.SEMICOLON.split(line);
    List<String> runs = DIGITS.matcher(line).results().map(MatchResult::group).toList();
    return cells.size() < 3
        ? new double[] {Double.NaN, 0}
        : new double[] {
          Numbers.parse(cells.get(1)),
          Numbers.parse(
              runs.size() == RUNS_IN_LONG_LINE ? runs.get(RUNS_IN_LONG_LINE - 2) : cells.getLast())
        };
  }
}
