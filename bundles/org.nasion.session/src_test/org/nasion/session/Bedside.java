package org.nasion.session;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.nasion.core.WholeFile;
import org.nasion.testkit.ClasspathCatalog;

/** Writes the files of a short simulated session. */
final class Bedside {
  static final String STUDY =
      """
      format: 1
      live: true
      recordings: "{session}/block-{block}.xdf"
      join: block
      steps:
        - optical-density: {stream: nirs, first: 5 s}
        - beer-lambert: {stream: nirs}
        - filter: {stream: nirs, lowpass: 0.5 Hz, order: 2, phase: causal}
        - epochs: {stream: nirs, events: {"yes": [4], "no": [8]}, window: [-1 s, 10 s], baseline: [-1 s, 0 s]}
        - nirs-features
        - select-and-classify: {splits: 5, most-channels: 2, most-features: 3}
      """;

  static final String QUESTIONS =
      """
      question,answer,opposite
      Snow is cold.,yes,Snow is hot.
      Dogs sing.,no,
      "You are warm, or hot.",open,You are cold.
      =You want music.,open,You want quiet.
      """;

  private Bedside() {}

  static Path write(Path folder, String study, String patient, String blocks) {
    WholeFile.write(folder.resolve("live.yaml"), study);
    WholeFile.write(folder.resolve("questions.csv"), QUESTIONS);
    WholeFile.write(
        folder.resolve("session.yaml"),
        "patient: P1\nstudy: live.yaml\nquestions: questions.csv\nper-block: 12\nbaseline: 2 s\nbetween-blocks: 1 s\nseed: 1\ndevices: [{patient: "
            + patient
            + "}]\nblocks: "
            + blocks
            + "\n");
    return folder.resolve("session.yaml");
  }

  static Session open(Path file, String name, Consumer<String> log) {
    return new Session(
        file, file.resolveSibling(name), Double.POSITIVE_INFINITY, ClasspathCatalog.get(), log);
  }
}
