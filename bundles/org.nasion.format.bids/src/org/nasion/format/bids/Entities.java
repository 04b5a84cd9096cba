package org.nasion.format.bids;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nasion.core.data.Factors;
import org.nasion.core.provenance.People;

/**
 * The entities that name a recording's files, in the order that BIDS gives them.
 *
 * @param task as the study spells it
 */
record Entities(Map<String, String> labels, String task) {
  /** The factors' names that stand for each entity but the subject. */
  private static final Map<String, List<String>> NAMES =
      Map.of(
          "ses", List.of("session", "ses", "visit", "day"),
          "task", List.of("task"),
          "acq", List.of("acquisition", "acq"),
          "run", List.of("run", "block"));

  /**
   * Factors for which BIDS has no entity, and runs that are not numbered, join the acquisition.
   *
   * @param identity the factors that tell the recording from all others
   * @param people the factor that tells people apart, if the recording has one
   * @param name the recording's own, which is the subject if it has no factors
   */
  static Entities of(Factors identity, Factors people, String name, String usualTask) {
    Map<String, String> left = new LinkedHashMap<>(identity.levels());
    left.values().removeIf("n/a"::equals);
    String person =
        people.names().stream().findFirst().or(() -> People.byName(left.keySet())).orElse("");
    String subject =
        take(left, person)
            .orElse(
                people.has(person)
                    ? people.get(person)
                    : identity.names().isEmpty() ? name : "unnamed");
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("sub", label(subject, "sub"));
    take(left, factorOf("ses", left)).ifPresent(level -> labels.put("ses", label(level, "ses")));
    String task = take(left, factorOf("task", left)).orElse(usualTask);
    labels.put("task", label(task, "task"));
    String runs = factorOf("run", left);
    Optional<String> run =
        left.getOrDefault(runs, "").matches("(run-?)?\\d+") ? take(left, runs) : Optional.empty();
    List<String> rest = new ArrayList<>();
    take(left, factorOf("acq", left)).ifPresent(level -> rest.add(label(level, "acq")));
    left.forEach((factor, level) -> rest.add(label(factor, "") + capitalised(label(level, ""))));
    if (!rest.isEmpty()) {
      labels.put(
          "acq",
          rest.getFirst()
              + rest.stream().skip(1).map(Entities::capitalised).collect(Collectors.joining()));
    }
    run.ifPresent(level -> labels.put("run", level.replaceAll("\\D", "")));
    return new Entities(labels, task);
  }

  /** True if a file's name holds this factor's level already, as one of its entities. */
  static boolean stands(String factor, String level, FileName file) {
    String name = factor.toLowerCase(Locale.ROOT);
    return file.entities().entrySet().stream()
        .anyMatch(
            entity ->
                (entity.getKey().equals("sub")
                        || entity.getKey().equals(name)
                        || NAMES.getOrDefault(entity.getKey(), List.of()).contains(name))
                    && label(level, entity.getKey()).equals(entity.getValue()));
  }

  /** From the data set's folder, such as sub-01/ses-2/eeg/. */
  String folder(String device) {
    return joined("/", "sub", "ses") + "/" + device + "/";
  }

  /** The start of a name with all the entities, such as sub-01_task-rest. */
  String stem() {
    return joined("_", labels.keySet().toArray(String[]::new));
  }

  /** The same with only some, for a file that several recordings share. */
  String stem(String... entities) {
    return joined("_", entities);
  }

  /**
   * A label has only ASCII letters and digits. Signs that tell levels apart, as in "<500" and
   * ">500", are spelt out; the entity is dropped from a level such as "sub-01"; and letters with no
   * Latin form become their numbers in Unicode.
   */
  static String label(String level, String entity) {
    String spelt =
        Normalizer.normalize(
                entity.isEmpty() ? level : level.replaceFirst("^" + entity + "-(?=.)", ""),
                Normalizer.Form.NFKD)
            .replace("<", "lt")
            .replace(">", "gt")
            .replace("+", "plus")
            .replaceFirst("^-(?=\\d)", "minus")
            .replaceAll("(?<=\\d)[.,](?=\\d)", "p")
            .replaceAll("(?<=\\d)[-_ ]+(?=\\d)", "x");
    String label =
        spelt
            .codePoints()
            .filter(Character::isLetterOrDigit)
            .mapToObj(
                point -> point < 128 ? Character.toString(point) : "u" + Integer.toHexString(point))
            .collect(Collectors.joining());
    return label.isEmpty() ? "none" : label;
  }

  private String joined(String between, String... entities) {
    return Arrays.stream(entities)
        .filter(labels::containsKey)
        .map(entity -> entity + "-" + labels.get(entity))
        .collect(Collectors.joining(between));
  }

  private static String factorOf(String entity, Map<String, String> levels) {
    return NAMES.getOrDefault(entity, List.of()).stream()
        .flatMap(name -> levels.keySet().stream().filter(name::equalsIgnoreCase))
        .findFirst()
        .orElse("");
  }

  private static Optional<String> take(Map<String, String> levels, String factor) {
    return Optional.ofNullable(levels.remove(factor));
  }

  private static String capitalised(String label) {
    return label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1);
  }
}
