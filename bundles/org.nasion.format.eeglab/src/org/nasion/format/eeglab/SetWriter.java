package org.nasion.format.eeglab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Event;
import org.nasion.core.data.History;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.Companions;
import org.nasion.core.format.Export;
import org.nasion.format.mat.Chanlocs;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;

/** Writes a .set with every field that EEGLAB expects, and its samples in an .fdt. */
final class SetWriter {
  private SetWriter() {}

  static List<String> write(Export export, Path file) {
    SignalStream stream = export.stream();
    boolean epoched = export.recording().epochStart().isPresent();
    long points = epoched ? stream.timeline().segments().getFirst().count() : stream.length();
    if (stream.timeline().segments().stream()
        .anyMatch(segment -> epoched && segment.count() != points)) {
      throw InputException.inFile(
          file,
          "the epochs differ in length, which a .set cannot hold; cut them again in an epochs step");
    }
    double start = export.recording().epochStart().orElse(0);
    String stem = Companions.stem(file);
    Map<String, MatValue> set = new LinkedHashMap<>();
    Stream.of("filepath", "subject", "group", "condition", "comments", "history")
        .forEach(name -> set.put(name, new MatValue.Text("")));
    Stream.of(
            "session",
            "times",
            "urchanlocs",
            "urevent",
            "eventdescription",
            "epochdescription",
            "reject",
            "stats",
            "specdata",
            "specicaact",
            "splinefile",
            "icasplinefile",
            "dipfit",
            "etc")
        .forEach(name -> set.put(name, MatValue.EMPTY));
    set.put("setname", new MatValue.Text(stem));
    set.put("filename", new MatValue.Text(String.valueOf(file.getFileName())));
    set.put("data", new MatValue.Text(stem + ".fdt"));
    set.put("datfile", new MatValue.Text(stem + ".fdt"));
    set.put("saved", new MatValue.Text("yes"));
    set.put(
        "ref",
        new MatValue.Text(
            stream.history().reference().replace(History.AS_RECORDED.reference(), "common")));
    set.put("nbchan", MatValue.of(stream.channels().size()));
    set.put("trials", MatValue.of((double) stream.length() / points));
    set.put("pnts", MatValue.of((double) points));
    set.put("srate", MatValue.of(stream.rate()));
    set.put("xmin", MatValue.of(start));
    set.put("xmax", MatValue.of(start + (points - 1) / stream.rate()));
    set.put("chanlocs", Chanlocs.of(stream.channels()));
    set.put("chaninfo", new MatValue.Structure(Map.of("nosedir", new MatValue.Text("+X"))));
    set.putAll(Weights.of(export));
    List<Map<String, MatValue>> events = events(export, epoched ? points : 0);
    set.put("event", MatValue.ofStructures(events));
    set.put("epoch", epoched ? epochs(events, stream, points, start) : MatValue.EMPTY);
    WholeFile.write(
        file.resolveSibling(stem + ".fdt"), out -> BinarySamples.writeFloats(stream, out));
    MatWriter.write(file, Map.of("EEG", new MatValue.Structure(set)));
    export.noteBadChannelsLost();
    return export.notes();
  }

  /** {@code epoch} is the samples in one, or 0 for continuous data, whose breaks become events. */
  private static List<Map<String, MatValue>> events(Export export, long epoch) {
    SignalStream stream = export.stream();
    List<Export.Mark> marks = new ArrayList<>(export.marks());
    stream.timeline().segments().stream()
        .skip(1)
        .filter(segment -> epoch == 0)
        .forEach(
            segment ->
                marks.add(
                    new Export.Mark(
                        Event.of(segment.start(), Export.BOUNDARY), segment.first() - 0.5)));
    marks.sort(Comparator.comparingDouble(Export.Mark::position));
    return marks.stream()
        .map(
            mark -> {
              Map<String, MatValue> event = new LinkedHashMap<>();
              event.put("type", new MatValue.Text(mark.event().label()));
              event.put("latency", MatValue.of(Math.rint(mark.position() * 1e6) / 1e6 + 1));
              event.put("duration", MatValue.of(mark.event().duration() * stream.rate()));
              if (epoch > 0) {
                event.put(
                    "epoch",
                    MatValue.of(
                        (double)
                            (stream.timeline().sampleAt(mark.event().time()).orElseThrow() / epoch
                                + 1)));
              }
              mark.event()
                  .attributes()
                  .levels()
                  .forEach(
                      (name, level) ->
                          event.put(
                              MatWriter.fieldName(
                                  SetEvents.BOOKKEEPING.contains(name) ? "event_" + name : name),
                              Numbers.full(Numbers.parse(level)).equals(level) && !level.isEmpty()
                                  ? MatValue.of(Numbers.parse(level))
                                  : new MatValue.Text(level)));
              return event;
            })
        .toList();
  }

  /** Each epoch lists its events again, with latencies in ms from its time zero. */
  private static MatValue epochs(
      List<Map<String, MatValue>> events, SignalStream stream, long points, double start) {
    List<MatValue> all = events.stream().<MatValue>map(MatValue.Structure::new).toList();
    Map<Long, List<Integer>> byEpoch =
        IntStream.range(0, all.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> (long) all.get(i).field("epoch").number() - 1));
    return MatValue.ofStructures(
        LongStream.range(0, stream.length() / points)
            .mapToObj(
                number -> {
                  List<Integer> own = byEpoch.getOrDefault(number, List.of());
                  Map<String, MatValue> epoch = new LinkedHashMap<>();
                  epoch.put(
                      "event",
                      MatValue.ofRows(
                          new double[][] {own.stream().mapToDouble(i -> i + 1).toArray()}));
                  epoch.put(
                      "eventtype",
                      new MatValue.Items(
                          own.stream().map(i -> all.get(i).field("type")).toList(), false));
                  epoch.put(
                      "eventlatency",
                      new MatValue.Items(
                          own.stream()
                              .map(
                                  i ->
                                      MatValue.of(
                                          1000
                                              * (start
                                                  + (all.get(i).field("latency").number()
                                                          - 1
                                                          - number * points)
                                                      / stream.rate())))
                              .toList(),
                          false));
                  return epoch;
                })
            .toList());
  }
}
