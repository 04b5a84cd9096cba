package org.nasion.format.neuroscan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.StoredUnit;

/**
 * The header of a .cnt file: 900 bytes about the whole, and 75 for each electrode.
 *
 * @param statedSamples often wrong
 * @param table the byte at which the samples end and the events begin; the file's size if the
 *     header points to no byte of it
 * @param blockBytes of one channel's run of samples, in files that are stored in blocks
 * @param flaggedWide true if the footer says that samples have 32 bits
 * @param gains in µV for each step
 * @param baselines in steps
 */
record Setup(
    Path file,
    double rate,
    long statedSamples,
    long table,
    int blockBytes,
    boolean flaggedWide,
    Channels channels,
    double[] gains,
    double[] baselines) {
  private static final int GENERAL_BYTES = 900;
  private static final int ELECTRODE_BYTES = 75;
  private static final int NAME_BYTES = 10;
  private static final int WIDTH_IN_FOOTER = 52;

  /** The steps in one volt at the converter, in the formula of Neuroscan's description. */
  private static final double STEPS = 204.8;

  static Setup read(Path file, List<String> notes) throws IOException {
    long size = Files.size(file);
    try (DataFile in = new DataFile(file)) {
      ByteBuffer top = in.read(0, GENERAL_BYTES);
      int count = top.getChar(370);
      Channels.requireCount(count);
      if (count == 0 || top.getChar(376) == 0) {
        throw InputException.inFile(
            file, "its header states no channels or no rate; copy it again from its source");
      }
      ByteBuffer electrodes = in.read(GENERAL_BYTES, ELECTRODE_BYTES * count);
      List<Channel> channels = new ArrayList<>();
      double[] gains = new double[count];
      double[] baselines = new double[count];
      for (int i = 0, at = 0; i < count; i++, at += ELECTRODE_BYTES) {
        String name =
            new String(electrodes.array(), at, NAME_BYTES, StandardCharsets.ISO_8859_1)
                .split("\0", 2)[0].strip();
        double gain = (double) electrodes.getFloat(at + 59) * electrodes.getFloat(at + 71) / STEPS;
        boolean scaled = gain != 0 && Double.isFinite(gain);
        if (!scaled) {
          notes.add(name + " has no calibration, so its values are as stored, with no unit");
        }
        gains[i] = scaled ? gain : 1;
        baselines[i] = electrodes.getShort(at + 47);
        channels.add(
            StoredUnit.of(scaled ? Channel.MICROVOLT : "")
                .channel(name)
                .withBad(electrodes.get(at + 14) != 0));
      }
      // The header holds only the low 32 bits of this position.
      long table = Integer.toUnsignedLong(top.getInt(886));
      table += Math.max(0, size - table) >> 32 << 32;
      long flag = Integer.toUnsignedLong(top.getInt(12)) + WIDTH_IN_FOOTER;
      return new Setup(
          file,
          top.getChar(376),
          Integer.toUnsignedLong(top.getInt(864)),
          table > GENERAL_BYTES + (long) ELECTRODE_BYTES * count && table < size ? table : size,
          top.getInt(894),
          flag > table && flag < size && in.read(flag, 1).get() == 1,
          new Channels(channels),
          gains,
          baselines);
    }
  }

  /** The first byte of the samples. */
  long start() {
    return GENERAL_BYTES + (long) ELECTRODE_BYTES * gains.length;
  }

  long sampleBytes() {
    return table - start();
  }
}
