package org.nasion.engine.run;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.run.FileNames;
import org.nasion.core.text.ModelFile;
import org.nasion.engine.Study;
import org.nasion.engine.plan.Step;
import org.nasion.engine.plan.StudyPlan;
import org.nasion.engine.source.Source;

/** Where in the folder of results a step's own files go, so that no two share a name. */
final class StepFiles {
  private final Map<String, String> folders;
  private final Set<String> recordings;
  private final Map<List<Factors>, Map<Factors, String>> ofShares = new IdentityHashMap<>();

  StepFiles(StudyPlan study) {
    List<String> ids = study.sources().recordings().stream().map(Source::id).toList();
    recordings = ids.stream().map(FileNames::folded).collect(Collectors.toSet());
    folders =
        FileNames.apart(
            Stream.concat(ids.stream(), Stream.of(Study.GROUP))
                .flatMap(id -> study.plan(id).steps().stream())
                .map(Step::id)
                .toList(),
            id -> FileNames.unreserved(Names.forFile(FileNames.spelt(id))));
  }

  /**
   * The start of the name of a file that a stage writes.
   *
   * @param shares all into which the step's input is split
   */
  String output(Step step, String recording, Factors share, List<Factors> shares) {
    if (share.names().isEmpty()) {
      return folder(step) + FileNames.unreserved(stem(recording));
    }
    String levels = Objects.requireNonNull(namesOf(shares).get(share));
    return folder(step) + stem(recording) + (mimicsAnother(recording, levels) ? "~" : "_") + levels;
  }

  private synchronized Map<Factors, String> namesOf(List<Factors> shares) {
    return ofShares.computeIfAbsent(shares, _ -> FileNames.apart(shares, Factors::label));
  }

  /** The level b_c of the recording a would be taken for the level c of the recording a_b. */
  private boolean mimicsAnother(String recording, String levels) {
    String name = stem(recording);
    for (String part : levels.split("_", -1)) {
      name += "_" + part;
      if (recordings.contains(FileNames.folded(name))) {
        return true;
      }
    }
    return false;
  }

  String model(Step step, String recording) {
    return "models/" + folder(step) + FileNames.unreserved(stem(recording)) + ModelFile.ENDING;
  }

  /** With its slash. A live session's step may be none of the study's own recordings'. */
  String folder(Step step) {
    return folders.getOrDefault(step.id(), Names.forFile(step.id())) + "/";
  }

  private static String stem(String recording) {
    return recording.equals(Study.GROUP) ? "group" : recording;
  }
}
