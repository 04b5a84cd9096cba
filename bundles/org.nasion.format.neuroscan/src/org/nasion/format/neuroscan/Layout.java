package org.nasion.format.neuroscan;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;

/**
 * How the samples are stored, which the header does not reliably say.
 *
 * @param run how many samples of one channel follow each other; 1 if the channels alternate
 */
record Layout(Setup setup, NumberType type, int run) implements Samples {
  private static final int LONGEST_RUN_BYTES = 1 << 16;
  private static final int PROBES = 8;
  private static final int PROBE_SAMPLES = 64;

  /** No amplifier's channels mostly move by this many µV from one sample to the next. */
  private static final double IMPOSSIBLE_STEP = 1000;

  /** A step of this size in a 32-bit number means that its upper half has changed. */
  private static final int UPPER_HALF = 1 << 15;

  /**
   * Tells 16 bits from 32 by the sizes, which may fit only one, and then by the values: two 16-bit
   * samples read as one of 32 bits give huge steps.
   *
   * @param offsets the bytes to which the events point, from the start of the samples
   */
  static Layout of(Setup setup, long[] offsets, boolean whole, List<String> notes) {
    Layout narrow = smoother(setup, NumberType.INT16);
    Layout wide = smoother(setup, NumberType.INT32);
    Layout chosen = choose(narrow, wide, offsets, whole);
    if (chosen.length() == 0) {
      throw InputException.inFile(
          setup.file(), "it holds no samples; copy it again from its source");
    } else if (chosen.length() != setup.statedSamples()) {
      notes.add(
          "the header states "
              + setup.statedSamples()
              + " samples, but by its sizes and values the file holds "
              + chosen.length()
              + " of "
              + Byte.SIZE * chosen.type.bytes()
              + " bits, which were read");
    }
    if (chosen.run == 1 && runIn(setup, chosen.type) > 1) {
      notes.add("the header speaks of blocks, but the values show that the channels alternate");
    }
    return chosen;
  }

  private static Layout choose(Layout narrow, Layout wide, long[] offsets, boolean whole) {
    Setup setup = wide.setup;
    boolean narrowFits = !whole || narrow.fits(offsets);
    boolean wideFits = wide.length() > 0 && (!whole || wide.fits(offsets));
    if (narrowFits != wideFits) {
      return wideFits ? wide : narrow;
    }
    double[][] steps = wide.steps();
    int channels = steps.length;
    double impossible = share(steps, channel -> IMPOSSIBLE_STEP);
    double carries = share(steps, channel -> UPPER_HALF * Math.abs(setup.gains()[channel]));
    // Among two channels a flat one hides the carries, so they prove nothing.
    boolean looksWide = channels > 2 && carries < 0.01 && share(steps, channel -> 0) > 0.5;
    if (impossible > 0.25 && carries > 0.25) {
      return narrow;
    }
    return looksWide || setup.flaggedWide() || narrow.length() != setup.statedSamples()
        ? wide
        : narrow;
  }

  private static double share(double[][] steps, IntToDoubleFunction limit) {
    return IntStream.range(0, steps.length)
        .mapToDouble(
            channel ->
                Arrays.stream(steps[channel])
                    .map(step -> step > limit.applyAsDouble(channel) ? 1 : 0)
                    .average()
                    .orElse(0))
        .average()
        .orElse(0);
  }

  private static int runIn(Setup setup, NumberType type) {
    int bytes = setup.blockBytes();
    return bytes > 0 && bytes <= LONGEST_RUN_BYTES && bytes % type.bytes() == 0
        ? bytes / type.bytes()
        : 1;
  }

  /** Programs that rewrite a file of blocks leave the blocks' size in its header. */
  private static Layout smoother(Setup setup, NumberType type) {
    Layout alternating = new Layout(setup, type, 1);
    Layout blocks = new Layout(setup, type, runIn(setup, type));
    return blocks.run == 1
            || blocks.length() == 0
            || alternating.roughness() < 0.8 * blocks.roughness()
        ? alternating
        : blocks;
  }

  /** The bytes of one sample of every channel. */
  int instantBytes() {
    return setup.gains().length * type.bytes();
  }

  long length() {
    return setup.sampleBytes() / instantBytes() / run * run;
  }

  private boolean fits(long[] offsets) {
    return setup.sampleBytes() % instantBytes() == 0
        && (run > 1 || Arrays.stream(offsets).allMatch(offset -> offset % instantBytes() == 0));
  }

  private double roughness() {
    return Arrays.stream(steps()).flatMapToDouble(Arrays::stream).average().orElse(0);
  }

  /** For each channel, the sizes of its steps in stretches all over the file. */
  private double[][] steps() {
    int count = (int) Math.min(PROBE_SAMPLES, length());
    int each = Math.max(0, count - 1);
    double[][] steps = new double[setup.gains().length][PROBES * each];
    for (int probe = 0; probe < PROBES && each > 0; probe++) {
      Block block = read((length() - count) * probe / (PROBES - 1), count);
      for (int channel = 0; channel < steps.length; channel++) {
        for (int i = 0; i < each; i++) {
          steps[channel][probe * each + i] =
              Math.abs(block.get(channel, i + 1) - block.get(channel, i));
        }
      }
    }
    return steps;
  }

  @Override
  public Block read(long start, int count) {
    int channels = setup.gains().length;
    Block block = new Block(channels, count);
    int blockBytes = run * instantBytes();
    int atOnce = Math.max(1, DataFile.PIECE_BYTES / blockBytes) * run;
    try (DataFile in = new DataFile(setup.file())) {
      for (int done = 0; done < count; ) {
        int skipped = (int) ((start + done) % run);
        int taken = Math.min(count - done, atOnce - skipped);
        ByteBuffer bytes =
            in.read(
                setup.start() + (start + done) / run * blockBytes,
                Math.ceilDiv(skipped + taken, run) * blockBytes);
        for (int i = skipped; i < skipped + taken; i++, done++) {
          int first = i / run * blockBytes + i % run * type.bytes();
          for (int channel = 0; channel < channels; channel++) {
            double stored = type.get(bytes, first + channel * run * type.bytes());
            block.set(
                channel, done, (stored - setup.baselines()[channel]) * setup.gains()[channel]);
          }
        }
      }
    }
    return block;
  }
}
