package org.nasion.engine.study;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.Selection;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.run.ReportOptions;
import org.nasion.core.settings.Binder;
import org.nasion.core.settings.Declaration;
import org.nasion.core.settings.InputFile;
import org.nasion.core.settings.Mistake;
import org.nasion.core.settings.Node;
import org.nasion.core.settings.Setting;

/** The top-level keys of a study. */
public record StudyFile(
    @Setting(help = "The version of the study format, which is 1.", byDefault = "1") int format,
    @Setting(help = "The report's heading.", byDefault = "") String title,
    @Setting(help = "A file pattern, one for each device, or a dataset's folder.", byDefault = "")
        Node recordings,
    @Setting(help = "What the readers must be told.", byDefault = "{}") ReadOptions read,
    @Setting(help = "Files that differ only in these factors are one recording.", byDefault = "[]")
        List<String> join,
    @Setting(help = "A table whose columns become factors.", byDefault = "none")
        @Nullable InputFile participants,
    @Setting(
            help = "The factor that tells people apart, if its name does not say so.",
            byDefault = "")
        String people,
    @Setting(help = "Only the files with these levels.", byDefault = "{}") Selection where,
    @Setting(help = "Files to leave out, each with its reason.", byDefault = "[]")
        List<Node> exclude,
    @Setting(help = "Other settings for some recordings.", byDefault = "[]") List<Node> overrides,
    @Setting(help = "From which all randomness comes.", byDefault = "1") int seed,
    @Setting(help = "The study is for live use, so every step must be causal.", byDefault = "false")
        boolean live,
    @Setting(help = "How results are shown and saved.", byDefault = "{}") ReportOptions report,
    @Setting(
            help = "The size to which the cache is cut back.",
            unit = "GB",
            byDefault = "4 GB",
            min = 0)
        double cacheLimit,
    @Setting(help = "What is done to each recording.", byDefault = "[]") Node steps,
    @Setting(help = "What is done once, over all recordings.", byDefault = "[]") Node group) {
  private static final int FORMAT = 1;

  /**
   * A key that is wrong is reported and takes its default, so that the others are still checked.
   */
  public static StudyFile of(Node.Mapping root, Consumer<Mistake> report) {
    Node.Mapping given =
        new Node.Mapping(
            root.entries().stream()
                .filter(
                    entry ->
                        !(entry.value() instanceof Node.Text text
                            && text.text().isEmpty()
                            && Declaration.of(StudyFile.class).stream()
                                .anyMatch(known -> known.name().equals(entry.key()))))
                .filter(
                    entry ->
                        Binder.bind(
                                StudyFile.class,
                                new Node.Mapping(List.of(entry), entry.line()),
                                report)
                            .isPresent())
                .toList(),
            root.line());
    StudyFile file = Binder.bind(StudyFile.class, given);
    if (root.get("format").isEmpty()) {
      report.accept(new Mistake(1, "a study begins with the line \"format: " + FORMAT + "\""));
    } else if (file.format() != FORMAT) {
      report.accept(
          new Mistake(
              lineOf(root, "format"),
              "this Nasion reads format "
                  + FORMAT
                  + ", not "
                  + file.format()
                  + "; correct it, or upgrade Nasion"));
    }
    return file;
  }

  /** The line of a key, or else of the mapping. */
  public static int lineOf(Node.Mapping mapping, String key) {
    return mapping.entries().stream()
        .filter(entry -> entry.key().equals(key))
        .mapToInt(Node.Entry::line)
        .findFirst()
        .orElse(mapping.line());
  }

  public boolean hasRecordings() {
    return !(recordings instanceof Node.Text text && text.text().isEmpty());
  }
}
