package org.nasion.format.egi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Samples;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;

/**
 * One signalN.bin: a series of blocks, in each of which one channel follows another. A block
 * without a header has the layout of the one before it.
 */
record SignalFile(Path file, int channels, double rate, List<Stored> blocks) {
  private static final int FIXED_BYTES = 16;

  /** Where a block's samples begin, and how many each channel has. */
  record Stored(long offset, int length) {}

  private record Shape(int headerBytes, int channels, int rate, int length) {}

  static SignalFile scan(Path file, List<String> notes) throws IOException {
    long size = Files.size(file);
    List<Stored> blocks = new ArrayList<>();
    Shape shape = null;
    long position = 0;
    try (DataFile in = new DataFile(file)) {
      while (position + Integer.BYTES < size) {
        long samples = position + Integer.BYTES;
        if (in.read(position, Integer.BYTES).getInt() != 0 || shape == null) {
          Optional<Shape> next = shape(file, in, position, size);
          if (next.isEmpty()) {
            break;
          } else if (shape != null
              && (next.get().channels != shape.channels || next.get().rate != shape.rate)) {
            throw InputException.inFile(
                file,
                "its channels or its rate change at byte "
                    + position
                    + "; export each part on its own");
          }
          shape = next.get();
          samples = position + shape.headerBytes;
        }
        long end = samples + (long) Float.BYTES * shape.channels * shape.length;
        if (end > size) {
          break;
        }
        blocks.add(new Stored(samples, shape.length));
        position = end;
      }
    }
    if (shape == null || blocks.stream().allMatch(block -> block.length == 0)) {
      throw InputException.inFile(file, "it holds no samples; copy it again from its source");
    } else if (position < size) {
      notes.add(
          file.getFileName()
              + " was cut off: its "
              + Numbers.count(blocks.size(), "whole block")
              + " could be read");
    }
    return new SignalFile(file, shape.channels, shape.rate, blocks);
  }

  /** None if the file ends inside the header. */
  private static Optional<Shape> shape(Path file, DataFile in, long position, long size) {
    if (position + FIXED_BYTES > size) {
      return Optional.empty();
    }
    ByteBuffer fixed = in.read(position, FIXED_BYTES);
    int headerBytes = fixed.getInt(4);
    int sampleBytes = fixed.getInt(8);
    int channels = fixed.getInt(12);
    if (fixed.getInt(0) != 1
        || channels < 1
        || sampleBytes < 0
        || headerBytes < FIXED_BYTES + 8L * channels) {
      throw InputException.inFile(
          file, "the block at byte " + position + " is damaged; copy it again from its source");
    } else if (position + headerBytes > size) {
      return Optional.empty();
    }
    Channels.requireCount(channels);
    ByteBuffer signals = in.read(position + FIXED_BYTES, 8 * channels);
    // Each channel has an offset, and then a word with its depth in the low byte and its rate
    // above.
    int word = signals.getInt(4 * channels);
    int each = sampleBytes / channels;
    boolean alike =
        IntStream.range(0, channels)
            .allMatch(
                i ->
                    signals.getInt(4 * i) == i * each
                        && signals.getInt(4 * (channels + i)) == word);
    if (!alike
        || (word & 0xff) != Float.SIZE
        || word >>> 8 == 0
        || sampleBytes % (Float.BYTES * channels) != 0) {
      throw InputException.inFile(
          file,
          "the signals of the block at byte "
              + position
              + " are not all floats at one rate, so they cannot be read; export the recording from Net Station as simple binary or EDF+");
    }
    return Optional.of(new Shape(headerBytes, channels, word >>> 8, each / Float.BYTES));
  }

  /** Those of the blocks from {@code first} to {@code last}, counted from 1, that the file has. */
  List<Samples.Piece> pieces(int first, int last, double[] gains) {
    return blocks
        .subList(Math.min(first - 1, blocks.size()), Math.min(last, blocks.size()))
        .stream()
        .map(
            block ->
                new Samples.Piece(
                    new BinarySamples(
                        file,
                        block.offset,
                        NumberType.FLOAT32,
                        ByteOrder.LITTLE_ENDIAN,
                        gains,
                        block.length),
                    0,
                    block.length))
        .toList();
  }
}
