package org.nasion.format.fif;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.nasion.core.InputException;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.extension.About;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.WritableFormat;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.fif.Codes.Types;

/** FIF: recordings, epochs and averages, as MNE-Python and Neuromag's devices save them. */
@About(
    summary = "FIF (.fif, .fif.gz), as MNE-Python saves recordings, epochs and averages.",
    details =
        "Reads and writes positions, bad channels, fNIRS channels, annotations, the metadata of epochs, the counts of averages, and files that are split into parts. Trigger channels give events, skips are gaps, and MEG channels are left out.")
public final class Fif implements WritableFormat {
  private static final int ID_BYTES = 20;

  @Override
  public List<String> endings() {
    return List.of(".fif", ".fif.gz");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    ByteBuffer start = ByteBuffer.wrap(Source.isZipped(head) ? unzippedStart(head) : head);
    return start.limit() >= Tag.HEADER_BYTES
        && start.getInt(0) == Tags.FILE_ID
        && start.getInt(4) == Types.ID
        && start.getInt(8) == ID_BYTES;
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    List<Tree> parts = Tree.parts(path, notes);
    Tree first = parts.getFirst();
    boolean continuous = RawReader.blockOf(first).isPresent();
    boolean epochs = EpochsReader.blockOf(first).isPresent();
    Optional<Node> evoked = first.root().block(Blocks.EVOKED);
    if (!continuous && !epochs && evoked.isEmpty()) {
      throw first.isCut() || first.root().children().isEmpty()
          ? first.root().source().damaged("it ends before its samples begin")
          : InputException.inFile(
              path,
              "this FIF file holds no recording, epochs or averages, but something else, such as an ICA, a montage or events; name the file with the samples");
    }
    Info info =
        Info.read(
            first,
            evoked
                .map(block -> AveragesReader.describing(first, block))
                .orElseGet(() -> Info.blockOf(first)),
            notes);
    parts.stream().skip(1).forEach(part -> info.requireSame(part, Info.blockOf(part)));
    parts.stream()
        .filter(Tree::isCut)
        .forEach(
            part -> notes.add(part.path().getFileName() + " was cut off; what is whole was read"));
    Recording recording =
        continuous
            ? RawReader.read(parts, info, notes)
            : epochs ? EpochsReader.read(parts, info) : AveragesReader.read(first, info, notes);
    Channels channels = info.channels();
    return recording
        .declaringEeg(
            channels.subset(channels.where(channel -> channel.type() == ChannelType.EEG)).names())
        .withHistory(info.history(continuous, notes))
        .withNotes(notes);
  }

  @Override
  public List<Path> files(Path path) throws IOException {
    return Tree.parts(path, new ArrayList<>()).stream().map(Tree::path).toList();
  }

  @Override
  public String endingFor(Signal signal, String ending) {
    return new FifWriter(signal).content().suffix() + ending;
  }

  @Override
  public List<String> write(Signal signal, Path file) {
    return new FifWriter(signal).write(file);
  }

  private static byte[] unzippedStart(byte[] head) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(head))) {
      return in.readNBytes(Tag.HEADER_BYTES);
    } catch (IOException notGzip) {
      return new byte[0];
    }
  }
}
