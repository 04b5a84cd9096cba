package org.nasion.core.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Extension;
import org.nasion.core.extension.Point;

/** Opens a recording with whichever installed format recognises it. */
public final class Formats {
  private static final int HEAD_BYTES = 4096;

  private Formats() {}

  /** The format that recognises a file or folder; that none does is the user's mistake. */
  public static Extension recognise(Catalog catalog, Path path) {
    byte[] head = head(path);
    List<Extension> lastResorts = new ArrayList<>();
    for (Extension extension : catalog.all(Point.FORMAT)) {
      Optional<Format> format = working(extension);
      if (format.isPresent() && format.get().isLastResort()) {
        lastResorts.add(extension);
      } else if (format.isPresent() && format.get().recognises(path, head)) {
        return extension;
      }
    }
    UnreadFormats.refuseBySignature(path, head);
    if (PositionFiles.isTableOfElectrodes(path)) {
      throw InputException.inFile(
          path,
          "this is a table of electrode positions, and no recording; give it as positions in a channels step");
    }
    return lastResorts.stream()
        .filter(extension -> extension.create(Format.class).recognises(path, head))
        .findFirst()
        .orElseThrow(
            () -> {
              UnreadFormats.refuseByName(path, head);
              return InputException.inFile(
                  path,
                  "this is not a recording in any installed format ("
                      + Names.list(catalog.all(Point.FORMAT).stream().map(Extension::name).toList())
                      + "); if it should be one, copy it again from its source");
            });
  }

  /**
   * Reads a file or folder. Channels get names of their own, stay EEG only where their names, the
   * file's word and their values allow it, and if they have no position get the standard one.
   */
  public static Recording read(Catalog catalog, Path path, ReadOptions options) {
    return read(catalog, path, options, UnaryOperator.identity());
  }

  /**
   * For a {@link Dataset} that knows more of a file than the file does.
   *
   * @param described adds that, before it is decided which channels are EEG
   */
  public static Recording read(
      Catalog catalog, Path path, ReadOptions options, UnaryOperator<Recording> described) {
    Format format = recognise(catalog, path).create(Format.class);
    Recording stored =
        described.apply(Tidying.of(guarded(path, () -> format.read(path, options)), options));
    Recording recording = guarded(path, () -> weighed(stored, options));
    return recording.withStreams(
        recording.streams().stream()
            .map(
                stream ->
                    stream.withSamples(
                        stream.channels(),
                        stream.timeline(),
                        (start, count) -> {
                          Objects.checkFromIndexSize(start, count, stream.length());
                          return guarded(path, () -> stream.samples().read(start, count));
                        }))
            .toList());
  }

  private static Recording weighed(Recording read, ReadOptions options) {
    return EegEvidence.applyTo(
        options.scale() == 1
            ? read
            : read.withStreams(
                read.streams().stream()
                    .map(stream -> UnitCheck.scaled(stream, options.scale()))
                    .toList()));
  }

  /**
   * For a {@link Dataset} that has changed what {@link #read} gave it: brings its new channels and
   * events into the same form.
   */
  public static Recording tidied(Recording recording) {
    return Tidying.of(recording, ReadOptions.NONE);
  }

  /** Every file whose content a recording depends on. */
  public static List<Path> files(Catalog catalog, Path path) {
    Format format = recognise(catalog, path).create(Format.class);
    return guarded(path, () -> format.files(path));
  }

  private interface Parsing<T> {
    T get() throws IOException;
  }

  /** However a parser fails, the user is told which file it was. */
  private static <T> T guarded(Path path, Parsing<T> parsing) {
    try {
      return parsing.get();
    } catch (IOException e) {
      throw InputException.of(path, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(path, Objects.requireNonNull(e.getCause()));
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      boolean named =
          !e.setting().isEmpty() || message.contains(String.valueOf(path.getFileName()));
      throw named ? e : InputException.inFile(path, message).causedBy(e);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw InputException.ofFailedReader(path, e);
    }
  }

  /** Writes in the format that the file's ending stands for, and gives its notes. */
  public static List<String> write(Catalog catalog, Signal signal, Path file) {
    return writer(catalog, file).write(signal, file);
  }

  /** The format that a file's ending stands for; that none does is the user's mistake. */
  public static WritableFormat writer(Catalog catalog, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    List<WritableFormat> writers =
        catalog.all(Point.FORMAT).stream()
            .flatMap(extension -> working(extension).stream())
            .filter(WritableFormat.class::isInstance)
            .map(WritableFormat.class::cast)
            .toList();
    return writers.stream()
        .filter(format -> format.endings().stream().anyMatch(name::endsWith))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.inFile(
                    file,
                    "no installed format writes such a file; end its name in one of "
                        + Names.list(
                            writers.stream()
                                .flatMap(format -> format.endings().stream())
                                .toList())));
  }

  /** A broken plug-in must not keep other formats from reading. */
  private static Optional<Format> working(Extension extension) {
    try {
      return Optional.of(extension.create(Format.class));
    } catch (InputException broken) {
      return Optional.empty();
    }
  }

  private static byte[] head(Path path) {
    if (Files.isDirectory(path)) {
      return new byte[0];
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      if (head.length == 0) {
        throw InputException.inFile(path, "the file is empty; copy it again from its source");
      }
      return head;
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }
}
