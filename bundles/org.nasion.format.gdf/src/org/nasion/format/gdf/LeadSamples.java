package org.nasion.format.gdf;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.format.DataFile;

/** Signals that have one rate, read on demand. */
record LeadSamples(Path file, Header header, List<Header.Lead> leads) implements Samples {
  private static final int MOST_BYTES_AT_ONCE = 1 << 20;

  @Override
  public Block read(long start, int count) {
    Block block = new Block(leads.size(), count);
    try (DataFile in = new DataFile(file)) {
      for (int done = 0; done < count; ) {
        done +=
            header.recordBytes() <= MOST_BYTES_AT_ONCE
                ? readRecords(in, start + done, block, done)
                : readInsideRecord(in, start + done, block, done);
      }
    }
    return block;
  }

  /** A record often holds a single instant, so many are read at once. Gives the samples taken. */
  private int readRecords(DataFile in, long start, Block block, int at) {
    int perRecord = leads.getFirst().samples();
    int size = (int) header.recordBytes();
    int skipped = (int) (start % perRecord);
    int taken =
        Math.min(
            block.length() - at, Math.max(1, DataFile.PIECE_BYTES / size) * perRecord - skipped);
    ByteBuffer bytes =
        in.read(
            header.bytes() + start / perRecord * size,
            Math.ceilDiv(skipped + taken, perRecord) * size);
    for (int i = 0; i < taken; i++) {
      int record = (skipped + i) / perRecord * size;
      int inside = (skipped + i) % perRecord;
      for (int channel = 0; channel < leads.size(); channel++) {
        Header.Lead lead = leads.get(channel);
        int first = record + (int) lead.position();
        block.set(channel, at + i, lead.value(bytes, first + inside * lead.type().bytes()));
      }
    }
    return taken;
  }

  /** A record may also hold the whole recording. Gives the samples taken. */
  private int readInsideRecord(DataFile in, long start, Block block, int at) {
    int perRecord = leads.getFirst().samples();
    long record = header.bytes() + start / perRecord * header.recordBytes();
    long skipped = start % perRecord;
    int taken =
        (int) Math.min(DataFile.PIECE_BYTES, Math.min(block.length() - at, perRecord - skipped));
    for (int channel = 0; channel < leads.size(); channel++) {
      Header.Lead lead = leads.get(channel);
      int width = lead.type().bytes();
      ByteBuffer bytes = in.read(record + lead.position() + skipped * width, taken * width);
      for (int i = 0; i < taken; i++) {
        block.set(channel, at + i, lead.value(bytes, i * width));
      }
    }
    return taken;
  }

  /** True where no signal has a value: BioSig stores a missing one as the digital minimum. */
  boolean isFiller(long sample) {
    Block instant = read(sample, 1);
    return IntStream.range(0, leads.size())
        .allMatch(i -> instant.get(i, 0) == leads.get(i).floor() || Float.isNaN(instant.get(i, 0)));
  }
}
