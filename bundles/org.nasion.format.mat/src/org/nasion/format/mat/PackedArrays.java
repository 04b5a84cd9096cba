package org.nasion.format.mat;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.UnpackedSamples;

/**
 * The arrays of one compressed variable that serve as samples. Reaching any of them means inflating
 * all that precedes it, so one pass unpacks them all.
 */
final class PackedArrays {
  private record Array(NumberType type, int count) {}

  private final Elements.Source source;
  private final SortedMap<Long, Array> byPosition = new TreeMap<>();
  private long values;
  private SoftReference<Map<Long, float[]>> unpacked = new SoftReference<>(null);

  PackedArrays(Elements.Source source) {
    this.source = source;
  }

  synchronized Samples samples(long position, NumberType type, long count, int channels) {
    values += byPosition.containsKey(position) ? 0 : count;
    Samples samples =
        new UnpackedSamples(
            source.file(),
            values,
            () -> new Block(channels, (int) (count / channels), floatsAt(position)));
    byPosition.put(position, new Array(type, (int) count));
    return samples;
  }

  private synchronized float[] floatsAt(long position) {
    Map<Long, float[]> all = unpacked.get();
    if (all == null || !all.containsKey(position)) {
      all = new HashMap<>();
      try (Elements in = new Elements(source)) {
        for (Map.Entry<Long, Array> entry : byPosition.entrySet()) {
          in.skipTo(entry.getKey());
          all.put(entry.getKey(), floats(in, entry.getValue()));
        }
      } catch (IOException e) {
        throw InputException.of(source.file(), e);
      }
      unpacked = new SoftReference<>(all);
    }
    return Objects.requireNonNull(all.get(position));
  }

  private static float[] floats(Elements in, Array array) throws IOException {
    float[] floats = new float[array.count];
    int width = array.type.bytes();
    int step = DataFile.PIECE_BYTES / width;
    for (int done = 0; done < floats.length; done += step) {
      int taken = Math.min(step, floats.length - done);
      ByteBuffer bytes = in.bytes(taken * width);
      for (int i = 0; i < taken; i++) {
        floats[done + i] = (float) array.type.get(bytes, i * width);
      }
    }
    return floats;
  }
}
