package org.nasion.format.fif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.json.JsonText;

/**
 * Epochs: their conditions as event ids, their factors as metadata, the other events in them as
 * annotations, and the reasons of rejection as the drop log.
 */
final class EpochsContent implements Content {
  private final Epochs epochs;
  private final List<Trial> trials;

  /** The index among all the trials of each that is kept. */
  private final int[] selection;

  /** The time of each kept trial's event. */
  private final double[] times;

  private final Map<String, Integer> codes = new LinkedHashMap<>();

  EpochsContent(Epochs epochs, List<String> notes) {
    this.epochs = epochs;
    trials = epochs.trials();
    selection =
        IntStream.range(0, epochs.all().size()).filter(i -> epochs.all().get(i).isKept()).toArray();
    times = trials.stream().mapToDouble(Trial::time).toArray();
    if (IntStream.range(0, times.length)
        .anyMatch(
            i -> sample(i) <= (i == 0 ? -1 : sample(i - 1)) || sample(i) > Integer.MAX_VALUE)) {
      TimeAxis axis = epochs.times();
      for (int i = 0; i < times.length; i++) {
        times[i] = ((double) i * axis.length() + Math.max(0, -axis.first())) / axis.rate();
      }
      notes.add(
          "MNE needs each epoch's event on a later sample than the last, so the events' samples count as if the epochs lay end to end");
    }
    List<String> conditions =
        trials.stream()
            .map(Trial::condition)
            .distinct()
            .sorted(Comparator.comparingInt(epochs.conditions()::indexOf))
            .toList();
    boolean numbered = conditions.stream().allMatch(name -> name.matches("[1-9]\\d{0,8}"));
    conditions.forEach(
        name -> codes.put(name, numbered ? Integer.parseInt(name) : codes.size() + 1));
    List<String> changed = conditions.stream().filter(name -> !name.equals(idOf(name))).toList();
    if (!changed.isEmpty()) {
      notes.add(
          "a semicolon cannot stand in MNE's event ids, and is written as %3B in "
              + Names.list(changed));
    }
  }

  @Override
  public String suffix() {
    return "-epo";
  }

  @Override
  public int items() {
    return trials.size();
  }

  @Override
  public long itemBytes() {
    return (long) Float.BYTES * epochs.channels().size() * epochs.times().length();
  }

  @Override
  public void write(TagWriter out, int start, int end, Links links) throws IOException {
    TimeAxis axis = epochs.times();
    out.start(Blocks.PROCESSED);
    out.start(Blocks.EPOCHS);
    Annotations.write(nearby(), out);
    out.start(Blocks.EVENTS);
    out.ints(
        Tags.EVENT_LIST,
        IntStream.range(start, end)
            .flatMap(
                i ->
                    IntStream.of(
                        (int) sample(i),
                        0,
                        Objects.requireNonNull(codes.get(trials.get(i).condition()))))
            .toArray());
    out.text(
        Tags.COMMENT,
        codes.entrySet().stream()
            .map(code -> idOf(code.getKey()) + ":" + code.getValue())
            .collect(Collectors.joining(";")));
    out.end(Blocks.EVENTS);
    out.start(Blocks.METADATA);
    out.text(
        Tags.COMMENT,
        JsonText.compact(
            Metadata.rows(trials.stream().map(Trial::factors).toList()).subList(start, end)));
    out.end(Blocks.METADATA);
    out.ints(Tags.FIRST_SAMPLE, axis.first());
    out.ints(Tags.LAST_SAMPLE, axis.first() + axis.length() - 1);
    out.exact(Tags.RATE_OF_EVENTS, axis.rate());
    out.matrix(
        () -> {
          for (Trial trial : trials.subList(start, end)) {
            out.rows(epochs.read(trial));
          }
        },
        axis.length(),
        epochs.channels().size(),
        end - start);
    out.text(Tags.DROP_LOG, JsonText.compact(dropLog(start, end)));
    out.ints(Tags.SELECTION, IntStream.range(start, end).map(i -> selection[i]).toArray());
    links.write();
    out.end(Blocks.EPOCHS);
    out.end(Blocks.PROCESSED);
  }

  private long sample(int trial) {
    return TimeAxis.nearest(times[trial], epochs.times().rate());
  }

  private static String idOf(String condition) {
    return condition.replace(";", "%3B");
  }

  /** Each part lists every trial, and those of the other parts as ignored. */
  private List<List<String>> dropLog(int start, int end) {
    List<List<String>> log = new ArrayList<>();
    epochs.all().forEach(trial -> log.add(List.of(trial.isKept() ? "IGNORED" : trial.rejection())));
    IntStream.range(start, end).forEach(i -> log.set(selection[i], List.of()));
    return log;
  }

  /** Once each, although epochs may overlap. */
  private List<Event> nearby() {
    Map<String, Event> events = new HashMap<>();
    for (int i = 0; i < trials.size(); i++) {
      for (Event event : trials.get(i).nearby()) {
        double time = times[i] + event.time();
        events.putIfAbsent(Math.round(time * 1e6) + " " + event.label(), event.at(time));
      }
    }
    return events.values().stream()
        .sorted(Comparator.comparingDouble(Event::time).thenComparing(Event::label))
        .toList();
  }
}
