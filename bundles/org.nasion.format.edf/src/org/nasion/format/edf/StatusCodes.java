package org.nasion.format.edf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nasion.core.format.DataFile;

/**
 * What a BDF status channel says, by sample.
 *
 * @param codes each change to a code other than zero
 * @param restarts where BioSemi's amplifier went on after a pause
 */
record StatusCodes(SortedMap<Long, Integer> codes, List<Long> restarts) {
  private static final int NEW_EPOCH_BIT = 1 << 16;

  static StatusCodes read(Header header, Header.Lead lead) {
    StatusCodes found = new StatusCodes(new TreeMap<>(), new ArrayList<>());
    boolean bioSemi = lead.transducer().startsWith("Triggers and Status");
    int bytes = header.type().bytes();
    int before = 0;
    try (DataFile in = new DataFile(header.file())) {
      for (long record = 0; record < header.records(); record++) {
        ByteBuffer buffer =
            in.read(header.positionOf(record) + lead.position(), lead.samples() * bytes);
        for (int i = 0; i < lead.samples(); i++) {
          int value = (int) header.type().get(buffer, i * bytes);
          long sample = record * lead.samples() + i;
          int code = value & RecordSamples.CODE_BITS;
          if (sample > 0 && code != 0 && code != (before & RecordSamples.CODE_BITS)) {
            found.codes.put(sample, code);
          }
          if (bioSemi && record > 0 && (value & ~before & NEW_EPOCH_BIT) != 0) {
            found.restarts.add(sample);
          }
          before = value;
        }
      }
    }
    return found;
  }
}
