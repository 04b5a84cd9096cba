package org.nasion.engine.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Xxh64Test {
  /** The sums are xxhsum's. */
  @ParameterizedTest
  @CsvSource({
    "0,ef46db3751d8e999",
    "1,1f25c8d0bc1f4bb6",
    "7,9a7b149959ce60d8",
    "31,a2aa5f33cc4a6119",
    "32,23c3c17ef790fd97",
    "45,86faee00897c4b41",
    "100003,924a64f3ae9ea839"
  })
  void equalsTheReferenceProgram(int length, String expected) throws IOException {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (i * 7 + 3);
    }
    assertEquals(
        expected, Xxh64.of(Channels.newChannel(new ByteArrayInputStream(bytes)), () -> {}));
  }
}
