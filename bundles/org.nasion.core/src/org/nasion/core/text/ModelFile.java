package org.nasion.core.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Model;

/**
 * A saved model, as UTF-8 text. The first line is {@code nasion-model 1} and the second the kind.
 * Then comes each entry: {@code array ROWS NAME} with a line of numbers for each row, or {@code
 * text LINES NAME} with its lines, in which backslashes and line ends are escaped. The last line is
 * {@code end}.
 */
public final class ModelFile {
  /** How the name of a saved model ends. */
  public static final String ENDING = ".model";

  private static final String SIGNATURE = "nasion-model ";
  private static final int VERSION = 1;
  private static final long LIMIT_BYTES = 1L << 30;

  private ModelFile() {}

  public static void write(Model model, Path file) {
    StringBuilder text =
        new StringBuilder(SIGNATURE + VERSION + "\n" + escaped(model.kind()) + "\n");
    model
        .arrays()
        .forEach(
            (name, rows) -> {
              text.append("array ")
                  .append(rows.length)
                  .append(' ')
                  .append(escaped(name))
                  .append('\n');
              for (double[] row : rows) {
                text.append(
                        Arrays.stream(row)
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(" ")))
                    .append('\n');
              }
            });
    model
        .texts()
        .forEach(
            (name, lines) -> {
              text.append("text ")
                  .append(lines.size())
                  .append(' ')
                  .append(escaped(name))
                  .append('\n');
              lines.forEach(line -> text.append(escaped(line)).append('\n'));
            });
    WholeFile.write(file, text.append("end\n").toString());
  }

  public static Model read(Path file) {
    List<String> lines = TextFile.readUtf8(file, LIMIT_BYTES).lines().toList();
    if (lines.size() < 2 || !lines.getFirst().startsWith(SIGNATURE)) {
      throw InputException.inFile(
          file, "this is not a saved model; a run saves them in its models folder");
    } else if (!lines.getFirst().strip().equals(SIGNATURE + VERSION)) {
      throw InputException.inFile(
          file, 1, "this model was saved by a newer Nasion; upgrade to open it");
    }
    Map<String, double[][]> arrays = new HashMap<>();
    Map<String, List<String>> texts = new HashMap<>();
    int at = 2;
    try {
      while (!lines.get(at).strip().equals("end")) {
        String[] head = lines.get(at).split(" ", 3);
        List<String> body = lines.subList(at + 1, at + 1 + Integer.parseUnsignedInt(head[1]));
        switch (head[0]) {
          case "array" ->
              arrays.put(
                  head[2].translateEscapes(),
                  body.stream().map(ModelFile::numbers).toArray(double[][]::new));
          case "text" ->
              texts.put(
                  head[2].translateEscapes(), body.stream().map(String::translateEscapes).toList());
          default -> throw new IllegalArgumentException(head[0]);
        }
        at += 1 + body.size();
      }
      return new Model(lines.get(1).translateEscapes(), arrays, texts);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw InputException.inFile(
          file,
          at + 1,
          "the model is damaged or cut off from here on; copy it again, or fit it again");
    }
  }

  private static double[] numbers(String line) {
    return line.isBlank()
        ? new double[0]
        : Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
  }
}
