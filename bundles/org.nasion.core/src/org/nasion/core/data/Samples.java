package org.nasion.core.data;

import java.util.Arrays;
import java.util.List;

/**
 * A stream's samples, read on demand. Reading is safe from any thread, and gives the same values
 * however a stretch is divided into reads.
 */
@FunctionalInterface
public interface Samples {
  /** A new block with all the channels; the stretch lies inside the stream. */
  Block read(long start, int count);

  /** Samples that are in memory already. */
  static Samples of(Block block) {
    return (start, count) -> block.slice(Math.toIntExact(start), count);
  }

  /** The channels of several samples of one length, one after another. */
  static Samples sideBySide(List<Samples> parts) {
    return (start, count) -> {
      List<Block> blocks = parts.stream().map(part -> part.read(start, count)).toList();
      Block all = new Block(blocks.stream().mapToInt(Block::channels).sum(), count);
      int first = 0;
      for (Block block : blocks) {
        for (int sample = 0; sample < count; sample++) {
          System.arraycopy(
              block.values(),
              sample * block.channels(),
              all.values(),
              sample * all.channels() + first,
              block.channels());
        }
        first += block.channels();
      }
      return all;
    };
  }

  /** A stretch of other samples. */
  record Piece(Samples samples, long start, long count) {}

  /** Pieces laid end to end. */
  static Samples joined(int channels, List<Piece> pieces) {
    List<Piece> filled = pieces.stream().filter(piece -> piece.count() > 0).toList();
    long[] starts = new long[filled.size()];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + filled.get(i - 1).count();
    }
    return (start, count) -> {
      int found = Arrays.binarySearch(starts, start);
      int index = found >= 0 ? found : -found - 2;
      Block whole = null;
      for (int done = 0; done < count; index++) {
        Piece piece = filled.get(index);
        long offset = start + done - starts[index];
        int taken = (int) Math.min(count - done, piece.count() - offset);
        Block part = piece.samples().read(piece.start() + offset, taken);
        if (taken == count) {
          return part;
        }
        whole = whole == null ? new Block(channels, count) : whole;
        whole.paste(done, part, 0, taken);
        done += taken;
      }
      return whole == null ? new Block(channels, 0) : whole;
    };
  }
}
