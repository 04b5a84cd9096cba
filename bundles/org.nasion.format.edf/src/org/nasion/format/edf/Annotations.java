package org.nasion.format.edf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.format.DataFile;
import org.nasion.core.text.TextFile;

/**
 * What the annotation signals of EDF+ say. Times count from the first sample.
 *
 * @param runs the stretches of records that follow one another without a gap
 */
record Annotations(List<Event> events, List<Run> runs) {
  private static final Pattern TIMING =
      Pattern.compile("\\s*([+-]?\\d*[.,]?\\d*)(?:\u0015(\\d*[.,]?\\d*))?");

  /** A record's own time, and right after it another time with a text. */
  private static final Pattern RUN_ON =
      Pattern.compile("(?s)[^\u0014]*\u0014\u0014[+-]\\d[\\d.\u0015]*\u0014[^\u0014].*");

  private static final Pattern BEFORE_TIMING =
      Pattern.compile("(?<=\u0014)(?=[+-]\\d[\\d.\u0015]*\u0014[^\u0014])");

  /** From record {@code first} on, which begins at {@code start} s. */
  record Run(long first, double start) {}

  static Annotations read(Header header, List<String> notes) {
    List<Header.Lead> leads =
        header.leads().stream().filter(Header.Lead::holdsAnnotations).toList();
    int fastest =
        header.leads().stream()
            .filter(lead -> !lead.holdsAnnotations())
            .mapToInt(Header.Lead::samples)
            .max()
            .orElse(0);
    List<Event> events = new ArrayList<>();
    List<Run> runs = new ArrayList<>(List.of(new Run(0, 0)));
    double zero = 0;
    int unreadable = 0;
    boolean backwards = false;
    try (DataFile in = new DataFile(header.file())) {
      for (long record = 0; record < header.records() && !leads.isEmpty(); record++) {
        double stamp = Double.NaN;
        for (Header.Lead lead : leads) {
          for (String list :
              lists(
                  in.read(
                          header.positionOf(record) + lead.position(),
                          lead.samples() * header.type().bytes())
                      .array())) {
            String[] parts = list.split("\u0014", -1);
            Matcher timing = TIMING.matcher(parts[0]);
            double onset = timing.matches() ? Numbers.parse(timing.group(1)) : Double.NaN;
            if (!Double.isFinite(onset) || parts.length < 2) {
              unreadable++;
              continue;
            }
            stamp = Double.isNaN(stamp) && parts[1].isEmpty() ? onset : stamp;
            double duration = timing.group(2) == null ? 0 : Numbers.parse(timing.group(2));
            Arrays.stream(parts)
                .skip(1)
                .filter(text -> !text.isBlank())
                .forEach(
                    text ->
                        events.add(
                            new Event(
                                onset,
                                Double.isFinite(duration) ? duration : 0,
                                text.strip(),
                                Factors.NONE)));
          }
        }
        zero = record == 0 && fastest > 0 && !Double.isNaN(stamp) ? stamp : zero;
        double due = runs.getLast().start() + (record - runs.getLast().first()) * header.duration();
        double late = (stamp - zero - due) * fastest / header.duration();
        // In a file that claims to be continuous, stamps may be rounded, so only a plain gap
        // counts.
        if (late > (header.discontinuous() ? 0.5 : Math.max(1, fastest / 2.0))) {
          runs.add(new Run(record, stamp - zero));
        }
        backwards |= late < -Math.max(1, fastest / 2.0);
      }
    }
    if (runs.size() > 1) {
      notes.add(
          "the recording has "
              + Numbers.count(runs.size() - 1L, "gap")
              + ", each of which is a boundary");
    } else if (header.discontinuous() && leads.isEmpty()) {
      notes.add(
          "the file claims to have gaps but holds no times for its records, so they were joined");
    }
    if (backwards) {
      notes.add(
          "the times of some records run backwards; they were joined in the file's order, so check that later events are in place");
    }
    if (unreadable > 0) {
      notes.add("left out: " + Numbers.count(unreadable, "unreadable annotation"));
    }
    double first = zero;
    return new Annotations(
        events.stream().map(event -> event.at(event.time() - first)).toList(), runs);
  }

  /** Each list of annotations ends in a zero byte. */
  private static List<String> lists(byte[] bytes) {
    List<String> lists = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= bytes.length; i++) {
      if (i == bytes.length || bytes[i] == 0) {
        if (i > start) {
          lists.addAll(parted(TextFile.decode(Arrays.copyOfRange(bytes, start, i))));
        }
        start = i + 1;
      }
    }
    return lists;
  }

  /** Nihon Kohden leaves the zero byte out between a record's lists. */
  private static List<String> parted(String list) {
    return RUN_ON.matcher(list).matches() ? List.of(BEFORE_TIMING.split(list)) : List.of(list);
  }
}
