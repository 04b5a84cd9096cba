package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.nasion.core.InputException;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.Catalog;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;

/**
 * Damages small files in seeded ways, to show that a parser answers with data or with a clear
 * error.
 */
public final class Mutations {
  /** Only a parser that hangs comes near it. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** All that one reading may allocate, far below what a believed header would. */
  private static final long MOST_BYTES = 96L << 20;

  private static final List<String> WORDS =
      List.of(
          "-1",
          "0",
          "99999999",
          "2147483647",
          "1e308",
          "NaN",
          "\n",
          "\"",
          ",",
          "\0\0\0\0",
          "\u00ff\u00ff\u00ff\u007f",
          "\u00ff\u00ff\u00ff\u00ff");

  private Mutations() {}

  /** Reads a recording, samples and all, after each of so many changes to each of its files. */
  public static void check(Path path, ReadOptions options, int rounds) throws IOException {
    Catalog catalog = ClasspathCatalog.get();
    for (Path file : Formats.files(catalog, path)) {
      check(
          file,
          rounds,
          () -> {
            Recording recording = Formats.read(catalog, path, options);
            recording.streams().forEach(stream -> FormatContract.checkTimeline(stream.timeline()));
            assertTrue(
                recording.events().stream()
                    .allMatch(event -> Double.isFinite(event.time()) && event.duration() >= 0),
                "an event has no time");
            Digests.of(recording);
          });
    }
  }

  /**
   * Runs a reading after each change to a file, which is then put back. An error must name a file
   * of its folder, and must not stem from the reader's own exception.
   */
  public static void check(Path file, int rounds, Runnable reading) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    reading.run();
    try {
      assertTimeoutPreemptively(
          PATIENCE,
          () -> {
            ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            for (int seed = 0; seed < rounds; seed++) {
              String trial = file.getFileName() + " with seed " + seed;
              // A new file, since the old one may still be mapped.
              Files.delete(file);
              Files.write(file, mutated(whole, new SplittableRandom(seed)));
              long before = memory.getCurrentThreadAllocatedBytes();
              try {
                reading.run();
              } catch (InputException refusal) {
                if (refusal.isReaderFailure()) {
                  fail(trial + " crashed its reader", refusal);
                }
                assertTrue(
                    String.valueOf(refusal.getMessage()).contains(String.valueOf(file.getParent())),
                    trial + " names no file: " + refusal.getMessage());
              } catch (RuntimeException | Error failure) {
                fail(trial, failure);
              }
              long used = memory.getCurrentThreadAllocatedBytes() - before;
              assertTrue(used < MOST_BYTES, trial + " took " + used + " bytes");
            }
          });
    } finally {
      Files.write(file, whole);
    }
  }

  /** Headers matter most, so half of the changes fall near the start. */
  private static byte[] mutated(byte[] whole, RandomGenerator random) {
    StringBuilder bytes = new StringBuilder(new String(whole, StandardCharsets.ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !bytes.isEmpty(); changes--) {
      int at =
          random.nextInt(random.nextBoolean() ? bytes.length() : Math.min(bytes.length(), 1024));
      String word = WORDS.get(random.nextInt(WORDS.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, at + 1 + random.nextInt(16));
        case 2 -> bytes.insert(at, word);
        case 3, 4 -> bytes.setCharAt(at, (char) random.nextInt(256));
        default -> bytes.replace(at, at + word.length(), word);
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
