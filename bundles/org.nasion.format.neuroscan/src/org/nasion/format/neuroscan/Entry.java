package org.nasion.format.neuroscan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nasion.core.data.Factors;
import org.nasion.core.format.DataFile;

/**
 * One row of the event table.
 *
 * @param place a byte, counted from the start of the samples, or else a sample
 * @param mark 0, or one of the constants of this type
 */
record Entry(
    int stimulus, int keyboard, int keypad, int mark, long place, boolean inBytes, Factors known) {
  static final int DC_CORRECTION = 0xb;
  static final int REJECT = 0xc;
  static final int ACCEPT = 0xd;
  static final int PAUSE = 0xe;

  private static final int HEAD_BYTES = 9;
  private static final int SHORT_ROW = 8;
  private static final int LONG_ROW = 19;
  private static final int MOST_BYTES = 1 << 28;

  /** None if no table stands where the header says. */
  static Optional<List<Entry>> table(Setup setup, List<String> notes) throws IOException {
    long left = Files.size(setup.file()) - setup.table() - HEAD_BYTES;
    if (left < 0) {
      return Optional.empty();
    }
    try (DataFile in = new DataFile(setup.file())) {
      ByteBuffer head = in.read(setup.table(), HEAD_BYTES);
      int kind = head.get(0);
      int bytes = head.getInt(1);
      if (kind < 1 || kind > 3 || bytes < 0 || bytes > MOST_BYTES) {
        return Optional.empty();
      }
      int width = kind == 1 ? SHORT_ROW : LONG_ROW;
      int count = (int) Math.min(bytes, left) / width;
      if (left < bytes) {
        notes.add(
            "the file was cut off: " + count + " of its " + bytes / width + " events were read");
      }
      ByteBuffer rows = in.read(setup.table() + HEAD_BYTES, count * width);
      List<Entry> entries = new ArrayList<>();
      long wraps = 0;
      long before = 0;
      for (int at = 0; at < rows.limit(); at += width) {
        long place = Integer.toUnsignedLong(rows.getInt(at + 4));
        // Positions have 32 bits, and begin again after 4 GB.
        wraps += setup.table() >> 32 > 0 && before - place > 1L << 31 ? 1L << 32 : 0;
        before = place;
        entries.add(
            new Entry(
                rows.getChar(at),
                rows.get(at + 2) & 0xff,
                rows.get(at + 3) & 0xf,
                rows.get(at + 3) >> 4 & 0xf,
                kind == 3 ? place : wraps + place - setup.start(),
                kind != 3,
                kind == 1 ? Factors.NONE : behaviour(rows, at)));
      }
      return Optional.of(entries);
    }
  }

  /** What Scan merges in from the log of the stimulus program; all zeros where it has not. */
  private static Factors behaviour(ByteBuffer rows, int at) {
    float latency = rows.getFloat(at + 12);
    return rows.getShort(at + 10) == 0 && latency == 0 || !Float.isFinite(latency)
        ? Factors.NONE
        : Factors.of(
            "response",
            rows.getShort(at + 10),
            "response-latency",
            Float.toString(latency),
            "accuracy",
            rows.get(at + 18));
  }

  /** A row may hold a stimulus and a response that fell on one sample. */
  List<String> labels() {
    List<String> labels = new ArrayList<>();
    if (stimulus != 0) {
      labels.add(Integer.toString(stimulus));
    }
    if (keypad != 0) {
      labels.add("keypad " + keypad);
    }
    if (keyboard != 0) {
      labels.add("keyboard " + keyboard);
    }
    return labels;
  }
}
