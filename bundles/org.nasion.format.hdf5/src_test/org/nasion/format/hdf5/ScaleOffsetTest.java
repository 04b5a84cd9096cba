package org.nasion.format.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.format.NumberType;

/**
 * The chunks and parameters are what HDF5 itself made of these values, through h5py's
 * create_dataset with scaleoffset.
 */
class ScaleOffsetTest {
  private static double[] decoded(String chunk, NumberType type, int... parameters) {
    ByteBuffer values =
        ByteBuffer.wrap(new ScaleOffset().decode(HexFormat.of().parseHex(chunk), parameters))
            .order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, 4).mapToDouble(i -> type.get(values, i * type.bytes())).toArray();
  }

  @Test
  void doublesComeBackWithTheirFillValue() {
    assertArrayEquals(
        new double[] {1.25, -0.5, 0, 3.75},
        decoded(
            "0900000008000000000000e0bf000000000000000057803ffa90",
            NumberType.FLOAT64,
            0,
            2,
            4,
            1,
            8,
            0,
            0,
            1,
            0,
            0));
  }

  @Test
  void floatsAndWholeNumbersComeBack() {
    assertArrayEquals(
        new double[] {1.5, 2.5, 2, 1.75},
        decoded(
            "07000000080000c03f00000000000000000000000001919190",
            NumberType.FLOAT32,
            0,
            2,
            4,
            1,
            4,
            0,
            0,
            1,
            0,
            0));
    assertArrayEquals(
        new double[] {1000, 1003, 1001, 1010},
        decoded(
            "0400000008e8030000000000000000000000000000031a00",
            NumberType.INT16,
            2,
            0,
            4,
            0,
            2,
            1,
            0,
            1,
            0,
            0));
  }
}
