package org.nasion.engine.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentCodeTest {
  /** Saved edits hold these codes. The value is that of the xxHash library for the same bytes. */
  @Test
  void theCodeOfALargeFileNeverChanges(@TempDir Path folder) throws IOException {
    byte[] bytes = new byte[1_000_003];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i % 251);
    }
    assertEquals("xfab79fc3e01345df", ContentCode.ofFile(Files.write(folder.resolve("a"), bytes)));
  }
}
