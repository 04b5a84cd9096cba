package org.nasion.format.snirf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Window;
import org.nasion.format.hdf5.Hdf5Node;
import org.nasion.format.hdf5.Hdf5Writer;

/** SNIRF's conditions, both ways. Each is a table of onsets, durations, amplitudes and more. */
final class Stimuli {
  private static final String AMPLITUDE = "amplitude";
  private static final List<String> COLUMNS = List.of("onset", "duration", AMPLITUDE);

  private Stimuli() {}

  /**
   * Adds the events of these groups that are not there yet.
   *
   * @param seconds the s in the file's unit of time
   */
  static void addTo(
      List<Event> events,
      List<Hdf5Node> groups,
      Window recorded,
      double seconds,
      List<String> notes) {
    List<List<Event>> conditions = groups.stream().map(Stimuli::read).toList();
    List<Event> all = conditions.stream().flatMap(List::stream).toList();
    // Stimuli are in s whatever the file's unit, but some programs use that unit all the same.
    boolean inFilesUnit =
        seconds != 1
            && 2 * all.stream().filter(event -> touches(event, recorded)).count() < all.size();
    if (inFilesUnit) {
      notes.add(
          "the stimuli fit the recording only in the file's unit of time, and not in s as SNIRF asks, so that unit is assumed");
    }
    double scale = inFilesUnit ? seconds : 1;
    boolean graded = all.stream().anyMatch(event -> !event.attributes().get(AMPLITUDE).equals("1"));
    int repeated = 0;
    int unusable = 0;
    for (List<Event> condition : conditions) {
      Set<Event> earlier = new HashSet<>(events);
      for (Event stored : condition) {
        Event event =
            new Event(
                stored.time() * scale,
                stored.duration() * scale,
                stored.label(),
                graded ? stored.attributes() : stored.attributes().without(List.of(AMPLITUDE)));
        if (!touches(event, recorded)) {
          unusable++;
        } else if (earlier.contains(event)) {
          repeated++;
        } else {
          events.add(event);
        }
      }
    }
    if (repeated > 0) {
      notes.add(
          "the file stores " + Numbers.count(repeated, "event") + " twice; each is counted once");
    }
    if (unusable > 0) {
      notes.add(
          "left out: " + Numbers.count(unusable, "event") + " with no time inside the recording");
    }
  }

  private static boolean touches(Event event, Window recorded) {
    return event.time() + event.duration() >= recorded.start() && event.time() <= recorded.end();
  }

  private static List<Event> read(Hdf5Node stimulus) {
    String label = stimulus.get("name").text();
    int[] shape = stimulus.get("data").shape();
    double[] values = stimulus.get("data").numbers();
    boolean turned = shape.length == 2 && shape[0] == 3 && shape[1] < 3;
    int width = turned ? 3 : shape.length == 2 ? shape[1] : Math.min(values.length, 3);
    // Homer stores a condition that never occurred as a single zero.
    int rows = Arrays.stream(values).allMatch(value -> value == 0) ? 0 : values.length / width;
    List<String> columns = stimulus.get("dataLabels").texts();
    List<Event> events = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int at = row;
      double[] cells =
          IntStream.range(0, width)
              .mapToDouble(column -> values[turned ? column * rows + at : at * width + column])
              .toArray();
      Factors attributes = Factors.of(AMPLITUDE, width > 2 ? Numbers.full(cells[2]) : "1");
      for (int column = 3; column < Math.min(width, columns.size()); column++) {
        attributes = attributes.with(columns.get(column), Numbers.full(cells[column]));
      }
      events.add(
          new Event(
              cells[0],
              width > 1 && cells[1] > 0 && Double.isFinite(cells[1]) ? cells[1] : 0,
              label,
              attributes));
    }
    return events;
  }

  /** Attributes that are numbers become further columns; the others are noted as lost. */
  static void put(Hdf5Writer out, List<Event> events, double zero, List<String> notes) {
    Set<String> lost = new TreeSet<>();
    for (Event event : events) {
      event
          .attributes()
          .levels()
          .forEach(
              (name, level) -> {
                if (!level.isEmpty() && Double.isNaN(Numbers.parse(level))) {
                  lost.add(name);
                }
              });
    }
    int number = 0;
    for (List<Event> condition :
        events.stream()
            .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.toList()))
            .values()) {
      List<String> more =
          condition.stream()
              .flatMap(event -> event.attributes().names().stream())
              .filter(name -> !lost.contains(name) && !name.equals(AMPLITUDE))
              .distinct()
              .toList();
      String group = "nirs/stim" + ++number + "/";
      out.put(group + "name", condition.getFirst().label());
      out.put(
          group + "data",
          condition.stream().map(event -> row(event, zero, more)).toArray(double[][]::new));
      if (!more.isEmpty()) {
        out.put(
            group + "dataLabels",
            Stream.concat(COLUMNS.stream(), more.stream()).toArray(String[]::new));
      }
    }
    if (!lost.isEmpty()) {
      notes.add(
          "the format holds only numbers beside an event, so these were lost: "
              + Names.list(lost)
              + "; .set and XDF hold them");
    }
  }

  private static double[] row(Event event, double zero, List<String> more) {
    Map<String, String> levels = event.attributes().levels();
    double amplitude = Numbers.parse(levels.getOrDefault(AMPLITUDE, ""));
    return DoubleStream.concat(
            DoubleStream.of(
                event.time() - zero, event.duration(), Double.isNaN(amplitude) ? 1 : amplitude),
            more.stream().mapToDouble(name -> Numbers.parse(levels.getOrDefault(name, ""))))
        .toArray();
  }
}
