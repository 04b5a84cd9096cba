package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** What every format must pass. A format's test calls it with a file that is in order. */
public final class FormatContract {
  private static final int HEAD = 4096;
  private static final int MOST_SAMPLES = 10_000;

  private static final int THREADS = 3;

  private FormatContract() {}

  /**
   * Asserts that the format is declared in full, knows the file by its content and claims no noise,
   * leaves the file alone, reads the same twice, and gives the same samples in blocks of any size
   * and to any thread, interrupted or not. Gives the recording.
   */
  public static Recording check(Format format, Path file) throws IOException {
    About about = format.getClass().getAnnotation(About.class);
    assertTrue(
        about != null && !about.summary().isBlank(),
        format.getClass().getName() + " needs @About with a summary");
    assertTrue(
        format.endings().stream().allMatch(ending -> ending.startsWith(".")),
        "an ending starts with a dot");
    byte[] before = Files.isDirectory(file) ? new byte[0] : Files.readAllBytes(file);
    assertTrue(
        format.recognises(file, Arrays.copyOf(before, Math.min(HEAD, before.length))),
        "the format does not recognise " + file);
    byte[] noise = new byte[HEAD];
    new SplittableRandom(1).nextBytes(noise);
    assertFalse(
        format.recognises(file.resolveSibling("noise.unknown"), noise),
        "the format takes noise for one of its files");
    Recording recording = format.read(file, ReadOptions.NONE);
    assertEquals(
        Digests.of(recording),
        Digests.of(format.read(file, ReadOptions.NONE)),
        "a second reading gave other data");
    for (SignalStream stream : recording.streams()) {
      int length = (int) Math.min(stream.length(), MOST_SAMPLES);
      assertArrayEquals(
          stream.read(0, length).slice(length / 3, length - length / 3).values(),
          stream.read(length / 3, length - length / 3).values(),
          "samples depend on where the reading starts");
      checkTimeline(stream.timeline());
      checkThreads(stream, length);
    }
    assertArrayEquals(
        before,
        Files.isDirectory(file) ? before : Files.readAllBytes(file),
        "reading changed the file");
    assertTrue(
        format.files(file).stream().allMatch(Files::isRegularFile),
        "the format lists a file that is not there");
    return recording;
  }

  static void checkTimeline(Timeline timeline) {
    assertTrue(
        timeline.rate() > 0 && Double.isFinite(timeline.rate()), "the rate is " + timeline.rate());
    long next = 0;
    double end = Double.NEGATIVE_INFINITY;
    for (Segment segment : timeline.segments()) {
      assertTrue(
          segment.first() == next
              && segment.count() > 0
              && segment.start() >= end - 0.5 / segment.rate()
              && Double.isFinite(segment.end()),
          "a segment is out of order: " + segment);
      next = segment.limit();
      end = segment.end();
    }
  }

  /** A cancelled run interrupts its readers, which must not spoil the recording for anyone. */
  private static void checkThreads(SignalStream stream, int length) {
    float[] expected = stream.read(0, length).values();
    try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
      IntStream.range(0, THREADS)
          .mapToObj(
              thread ->
                  CompletableFuture.supplyAsync(
                      () -> {
                        if (thread == 0) {
                          Thread.currentThread().interrupt();
                        }
                        return stream.read(0, length).values();
                      },
                      threads))
          .toList()
          .forEach(
              read -> assertArrayEquals(expected, read.join(), "samples differ between threads"));
    }
    assertEquals(0, stream.read(length, 0).length(), "the length of an empty read");
  }
}
