package org.nasion.format.brainvision;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Samples;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.TextSamples;
import org.nasion.core.text.Separator;
import org.nasion.core.text.TextLines;
import org.nasion.core.text.TextTable;

/** Opens the data file in whichever of its forms the header names. */
final class SampleFiles {
  /** How the name of a V-Amp's header ends. */
  static final String V_AMP = ".ahdr";

  private static final String BINARY = "Binary Infos";
  private static final String TEXT = "ASCII Infos";

  private SampleFiles() {}

  static Samples.Piece open(Sections header, Path file, double[] gains, List<String> notes)
      throws IOException {
    boolean vectorized = choice(header, "DataOrientation", "MULTIPLEXED", "VECTORIZED");
    long stated = header.count(BrainVision.COMMON, "DataPoints");
    boolean text = header.entries(BINARY).isEmpty() && !header.entries(TEXT).isEmpty();
    Samples.Piece data =
        choice(header, "DataFormat", text ? "ASCII" : "BINARY", text ? "BINARY" : "ASCII") != text
            ? text(header, file, gains, vectorized, notes)
            : header.file().toString().toLowerCase(Locale.ROOT).endsWith(V_AMP)
                ? withoutLast(
                    binary(
                        header,
                        file,
                        Arrays.copyOf(gains, gains.length + 1),
                        vectorized,
                        stated,
                        notes),
                    gains.length)
                : binary(header, file, gains, vectorized, stated, notes);
    if (data.count() == 0) {
      throw InputException.inFile(file, "it holds no whole sample; copy it again from its source");
    } else if (stated > 0 && stated != data.count()) {
      notes.add(
          file.getFileName()
              + " holds "
              + data.count()
              + " samples where the header states "
              + stated
              + (stated > data.count() ? "; it was probably cut off" : "; all were read"));
    }
    return data;
  }

  /** A V-Amp stores one column more than its header lists, and that one is no signal. */
  private static Samples.Piece withoutLast(Samples.Piece stored, int channels) {
    int[] listed = IntStream.range(0, channels).toArray();
    return new Samples.Piece(
        (start, count) -> stored.samples().read(start, count).pick(listed), 0, stored.count());
  }

  /** True if a key has its second value; the first is its default. */
  private static boolean choice(Sections header, String key, String usual, String other) {
    String value = header.text(BrainVision.COMMON, key, usual);
    if (!value.equalsIgnoreCase(usual) && !value.equalsIgnoreCase(other)) {
      throw InputException.inFile(
          header.file(), key + "=" + value + " is unknown; it should be " + usual + " or " + other);
    }
    return value.equalsIgnoreCase(other);
  }

  private static Samples.Piece binary(
      Sections header,
      Path file,
      double[] gains,
      boolean vectorized,
      long stated,
      List<String> notes)
      throws IOException {
    String format = header.text(BINARY, "BinaryFormat", "INT_16");
    NumberType type =
        switch (format.toUpperCase(Locale.ROOT)) {
          case "INT_16" -> NumberType.INT16;
          case "UINT_16" -> NumberType.UINT16;
          case "INT_32" -> NumberType.INT32;
          case "IEEE_FLOAT_32" -> NumberType.FLOAT32;
          case "IEEE_FLOAT_64" -> NumberType.FLOAT64;
          default ->
              throw InputException.inFile(
                  header.file(),
                  "BinaryFormat="
                      + format
                      + " cannot be read; export the data as IEEE_FLOAT_32 or INT_16");
        };
    if (header.count(BINARY, "SegmentHeaderSize") > 0) {
      throw InputException.inFile(
          header.file(),
          "data with a SegmentHeaderSize cannot be read; export them again from Analyzer");
    }
    long offset = header.count(BINARY, "DataOffset");
    long bytes = Math.max(0, Files.size(file) - offset - header.count(BINARY, "TrailerSize"));
    long instant = (long) gains.length * type.bytes();
    long channelOffset = vectorized ? header.count(BINARY, "ChannelOffset") / type.bytes() : 0;
    long count = bytes / instant;
    long channelLength =
        !vectorized ? 0 : channelOffset > 0 ? channelOffset : stated > 0 ? stated : count;
    if (vectorized) {
      // One channel follows another, so a cut takes the end of the last channel first.
      count =
          Math.min(
              stated > 0 ? Math.min(stated, channelLength) : channelLength,
              bytes / type.bytes() - (gains.length - 1) * channelLength);
      if (count <= 0 || stated == 0 && bytes % instant != 0) {
        throw InputException.inFile(
            file,
            "it is cut off, and holds one channel after another, so whole channels are lost; copy it again from its source");
      }
    } else if (bytes % instant != 0) {
      notes.add(
          file.getFileName()
              + " ends in the middle of a sample, so it was probably cut off; its "
              + count
              + " whole samples were read");
    }
    // The byte order that a header states holds for whole numbers only.
    boolean big =
        header.text(BINARY, "UseBigEndianOrder", "NO").equalsIgnoreCase("YES")
            && !format.toUpperCase(Locale.ROOT).startsWith("IEEE");
    return new Samples.Piece(
        new BinarySamples(
            file,
            offset,
            type,
            big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            gains,
            channelLength),
        0,
        count);
  }

  private static Samples.Piece text(
      Sections header, Path file, double[] gains, boolean vectorized, List<String> notes)
      throws IOException {
    long skipped = header.count(TEXT, "SkipLines");
    int labels = (int) Math.min(header.count(TEXT, "SkipColumns"), Channels.LIMIT);
    long position;
    Separator separator;
    try (TextLines lines = new TextLines(file, 0)) {
      long line = 0;
      while (line < skipped && lines.next() != null) {
        line++;
      }
      position = lines.position();
      // The format has spaces between values, but some programs write commas or semicolons.
      String first = Objects.requireNonNullElse(lines.next(), "").strip();
      Separator other = first.contains(";") ? Separator.SEMICOLON : Separator.COMMA;
      separator =
          Separator.SPACE.split(first).size() == 1 && gains.length > 1 ? other : Separator.SPACE;
    }
    TextSamples rows =
        new TextSamples(
            file,
            position,
            skipped + 1,
            separator,
            IntStream.range(labels, labels + gains.length).toArray(),
            gains,
            labels + gains.length);
    return vectorized
        ? TextSamples.channelsInRows(
            rows, notes, cells -> labels > 0 ? afterName(cells, labels) : cells)
        : rows.scan(notes, (cells, line) -> {});
  }

  /** A channel's name may have spaces in it, and so fill more columns than the header says. */
  private static List<String> afterName(List<String> cells, int labels) {
    int first = Math.min(labels, cells.size());
    while (first < cells.size()
        && Double.isNaN(Numbers.parse(cells.get(first)))
        && !TextTable.isMissing(cells.get(first))) {
      first++;
    }
    return cells.subList(first, cells.size());
  }
}
