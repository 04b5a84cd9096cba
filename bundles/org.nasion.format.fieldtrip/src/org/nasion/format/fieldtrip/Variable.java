package org.nasion.format.fieldtrip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.SampleTimes;
import org.nasion.core.format.UnpackedSamples;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/**
 * One of FieldTrip's raw or timelock structures.
 *
 * @param name empty if its fields were saved as variables of their own
 */
record Variable(Path file, String name, MatValue data, Labels labels) {
  /** The history in cfg is passed over: it is often larger than the data, and nested very deep. */
  private static final Set<String> DESCRIPTION =
      Set.of(
          "label",
          "time",
          "fsample",
          "trialinfo",
          "sampleinfo",
          "dimord",
          "dof",
          "chanunit",
          "chantype",
          "event",
          "cfg.event",
          "hdr.label",
          "hdr.chanunit",
          "hdr.chantype",
          "elec.label",
          "elec.chanpos",
          "elec.elecpos",
          "elec.pnt",
          "elec.coordsys");

  static Variable read(Path file, String name, List<String> notes) throws IOException {
    MatValue data = MatFile.structure(file, name, DESCRIPTION, Set.of("trial", "avg"));
    if (data.items().size() > 1) {
      throw InputException.inFile(
          file,
          name
              + " is an array of "
              + data.items().size()
              + " structures; save each in a file of its own");
    }
    return new Variable(file, name, data, Labels.of(data, notes));
  }

  boolean isAverage() {
    return !data.fields().containsKey("trial");
  }

  List<Piece> pieces(List<String> notes) {
    if (isAverage()) {
      double most =
          Arrays.stream(data.field("dof").numbers()).filter(Double::isFinite).max().orElse(1);
      Event event =
          new EpochFile.Average(name.isEmpty() ? "average" : name, (int) Math.max(1, most)).event();
      return List.of(piece("avg", data.field("avg"), data.field("time"), event, notes));
    } else if (data.field("trial") instanceof MatValue.Numeric stacked && stacked.size() > 0) {
      return unstacked(stacked, notes);
    }
    List<MatValue> trials = data.field("trial").items();
    List<MatValue> times = data.field("time").items();
    if (trials.isEmpty() || trials.size() != times.size()) {
      throw fault(
          "there are " + trials.size() + " trials of real numbers, and times for " + times.size());
    }
    List<Event> events = events(trials.size(), notes);
    return IntStream.range(0, trials.size())
        .mapToObj(
            i -> piece("trial{" + (i + 1) + "}", trials.get(i), times.get(i), events.get(i), notes))
        .toList();
  }

  private Piece piece(
      String field, MatValue values, MatValue times, Event event, List<String> notes) {
    int channels = labels.channels().size();
    if (!(values instanceof MatValue.Numeric matrix)
        || matrix.size() == 0
        || matrix.shape().length != 2
        || matrix.shape()[0] != channels) {
      throw fault(
          field
              + " is no matrix of real numbers with a row for each of the "
              + channels
              + " labels");
    }
    return new Piece(
        timeline(field, times, matrix.shape()[1], notes),
        labels.scaled(matrix.asSamples().apply(channels)),
        event);
  }

  /**
   * With keeptrials the order is rpt_chan_time, so that a trial's values lie all over the array.
   */
  private List<Piece> unstacked(MatValue.Numeric stacked, List<String> notes) {
    int channels = labels.channels().size();
    int[] shape = stacked.shape();
    if (shape.length != 3
        || shape[1] != channels
        || !data.field("dimord").text().matches("(rpt_)?chan_time|")) {
      throw fault(
          "trial is neither a cell array nor an array of trials by "
              + channels
              + " channels by times");
    }
    Timeline timeline = timeline("trial", data.field("time"), shape[2], notes);
    Samples stored = stacked.asSamples().apply(shape[0] * channels);
    Samples inOrder =
        new UnpackedSamples(
            file,
            stacked.size(),
            () -> {
              Block all = new Block(channels, shape[0] * shape[2]);
              for (int time = 0; time < shape[2]; time++) {
                float[] instant = stored.read(time, 1).values();
                for (int i = 0; i < instant.length; i++) {
                  all.set(i / shape[0], i % shape[0] * shape[2] + time, instant[i]);
                }
              }
              return all;
            });
    List<Event> events = events(shape[0], notes);
    return IntStream.range(0, shape[0])
        .mapToObj(
            i ->
                new Piece(
                    timeline,
                    labels.scaled(
                        (start, count) -> inOrder.read((long) i * shape[2] + start, count)),
                    events.get(i)))
        .toList();
  }

  /** FieldTrip goes by the times; fsample is exact where it agrees with them, but may be stale. */
  private Timeline timeline(String field, MatValue stored, int length, List<String> notes) {
    double[] times = stored.numbers();
    Timeline timeline =
        SampleTimes.timeline(times, length, 1, notes)
            .filter(found -> times.length == length && Math.abs(times[0] * found.rate()) < 1e9)
            .orElseThrow(
                () ->
                    fault(
                        "the times of "
                            + field
                            + " do not rise, or are not as many as its "
                            + length
                            + " samples"));
    double rate =
        DoubleStream.of(data.field("fsample").number(), Math.rint(timeline.rate()))
            .filter(exact -> Math.abs(exact / timeline.rate() - 1) * length < 0.01)
            .findFirst()
            .orElse(timeline.rate());
    return timeline.segments().size() > 1
        ? timeline
        : Timeline.regular(rate, length).onClock(times[0], 1);
  }

  /** The first column of trialinfo labels each trial, and the others become its factors. */
  private List<Event> events(int count, List<String> notes) {
    MatValue info = data.field("trialinfo");
    double[][] rows = info.rows();
    if (rows.length != count) {
      if (count > 1 || data.fields().containsKey("trialinfo") && rows.length > 0) {
        notes.add(
            "every trial is labelled \"trial\", since trialinfo is missing or is no matrix with a row for each; a MATLAB table must first be converted with table2array");
      }
      return Collections.nCopies(count, Event.of(0, "trial"));
    }
    List<Event> events = new ArrayList<>();
    for (double[] row : rows) {
      Map<String, String> known = new LinkedHashMap<>();
      for (int column = 1; column < row.length; column++) {
        known.put("trialinfo-" + (column + 1), Numbers.full(row[column]));
      }
      known.values().removeIf(String::isEmpty);
      events.add(
          new Event(
              0, 0, Double.isFinite(row[0]) ? Numbers.full(row[0]) : "trial", new Factors(known)));
    }
    return events;
  }

  /**
   * For one long trial: what ft_read_event gave, if it was saved as event or cfg.event. Its samples
   * are those of the imported file, to which only sampleinfo relates the trial.
   */
  List<Event> markers(MatValue beside, Timeline timeline, List<String> notes) {
    List<MatValue> entries =
        Stream.of(data.field("event"), beside, data.field("cfg").field("event"))
            .map(MatValue::items)
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    double[] span = data.field("sampleinfo").numbers();
    boolean related = span.length == 2 && span[1] - span[0] + 1 == timeline.length();
    List<Event> events = new ArrayList<>();
    for (MatValue entry : related ? entries : List.<MatValue>of()) {
      double sample = entry.field("sample").number() - span[0];
      double samples = entry.field("duration").number();
      String type = entry.field("type").text().strip();
      String value = entry.field("value").text().strip();
      if (sample >= 0 && sample < timeline.length() && !(type + value).isEmpty()) {
        events.add(
            new Event(
                timeline.timeOf((long) sample),
                samples > 1 && samples < 1e15 ? samples / timeline.rate() : 0,
                value.isEmpty() ? type : value,
                value.isEmpty() || type.isEmpty() ? Factors.NONE : Factors.of("type", type)));
      }
    }
    if (events.size() < entries.size()) {
      notes.add(
          "left out: "
              + Numbers.count(entries.size() - (long) events.size(), "event")
              + (related
                  ? " outside the data"
                  : ", which cannot be placed without a sampleinfo that fits the data"));
    }
    return events;
  }

  private InputException fault(String message) {
    return InputException.inFile(
        file,
        (name.isEmpty() ? "" : "in " + name + ", ")
            + message
            + "; check it with ft_checkdata, and save it again");
  }
}
