package org.nasion.format.bids;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.WritableDataset;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Gathering;

/** The Brain Imaging Data Structure, for EEG and NIRS. */
@About(
    summary = "BIDS folders of EEG and NIRS, which a study names as recordings: {bids: FOLDER}.",
    details =
        "The entities become the factors subject, session, task, acquisition and run, and the columns of participants.tsv and of each sessions.tsv become further factors. Sidecars are inherited. Channels' types and status, events and electrodes come from their tables. The step export: {as: bids} writes such a folder.")
public final class Bids implements WritableDataset {
  private static final Pattern RECORDING =
      Pattern.compile("(?i)sub-[^/]*_(eeg\\.(vhdr|edf|bdf|set)|nirs\\.snirf)");

  private static final Pattern FOLDER = Pattern.compile("(sub|ses)-[^._]+|eeg|nirs");

  /** From a subject's folder: session, modality, file. */
  private static final int DEPTH = 3;

  private static final Map<String, String> FACTORS =
      Map.of("sub", "subject", "ses", "session", "acq", "acquisition");

  @Override
  public List<String> endings() {
    return List.of("dataset_description.json");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return Files.isRegularFile(path.resolve(endings().getFirst()));
  }

  @Override
  public Recording read(Path path, ReadOptions options) {
    throw InputException.inFile(
        path,
        "this is a BIDS folder of recordings; name one file in it, or name the folder in a study as recordings: {bids: FOLDER}");
  }

  @Override
  public List<Entry> list(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    Folders folders = new Folders(folder);
    for (Path subject : folders.contentOf(folder)) {
      if (String.valueOf(subject.getFileName()).startsWith("sub-")) {
        files.addAll(recordingsOf(subject));
      }
    }
    List<String> keys =
        files.stream()
            .flatMap(file -> FileName.of(file).entities().keySet().stream())
            .distinct()
            .toList();
    Facts facts = new Facts();
    List<Entry> entries = new ArrayList<>();
    for (Path file : files) {
      FileName name = FileName.of(file);
      Map<String, String> factors = new LinkedHashMap<>();
      keys.forEach(
          key ->
              factors.put(
                  FACTORS.getOrDefault(key, key), name.entities().getOrDefault(key, "n/a")));
      String subject = "sub-" + factors.get("subject");
      Path participants = folder.resolve("participants.tsv");
      Path sessions = folder.resolve(subject).resolve(subject + "_sessions.tsv");
      Factors known =
          facts
              .of(participants, "participant_id", subject)
              .with(facts.of(sessions, "session_id", "ses-" + factors.get("session")));
      List<Path> sidecars =
          Stream.concat(
                  Stream.of(participants, sessions).filter(Files::isRegularFile),
                  folders.sidecarsOf(file).stream())
              .toList();
      entries.add(
          new Entry(
              file,
              name.suffix().toLowerCase(Locale.ROOT),
              new Factors(factors),
              known.without(factors.keySet()),
              sidecars));
    }
    return entries;
  }

  @Override
  public Recording read(Entry entry, ReadOptions options, Catalog catalog) {
    return Formats.read(catalog, entry.file(), options, new Sidecars(entry)::applyTo);
  }

  /** A folder that is closed or behind a dead link is refused, as it may hold recordings. */
  private static List<Path> recordingsOf(Path subject) {
    try (Stream<Path> walk = Files.walk(subject, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> all = walk.toList();
      for (Path path : all) {
        if (FOLDER.matcher(String.valueOf(path.getFileName())).matches() && !Files.exists(path)) {
          throw InputException.of(path, new NoSuchFileException(path.toString()));
        }
      }
      return all.stream()
          .filter(file -> RECORDING.matcher(String.valueOf(file.getFileName())).matches())
          .sorted(Comparator.comparing(Path::toString, Names.NATURAL_ORDER))
          .toList();
    } catch (IOException e) {
      throw InputException.of(subject, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(subject, Objects.requireNonNull(e.getCause()));
    }
  }

  @Override
  public Map<Path, Signal> write(Signal signal, Details details, Path folder, Context context) {
    return new BidsWriter(details, folder, context).write(signal);
  }

  @Override
  public Map<String, String> describe(Details details, Gathering.Outcome outcome) {
    return Description.of(details, outcome);
  }
}
