package org.nasion.format.fif;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.Export;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/** Writes a signal as one file or, since a position in FIF has 31 bits, as several parts. */
final class FifWriter {
  /** Of samples. It leaves 147 MB of the 2 GiB for the description, events and metadata. */
  private static final long PART_BYTES = 2_000_000_000;

  private final Content content;
  private final InfoWriter info;
  private final List<String> notes;
  private final int itemsInPart;

  FifWriter(Signal signal) {
    this(signal, PART_BYTES);
  }

  FifWriter(Signal given, long partBytes) {
    Signal signal = FileEpochs.restore(given);
    Export export = Export.ofOneStream(signal);
    notes = export.notes();
    content =
        switch (signal) {
          case Recording _ -> new RawContent(export);
          case Epochs epochs -> new EpochsContent(epochs, notes);
          case Averages averages -> new AveragesContent(averages);
        };
    info = new InfoWriter(signal, notes);
    itemsInPart = (int) Math.min(content.items(), partBytes / content.itemBytes());
    if (itemsInPart == 0) {
      throw new InputException(
          "FIF cannot hold an epoch or a set of averages of more than 2 GB; select fewer channels, times or waves");
    }
  }

  Content content() {
    return content;
  }

  private List<Path> files(Path first) {
    return IntStream.range(0, Math.ceilDiv(content.items(), itemsInPart))
        .mapToObj(part -> Tree.nameOfPart(first, part))
        .toList();
  }

  /** The first part comes last, so that it never names one that is not there yet. */
  List<String> write(Path first) {
    List<Path> files = files(first);
    String name = String.valueOf(first.getFileName()).toLowerCase(Locale.ROOT);
    for (int i = files.size() - 1; i >= 0; i--) {
      int part = i;
      WholeFile.write(
          files.get(part),
          out -> {
            if (name.endsWith(".gz")) {
              GZIPOutputStream zipped = new GZIPOutputStream(out, DataFile.PIECE_BYTES);
              writePart(zipped, files, part);
              zipped.finish();
            } else {
              writePart(out, files, part);
            }
          });
    }
    String usual =
        content instanceof RawContent ? "(raw|_eeg)" : "[-_]" + content.suffix().substring(1);
    if (!name.matches("(?s).*" + usual + "\\.fif(\\.gz)?")) {
      notes.add(
          "MNE will warn of the name, since it expects such a file's to end in "
              + content.suffix()
              + ".fif");
    }
    return notes;
  }

  private void writePart(OutputStream bytes, List<Path> files, int part) throws IOException {
    TagWriter out = new TagWriter(bytes);
    out.startFile();
    out.start(Blocks.MEASUREMENT);
    out.id(Tags.BLOCK_ID);
    info.write(out);
    content.write(
        out,
        part * itemsInPart,
        (int) Math.min(content.items(), (part + 1L) * itemsInPart),
        () -> {
          link(out, Codes.PREVIOUS_PART, files, part - 1);
          link(out, Codes.NEXT_PART, files, part + 1);
        });
    out.end(Blocks.MEASUREMENT);
    out.endFile();
  }

  private static void link(TagWriter out, int role, List<Path> files, int part) throws IOException {
    if (part >= 0 && part < files.size()) {
      out.start(Blocks.LINK);
      out.ints(Tags.LINK_ROLE, role);
      out.text(Tags.LINK_NAME, String.valueOf(files.get(part).getFileName()));
      out.ints(Tags.LINK_NUMBER, part);
      out.end(Blocks.LINK);
    }
  }
}
