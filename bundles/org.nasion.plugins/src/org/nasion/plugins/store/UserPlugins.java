package org.nasion.plugins.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.plugins.Plugin;

/**
 * What a user has installed. The jars lie in plugins/ under names that tell their content, and
 * count only once plugins.list names them; so replacing that one file makes a change, whole or not
 * at all.
 */
public record UserPlugins(Path home) {
  private static final String RECORD = "#\t";
  private static final int FIELDS = 3;

  /** A running workbench or job may still read a jar that was removed. */
  private static final Duration GRACE = Duration.ofDays(2);

  /** Something that was asked for, with all the jars that it needs beyond the product's. */
  public record Entry(Plugin plugin, List<Path> jars) {}

  private Path list() {
    return home.resolve("plugins.list");
  }

  private Path pool() {
    return home.resolve("plugins");
  }

  public List<Entry> entries() {
    try {
      return (Files.exists(list()) ? Files.readAllLines(list()) : List.<String>of())
          .stream()
              .filter(line -> line.startsWith(RECORD))
              .map(line -> line.substring(RECORD.length()).split("\t"))
              .filter(fields -> fields.length > FIELDS)
              .map(
                  fields ->
                      new Entry(
                          new Plugin(fields[0], fields[1], fields[2], Plugin.Origin.USER),
                          Arrays.stream(fields).skip(FIELDS).map(home::resolve).toList()))
              .toList();
    } catch (IOException e) {
      throw InputException.of(list(), e);
    }
  }

  /**
   * Those that are still whole, by symbolic name. A damaged one must not keep others from being
   * installed.
   */
  public Map<String, BundleJar> bundles() {
    Map<String, BundleJar> bundles = new TreeMap<>();
    entries().stream()
        .flatMap(entry -> entry.jars().stream())
        .distinct()
        .flatMap(file -> whole(file).stream())
        .forEach(jar -> bundles.put(jar.id(), jar));
    return bundles;
  }

  /** None if the file is gone or damaged. */
  public static Optional<BundleJar> whole(Path file) {
    try {
      return Optional.of(BundleJar.read(file));
    } catch (InputException _) {
      return Optional.empty();
    }
  }

  /**
   * Runs a change while no other process makes one. It gets an empty folder, which is removed
   * afterwards.
   */
  public <T> T locked(Function<Path, T> change) {
    Path scratch = home.resolve("plugins" + WholeFile.UNFINISHED);
    synchronized (UserPlugins.class) {
      try (FileChannel channel =
          FileChannel.open(
              Files.createDirectories(home).resolve("plugins.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        channel.lock();
        Folders.remove(scratch);
        try {
          return change.apply(Files.createDirectory(scratch));
        } finally {
          Folders.remove(scratch);
        }
      } catch (IOException e) {
        throw InputException.of(home, e);
      }
    }
  }

  /**
   * Adds or updates a plug-in. Where another has an earlier copy of one of its bundles, both get
   * the new one.
   */
  public void put(Plugin plugin, List<BundleJar> bundles) {
    Map<String, Path> kept = new TreeMap<>();
    bundles.forEach(jar -> kept.put(jar.id(), keep(jar)));
    Stream<Entry> others =
        entries().stream()
            .filter(entry -> !entry.plugin().id().equals(plugin.id()))
            .map(
                entry ->
                    new Entry(
                        entry.plugin(),
                        entry.jars().stream()
                            .map(file -> kept.getOrDefault(idOf(file), file))
                            .toList()));
    save(Stream.concat(others, Stream.of(new Entry(plugin, List.copyOf(kept.values())))).toList());
  }

  public void remove(Plugin plugin) {
    save(entries().stream().filter(entry -> !entry.plugin().id().equals(plugin.id())).toList());
  }

  /** The symbolic name of a jar that is kept here. */
  public static String idOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("_\\p{XDigit}+\\.jar$", "");
  }

  private Path keep(BundleJar jar) {
    try (InputStream in = Files.newInputStream(jar.file())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      Path copy =
          pool().resolve(jar.id() + "_" + HexFormat.of().formatHex(digest.digest(), 0, 8) + ".jar");
      if (!Files.exists(copy) || Files.mismatch(copy, jar.file()) >= 0) {
        WholeFile.write(copy, out -> Files.copy(jar.file(), out));
      }
      return copy;
    } catch (IOException e) {
      throw InputException.of(jar.file(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private void save(List<Entry> entries) {
    List<Path> before = entries().stream().flatMap(entry -> entry.jars().stream()).toList();
    List<Path> jars = entries.stream().flatMap(entry -> entry.jars().stream()).distinct().toList();
    StringBuilder text =
        new StringBuilder(
            "# Written by \"nasion plugins\": what was installed, and then the jars to run.\n");
    for (Entry entry : entries) {
      Stream<String> fields =
          Stream.of(entry.plugin().id(), entry.plugin().version(), entry.plugin().description());
      text.append(
          Stream.concat(fields, entry.jars().stream().map(UserPlugins::relative))
              .collect(Collectors.joining("\t", RECORD, "\n")));
    }
    jars.forEach(jar -> text.append(relative(jar)).append('\n'));
    WholeFile.write(list(), text.toString());
    // The change is made. A jar that cannot be tidied away now is tried again at the next one.
    for (Path file : Folders.children(pool())) {
      if (before.contains(file) && !jars.contains(file)) {
        file.toFile().setLastModified(System.currentTimeMillis());
      } else if (!jars.contains(file)
          && Folders.modified(file).toInstant().plus(GRACE).isBefore(Instant.now())) {
        file.toFile().delete();
      }
    }
  }

  private static String relative(Path jar) {
    return "plugins/" + jar.getFileName();
  }
}
