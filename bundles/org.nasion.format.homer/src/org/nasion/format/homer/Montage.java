package org.nasion.format.homer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.format.OptodeScale;
import org.nasion.format.mat.MatValue;

/** Homer's structure SD: the optodes, the wavelengths, and the light path of each column of d. */
final class Montage {
  private static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN);

  private Montage() {}

  /** The rows of the measurement list are source, detector, frequency and wavelength. */
  static Channels read(Path file, MatValue top, int count, List<String> notes) {
    MatValue probe = top.field("SD");
    double[][] own = probe.field("MeasList").rows();
    double[][] list = own.length == count ? own : top.field("ml").rows();
    double[] wavelengths = probe.field("Lambda").numbers();
    if (list.length != count
        || !Arrays.stream(list)
            .allMatch(
                row ->
                    row.length >= 4
                        && row[0] >= 1
                        && row[1] >= 1
                        && row[3] >= 1
                        && row[3] <= wavelengths.length)) {
      throw InputException.inFile(
          file,
          "SD.MeasList and SD.Lambda do not give a source, a detector and a wavelength for each of the "
              + count
              + " columns of d; save it again with the probe that it was recorded with");
    }
    double[][] sources = probe.field("SrcPos").rows();
    double[][] detectors = probe.field("DetPos").rows();
    double metres =
        metres(
            probe.field("SpatialUnit").text().strip(),
            Arrays.stream(list)
                .mapToDouble(row -> point(sources, row[0]).distance(point(detectors, row[1]))),
            notes);
    double[] active = probe.field("MeasListAct").numbers();
    List<Channel> channels = new ArrayList<>();
    for (double[] row : list) {
      Optics optics =
          new Optics(
              (int) row[0],
              (int) row[1],
              wavelengths[(int) row[3] - 1],
              point(sources, row[0]).scaled(metres),
              point(detectors, row[1]).scaled(metres));
      channels.add(
          Channel.of(optics.pair() + " " + Numbers.full(optics.wavelength()), ChannelType.LIGHT, "")
              .withOptics(optics)
              .withBad(active.length == count && active[channels.size()] == 0));
    }
    List<String> bad = channels.stream().filter(Channel::bad).map(Channel::name).toList();
    if (!bad.isEmpty()) {
      notes.add("marked as bad, since SD.MeasListAct switches them off: " + Names.list(bad));
    }
    return new Channels(channels);
  }

  /** The length of the positions' unit. */
  private static double metres(String stated, DoubleStream distances, List<String> notes) {
    double[] sorted =
        distances.filter(distance -> distance > 0 && distance < 1e9).sorted().toArray();
    if (sorted.length == 0) {
      notes.add("the file gives no positions for the optodes, so their distances are unknown");
      return Double.NaN;
    }
    // The upper quartile, which short channels do not pull down.
    return OptodeScale.likeliestMetres(
        stated.toLowerCase(Locale.ROOT), sorted[sorted.length * 3 / 4], notes);
  }

  private static Position point(double[][] rows, double number) {
    double[] row = number <= rows.length ? rows[(int) number - 1] : new double[0];
    return row.length < 2 ? UNKNOWN : new Position(row[0], row[1], row.length > 2 ? row[2] : 0);
  }
}
