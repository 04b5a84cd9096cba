package org.nasion.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.text.Csv;
import org.nasion.core.text.TextTable;

/**
 * The files of a session's folder. Tables are rewritten whole after each trial, so a kill leaves
 * them readable.
 */
final class Ledger {
  static final String STUDY = "study.yaml";
  static final String TRIALS = "trials.csv";
  static final String ANSWERS = "answers.csv";

  /** A session that began again within this time is another attempt at the same one. */
  private static final Duration SAME_SITTING = Duration.ofHours(12);

  private final Path folder;
  private final String patient;

  private final boolean rehearsal;

  Ledger(Path folder, String patient, boolean rehearsal) {
    this.rehearsal = rehearsal;
    this.folder = folder;
    this.patient = patient.strip();
  }

  static String blockFile(int block) {
    return String.format(Locale.ROOT, "block-%02d.xdf", block);
  }

  void begin(String study) {
    if (!entries(folder).isEmpty()) {
      throw InputException.inFile(
          folder, "this folder is not empty, and a session overwrites nothing; name a new one");
    }
    WholeFile.write(folder.resolve(STUDY), study);
  }

  /**
   * What the patient's latest attempt in a neighbouring folder left. Evidence for lapses; evidence
   * against does not, or starting again would be a way to unlock by luck. Rehearsals and real
   * sessions are counted apart.
   */
  double inheritedEvidence() {
    long since = System.currentTimeMillis() - SAME_SITTING.toMillis();
    List<Path> earlier =
        entries(Objects.requireNonNull(folder.toAbsolutePath().getParent())).stream()
            .map(other -> other.resolve(TRIALS))
            .filter(file -> file.toFile().lastModified() > since)
            .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
            .toList();
    for (Path file : earlier) {
      TextTable table = TextTable.read(file);
      int last = table.rows().size() - 1;
      if (last >= 0
          && Stream.of("patient", "evidence", "rehearsal")
              .allMatch(name -> table.find(name).isPresent())
          && table.text(last, table.column("rehearsal")).equals(word(rehearsal))
          && Names.labelKey(table.text(last, table.column("patient")))
              .equals(Names.labelKey(patient))) {
        double left = table.number(last, table.column("evidence"));
        return left > 0 && left < 1 ? left : 1;
      }
    }
    return 1;
  }

  void write(List<Asked> trials, List<OpenAnswer> answers) {
    write(
        TRIALS,
        List.of(
            "patient",
            "block",
            "kind",
            "trial",
            "question",
            "truth",
            "decoded",
            "score",
            "delay",
            "evidence",
            "asleep",
            "rehearsal"),
        trials.stream()
            .map(
                trial ->
                    List.of(
                        patient,
                        "" + trial.block(),
                        Names.dashed(trial.kind().name()),
                        "" + trial.number(),
                        trial.question().phrase().text(),
                        trial.question().truth().toString(),
                        trial.decoded().map(Object::toString).orElse(""),
                        Numbers.full(trial.score()),
                        Numbers.full(Math.rint(1000 * trial.delay()) / 1000),
                        Numbers.full(trial.evidence()),
                        word(trial.asleep()),
                        word(rehearsal))));
    if (!answers.isEmpty()) {
      write(
          ANSWERS,
          List.of("question", "answer", "probability-wrong", "note"),
          answers.stream()
              .map(
                  answer ->
                      List.of(
                          answer.question(),
                          answer.answer().map(Object::toString).orElse("no reliable answer"),
                          Numbers.full(answer.wrong()),
                          !answer.why().isEmpty()
                              ? answer.why()
                              : rehearsal ? Standing.REHEARSAL : Session.CAUTION)));
    }
  }

  private static String word(boolean truth) {
    return truth ? "yes" : "no";
  }

  private void write(String name, List<String> header, Stream<List<String>> rows) {
    WholeFile.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), rows).map(Csv::line).collect(Collectors.joining()));
  }

  private static List<Path> entries(Path folder) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }
}
