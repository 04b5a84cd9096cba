package org.nasion.format.homer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.SampleTimes;
import org.nasion.core.format.StoredUnit;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/** The MATLAB files of Homer, which many fNIRS devices export too. */
@About(
    summary = "Homer's fNIRS recordings (.nirs).",
    details =
        "Light stays as stored. A condition is called by its name in CondNames, or else by its column of s. Channels, trials and stretches that were excluded in Homer stay out.")
public final class Homer implements Format {
  private static final Set<String> DESCRIPTION =
      Set.of("t", "s", "SD", "ml", "CondNames", "tIncMan");

  /** Early files call the auxiliary channels aux10. */
  private static final List<String> AUXILIARY = List.of("aux", "aux10");

  @Override
  public List<String> endings() {
    return List.of(".nirs");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return MatFile.begins(head)
        && (path.toString().toLowerCase(Locale.ROOT).endsWith(".nirs")
            || MatFile.outline(path)
                .filter(outline -> outline.keySet().containsAll(Set.of("d", "t", "SD")))
                .isPresent());
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    MatValue top = MatFile.structure(path, "", DESCRIPTION, Set.of("d", "aux", "aux10"));
    if (!(top.field("d") instanceof MatValue.Numeric light) || light.shape().length > 2) {
      throw InputException.inFile(
          path, "it has no matrix d of light intensities; export it again from its source");
    }
    Channels.requireCount(light.shape()[1]);
    List<String> notes = new ArrayList<>();
    Timeline stored =
        SampleTimes.timeline(top.field("t").numbers(), light.shape()[0], 1, notes)
            .orElseThrow(
                () ->
                    InputException.inFile(
                        path,
                        "its times t do not rise, or are not as many as the "
                            + light.shape()[0]
                            + " rows of d; export it again from its source"));
    Timeline timeline = stored.onClock(-stored.extent().start(), 1);
    List<SignalStream> streams = new ArrayList<>();
    streams.add(
        SignalStream.of(
            "NIRS", Montage.read(path, top, light.shape()[1], notes), timeline, columns(light)));
    for (String name : AUXILIARY) {
      if (top.field(name) instanceof MatValue.Numeric auxiliary
          && auxiliary.size() > 0
          && streams.size() == 1) {
        auxiliary(top, auxiliary, timeline, notes).ifPresent(streams::add);
      }
    }
    List<BadStretch> excluded = Stimuli.excluded(top, timeline);
    if (!excluded.isEmpty()) {
      notes.add(
          "no epoch will touch the "
              + Numbers.count(excluded.size(), "span")
              + " that tIncMan excludes");
    }
    return Recording.of(streams, Stimuli.read(path, top, timeline, notes))
        .withBadStretches(excluded)
        .plusNotes(notes);
  }

  private static Optional<SignalStream> auxiliary(
      MatValue top, MatValue.Numeric values, Timeline timeline, List<String> notes) {
    long count = values.size() / values.shape()[0];
    if (values.shape()[0] != timeline.length() || count > Channels.LIMIT) {
      notes.add("left out, since they do not have a row for each sample: the auxiliary channels");
      return Optional.empty();
    }
    List<String> names =
        top.field("SD").field("auxChannels").items().stream()
            .map(name -> name.text().strip())
            .toList();
    // Acquisition programs give all the unused inputs one name.
    boolean named =
        names.size() == count && !names.contains("") && Set.copyOf(names).size() == count;
    List<Channel> channels =
        IntStream.range(0, (int) count)
            .mapToObj(i -> named ? names.get(i) : "aux" + (i + 1))
            .map(StoredUnit.of("")::channel)
            .toList();
    return Optional.of(SignalStream.of("AUX", new Channels(channels), timeline, columns(values)));
  }

  /** A matrix with a column for each channel, which MATLAB stores one after another. */
  private static Samples columns(MatValue.Numeric matrix) {
    Samples flat = matrix.asSamples().apply(1);
    long length = matrix.shape()[0];
    return Samples.sideBySide(
        LongStream.range(0, matrix.size() / length)
            .<Samples>mapToObj(
                column -> (start, count) -> flat.read(column * length + start, count))
            .toList());
  }
}
