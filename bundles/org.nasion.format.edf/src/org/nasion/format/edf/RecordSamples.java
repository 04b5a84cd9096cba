package org.nasion.format.edf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;

/** The signals of one rate, read on demand from the records that hold them. */
record RecordSamples(Header header, List<Header.Lead> leads) implements Samples {
  static final int CODE_BITS = 0xffff;

  @Override
  public Block read(long start, int count) {
    Block block = new Block(leads.size(), count);
    int perRecord = leads.getFirst().samples();
    int bytes = header.type().bytes();
    int first = leads.getFirst().position();
    int span = leads.getLast().position() + perRecord * bytes - first;
    // Small records are read in one piece; of large ones, only the part of each signal that is
    // wanted.
    boolean whole =
        span <= 4L * Math.max(DataFile.PIECE_BYTES, (long) count * leads.size() * bytes);
    ByteBuffer buffer =
        ByteBuffer.allocate(whole ? span : Math.min(count, perRecord) * bytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    try (DataFile in = new DataFile(header.file())) {
      for (int done = 0; done < count; ) {
        long record = header.positionOf((start + done) / perRecord);
        int skipped = (int) ((start + done) % perRecord);
        int taken = Math.min(count - done, perRecord - skipped);
        if (whole) {
          in.read(record + first, buffer.array(), span);
        }
        for (int channel = 0; channel < leads.size(); channel++) {
          int position = leads.get(channel).position() + skipped * bytes;
          if (!whole) {
            in.read(record + position, buffer.array(), taken * bytes);
          }
          convert(buffer, whole ? position - first : 0, channel, block, done, taken);
        }
        done += taken;
      }
    }
    return block;
  }

  private void convert(
      ByteBuffer buffer, int position, int channel, Block block, int at, int count) {
    Header.Lead lead = leads.get(channel);
    NumberType type = header.type();
    boolean codes = header.isStatus(lead);
    for (int i = 0; i < count; i++) {
      double digital = type.get(buffer, position + i * type.bytes());
      block.set(channel, at + i, codes ? (int) digital & CODE_BITS : lead.valueOf(digital));
    }
  }
}
