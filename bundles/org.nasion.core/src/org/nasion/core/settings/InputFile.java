package org.nasion.core.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.InputException;
import org.nasion.core.data.Factors;

/**
 * A file that a step reads. The engine finds it, and runs the step again when it changes.
 *
 * @param pattern a path from the data folder, in which {subject} and the like stand for factors
 */
public record InputFile(String pattern) {
  private static final Pattern FACTOR = Pattern.compile("\\{([^{}]+)}");

  /** The file that it means for these factors; a missing one is the user's mistake. */
  public Path resolve(Path folder, Factors factors) {
    String path =
        FACTOR
            .matcher(pattern.replace('\\', '/'))
            .replaceAll(
                name -> {
                  if (!factors.has(name.group(1))) {
                    throw InputException.missing("factor", name.group(1), factors.names());
                  }
                  return Matcher.quoteReplacement(factors.get(name.group(1)));
                });
    if (path.indexOf(0) >= 0 || !Files.exists(folder.resolve(path))) {
      throw new InputException(
          path
              + ": there is no such file in "
              + folder.toAbsolutePath().normalize()
              + "; check its name");
    }
    return folder.resolve(path);
  }
}
