package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nasion.engine.source.Source;

/** Notices a recording that is in a study twice under two names, which would flatter every test. */
final class Copies {
  /** Smaller files may be equal by design, as headers are. */
  private static final long LEAST_BYTES = 10_000;

  private final Scope scope;
  private final Map<String, String> firstWithDigest = new HashMap<>();

  Copies(Scope scope) {
    this.scope = scope;
  }

  /** A warning for each of its files whose samples an earlier call has met. */
  List<String> in(Source source) {
    List<String> warnings = new ArrayList<>();
    for (var file : source.files()) {
      scope.reader.dependencies(file).stream()
          .filter(part -> part.toFile().length() >= LEAST_BYTES)
          .max(Comparator.comparingLong(part -> part.toFile().length()))
          .map(scope.digests.seen()::get)
          .map(digest -> firstWithDigest.computeIfAbsent(digest, _ -> file.source()))
          .filter(first -> !first.equals(file.source()))
          .ifPresent(
              first ->
                  warnings.add(
                      file.source()
                          + " holds the very same data as "
                          + first
                          + ", so tests count them twice; if one is a copy, exclude it"));
    }
    return warnings;
  }
}
