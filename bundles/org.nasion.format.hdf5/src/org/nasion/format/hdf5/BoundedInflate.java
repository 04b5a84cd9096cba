package org.nasion.format.hdf5;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.DeflatePipelineFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/** The library's gzip filter, with a limit on what one chunk may unpack to. */
final class BoundedInflate extends DeflatePipelineFilter {
  static final int LARGEST_CHUNK_BYTES = 256 << 20;

  @Override
  public byte[] decode(byte[] packed, int[] parameters) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] chunk = in.readNBytes(LARGEST_CHUNK_BYTES);
      if (in.read() >= 0) {
        throw new HdfFilterException(
            "a chunk unpacks to more than the limit of " + (LARGEST_CHUNK_BYTES >> 20) + " MB");
      }
      return chunk;
    } catch (IOException e) {
      throw new HdfFilterException("a compressed chunk is damaged", e);
    }
  }
}
