package org.nasion.format.fieldtrip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.Export;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/** FieldTrip's raw and timelock structures, saved under any name in a MATLAB file. */
@About(
    summary = "FieldTrip's continuous data, trials and averages (.mat).",
    details =
        "MAT versions 5 to 7.3. The first column of trialinfo labels the trials. An average is labelled by its variable's name, and a file may hold several. Without chanunit, µV is assumed.")
public final class FieldTrip implements Format {
  private static final Set<String> SIGNALS = Set.of("trial", "avg");

  /** Fields that show data of another kind, with what they are and the way round. */
  private static final Map<String, String> OTHER_KINDS =
      new TreeMap<>(
          Map.of(
              "freq", "spectra; save the trials that they were computed from",
              "topolabel", "components; project them back with ft_rejectcomponent",
              "individual",
                  "the averages of several people; save each person's in a file of its own",
              "stat", "the results of a test; save the trials or averages that were tested"));

  @Override
  public List<String> endings() {
    return List.of(".mat");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return MatFile.begins(head) && !structures(path).isEmpty();
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    for (String name : signalNames(path, notes)) {
      variables.add(Variable.read(path, name, notes));
    }
    Variable main = variables.getFirst();
    if (variables.size() > 1
        && !variables.stream()
            .allMatch(
                other ->
                    other.isAverage()
                        && other
                            .labels()
                            .channels()
                            .names()
                            .equals(main.labels().channels().names()))) {
      throw InputException.inFile(
          path,
          "it holds several sets of data, "
              + Names.list(variables.stream().map(Variable::name).toList())
              + ", which are not all averages of the same channels; save each in a file of its own");
    }
    List<Piece> pieces =
        variables.stream().flatMap(variable -> variable.pieces(notes).stream()).toList();
    Piece first = pieces.getFirst();
    boolean continuous = pieces.size() == 1 && !main.isAverage() && first.axis().first() >= 0;
    return (continuous
            ? continuous(main, first, notes)
            : trials(path, main.labels().channels(), pieces, notes))
        .declaringEeg(main.labels().declaredEeg())
        .plusNotes(notes.stream().distinct().toList());
  }

  /** The fields of each variable that has the look of FieldTrip's data. */
  private static Map<String, Set<String>> structures(Path file) {
    Map<String, Set<String>> found = new TreeMap<>(MatFile.outline(file).orElse(Map.of()));
    found
        .values()
        .removeIf(
            fields ->
                !fields.contains("label")
                    || !(fields.contains("time") && !Collections.disjoint(fields, SIGNALS)
                        || fields.contains("dimord")
                            && !Collections.disjoint(fields, OTHER_KINDS.keySet())));
    return found;
  }

  private static List<String> signalNames(Path file, List<String> notes) {
    List<String> names = new ArrayList<>();
    List<String> others = new ArrayList<>();
    structures(file)
        .forEach(
            (name, fields) ->
                OTHER_KINDS.entrySet().stream()
                    .filter(kind -> fields.contains(kind.getKey()))
                    .findFirst()
                    .ifPresentOrElse(
                        kind ->
                            others.add(
                                (name.isEmpty() ? "it" : name) + " holds " + kind.getValue()),
                        () -> names.add(name)));
    if (names.isEmpty()) {
      throw InputException.inFile(
          file,
          "this FieldTrip file has no trials or averages at electrodes: "
              + (others.isEmpty() ? "save a raw or timelock structure" : others.getFirst()));
    }
    others.forEach(other -> notes.add("left out, since " + other));
    return names;
  }

  private static Recording continuous(Variable variable, Piece piece, List<String> notes)
      throws IOException {
    Timeline stored = piece.timeline().onClock(-piece.timeline().extent().start(), 1);
    MatValue beside =
        MatFile.structure(variable.file(), "", Set.of("event"), Set.of()).field("event");
    List<Event> events = new ArrayList<>(variable.markers(beside, stored, notes));
    if (variable.data().field("trialinfo").numbers().length > 0) {
      events.add(piece.event());
    }
    Timeline timeline =
        stored.cutAt(
            events.stream()
                .filter(event -> Export.isBoundary(event.label()))
                .map(Event::time)
                .toList());
    return Recording.of(
        List.of(SignalStream.of("EEG", variable.labels().channels(), timeline, piece.samples())),
        events);
  }

  private static Recording trials(
      Path file, Channels channels, List<Piece> pieces, List<String> notes) {
    TimeAxis times = pieces.getFirst().axis();
    if (pieces.stream()
        .map(Piece::timeline)
        .anyMatch(
            own ->
                own.segments().size() > 1
                    || Math.abs(own.rate() / times.rate() - 1) * own.length() > 0.1)) {
      throw InputException.inFile(
          file,
          "its trials differ in rate, or their times jump; give them one rate with ft_resampledata");
    }
    Samples samples =
        Samples.joined(
            channels.size(),
            pieces.stream()
                .map(piece -> new Samples.Piece(piece.samples(), 0, piece.timeline().length()))
                .toList());
    if (pieces.stream()
        .map(Piece::axis)
        .allMatch(own -> own.first() == times.first() && own.length() == times.length())) {
      return EpochFile.ofJoinedEpochs(
          channels, times, pieces.stream().map(piece -> List.of(piece.event())).toList(), samples);
    }
    notes.add(
        "its trials differ in length or in their time zero, so an epochs step needs a window");
    List<Event> events = new ArrayList<>();
    long[] starts = new long[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      TimeAxis own = pieces.get(i).axis();
      int zero = Math.clamp(-own.first(), 0, own.length() - 1);
      if (zero != -own.first()) {
        notes.add("a trial that does not reach its time zero is labelled at its nearest end");
      }
      events.add(pieces.get(i).event().at((starts[i] + zero) / times.rate()));
      starts[i + 1] = starts[i] + own.length();
    }
    Timeline timeline = Timeline.regular(times.rate(), starts[pieces.size()], starts);
    return Recording.of(List.of(SignalStream.of("EEG", channels, timeline, samples)), events);
  }
}
