package org.nasion.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.nasion.core.InputException;

/** Opens HDF5 files. */
public final class Hdf5 {

  static {
    FilterManager.addFilter(new ScaleOffset());
    FilterManager.addFilter(new BoundedInflate());
  }

  private Hdf5() {}

  /** Reads from the root group, whose nodes are good only until the reader returns. */
  public static <T> T read(Path file, Function<Hdf5Node, T> reader) {
    // The library unpacks chunks on several threads.
    try (Arena mapping = Arena.ofShared();
        SeekableByteChannel bytes = Files.newByteChannel(file);
        HdfFile opened = open(file, bytes, mapping)) {
      return reader.apply(new Hdf5Node(file, opened, opened));
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (HdfFilterException e) {
      throw InputException.inFile(
          file,
          "its data cannot be unpacked ("
              + e.getMessage()
              + "); export it again, with gzip or no compression");
    } catch (HdfException | OutOfMemoryError e) {
      // The library allocates whatever length a damaged structure claims.
      throw InputException.inFile(
              file,
              "its HDF5 structure is cut off, damaged or of a kind that cannot be read; copy or export it again from its source")
          .causedBy(e);
    }
  }

  /**
   * Over a buffer, the library checks its structures' lengths against the file; only huge files go
   * without. No mapping may be left to the garbage collector, since Windows locks a mapped file.
   */
  private static HdfFile open(Path file, SeekableByteChannel bytes, Arena mapping)
      throws IOException {
    if (Files.size(file) > Integer.MAX_VALUE) {
      // The address is only a name; the library cannot parse one that has a drive letter.
      return Hdf5Node.ask(() -> new HdfFile(bytes, URI.create("large.h5")));
    }
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer mapped =
          channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), mapping).asByteBuffer();
      return Hdf5Node.ask(() -> HdfFile.fromByteBuffer(mapped));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
