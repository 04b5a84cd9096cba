package org.nasion.format.gdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.StoredUnit;

/**
 * The header of a GDF file. After 256 bytes about the whole file, each field of the signals is
 * stored for all of them in turn.
 *
 * @param records as the header states; negative if the recording was not closed
 * @param duration of a record, in s
 * @param descriptions of the event types from 1 on, where the file has them
 */
record Header(
    double version,
    long bytes,
    long records,
    double duration,
    List<Lead> leads,
    long recordBytes,
    List<String> descriptions) {
  private static final int BLOCK = 256;
  private static final double SECOND_LAYOUT = 1.9;
  private static final double DURATION_AS_DOUBLE = 2.21;
  private static final int MOST_BYTES = 0xffff * BLOCK;

  /** In ISO/IEEE 11073-10101 the low five bits of a unit's code are its decimal prefix. */
  private static final int VOLT = 4256;

  private static final int PREFIX_BITS = 0x1f;
  private static final Map<Integer, Double> MICROVOLTS =
      Map.of(0, 1e6, 16, 1e5, 17, 1e4, 18, 1e3, 19, 1.0, 20, 1e-3, 21, 1e-6);

  private static final int UINT24 = 535;
  private static final Map<Integer, NumberType> TYPES =
      Map.ofEntries(
          Map.entry(0, NumberType.INT8),
          Map.entry(1, NumberType.INT8),
          Map.entry(2, NumberType.UINT8),
          Map.entry(3, NumberType.INT16),
          Map.entry(4, NumberType.UINT16),
          Map.entry(5, NumberType.INT32),
          Map.entry(6, NumberType.UINT32),
          Map.entry(7, NumberType.INT64),
          Map.entry(8, NumberType.INT64),
          Map.entry(16, NumberType.FLOAT32),
          Map.entry(17, NumberType.FLOAT64),
          Map.entry(279, NumberType.INT24),
          Map.entry(UINT24, NumberType.INT24));

  /**
   * One signal.
   *
   * @param samples in each record; 0 for a signal whose values are kept in the event table
   * @param position of its first byte in a record
   * @param floor the value that its digital minimum stands for
   */
  record Lead(
      Channel channel,
      int samples,
      long position,
      NumberType type,
      boolean unsigned24,
      double gain,
      double offset,
      float floor) {
    double value(ByteBuffer buffer, int at) {
      double digital = type.get(buffer, at);
      return offset + gain * (unsigned24 && digital < 0 ? digital + (1 << 24) : digital);
    }
  }

  static Header read(Path file, List<String> notes) throws IOException {
    try (DataFile in = new DataFile(file)) {
      ByteBuffer top = in.read(0, BLOCK);
      double version = Numbers.parse(text(top, 4, 4));
      long bytes = version < SECOND_LAYOUT ? top.getLong(184) : top.getChar(184) * (long) BLOCK;
      int count = top.getChar(252);
      Channels.requireCount(count);
      if (bytes < BLOCK * (count + 1L) || bytes > Math.min(MOST_BYTES, Files.size(file))) {
        throw InputException.inFile(
            file,
            "its header of "
                + bytes
                + " bytes does not fit its "
                + Numbers.count(count, "signal")
                + " or the file's size; copy it again from its source");
      }
      ByteBuffer rest = in.read(BLOCK, (int) bytes - BLOCK);
      List<Lead> leads = new ArrayList<>();
      long position = 0;
      for (int i = 0; i < count; i++) {
        Lead lead = lead(file, new Fields(rest, count, i), version, position, notes);
        leads.add(lead);
        position += (long) lead.samples * lead.type.bytes();
      }
      return new Header(
          version,
          bytes,
          top.getLong(236),
          position == 0 ? 1 : duration(file, top, version),
          leads,
          position,
          descriptions(rest.position(BLOCK * count)));
    }
  }

  private static double duration(Path file, ByteBuffer top, double version) {
    double ratio =
        (double) Integer.toUnsignedLong(top.getInt(244)) / Integer.toUnsignedLong(top.getInt(248));
    // Two small integers read as a double give a number near 1e-314.
    double duration =
        version >= DURATION_AS_DOUBLE && top.getDouble(244) > 1e-300 ? top.getDouble(244) : ratio;
    if (!(duration > 1e-9 && duration < 1e9)) {
      throw InputException.inFile(
          file, "its records have no duration, so its rate is unknown; export it again");
    }
    return duration;
  }

  /** One signal's fields, each known by its first byte among that signal's 256. */
  private record Fields(ByteBuffer bytes, int count, int index) {
    int at(int start, int width) {
      return start * count + index * width;
    }

    String string(int start, int width) {
      return text(bytes, at(start, width), width);
    }

    double real(int start) {
      return bytes.getDouble(at(start, Double.BYTES));
    }

    double whole(int start) {
      return (double) bytes.getLong(at(start, Long.BYTES));
    }

    int integer(int start) {
      return bytes.getInt(at(start, Integer.BYTES));
    }

    Position place() {
      int at = at(224, 3 * Float.BYTES);
      return new Position(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8));
    }
  }

  private static Lead lead(
      Path file, Fields fields, double version, long position, List<String> notes) {
    boolean first = version < SECOND_LAYOUT;
    String name = fields.string(0, 16);
    NumberType type = TYPES.get(fields.integer(220));
    if (type == null || fields.integer(216) < 0) {
      throw InputException.inFile(
          file,
          "the signal "
              + name
              + " has "
              + fields.integer(216)
              + " samples of type "
              + fields.integer(220)
              + " in each record, which cannot be read; export it as integers or floats");
    }
    int code = first ? 0 : fields.bytes.getChar(fields.at(102, Short.BYTES));
    Double microvolts = (code & ~PREFIX_BITS) == VOLT ? MICROVOLTS.get(code & PREFIX_BITS) : null;
    StoredUnit unit =
        microvolts == null
            ? StoredUnit.of(fields.string(96, first ? 8 : 6))
            : new StoredUnit(Channel.MICROVOLT, microvolts);
    double least = first ? fields.whole(120) : fields.real(120);
    double most = first ? fields.whole(128) : fields.real(128);
    double gain = (fields.real(112) - fields.real(104)) / (most - least);
    double offset = fields.real(104) - gain * least;
    if (fields.real(104) == least && fields.real(112) == most) {
      gain = 1;
      offset = 0;
    } else if (gain == 0 || !Double.isFinite(gain + offset)) {
      notes.add(name + " has no usable range, so its values are as stored, with no unit");
      unit = StoredUnit.of("");
      gain = 1;
      offset = 0;
    }
    gain *= unit.factor();
    offset *= unit.factor();
    return new Lead(
        unit.channel(name).withPosition(first ? null : fields.place()),
        fields.integer(216),
        position,
        type,
        fields.integer(220) == UINT24,
        gain,
        offset,
        (float) (offset + gain * least));
  }

  /** The optional third header is a series of tags; tag 1 lists the event types' names. */
  private static List<String> descriptions(ByteBuffer tags) {
    while (tags.remaining() > Integer.BYTES) {
      int word = tags.getInt();
      int length = Math.min(word >>> 8, tags.remaining());
      if ((word & 0xff) == 0) {
        break;
      } else if ((word & 0xff) == 1) {
        String names = new String(tags.array(), tags.position(), length, StandardCharsets.UTF_8);
        return Arrays.stream(names.split("\0")).skip(1).toList();
      }
      tags.position(tags.position() + length);
    }
    return List.of();
  }

  private static String text(ByteBuffer bytes, int at, int width) {
    return new String(bytes.array(), at, width, StandardCharsets.ISO_8859_1)
        .split("\0", 2)[0].strip();
  }
}
