package org.nasion.format.curry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** The recordings of Compumedics Neuroscan's Curry, versions 6 to 9. */
@About(
    summary = "Curry 6 to 9 (.cdt or .dat): continuous, epochs or averages.",
    details =
        "Name the file of samples; those with its parameters, labels and events must lie beside it. An event's label is its type, and an impedance check is a bad stretch.")
public final class Curry implements Format {
  private static final int IMPEDANCE_CHECK = 700_010;

  @Override
  public List<String> endings() {
    return List.of(".cdt", ".dat");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return !Files.isDirectory(path)
        && FileSet.of(path)
            .filter(set -> set.isModern() || set.parameters().isPresent())
            .isPresent();
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    FileSet files = FileSet.of(path).orElse(new FileSet(path));
    Sections parameters =
        Sections.read(
            files
                .parameters()
                .orElseThrow(
                    () ->
                        InputException.inFile(
                            path,
                            "this is a Curry recording, but its parameters are missing; put "
                                + files.samples().getFileName()
                                + ".dpa or .dpo in the same folder")));
    Storage storage = new Storage(files.samples(), parameters);
    double count = storage.number("NumChannels");
    double rate =
        storage.number("SampleFreqHz") > 0
            ? storage.number("SampleFreqHz")
            : 1e6 / storage.number("SampleTimeUsec");
    if (!(count >= 1 && rate > 1e-6 && rate < 1e9)) {
      throw parameters.fault("it states no channels or no rate");
    }
    Channels.requireCount((long) count);
    List<String> notes = new ArrayList<>();
    Groups groups =
        Groups.of(
            parameters, files.sensors().map(Sections::read).orElse(parameters), (int) count, notes);
    int each = (int) storage.number("NumSamples");
    int trials = Math.max(1, (int) storage.number("NumTrials"));
    long stated = (long) each * trials;
    Samples.Piece held = storage.read(groups.gains(), stated, notes);
    boolean epoched =
        each > 0
            && (trials > 1
                || storage.number("TriggerOffsetUsec") < 0
                || epochs(parameters).stream().anyMatch(row -> row[0] > 1));
    long length = epoched ? Math.min(held.count() / each, trials) * each : held.count();
    if (length == 0) {
      throw InputException.inFile(
          files.samples(), "it holds no samples; copy it again from its source");
    } else if (each > 0 && held.count() != stated) {
      notes.add(
          (held.count() < stated ? "the file was cut off: " : "the file is longer than stated: ")
              + length
              + " samples were read, where its parameters state "
              + stated);
    }
    if (!epoched) {
      SignalStream stream =
          SignalStream.of("EEG", groups.channels(), Timeline.regular(rate, length), held.samples());
      return continuous(stream, files.events(), notes).declaringEeg(groups.eeg()).plusNotes(notes);
    }
    double offset = storage.number("TriggerOffsetUsec") / 1e6;
    TimeAxis times =
        new TimeAxis(
            rate, Math.abs(offset * rate) < 1e9 ? (int) TimeAxis.nearest(offset, rate) : 0, each);
    return EpochFile.ofJoinedEpochs(
            groups.channels(),
            times,
            epochEvents(parameters, (int) (length / each)),
            held.samples())
        .declaringEeg(groups.eeg())
        .plusNotes(notes);
  }

  @Override
  public List<Path> files(Path path) {
    return FileSet.of(path).orElse(new FileSet(path)).all();
  }

  /** An event's row holds its sample from 0, its type in column 3, and its span in 5 and 6. */
  private static Recording continuous(
      SignalStream stream, Optional<Path> file, List<String> notes) {
    if (file.isEmpty()) {
      notes.add("no .cef or .ceo file lies beside it, so it has no events");
      return Recording.of(List.of(stream), List.of());
    }
    Sections sections = Sections.read(file.get());
    List<double[]> rows = sections.numbers("NUMBER_LIST", 6);
    List<String> remarks = sections.list("REMARK_LIST");
    List<Event> events = new ArrayList<>();
    List<BadStretch> checks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      if (row[0] < 0 || row[0] >= stream.length()) {
        continue;
      }
      String remark = remarks.size() == rows.size() ? remarks.get(i) : "";
      Event event =
          new Event(
              row[0] / stream.rate(),
              Math.max(0, Math.min(row[5], stream.length()) - row[0]) / stream.rate(),
              Numbers.full(row[2]),
              remark.isEmpty() ? Factors.NONE : Factors.of("remark", remark));
      events.add(event);
      if (row[2] == IMPEDANCE_CHECK && event.duration() > 0) {
        checks.add(
            new BadStretch(
                new Window(event.time(), event.time() + event.duration()), "impedance check"));
      }
    }
    if (events.size() < rows.size()) {
      notes.add(
          "left out: "
              + Numbers.count(rows.size() - (long) events.size(), "event")
              + " outside the data");
    }
    if (!checks.isEmpty()) {
      notes.add("no epoch will touch its " + Numbers.count(checks.size(), "impedance check"));
    }
    return Recording.of(List.of(stream), events).withBadStretches(checks);
  }

  /**
   * For each epoch: the trials averaged, the total, type, accept, correct, response and its time.
   */
  private static List<double[]> epochs(Sections parameters) {
    return parameters.numbers("EPOCH_INFORMATION", 7);
  }

  private static List<List<Event>> epochEvents(Sections parameters, int count) {
    List<double[]> rows = epochs(parameters);
    List<String> labels = parameters.list("EPOCH_LABELS");
    boolean averages = rows.stream().anyMatch(row -> row[0] > 1);
    boolean answered = rows.stream().anyMatch(row -> row[5] != 0 || row[6] != 0);
    List<List<Event>> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] row = i < rows.size() ? rows.get(i) : new double[7];
      String label =
          i < labels.size() && !labels.get(i).isEmpty()
              ? labels.get(i)
              : i < rows.size() ? Numbers.full(row[2]) : "epoch";
      Event event =
          averages
              ? new EpochFile.Average(label, (int) Math.max(1, row[0])).event()
              : Event.of(0, label);
      events.add(
          List.of(
              answered
                  ? event.withAttributes(
                      Factors.of(
                          "correct",
                          Numbers.full(row[4]),
                          "response",
                          Numbers.full(row[5]),
                          "response-time",
                          Numbers.full(row[6])))
                  : event));
    }
    return events;
  }
}
