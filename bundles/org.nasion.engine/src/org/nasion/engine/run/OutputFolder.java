package org.nasion.engine.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Model;
import org.nasion.core.data.Table;
import org.nasion.core.run.RunRecord;
import org.nasion.core.run.StepOutcome;
import org.nasion.core.settings.InputFile;
import org.nasion.core.text.Csv;
import org.nasion.core.text.ModelFile;

/** The output folder, held by one run at a time. Tables of steps that are gone are removed. */
final class OutputFolder implements AutoCloseable {
  private static final String LEDGER = ".written";
  private static final Duration PATIENCE = Duration.ofMillis(200);

  /** The system's lock belongs to the whole process, so runs within one take turns here. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Scope scope;
  private final Path folder;
  private final FileChannel lock;
  private final Set<String> written = new ConcurrentSkipListSet<>();

  private OutputFolder(Scope scope, Path folder, FileChannel lock) {
    this.scope = scope;
    this.folder = folder;
    this.lock = lock;
  }

  /** Waits for any other run into the folder to end. */
  static OutputFolder lock(Scope scope) {
    try {
      Path folder = Files.createDirectories(scope.options.out().toAbsolutePath()).toRealPath();
      while (true) {
        if (HELD.add(folder)) {
          Optional<FileChannel> lock = tryLock(folder);
          if (lock.isPresent()) {
            return new OutputFolder(scope, folder, lock.get());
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

  void writeModel(String name, Model model) {
    ModelFile.write(model, folder.resolve(name));
    written.add(name);
  }

  void writeResults(RunRecord record, String runJson) {
    List<String> named =
        Stream.concat(
                record.recordings().stream().flatMap(recording -> recording.steps().stream()),
                record.group().stream())
            .filter(StepOutcome::named)
            .map(StepOutcome::name)
            .toList();
    Map<String, Table> tables = new LinkedHashMap<>();
    record
        .tables()
        .forEach(
            (name, table) -> {
              if (named.contains(name)) {
                tables.put(name + ".csv", table);
              }
            });
    tables.keySet().forEach(this::requireNotInput);
    tables.forEach((name, table) -> WholeFile.write(folder.resolve(name), Csv.of(table)));
    written.addAll(tables.keySet());
    WholeFile.write(folder.resolve("run.json"), runJson);
    Path ledger = folder.resolve(LEDGER);
    try {
      for (String earlier : Files.exists(ledger) ? Files.readAllLines(ledger) : List.<String>of()) {
        // A model is never removed, since a study may since have come to name it.
        if (earlier.matches("[^/\\\\:]+\\.csv")
            && !written.contains(earlier)
            && !isInput(earlier)) {
          Files.deleteIfExists(folder.resolve(earlier));
        }
      }
    } catch (IOException e) {
      throw InputException.of(ledger, e);
    }
    WholeFile.write(ledger, String.join("\n", written));
  }

  private void requireNotInput(String name) {
    if (isInput(name)) {
      throw InputException.inFile(
          folder.resolve(name),
          "a result would overwrite this input; rename the step, or choose another --out");
    }
  }

  private boolean isInput(String name) {
    InputFile participants = scope.study.file().participants();
    Stream<Path> inputs =
        Stream.concat(
            scope.digests.seen().keySet().stream(),
            participants == null
                ? Stream.empty()
                : Stream.of(scope.options.data().resolve(participants.pattern())));
    return inputs.anyMatch(
        input ->
            input
                .toAbsolutePath()
                .normalize()
                .equals(scope.options.out().resolve(name).toAbsolutePath().normalize()));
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
