package org.nasion.format.mat;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Which of a file's variables and fields are read, and when. */
@FunctionalInterface
interface Choice {
  enum Use {
    SKIP,
    /** Only the names of a structure's fields. */
    NAMES,
    /** Only some of a structure's fields. */
    PARTS,
    /** Small arrays at once, and large ones on demand. */
    BY_SIZE,
    /** At once and as doubles, however large. */
    WHOLE,
    /** On demand, however small. */
    SAMPLES
  }

  Choice OUTLINE = (_, _, _, _) -> Use.NAMES;

  /**
   * @param depth 0 for a variable, 1 for its fields, and so on
   * @param beside the names of the structure's fields; may be none for a variable
   * @param outer the use of the structure that holds the field
   */
  Use use(int depth, String name, List<String> beside, Use outer);

  /** The wanted variables, and the wanted fields of one that wraps a whole data set. */
  static Choice of(Predicate<String> wanted) {
    return (depth, name, beside, _) ->
        (depth == 0 || depth == 1 && beside.contains("data")) && !wanted.test(name)
            ? Use.SKIP
            : Use.BY_SIZE;
  }

  /** Some fields of one variable or, if its name is empty, some variables. */
  static Choice of(String variable, Set<String> whole, Set<String> samples) {
    int level = variable.isEmpty() ? 0 : 1;
    return (depth, name, _, outer) -> {
      if (depth < level) {
        return name.equals(variable) ? Use.BY_SIZE : Use.SKIP;
      } else if (depth > level) {
        boolean unwanted =
            outer == Use.PARTS && whole.stream().noneMatch(path -> path.endsWith("." + name));
        return unwanted ? Use.SKIP : outer == Use.PARTS ? Use.WHOLE : outer;
      } else if (whole.stream().anyMatch(path -> path.startsWith(name + "."))) {
        return Use.PARTS;
      }
      return samples.contains(name) ? Use.SAMPLES : whole.contains(name) ? Use.WHOLE : Use.SKIP;
    };
  }
}
