package org.nasion.format.curry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.text.TextFile;

/**
 * One of Curry's text files: sections of keywords between NAME START and NAME END, and lists
 * between NAME START_LIST and NAME END_LIST.
 */
record Sections(
    Path file, Map<String, Map<String, String>> keywords, Map<String, List<String>> lists) {
  private static final long MOST_BYTES = 64L << 20;
  private static final Pattern EDGE = Pattern.compile("(\\w+) (START|END)(_LIST)?\\s*(#.*)?");

  static Sections read(Path file) {
    Sections sections = new Sections(file, new LinkedHashMap<>(), new LinkedHashMap<>());
    Map<String, String> section = new HashMap<>();
    String list = "";
    List<String> rows = new ArrayList<>();
    for (String line : TextFile.read(file, MOST_BYTES).lines().map(String::strip).toList()) {
      Matcher edge = EDGE.matcher(line);
      if (!list.isEmpty() && !line.startsWith(list + " END_LIST")) {
        rows.add(line);
      } else if (!list.isEmpty()) {
        sections.lists.put(list, List.copyOf(rows));
        list = "";
        rows.clear();
      } else if (edge.matches() && edge.group(2).equals("START") && edge.group(3) != null) {
        list = edge.group(1);
      } else if (edge.matches() && edge.group(2).equals("START")) {
        section = sections.keywords.computeIfAbsent(edge.group(1), _ -> new HashMap<>());
      } else if (line.contains("=")) {
        String[] sides = line.split("=", 2);
        section.put(key(sides[0]), sides[1].strip());
      }
    }
    if (!list.isEmpty()) {
      throw sections.fault("the list " + list + " has no end, so the file was cut off");
    }
    return sections;
  }

  /** Curry 6 writes NUM_SAMPLES where later versions write NumSamples. */
  private static String key(String keyword) {
    return keyword.strip().replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** Empty if the section lacks the keyword. */
  String text(String section, String keyword) {
    return keywords.getOrDefault(section, Map.of()).getOrDefault(key(keyword), "");
  }

  List<String> list(String name) {
    return lists.getOrDefault(name, List.of());
  }

  /** A list's rows, each of which must begin with so many numbers. */
  List<double[]> numbers(String name, int columns) {
    List<double[]> rows = new ArrayList<>();
    for (String line : list(name)) {
      if (line.isEmpty()) {
        continue;
      }
      double[] row =
          Arrays.stream(line.split("\\s+")).limit(columns).mapToDouble(Numbers::parse).toArray();
      if (row.length < columns || !Arrays.stream(row).allMatch(Double::isFinite)) {
        throw fault(
            "row "
                + (rows.size() + 1)
                + " of "
                + name
                + " does not hold "
                + Numbers.count(columns, "number"));
      }
      rows.add(row);
    }
    return rows;
  }

  InputException fault(String message) {
    return InputException.inFile(
        file, message + "; copy it again from its source, or save it again in Curry");
  }
}
