package org.nasion.format.hdf5;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * HDF5's scale-offset filter, which the library lacks and with which NIRx's Aurora packs its
 * samples.
 */
final class ScaleOffset implements Filter {
  /** A chunk begins with the bits in each value and the least value. */
  private static final int HEADER_BYTES = 21;

  private static final int LEAST_AT = 5;

  @Override
  public int getId() {
    return 6;
  }

  @Override
  public String getName() {
    return "scaleoffset";
  }

  /**
   * The parameters: kind of scale, decimals, count, 1 for floats, size, sign, byte order, 1 if a
   * fill value follows.
   */
  @Override
  public byte[] decode(byte[] packed, int[] parameters) {
    int count = parameters[2];
    boolean floats = parameters[3] == 1;
    int size = parameters[4];
    ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int bits = header.getInt(0);
    if (parameters[6] != 0
        || floats && parameters[0] != 0
        || size < 1
        || size > Long.BYTES
        || bits < 0
        || bits > Byte.SIZE * size
        || count < 0
        || (long) count * size > BoundedInflate.LARGEST_CHUNK_BYTES) {
      throw new HdfFilterException("this form of the scale-offset filter is not known");
    } else if (bits == Byte.SIZE * size) {
      return Arrays.copyOfRange(packed, HEADER_BYTES, HEADER_BYTES + count * size);
    }
    long fill =
        parameters[7] == 1
            ? Integer.toUnsignedLong(parameters[8])
                | (size > Integer.BYTES ? (long) parameters[9] << Integer.SIZE : 0)
            : 0;
    double scale = Math.pow(10, parameters[1]);
    byte[] values = new byte[count * size];
    long bit = (long) Byte.SIZE * HEADER_BYTES;
    for (int i = 0; i < count; i++) {
      long code = 0;
      for (int taken = 0; taken < bits; taken++, bit++) {
        code = code << 1 | packed[(int) (bit / Byte.SIZE)] >> (Byte.SIZE - 1 - bit % Byte.SIZE) & 1;
      }
      long value =
          parameters[7] == 1 && code == (1L << bits) - 1
              ? fill
              : !floats
                  ? code + header.getLong(LEAST_AT)
                  : size == Float.BYTES
                      ? Float.floatToRawIntBits(code / (float) scale + header.getFloat(LEAST_AT))
                      : Double.doubleToRawLongBits(code / scale + header.getDouble(LEAST_AT));
      for (int part = 0; part < size; part++) {
        values[i * size + part] = (byte) (value >> Byte.SIZE * part);
      }
    }
    return values;
  }
}
