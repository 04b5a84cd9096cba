package org.nasion.format.curry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.format.Companions;

/**
 * The files of one recording. Since Curry 8 the others add their endings to the name of the .cdt
 * file; before, they took the place of .dat.
 */
record FileSet(Path samples) {
  private static final Pattern PART =
      Pattern.compile("(?is)(.*\\.(?:cdt|dat))(?:\\.(?:dp[ao]|ce[fo]))?|(.*)\\.(?:dap|rs3)");

  /** The set that a file would belong to by its name, whether or not the others exist. */
  static Optional<FileSet> of(Path path) {
    Matcher name = PART.matcher(String.valueOf(path.getFileName()));
    if (!name.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new FileSet(
            name.group(1) != null
                ? path.resolveSibling(name.group(1))
                : Companions.sibling(path, ".dat")
                    .orElse(path.resolveSibling(name.group(2) + ".dat"))));
  }

  boolean isModern() {
    return samples.toString().toLowerCase(Locale.ROOT).endsWith(".cdt");
  }

  Optional<Path> parameters() {
    return isModern() ? find(".dpa", ".dpo") : find(".dap");
  }

  Optional<Path> sensors() {
    return isModern() ? Optional.empty() : find(".rs3");
  }

  Optional<Path> events() {
    return find(".cef", ".ceo");
  }

  List<Path> all() {
    return Stream.of(Optional.of(samples), parameters(), sensors(), events())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Path> find(String... endings) {
    Path longer = samples.resolveSibling(samples.getFileName() + endings[0]);
    return Stream.of(longer, samples)
        .flatMap(
            base ->
                Arrays.stream(endings).flatMap(ending -> Companions.sibling(base, ending).stream()))
        .findFirst();
  }
}
