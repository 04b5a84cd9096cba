package org.nasion.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import java.io.IOException;
import java.nio.channels.FileChannel;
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
    try (HdfFile opened = open(file)) {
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
          "its HDF5 structure is cut off, damaged or of a kind that cannot be read; copy or export it again from its source");
    }
  }

  /**
   * Over a buffer, the library checks its structures' lengths against the file; only huge files go
   * without.
   */
  private static HdfFile open(Path file) throws IOException {
    if (Files.size(file) > Integer.MAX_VALUE) {
      return new HdfFile(file);
    }
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file)) {
      return HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
