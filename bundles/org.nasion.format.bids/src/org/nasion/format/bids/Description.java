package org.nasion.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.format.WritableDataset.Details;
import org.nasion.core.format.WritableDataset.Kind;
import org.nasion.core.stage.Gathering;
import org.nasion.format.json.JsonText;

/**
 * The files that tell of a whole data set. Each factor that the names do not hold becomes a column
 * of the widest table in which it has one level for each row: of people, sessions or recordings.
 */
final class Description {
  private static final String BIDS_VERSION = "1.9.0";

  /** A file of samples, by its path from the data set's folder. */
  private record Scan(String path, FileName name, Factors factors) {
    String subject() {
      return "sub-" + name.entities().get("sub");
    }

    /** The folder of its session or, if it has none, of its subject. */
    String visit() {
      return subject()
          + (name.entities().containsKey("ses") ? "/ses-" + name.entities().get("ses") : "");
    }
  }

  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<Scan> scans = new ArrayList<>();

  /** The factors that no table holds yet. */
  private final List<String> left;

  private Description(List<Gathering.Written> written) {
    for (Gathering.Written each : written) {
      each.files().stream()
          .sorted()
          .filter(path -> path.endsWith(".vhdr") || path.endsWith(".snirf"))
          .forEach(path -> scans.add(new Scan(path, FileName.of(Path.of(path)), each.factors())));
    }
    left = new ArrayList<>(Tsv.columns(scans.stream().map(Scan::factors).toList()));
    List<String> named =
        left.stream()
            .filter(
                factor ->
                    scans.stream()
                        .allMatch(
                            scan ->
                                scan.factors().get(factor).equals("n/a")
                                    || Entities.stands(
                                        factor, scan.factors().get(factor), scan.name())))
            .toList();
    requireApart(named);
    left.removeAll(named);
  }

  static Map<String, String> of(Details details, Gathering.Outcome outcome) {
    Description description = new Description(outcome.written());
    description.general(details, outcome);
    description.tables();
    return description.files;
  }

  /** Two people whose names differ only in signs or case must not become one. */
  private void requireApart(List<String> named) {
    for (String factor : named) {
      Map<String, String> levels = new TreeMap<>();
      for (Scan scan : scans) {
        String level = scan.factors().get(factor);
        String other =
            levels.putIfAbsent(Entities.label(level, "").toLowerCase(Locale.ROOT), level);
        if (other != null && !other.equals(level)) {
          throw new InputException(
              "BIDS keeps only the letters and digits of a name, so it cannot tell "
                  + factor
                  + " "
                  + other
                  + " from "
                  + level
                  + "; rename the files of one");
        }
      }
    }
  }

  private void general(Details details, Gathering.Outcome outcome) {
    Kind kind = BidsWriter.kindOf(details, outcome.upstream());
    List<String> steps = outcome.upstream();
    String made =
        steps.isEmpty()
            ? "The recordings were converted as they were."
            : "The recordings went through these steps: " + String.join(", ", steps) + ".";
    Map<String, Object> program = new LinkedHashMap<>();
    program.put("Name", "Nasion");
    program.put("Version", outcome.version());
    program.put("Description", made);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("Name", outcome.title());
    fields.put("BIDSVersion", BIDS_VERSION);
    fields.put("DatasetType", Names.dashed(kind.name()));
    if (!details.authors().isEmpty()) {
      fields.put("Authors", details.authors());
    }
    String licence = details.licence();
    if (licence != null) {
      fields.put("License", licence);
    }
    fields.put("GeneratedBy", List.of(program));
    files.put("dataset_description.json", JsonText.indented(fields));
    files.put(
        "README",
        outcome.title()
            + "\n\nNasion "
            + outcome.version()
            + " wrote this data set. "
            + made
            + "\nEach recording's events, with its bad stretches and boundaries, are in its events.tsv, and its bad channels in its channels.tsv.\n");
  }

  private void tables() {
    List<String> ofPeople = constantIn(Scan::subject);
    files.put(
        "participants.tsv",
        Tsv.of(rows(scans, scan -> Factors.of("participant_id", scan.subject()), ofPeople)));
    columns("participants.json", ofPeople);
    List<String> ofSessions =
        scans.stream().allMatch(scan -> scan.name().entities().containsKey("ses"))
            ? constantIn(Scan::visit)
            : List.of();
    if (!ofSessions.isEmpty()) {
      tableIn(
          Scan::subject,
          "_sessions",
          scan -> Factors.of("session_id", "ses-" + scan.name().entities().get("ses")),
          ofSessions);
    }
    if (!left.isEmpty()) {
      tableIn(
          Scan::visit,
          "_scans",
          scan -> Factors.of("filename", scan.path().substring(scan.visit().length() + 1)),
          left);
    }
  }

  /** One in each of these folders, named after it. */
  private void tableIn(
      Function<Scan, String> folderOf,
      String suffix,
      Function<Scan, Factors> key,
      List<String> factors) {
    by(folderOf)
        .forEach(
            (folder, own) -> {
              String stem = folder + "/" + folder.replace('/', '_') + suffix;
              files.put(stem + ".tsv", Tsv.of(rows(own, key, factors)));
              columns(stem + ".json", factors);
            });
  }

  /** Takes the factors that have one level in each of these groups. */
  private List<String> constantIn(Function<Scan, String> group) {
    Map<String, List<Scan>> groups = by(group);
    List<String> constant =
        left.stream()
            .filter(
                factor ->
                    groups.values().stream()
                        .allMatch(
                            own ->
                                own.stream()
                                        .map(scan -> scan.factors().get(factor))
                                        .distinct()
                                        .count()
                                    == 1))
            .toList();
    left.removeAll(constant);
    return constant;
  }

  private Map<String, List<Scan>> by(Function<Scan, String> group) {
    return scans.stream().collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()));
  }

  private static List<Factors> rows(
      List<Scan> some, Function<Scan, Factors> key, List<String> factors) {
    return some.stream()
        .map(scan -> key.apply(scan).with(scan.factors().only(factors)).with(key.apply(scan)))
        .distinct()
        .toList();
  }

  private void columns(String name, List<String> factors) {
    Map<String, Object> fields = new LinkedHashMap<>();
    factors.forEach(
        factor -> fields.put(factor, Map.of("Description", "The study's factor " + factor + ".")));
    if (!fields.isEmpty()) {
      files.put(name, JsonText.indented(fields));
    }
  }
}
