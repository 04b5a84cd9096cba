package org.nasion.engine.cache;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.nasion.core.WholeFile;

/**
 * Records by key, each a file that is written whole, begins with its key and ends in a checksum. A
 * damaged one, or one under another's name, is a miss.
 */
public final class Cache {
  private static final String ENDING = ".step";

  /** A file that is still unfinished after this long was left by a run that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final Path folder;
  private final boolean enabled;

  public Cache(Path folder, boolean enabled) {
    this.folder = folder;
    this.enabled = enabled;
  }

  public boolean isEnabled() {
    return enabled;
  }

  public boolean has(String key) {
    return enabled && Files.exists(fileOf(key));
  }

  public Optional<StepRecord> get(String key) {
    if (!has(key)) {
      return Optional.empty();
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(fileOf(key)));
      int length = bytes.limit() - Integer.BYTES;
      CRC32C checksum = new CRC32C();
      checksum.update(bytes.array(), 0, length);
      byte[] own = key.getBytes(StandardCharsets.UTF_8);
      byte[] held = new byte[own.length];
      bytes.get(held);
      if ((int) checksum.getValue() != bytes.getInt(length) || !Arrays.equals(own, held)) {
        return Optional.empty();
      }
      markUsed(fileOf(key));
      return Optional.ofNullable((StepRecord) new RecordReader(bytes).read());
    } catch (IOException | ReflectiveOperationException | RuntimeException damaged) {
      return Optional.empty();
    }
  }

  public void put(String key, StepRecord record) {
    if (enabled) {
      WholeFile.write(
          fileOf(key),
          out -> {
            CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
            BufferedOutputStream buffered = new BufferedOutputStream(checked);
            buffered.write(key.getBytes(StandardCharsets.UTF_8));
            new RecordWriter(buffered).write(record);
            buffered.flush();
            new DataOutputStream(out).writeInt((int) checked.getChecksum().getValue());
          });
    }
  }

  /** Deletes the records that have gone unused the longest, until the rest fit. */
  public void trim(long limitBytes) {
    File[] files = enabled ? folder.toFile().listFiles(File::isFile) : null;
    if (files == null) {
      return;
    }
    record Entry(File file, long used) {}
    long total = 0;
    for (Entry entry :
        Arrays.stream(files)
            .map(file -> new Entry(file, file.lastModified()))
            .sorted(Comparator.comparingLong(Entry::used).reversed())
            .toList()) {
      String name = entry.file().getName();
      total += name.endsWith(ENDING) ? entry.file().length() : 0;
      if (name.endsWith(ENDING) && total > limitBytes
          || name.endsWith(WholeFile.UNFINISHED)
              && entry.used() < Instant.now().minus(ABANDONED).toEpochMilli()) {
        entry.file().delete();
      }
    }
  }

  /** Fails quietly, since another user's cache may still be read. */
  private static void markUsed(Path file) {
    file.toFile().setLastModified(System.currentTimeMillis());
  }

  private Path fileOf(String key) {
    return folder.resolve(key + ENDING);
  }
}
