package org.nasion.engine.run;

import java.nio.file.Path;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.text.ModelFile;
import org.nasion.engine.Study;
import org.nasion.engine.cache.Digests;
import org.nasion.engine.cache.StepRecord;
import org.nasion.engine.plan.Step;

/** Where in the output folder a step's own files go. */
final class StepFiles {
  private StepFiles() {}

  /** The start of the path, from the output folder, of a file that a stage writes. */
  static String output(Step step, String recording, Factors share) {
    return folder(step)
        + stem(recording)
        + (share.names().isEmpty() ? "" : "_" + Names.forFile(share.label()));
  }

  static String model(Step step, String recording) {
    return "models/" + folder(step) + stem(recording) + ModelFile.ENDING;
  }

  static boolean areIntact(Path out, Step step, StepRecord record) {
    return record.outputs().entrySet().stream()
        .allMatch(
            file ->
                file.getKey().startsWith(folder(step))
                    && Digests.stamp(out.resolve(file.getKey())).equals(file.getValue()));
  }

  private static String folder(Step step) {
    return Names.forFile(step.id()) + "/";
  }

  private static String stem(String recording) {
    return recording.equals(Study.GROUP) ? "group" : recording;
  }
}
