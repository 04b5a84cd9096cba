package org.nasion.core.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Tiles;

/**
 * Samples that lie in a file as one matrix of numbers, read on demand.
 *
 * @param offset the byte at which the matrix begins
 * @param gains for each channel, what a stored number is multiplied by
 * @param channelLength where the file holds one channel after another, the numbers in each; 0 where
 *     it holds one instant after another
 */
public record BinarySamples(
    Path file, long offset, NumberType type, ByteOrder order, double[] gains, long channelLength)
    implements Samples {
  private static final ThreadLocal<byte[]> PIECES =
      ThreadLocal.withInitial(() -> new byte[DataFile.PIECE_BYTES]);

  /** Gains that leave the numbers as they are. */
  public static double[] unitGains(int channels) {
    return DoubleStream.generate(() -> 1).limit(channels).toArray();
  }

  /** Writes a stream as little-endian floats, one instant after another. */
  public static void writeFloats(SignalStream stream, OutputStream out) throws IOException {
    int step = Tiles.lengthFor(stream.channels().size());
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * step * stream.channels().size())
            .order(ByteOrder.LITTLE_ENDIAN);
    for (long start = 0; start < stream.length(); start += step) {
      float[] values = stream.read(start, (int) Math.min(step, stream.length() - start)).values();
      bytes.asFloatBuffer().put(values);
      out.write(bytes.array(), 0, Float.BYTES * values.length);
    }
  }

  @Override
  public Block read(long start, int count) {
    Block block = new Block(gains.length, count);
    int stride = (channelLength == 0 ? gains.length : 1) * type.bytes();
    int step = Math.clamp(count, 1, Math.max(1, DataFile.PIECE_BYTES / stride));
    ByteBuffer buffer =
        ByteBuffer.wrap(stride > DataFile.PIECE_BYTES ? new byte[stride] : PIECES.get())
            .order(order);
    try (DataFile in = new DataFile(file)) {
      for (int done = 0; done < count; done += step) {
        int taken = Math.min(step, count - done);
        if (channelLength == 0) {
          in.read(offset + (start + done) * stride, buffer.array(), taken * stride);
          convertInstants(buffer, block.values(), done * gains.length, taken * gains.length);
          continue;
        }
        for (int channel = 0; channel < gains.length; channel++) {
          in.read(
              offset + (channel * channelLength + start + done) * stride,
              buffer.array(),
              taken * stride);
          for (int i = 0; i < taken; i++) {
            block.set(channel, done + i, type.get(buffer, i * stride) * gains[channel]);
          }
        }
      }
    }
    return block;
  }

  private void convertInstants(ByteBuffer buffer, float[] values, int at, int count) {
    int channels = gains.length;
    if (type == NumberType.FLOAT32) {
      buffer.asFloatBuffer().get(values, at, count);
      for (int channel = 0; channel < channels; channel++) {
        for (int i = at + channel; gains[channel] != 1 && i < at + count; i += channels) {
          values[i] = (float) (values[i] * gains[channel]);
        }
      }
      return;
    }
    for (int row = 0; row < count; row += channels) {
      for (int channel = 0; channel < channels; channel++) {
        values[at + row + channel] =
            (float) (type.get(buffer, (row + channel) * type.bytes()) * gains[channel]);
      }
    }
  }
}
