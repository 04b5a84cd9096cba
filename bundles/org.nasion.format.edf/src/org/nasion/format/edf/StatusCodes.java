package org.nasion.format.edf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nasion.core.format.DataFile;

/**
 * What a BDF status channel or another trigger line says, by sample.
 *
 * @param codes each change to a code other than zero
 * @param restarts where BioSemi's amplifier went on after a pause
 */
record StatusCodes(SortedMap<Long, Integer> codes, List<Long> restarts) {
  private static final int NEW_EPOCH_BIT = 1 << 16;
  private static final int LOWER_BYTE = 0xff;

  /** A line that changes more often than once in so many samples holds a signal, and no codes. */
  private static final int LEAST_SAMPLES_PER_CHANGE = 4;

  static StatusCodes read(Header header, Header.Lead lead, List<String> notes) {
    StatusCodes none = new StatusCodes(new TreeMap<>(), List.of());
    SortedMap<Long, Integer> changes = new TreeMap<>();
    List<Long> restarts = new ArrayList<>();
    boolean status = header.isStatus(lead);
    boolean bioSemi = status && lead.transducer().startsWith("Triggers and Status");
    int bytes = header.type().bytes();
    int before = 0;
    try (DataFile in = new DataFile(header.file())) {
      for (long record = 0; record < header.records(); record++) {
        ByteBuffer buffer =
            in.read(header.positionOf(record) + lead.position(), lead.samples() * bytes);
        for (int i = 0; i < lead.samples(); i++) {
          double stored = header.type().get(buffer, i * bytes);
          long sample = record * lead.samples() + i;
          int value = status ? (int) stored : codeOf(lead, stored);
          int lines = status ? RecordSamples.CODE_BITS : -1;
          if (!status && (value < 0 || changes.size() > 20 + sample / LEAST_SAMPLES_PER_CHANGE)) {
            return none;
          } else if (sample == 0 || (value & lines) != (before & lines)) {
            changes.put(sample, value & lines);
          }
          if (bioSemi && record > 0 && (value & ~before & NEW_EPOCH_BIT) != 0) {
            restarts.add(sample);
          }
          before = value;
        }
      }
    }
    int idle = status ? changes.firstEntry().getValue() & ~LOWER_BYTE : 0;
    // A cable of eight lines leaves the upper ones high, or low.
    if (idle != 0 && changes.values().stream().allMatch(code -> (code & ~LOWER_BYTE) == idle)) {
      changes.replaceAll((sample, code) -> code & LOWER_BYTE);
      notes.add(
          "the upper eight trigger lines never change, so their "
              + idle
              + " is no part of the codes");
    }
    changes.entrySet().removeIf(change -> change.getKey() == 0 || change.getValue() == 0);
    return new StatusCodes(changes, restarts);
  }

  /** The whole number that was rounded to this stored one; -1 if there is none. */
  private static int codeOf(Header.Lead lead, double stored) {
    double value = lead.valueOf(stored) / lead.unit().factor();
    double step = Math.abs(lead.gain()) / lead.unit().factor();
    return step <= 1.001 && Math.abs(value - Math.rint(value)) <= step
        ? (int) Math.rint(value)
        : -1;
  }
}
