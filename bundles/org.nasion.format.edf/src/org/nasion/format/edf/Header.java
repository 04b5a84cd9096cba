package org.nasion.format.edf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.StoredUnit;
import org.nasion.core.text.TextFile;

/**
 * The header of an EDF or BDF file (Kemp et al. 1992; Kemp and Olivan 2003).
 *
 * @param records the whole ones that the file holds
 * @param duration of a record, in s
 */
record Header(
    Path file,
    NumberType type,
    boolean discontinuous,
    long records,
    double duration,
    List<Lead> leads,
    int recordBytes) {
  static final int BLOCK_BYTES = 256;

  /** The widths of a signal's fields, from its label to its samples in a record and a spare one. */
  static final List<Integer> FIELD_WIDTHS = List.of(16, 80, 8, 8, 8, 8, 8, 80, 8, 32);

  private static final long LARGEST_RECORD_BYTES = Integer.MAX_VALUE - 8;

  /**
   * One of the file's signals, whose value is {@code offset + gain * digital}.
   *
   * @param position its first byte in a record
   * @param wrap what a negative stored number lacks, where the range shows unsigned ones; or 0
   */
  record Lead(
      String label,
      String transducer,
      StoredUnit unit,
      double gain,
      double offset,
      int samples,
      int position,
      int wrap) {
    double valueOf(double stored) {
      return offset + gain * (stored < 0 ? stored + wrap : stored);
    }

    boolean isTriggerLine() {
      return label.matches("(?i)status|trig(ger)?s?|trg|ttl|sti ?014|marker(ValueInt)?");
    }

    boolean holdsAnnotations() {
      return label.matches("(?i)[EB]DF Annotations");
    }
  }

  static Header read(Path file, List<String> notes) throws IOException {
    long size = Files.size(file);
    try (DataFile in = new DataFile(file)) {
      byte[] top = in.read(0, (int) Math.min(size, BLOCK_BYTES)).array();
      double count = size < BLOCK_BYTES ? 1 : Numbers.parse(field(top, 252, 4));
      if (!(count >= 1) || count % 1 != 0) {
        throw InputException.inFile(
            file,
            "its header is malformed: \""
                + field(top, 252, 4)
                + "\" stands where the number of signals belongs; export it again");
      } else if (size < BLOCK_BYTES * (count + 1)) {
        throw InputException.inFile(
            file, "the file ends inside its header; copy it again from its source");
      }
      NumberType type = top[0] == -1 ? NumberType.INT24 : NumberType.INT16;
      List<Lead> leads =
          leads(file, in.read(BLOCK_BYTES, BLOCK_BYTES * (int) count).array(), type, notes);
      int recordBytes = leads.getLast().position() + leads.getLast().samples() * type.bytes();
      double duration = Numbers.parse(field(top, 244, 8));
      if (recordBytes == 0
          || !(duration > 1e-9 && duration < 1e9)
              && !leads.stream().allMatch(Lead::holdsAnnotations)) {
        throw InputException.inFile(
            file,
            "its header gives the records no length or no samples, so the rate is unknown; export it again");
      }
      if (Numbers.parse(field(top, 184, 8)) != BLOCK_BYTES * (count + 1)) {
        notes.add(
            "the header misstates its own size, which was worked out from the number of signals");
      }
      long records =
          records(
              file,
              Numbers.parse(field(top, 236, 8)),
              size - BLOCK_BYTES * (leads.size() + 1L),
              recordBytes,
              notes);
      return new Header(
          file,
          type,
          field(top, 192, 44).matches("(?s)[EB]DF\\+D.*"),
          records,
          duration,
          leads,
          recordBytes);
    }
  }

  /** The byte at which a record begins. */
  long positionOf(long record) {
    return BLOCK_BYTES * (leads.size() + 1L) + record * recordBytes;
  }

  /** BioSemi's channel of trigger codes, whose upper bits are the amplifier's flags. */
  boolean isStatus(Lead lead) {
    return type == NumberType.INT24 && lead.label().equalsIgnoreCase("Status");
  }

  private static long records(
      Path file, double stated, long bytes, int recordBytes, List<String> notes) {
    long whole = bytes / recordBytes;
    if (whole == 0) {
      throw InputException.inFile(
          file, "it holds no whole record of samples; copy it again from its source");
    } else if (!(stated > 0)) {
      notes.add(
          "the header does not count its records, as when a recording is not closed; the "
              + whole
              + " whole ones were read");
    } else if (stated > whole) {
      notes.add(
          "the file was cut off: "
              + whole
              + " of its "
              + Numbers.full(stated)
              + " records are whole, and were read");
    } else if (stated < whole) {
      notes.add(
          "the header counts "
              + Numbers.full(stated)
              + " records, but the file holds "
              + whole
              + ", all of which were read");
    } else if (bytes % recordBytes != 0) {
      notes.add(
          "left out: " + Numbers.count(bytes % recordBytes, "byte") + " after the last record");
    }
    return whole;
  }

  private static List<Lead> leads(Path file, byte[] bytes, NumberType type, List<String> notes) {
    int count = bytes.length / BLOCK_BYTES;
    List<Lead> leads = new ArrayList<>();
    List<String> unscaled = new ArrayList<>();
    List<String> unsigned = new ArrayList<>();
    int range = 1 << Byte.SIZE * type.bytes();
    long position = 0;
    for (int i = 0; i < count; i++) {
      List<String> fields = new ArrayList<>();
      int start = 0;
      for (int width : FIELD_WIDTHS) {
        fields.add(field(bytes, start + i * width, width));
        start += count * width;
      }
      double[] numbers = fields.stream().mapToDouble(Numbers::parse).toArray();
      if (!(numbers[8] >= 0)
          || numbers[8] % 1 != 0
          || position + numbers[8] * type.bytes() > LARGEST_RECORD_BYTES) {
        throw InputException.inFile(
            file,
            "its header is malformed: signal "
                + (i + 1)
                + " has \""
                + fields.get(8)
                + "\" samples in a record; export it again");
      }
      double gain = (numbers[4] - numbers[3]) / (numbers[6] - numbers[5]);
      boolean scaled = Double.isFinite(gain) && gain != 0;
      StoredUnit unit = StoredUnit.of(scaled ? fields.get(2) : "");
      Lead lead =
          new Lead(
              fields.getFirst().replaceFirst("(?<=[^.])\\.+$", ""),
              fields.get(1),
              unit,
              scaled ? gain * unit.factor() : 1,
              scaled ? (numbers[3] - gain * numbers[5]) * unit.factor() : 0,
              (int) numbers[8],
              (int) position,
              numbers[5] >= 0 && numbers[6] > range / 2 && numbers[6] < range ? range : 0);
      if (lead.wrap() > 0 && !lead.holdsAnnotations()) {
        unsigned.add(lead.label());
      }
      if (!scaled && !lead.holdsAnnotations()) {
        unscaled.add(lead.label());
      }
      leads.add(lead);
      position += (long) lead.samples() * type.bytes();
    }
    if (!unscaled.isEmpty()) {
      notes.add(
          "with no usable range in the header, these channels hold the stored numbers: "
              + Names.list(unscaled));
    }
    if (!unsigned.isEmpty()) {
      notes.add(
          "read as unsigned numbers, since their digital range is beyond the format's: "
              + Names.list(unsigned));
    }
    return leads;
  }

  private static String field(byte[] bytes, int start, int width) {
    byte[] field = Arrays.copyOfRange(bytes, start, start + width);
    for (int i = 0; i < width; i++) {
      field[i] = field[i] == 0 ? (byte) ' ' : field[i];
    }
    return TextFile.decode(field).strip();
  }
}
