package org.nasion.format.curry;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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

/** How the samples lie in their file: as floats or as text, by instant or by channel. */
record Storage(Path file, Sections parameters) {
  static final String DATA = "DATA_PARAMETERS";

  private static final String COMPRESSED = "{2912E8D8-F5C8-4E25-A8E7-A1385967DA09}";

  String text(String keyword) {
    return parameters.text(DATA, keyword).toUpperCase(Locale.ROOT);
  }

  double number(String keyword) {
    return Numbers.parse(text(keyword));
  }

  /**
   * All the samples that the file holds.
   *
   * @param stated how many it should hold; not positive if the recording was not closed
   */
  Samples.Piece read(double[] gains, long stated, List<String> notes) throws IOException {
    boolean byChannel = text("DataSampOrder").equals("CHAN");
    boolean written = text("DataFormat").matches("ASCII|1");
    if (text("DataGuid").equals(COMPRESSED)) {
      throw unread("in Curry's compressed format");
    } else if (number("FrequencyDomain") > 0) {
      throw InputException.inFile(
          file,
          "it holds spectra, and no signal over time; name the recording that it was made from");
    } else if (!written && !text("DataFormat").matches("FLOAT|6")) {
      throw unread("of the kind \"" + text("DataFormat") + "\"");
    } else if (byChannel && number("NumTrials") > 1) {
      throw unread("epochs that are stored channel by channel");
    } else if (written) {
      return written(gains, byChannel, notes);
    }
    long held = Files.size(file) / Float.BYTES / gains.length;
    if (byChannel && held != stated) {
      throw InputException.inFile(
          file,
          "it holds "
              + held
              + " samples, but its parameters state "
              + stated
              + "; copy it again from its source");
    }
    ByteOrder order =
        text("DataByteOrder").matches("INTEL|") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    return new Samples.Piece(
        new BinarySamples(file, 0, NumberType.FLOAT32, order, gains, byChannel ? held : 0),
        0,
        held);
  }

  private Samples.Piece written(double[] gains, boolean byChannel, List<String> notes)
      throws IOException {
    int lines = (int) Math.max(0, number("NumLinesSkip"));
    int labels = (int) Math.min(Channels.LIMIT, Math.max(0, number("NumColumnsSkip")));
    long position;
    try (TextLines head = new TextLines(file, 0)) {
      int skipped = 0;
      while (skipped < lines && head.next() != null) {
        skipped++;
      }
      position = head.position();
    }
    TextSamples text =
        new TextSamples(
            file,
            position,
            lines + 1L,
            Separator.SPACE,
            IntStream.range(labels, labels + gains.length).toArray(),
            gains,
            labels + gains.length);
    return byChannel
        ? TextSamples.channelsInRows(
            text, notes, row -> row.subList(Math.min(labels, row.size()), row.size()))
        : text.scan(notes, (_, _) -> {});
  }

  private InputException unread(String what) {
    return InputException.inFile(
        file,
        "its samples are "
            + what
            + ", which Nasion does not read; save them in Curry in the raw float format");
  }
}
