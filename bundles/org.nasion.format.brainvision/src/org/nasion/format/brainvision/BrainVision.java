package org.nasion.format.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.Companions;
import org.nasion.core.format.Export;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StoredUnit;
import org.nasion.core.format.WritableFormat;
import org.nasion.core.text.TextFile;

/** Brain Products' header, marker and data files. */
@About(
    summary = "BrainVision (.vhdr with its .vmrk and .eeg), read and written.",
    details =
        "Binary or text data in either sample order, continuous or segmented, and V-Amp's .ahdr. An event's label is its marker's description, and each later New Segment is a boundary. Written as 32-bit floats.")
public final class BrainVision implements WritableFormat {
  static final String COMMON = "Common Infos";
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?i)brain ?vision.{0,40}header file|\\[common infos][\\s\\S]*numberofchannels\\s*=");
  private static final List<String> COMPANIONS =
      List.of(".eeg", ".dat", ".seg", ".avg", ".vmrk", ".amrk");
  private static final List<String> MARKER_ENDINGS = List.of(".vmrk", ".amrk");

  @Override
  public List<String> endings() {
    return List.of(".vhdr");
  }

  /** A data or marker file stands for the header beside it. */
  @Override
  public boolean recognises(Path path, byte[] head) {
    return SIGNATURE.matcher(TextFile.decode(head)).find() || !headerOf(path).equals(path);
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    Sections header = new Sections(headerOf(path));
    List<String> notes = new ArrayList<>();
    String kind = header.text(COMMON, "DataType", "TIMEDOMAIN");
    if (!kind.equalsIgnoreCase("TIMEDOMAIN") || header.count(COMMON, "Layers") > 1) {
      throw InputException.inFile(
          path,
          "it holds "
              + kind
              + " data, and not samples in time; export the data before that transform");
    }
    double rate = rate(header);
    long count = header.count(COMMON, "NumberOfChannels");
    Channels.requireCount(count);
    if (count == 0) {
      throw InputException.inFile(
          path,
          "the header gives no NumberOfChannels; if it was cut off, copy it again from its source");
    }
    double[] gains = new double[(int) count];
    Channels channels = withCoordinates(header, channels(header, gains, notes), notes);
    Samples.Piece data = SampleFiles.open(header, dataFile(header, notes), gains, notes);
    Optional<Path> markerFile = markerFile(header, notes);
    if (markerFile.isEmpty()) {
      notes.add(
          "there is no marker file "
              + header.text(COMMON, "MarkerFile", "beside the header")
              + ", so there are no events");
    }
    Markers markers =
        markerFile.map(file -> Markers.read(file, rate, data.count(), notes)).orElse(Markers.NONE);
    long epoch =
        header.text(COMMON, "SegmentationType", "NOTSEGMENTED").equalsIgnoreCase("NOTSEGMENTED")
            ? 0
            : header.count(COMMON, "SegmentDataPoints");
    boolean epochs = epoch > 0 && data.count() % epoch == 0;
    Timeline timeline =
        Timeline.regular(
            rate,
            data.count(),
            epochs
                ? LongStream.range(0, data.count() / epoch).map(i -> i * epoch).toArray()
                : markers.boundaries());
    Recording recording =
        Recording.of(
                List.of(SignalStream.of("EEG", channels, timeline, data.samples())),
                markers.events())
            .plusNotes(notes);
    return epochs ? recording.asFileOfEpochs((0 - markers.timeZero() % epoch) / rate) : recording;
  }

  @Override
  public List<Path> files(Path path) {
    Sections header = new Sections(headerOf(path));
    List<String> notes = new ArrayList<>();
    return Stream.concat(
            Stream.of(header.file(), dataFile(header, notes)), markerFile(header, notes).stream())
        .toList();
  }

  @Override
  public List<String> write(Signal signal, Path file) {
    return BrainVisionWriter.write(Export.ofOneStream(signal), file);
  }

  @Override
  public List<Path> filesWritten(Path file) {
    return Stream.concat(
            Stream.of(file),
            Stream.of(".vmrk", ".eeg")
                .map(ending -> file.resolveSibling(Companions.stem(file) + ending)))
        .toList();
  }

  private static Path headerOf(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return COMPANIONS.stream().anyMatch(name::endsWith)
        ? Companions.sibling(path, ".vhdr")
            .or(() -> Companions.sibling(path, SampleFiles.V_AMP))
            .orElse(path)
        : path;
  }

  private static Optional<Path> markerFile(Sections header, List<String> notes) {
    return Companions.find(
        header.file(), header.text(COMMON, "MarkerFile", ""), MARKER_ENDINGS, notes);
  }

  private static Path dataFile(Sections header, List<String> notes) {
    String named = header.text(COMMON, "DataFile", Companions.stem(header.file()) + ".eeg");
    return Companions.find(header.file(), named, COMPANIONS.subList(0, 4), notes)
        .orElseThrow(
            () ->
                InputException.inFile(
                    header.file(),
                    "its data file " + named + " is missing; put it in the same folder"));
  }

  /** Headers round the interval, so 208.3333 µs stands for 4800 Hz. */
  private static double rate(Sections header) {
    String text = header.text(COMMON, "SamplingInterval", "");
    double interval = Numbers.parse(text);
    if (!(interval > 1e-3 && interval < 1e12)) {
      throw InputException.inFile(
          header.file(),
          "the header gives no SamplingInterval above 0; if it was cut off, copy it again from its source");
    }
    double whole = Math.rint(1e6 / interval);
    int decimals = text.replaceFirst("^[^.,]*[.,]?", "").length();
    double slack = decimals >= 2 ? Math.pow(10, -decimals) : 0;
    return Math.abs(1e6 / whole - interval) <= Math.min(slack, 1e-4 * interval) + 1e-12 * interval
        ? whole
        : 1e6 / interval;
  }

  private static Channels channels(Sections header, double[] gains, List<String> notes) {
    Map<Integer, List<String>> entries = header.channels("Channel Infos");
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < gains.length; i++) {
      List<String> fields = entries.get(i + 1);
      if (fields == null && !entries.isEmpty()) {
        throw InputException.inFile(
            header.file(),
            "the header describes no Ch"
                + (i + 1)
                + " of its "
                + gains.length
                + " channels; if it was cut off, copy it again from its source");
      }
      fields = fields == null ? Sections.fields("") : fields;
      StoredUnit unit = StoredUnit.of(fields.get(3).isEmpty() ? Channel.MICROVOLT : fields.get(3));
      double resolution = fields.get(2).isEmpty() ? 1 : Numbers.parse(fields.get(2));
      // A resolution with a decimal comma spills into the field of the unit.
      if (!Double.isFinite(resolution) || resolution == 0 || unit.name().matches("\\d\\d+")) {
        throw InputException.inFile(
            header.file(),
            "the resolution of Ch"
                + (i + 1)
                + " is not a number with a decimal point; correct the header, or export the file again");
      }
      gains[i] = resolution * unit.factor();
      channels.add(unit.channel(fields.getFirst()));
    }
    if (entries.isEmpty()) {
      notes.add("the header describes no channels, so the stored numbers are taken as µV");
    }
    return new Channels(channels);
  }

  private static Channels withCoordinates(Sections header, Channels channels, List<String> notes) {
    Map<String, Position> points = new LinkedHashMap<>();
    Map<Integer, List<String>> entries = header.channels("Coordinates");
    for (int i = 0; i < channels.size(); i++) {
      List<String> fields = entries.get(i + 1);
      if (fields != null) {
        points.put(
            channels.get(i).name(),
            NamedPositions.ofAngles(Numbers.parse(fields.get(1)), Numbers.parse(fields.get(2)))
                .scaled(Numbers.parse(fields.getFirst())));
      }
    }
    NamedPositions located = NamedPositions.fitted(points);
    notes.addAll(located.notes());
    return located.attachTo(channels);
  }
}
