package org.nasion.engine.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.nasion.core.InputException;

/** Holds the folder of results for one run at a time. */
final class FolderLock implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMillis(200);

  /** The system's lock belongs to the whole process, so runs within one take turns here. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;

  private FolderLock(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Waits for any other run into the folder to end. */
  static FolderLock take(Scope scope) {
    try {
      Path folder = Files.createDirectories(scope.options.out().toAbsolutePath()).toRealPath();
      while (true) {
        if (HELD.add(folder)) {
          Optional<FileChannel> lock = tryLock(folder);
          if (lock.isPresent()) {
            return new FolderLock(folder, lock.get());
          }
        }
        scope.checkCancelled();
        scope.monitor.progress(0, "waiting for another run into " + scope.options.out());
        LockSupport.parkNanos(PATIENCE.toNanos());
      }
    } catch (IOException e) {
      throw InputException.of(scope.options.out(), e);
    }
  }

  private static Optional<FileChannel> tryLock(Path folder) throws IOException {
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        locked = channel.tryLock() != null;
      } catch (IOException unsupported) {
        // Some network drives have no locks; each file is still written whole.
        locked = true;
      }
      if (!locked) {
        channel.close();
      }
      return locked ? Optional.of(channel) : Optional.empty();
    } finally {
      if (!locked) {
        HELD.remove(folder);
      }
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    } finally {
      HELD.remove(folder);
    }
  }
}
