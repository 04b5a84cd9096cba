package org.nasion.format.eeglab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.History;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.Companions;
import org.nasion.core.format.Export;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.WritableFormat;
import org.nasion.format.mat.Chanlocs;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/** EEGLAB's data sets. */
@About(
    summary = "EEGLAB (.set, with or without an .fdt), read and written.",
    details =
        "MAT versions 5 to 7.3, continuous or epoched, with positions and ICA weights. Further fields of events become their attributes, epochs that are flagged for rejection are bad stretches, and events called boundary or -99 are boundaries. Written as a .set with an .fdt.")
public final class Eeglab implements WritableFormat {
  private static final Set<String> FIELDS =
      Set.of(
          "EEG",
          "data",
          "nbchan",
          "pnts",
          "trials",
          "srate",
          "xmin",
          "chanlocs",
          "chaninfo",
          "event",
          "reject",
          "ref",
          "icaweights",
          "icasphere",
          "icawinv",
          "icachansind");

  @Override
  public List<String> endings() {
    return List.of(".set");
  }

  /** An .fdt stands for the .set beside it. */
  @Override
  public boolean recognises(Path path, byte[] head) {
    return MatFile.begins(head) && mayBeSet(path) || !setOf(path).equals(path);
  }

  /** A MATLAB file whose variables cannot be listed is taken too, so that reading says why. */
  private static boolean mayBeSet(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".set")
        || MatFile.outline(file)
            .map(
                outline ->
                    Stream.of("", "EEG")
                        .map(variable -> outline.getOrDefault(variable, Set.of()))
                        .anyMatch(fields -> fields.containsAll(Set.of("srate", "data"))))
            .orElse(true);
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    Path file = setOf(path);
    MatValue set = dataSet(file, FIELDS);
    List<String> notes = new ArrayList<>();
    double rate = set.field("srate").number();
    if (!(rate > 1e-6 && rate < 1e9)) {
      throw InputException.inFile(file, "its srate is not a rate in Hz; correct it in EEGLAB");
    }
    int[] shape =
        set.field("data") instanceof MatValue.Numeric inside
            ? Arrays.copyOf(inside.shape(), 3)
            : new int[] {
              (int) set.field("nbchan").number(),
              (int) set.field("pnts").number(),
              (int) set.field("trials").number()
            };
    Channels.requireCount(shape[0]);
    if (shape[0] < 1 || shape[1] < 1) {
      throw InputException.inFile(
          file, "it holds no samples; load the data in EEGLAB and save the set again");
    }
    // Epochs are sometimes kept side by side in two dimensions.
    int points = (int) set.field("pnts").number();
    long stated = (long) shape[1] * Math.max(1, shape[2]);
    long epoch =
        shape[2] <= 1 && points > 0 && set.field("trials").number() * points == stated
            ? points
            : shape[1];
    Samples.Piece data =
        set.field("data") instanceof MatValue.Numeric inside
            ? new Samples.Piece(inside.asSamples().apply(shape[0]), 0, stated)
            : external(dataFile(file, set, notes), shape[0], stated, epoch, notes);

    List<Long> boundaries = new ArrayList<>();
    LongStream.range(1, data.count() / epoch).forEach(i -> boundaries.add(i * epoch));
    List<Event> events =
        SetEvents.read(
            set.field("event"),
            rate,
            data.count(),
            epoch < stated ? new ArrayList<>() : boundaries,
            notes);
    double start = set.field("xmin").number();
    boolean epoched =
        epoch < stated
            || start < 0 && boundaries.isEmpty() && isOneEpoch(set, events, -start, rate);
    Channels channels = Chanlocs.read(set, shape[0], notes);
    History history =
        set.field("ref").text().matches("(?i)ave(ref|rage)")
            ? History.AS_RECORDED.withReference("average").losingRank(1)
            : History.AS_RECORDED;
    Recording recording =
        Recording.of(
            List.of(
                new SignalStream(
                    "EEG",
                    channels,
                    Timeline.regular(
                        rate,
                        data.count(),
                        boundaries.stream().mapToLong(Long::longValue).toArray()),
                    history,
                    data.samples())),
            events);
    recording =
        Weights.read(set, channels, history, notes)
            .map(recording::withAttachment)
            .orElse(recording)
            .declaringEeg(Chanlocs.declaredEeg(set))
            .withBadStretches(
                Flags.read(
                    set.field("reject"), data.count() / epoch, stated / epoch, epoch, rate, notes))
            .plusNotes(notes);
    return epoched
        ? recording.asFileOfEpochs(
            Double.isFinite(start) ? TimeAxis.nearest(start, rate) / rate : 0)
        : recording;
  }

  @Override
  public List<Path> files(Path path) throws IOException {
    Path file = setOf(path);
    MatValue set = dataSet(file, Set.of("EEG", "data", "srate"));
    return set.field("data") instanceof MatValue.Numeric
        ? List.of(file)
        : List.of(file, dataFile(file, set, new ArrayList<>()));
  }

  @Override
  public List<String> write(Signal signal, Path file) {
    return SetWriter.write(Export.ofOneStream(signal), file);
  }

  @Override
  public List<Path> filesWritten(Path file) {
    return List.of(file, file.resolveSibling(Companions.stem(file) + ".fdt"));
  }

  /**
   * Continuous data may begin before time 0 too, but then no event belongs to an epoch or lies
   * there.
   */
  private static boolean isOneEpoch(MatValue set, List<Event> events, double zero, double rate) {
    return events.isEmpty()
        || set.field("event").items().getFirst().fields().containsKey("epoch")
        || events.stream().anyMatch(event -> Math.abs(event.time() - zero) * rate < 1);
  }

  private static Path setOf(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".fdt")
        ? Companions.sibling(path, ".set").orElse(path)
        : path;
  }

  /** The fields lie inside a variable called EEG or, since EEGLAB 2021, at the top level. */
  private static MatValue dataSet(Path file, Set<String> fields) throws IOException {
    MatValue top = MatFile.read(file, fields::contains);
    MatValue set = top.fields().containsKey("EEG") ? top.field("EEG") : top;
    if (set.items().size() > 1) {
      throw InputException.inFile(
          file, "it holds " + set.items().size() + " data sets; save each on its own in EEGLAB");
    } else if (!set.fields().containsKey("srate") || !set.fields().containsKey("data")) {
      throw InputException.inFile(
          file,
          "this is a MATLAB file, but no whole EEGLAB data set, since it lacks srate or data; save it from EEGLAB with pop_saveset");
    }
    return set;
  }

  private static Path dataFile(Path file, MatValue set, List<String> notes) {
    String named = set.field("data").text();
    return Companions.find(file, named, List.of(".fdt", ".dat"), notes)
        .orElseThrow(
            () ->
                InputException.inFile(
                    file, "its data file " + named + " is missing; put it in the same folder"));
  }

  /** An .fdt holds one instant after another, and the older .dat one channel after another. */
  private static Samples.Piece external(
      Path file, int channels, long stated, long epoch, List<String> notes) throws IOException {
    boolean byChannel = file.toString().toLowerCase(Locale.ROOT).endsWith(".dat");
    long held = Files.size(file) / Float.BYTES / channels;
    long count = epoch < stated ? held / epoch * epoch : held;
    if (held > stated || count == 0 || held < stated && byChannel) {
      throw InputException.inFile(
          file,
          "it holds "
              + held
              + " samples of "
              + channels
              + " channels, but its .set needs "
              + stated
              + "; it is cut off or belongs to another set, so copy it again from its source");
    } else if (held < stated) {
      notes.add(
          file.getFileName()
              + " was cut off: "
              + count
              + " of its "
              + stated
              + " samples were read");
    }
    return new Samples.Piece(
        new BinarySamples(
            file,
            0,
            NumberType.FLOAT32,
            ByteOrder.LITTLE_ENDIAN,
            BinarySamples.unitGains(channels),
            byChannel ? stated : 0),
        0,
        count);
  }
}
