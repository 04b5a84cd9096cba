package org.nasion.format.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.NumberType;

/** One stream on its way into records. */
record Lane(SignalStream stream, int perRecord, List<Scale> scales) {
  /** Reads the stream once, for the range of each channel. */
  static Lane of(SignalStream stream, double duration, NumberType type, List<String> notes) {
    int count = stream.channels().size();
    double[] least = new double[count];
    double[] most = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    BitSet fractions = new BitSet();
    BitSet missing = new BitSet();
    stream.scan(
        (start, block) -> {
          for (int sample = 0; sample < block.length(); sample++) {
            for (int channel = 0; channel < count; channel++) {
              float value = block.get(channel, sample);
              if (Float.isFinite(value)) {
                least[channel] = Math.min(least[channel], value);
                most[channel] = Math.max(most[channel], value);
              } else {
                missing.set(channel);
              }
              if (Float.isFinite(value) && value != Math.rint(value)) {
                fractions.set(channel);
              }
            }
          }
        });
    List<Scale> scales =
        IntStream.range(0, count)
            .mapToObj(i -> Scale.of(least[i], most[i], !fractions.get(i), type))
            .toList();
    Channels channels = stream.channels();
    IntStream.range(0, count)
        .filter(i -> fractions.get(i) || scales.get(i).step() != 1)
        .boxed()
        .max(
            Comparator.comparing((Integer i) -> channels.get(i).type().isBrain())
                .thenComparingDouble(i -> scales.get(i).step()))
        .ifPresent(
            i ->
                notes.add(
                    "values were rounded, and none was clipped; the coarsest step is "
                        + (Numbers.brief(scales.get(i).step()) + " " + channels.get(i).unit())
                            .strip()
                        + ", in "
                        + channels.get(i).name()
                        + (type == NumberType.INT16 && scales.get(i).step() > 0.5
                            ? "; BDF's steps are 256 times finer"
                            : "")));
    if (!missing.isEmpty()) {
      notes.add(
          "the format cannot hold missing values, so they were written as zero, or the nearest value in range, in "
              + Names.list(channels.subset(missing.stream().toArray()).names()));
    }
    return new Lane(stream, (int) Math.round(stream.rate() * duration), scales);
  }

  long records() {
    return Math.ceilDiv(stream.length(), perRecord);
  }

  /** Past the end of the stream, its last sample is repeated. */
  void write(long record, NumberType type, OutputStream out) throws IOException {
    long start = Math.min(record * perRecord, stream.length() - 1);
    Block block = stream.read(start, (int) Math.min(perRecord, stream.length() - start));
    byte[] bytes = new byte[perRecord * type.bytes()];
    for (int channel = 0; channel < block.channels(); channel++) {
      Scale scale = scales.get(channel);
      for (int i = 0; i < perRecord; i++) {
        int digital = scale.digital(block.get(channel, Math.min(i, block.length() - 1)));
        for (int part = 0; part < type.bytes(); part++) {
          bytes[i * type.bytes() + part] = (byte) (digital >> 8 * part);
        }
      }
      out.write(bytes);
    }
  }
}
