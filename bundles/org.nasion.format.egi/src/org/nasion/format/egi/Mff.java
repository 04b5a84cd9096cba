package org.nasion.format.egi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.Companions;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** The Meta File Format of EGI's Net Station, which is a folder. */
@About(
    summary = "EGI's .mff folders: continuous, segmented or averaged.",
    details =
        "Name the folder. Gains are applied, a pause is a gap, and an event is labelled by its code and keeps its keys. Segments and averages are labelled by their categories.")
public final class Mff implements Format {
  @Override
  public List<String> endings() {
    return List.of(".mff");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return MffFolder.of(path).isPresent();
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    MffFolder folder = MffFolder.of(path).orElse(new MffFolder(path));
    for (String needed : List.of("signal1.bin", "info.xml")) {
      if (!folder.has(needed)) {
        throw folder.fault(needed, "this part of the recording is missing");
      }
    }
    List<String> notes = new ArrayList<>();
    boolean segmented = Categories.divide(folder);
    List<Span> spans = List.of();
    List<SignalStream> streams = new ArrayList<>();
    for (String name : folder.signals()) {
      SignalFile signal = SignalFile.scan(folder.path().resolve(name), notes);
      spans = streams.isEmpty() ? Span.of(folder, signal, notes) : spans;
      Sensors sensors = Sensors.of(folder, name, signal.channels(), notes);
      if (!streams.isEmpty() && fits(signal, spans, streams.getFirst())) {
        streams.set(0, beside(streams.getFirst(), signal, sensors, spans, notes));
      } else {
        String called = streams.isEmpty() ? "EEG" : Companions.stem(signal.file());
        streams.add(stream(called, signal, sensors, spans, segmented));
      }
    }
    Clock clock = Clock.of(spans, streams.getFirst().timeline());
    Recording recording =
        Recording.of(streams, List.of()).declaringEeg(streams.getFirst().channels().names());
    if (!segmented) {
      return recording.withEvents(Tracks.read(folder, clock, notes)).plusNotes(notes);
    }
    Categories categories = Categories.read(folder, clock, notes);
    // In a file of averages the tracks hold copies of the events of some one trial.
    List<Event> tracked = categories.areAverages() ? List.of() : Tracks.read(folder, clock, notes);
    return categories.describe(recording, tracked, notes).plusNotes(notes);
  }

  @Override
  public List<Path> files(Path path) throws IOException {
    return MffFolder.of(path).orElse(new MffFolder(path)).files();
  }

  /** Segments are laid end to end; between the parts of a continuous recording lie its pauses. */
  private static SignalStream stream(
      String name, SignalFile signal, Sensors sensors, List<Span> spans, boolean segmented) {
    List<Segment> segments = new ArrayList<>();
    List<Samples.Piece> pieces = new ArrayList<>();
    long first = 0;
    double end = 0;
    for (Span span : spans) {
      long length = span.length(signal);
      if (length > 0) {
        double start =
            segmented
                ? first / signal.rate()
                : Math.max(end, span.begin() - spans.getFirst().begin());
        segments.add(new Segment(first, length, start, signal.rate()));
        pieces.addAll(signal.pieces(span.firstBlock(), span.lastBlock(), sensors.gains()));
        first += length;
        end = segments.getLast().end();
      }
    }
    return new SignalStream(
        name,
        sensors.channels(),
        new Timeline(signal.rate(), segments),
        sensors.history(),
        Samples.joined(signal.channels(), pieces));
  }

  /** Net Station sometimes ends the physiological signals one sample before the EEG. */
  private static boolean fits(SignalFile signal, List<Span> spans, SignalStream main) {
    return signal.rate() == main.rate()
        && IntStream.range(0, spans.size())
            .allMatch(
                i -> {
                  long length = spans.get(i).length(signal);
                  long wanted = main.timeline().segments().get(i).count();
                  return length == wanted || length > 0 && length == wanted - 1;
                });
  }

  private static SignalStream beside(
      SignalStream main, SignalFile signal, Sensors sensors, List<Span> spans, List<String> notes) {
    List<Samples.Piece> pieces = new ArrayList<>();
    boolean filled = false;
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      long length = span.length(signal);
      Samples own =
          Samples.joined(
              signal.channels(),
              signal.pieces(span.firstBlock(), span.lastBlock(), sensors.gains()));
      pieces.add(new Samples.Piece(own, 0, length));
      if (length < main.timeline().segments().get(i).count()) {
        pieces.add(new Samples.Piece(own, length - 1, 1));
        filled = true;
      }
    }
    if (filled) {
      notes.add(
          signal.file().getFileName()
              + " ends one sample before the EEG, so its last sample is repeated");
    }
    return main.withSamples(
        main.channels().plus(sensors.channels().list()),
        main.timeline(),
        Samples.sideBySide(List.of(main.samples(), Samples.joined(signal.channels(), pieces))));
  }
}
