package org.nasion.core.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.text.Separator;
import org.nasion.core.text.TextFile;
import org.nasion.core.text.TextTable;
import org.nasion.core.text.XmlElement;

/** Reads and writes files of electrode positions. */
public final class PositionFiles {
  /** The usual endings, for dialogs; files are recognised by their content. */
  public static final List<String> ENDINGS =
      List.of(".ced", ".locs", ".loc", ".elc", ".sfp", ".xyz", ".bvef", ".tsv", ".xml");

  private static final long LIMIT_BYTES = 8L << 20;
  private static final List<String> NAME_COLUMNS =
      List.of("labels", "label", "name", "electrode", "channel", "site");

  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)^(?=.*\\bx\\b)(?=.*\\by\\b)(?=.*\\bz\\b)|^(?=.*\\btheta\\b)(?=.*\\b(radius|phi)\\b)");

  private static final Pattern NAMES =
      Pattern.compile("(?i)\\b(" + String.join("|", NAME_COLUMNS) + ")\\b");

  /** A recording may have x, y and z of an accelerometer, but then also a clock or channels. */
  private static final Pattern OF_A_RECORDING =
      Pattern.compile("(?i)time|stamp|sample|frame|\\d|\\b(t|[fcpo]z|eeg)\\b");

  /** A table of a few hundred electrodes. */
  private static final long LARGEST_TABLE_BYTES = 1 << 16;

  private static final int LONGEST_HEADER = 300;

  private final Path file;
  private final Map<String, Position> points = new LinkedHashMap<>();

  private PositionFiles(Path file) {
    this.file = file;
  }

  /**
   * Reads .ced, .locs, .elc, .sfp, .xyz, .bvef, a table of names with x, y and z, or g.tec's
   * montage XML.
   */
  public static NamedPositions read(Path file) {
    String whole = TextFile.read(file, LIMIT_BYTES, XmlElement::declaredEncoding);
    String text = whole.strip();
    PositionFiles reader = new PositionFiles(file);
    if (text.startsWith("<")) {
      reader.readXml(XmlElement.parse(file, text));
    } else if (text.lines().anyMatch(line -> line.strip().equalsIgnoreCase("Positions"))
        && text.contains("NumberPositions")) {
      reader.readAsa(
          text.lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .toList());
    } else if (text.lines().anyMatch(HEADER.asPredicate())
        && !reader.endsIn(".sfp", ".locs", ".loc", ".xyz")) {
      reader.readTable(TextTable.read(file));
    } else {
      reader.readRows(whole.lines().toList());
    }
    Channels.requireCount(reader.points.size());
    NamedPositions located = NamedPositions.fitted(reader.points, reader.endsIn(".tsv"));
    if (located.positions().isEmpty()) {
      throw InputException.inFile(
          file, "it holds no electrode positions; name a file such as " + Names.list(ENDINGS));
    }
    return located;
  }

  /** True if the name shows a file to hold positions; a .tsv does so only as BIDS names it. */
  public static boolean isOneByName(Path file) {
    return new PositionFiles(file)
        .endsIn(
            ENDINGS.stream()
                .map(ending -> ending.replace(".tsv", "electrodes.tsv"))
                .toArray(String[]::new));
  }

  /**
   * True if its name says so, or if it is a table of electrodes with their angles or coordinates.
   */
  public static boolean isOne(Path file) {
    return isOneByName(file) || isTableOfElectrodes(file);
  }

  static boolean isTableOfElectrodes(Path file) {
    if (!Files.isRegularFile(file) || file.toFile().length() > LARGEST_TABLE_BYTES) {
      return false;
    }
    return TextFile.read(file, LARGEST_TABLE_BYTES)
        .lines()
        .limit(20)
        .anyMatch(
            line ->
                line.length() < LONGEST_HEADER
                    && NAMES.matcher(line).find()
                    && HEADER.matcher(line).find()
                    && !OF_A_RECORDING.matcher(line).find());
  }

  /**
   * Writes EEGLAB's .ced or, for .tsv, a BIDS table. A channel with no position gets a row without
   * numbers.
   */
  public static void write(Channels channels, Path file) {
    boolean ced = new PositionFiles(file).endsIn(".ced");
    if (!ced && !new PositionFiles(file).endsIn(".tsv")) {
      throw InputException.inFile(
          file, "positions are written as .ced or .tsv; end the name in one of these");
    } else if (channels.where(channel -> channel.position() != null).length == 0) {
      throw InputException.inFile(
          file,
          "no channel has a position to write; give them standard names, or load positions in a channels step");
    }
    StringBuilder text =
        new StringBuilder(
            ced
                ? "Number\tlabels\t" + String.join("\t", EeglabAxes.FIELDS) + "\ttype\n"
                : "name\tx\ty\tz\n");
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      Position point = channel.position();
      Stream<String> numbers =
          point == null
              ? Collections.nCopies(ced ? EeglabAxes.FIELDS.size() : 3, ced ? "" : "n/a").stream()
              : Arrays.stream(
                      ced
                          ? EeglabAxes.fieldsOf(point, 1)
                          : new double[] {point.x(), point.y(), point.z()})
                  .mapToObj(value -> Numbers.full(Math.rint(value * 1e6) / 1e6));
      text.append(ced ? i + 1 + "\t" : "")
          .append(channel.name().replaceAll("\\p{Cntrl}", " "))
          .append(numbers.collect(Collectors.joining("\t", "\t", "")))
          .append(ced ? "\t" + channel.type().name() + "\n" : "\n");
    }
    WholeFile.write(file, text.toString());
  }

  private boolean endsIn(String... endings) {
    return Arrays.stream(endings).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
  }

  private void add(String name, Position point) {
    Position earlier = points.put(name.replaceFirst("(?<=.)\\.+$", ""), point);
    if (earlier != null && earlier.distance(point) > 0) {
      throw InputException.inFile(
          file, "it gives two positions for \"" + name + "\"; remove or rename one");
    }
  }

  private void readXml(XmlElement root) {
    for (XmlElement electrode : root.all("Electrode")) {
      double radius =
          electrode.text("Radius").isEmpty() ? 1 : Numbers.parse(electrode.text("Radius"));
      add(
          electrode.text("Name"),
          NamedPositions.ofAngles(
                  Numbers.parse(electrode.text("Theta")), Numbers.parse(electrode.text("Phi")))
              .scaled(radius));
    }
    if (root.text("electrodename").isEmpty()) {
      root.all("montage").forEach(this::readXml);
      return;
    }
    List<List<String>> lists =
        Stream.of("electrodename", "xposition", "yposition", "zposition")
            .map(list -> Separator.COMMA.split(root.text(list).replaceFirst(",$", "")))
            .toList();
    if (lists.stream().map(List::size).distinct().count() > 1) {
      throw InputException.inFile(
          file,
          "its lists of names and of x, y and z differ in length "
              + lists.stream().map(List::size).toList()
              + "; export it again, with decimal points");
    }
    for (int i = 0; i < lists.getFirst().size(); i++) {
      add(
          lists.getFirst().get(i),
          point(List.of(lists.get(1).get(i), lists.get(2).get(i), lists.get(3).get(i))));
    }
  }

  /** ASA lists the positions and then the labels, unless each position begins with "label :". */
  private void readAsa(List<String> lines) {
    List<List<String>> rows =
        lines.stream()
            .dropWhile(line -> !line.equalsIgnoreCase("Positions"))
            .skip(1)
            .map(line -> Separator.SPACE.split(line.replace(':', ' ')))
            .takeWhile(cells -> cells.size() >= 3 && TextSamples.isValue(cells.getLast()))
            .toList();
    List<String> labels =
        lines.stream()
            .dropWhile(line -> !line.equalsIgnoreCase("Labels"))
            .skip(1)
            .flatMap(line -> Separator.SPACE.split(line).stream())
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i);
      if (cells.size() == 3 && i >= labels.size()) {
        throw InputException.inFile(
            file,
            "it has "
                + rows.size()
                + " positions but "
                + labels.size()
                + " labels; if it was cut off, copy it again from its source");
      }
      add(
          cells.size() > 3 ? String.join(" ", cells.subList(0, cells.size() - 3)) : labels.get(i),
          point(cells.subList(cells.size() - 3, cells.size())));
    }
  }

  private void readTable(TextTable typed) {
    // A header may explain itself, as "Theta (inclination)" and "x [mm]" do.
    TextTable table =
        new TextTable(
            file,
            typed.header().stream()
                .map(column -> column.replaceFirst("(?<=\\w) ?[(\\[].*", ""))
                .toList(),
            typed.rows(),
            typed.lines());
    int name =
        table.column(
            NAME_COLUMNS.stream()
                .filter(column -> table.find(column).isPresent())
                .findFirst()
                .orElse("name"));
    for (int i = 0; i < table.rows().size(); i++) {
      int row = i;
      ToDoubleFunction<String> value =
          column ->
              table.find(column).isPresent() && !table.text(row, table.column(column)).equals("[]")
                  ? table.number(row, table.column(column))
                  : Double.NaN;
      if (table.text(row, name).matches("(?i)|total|sum|mean")) {
        // A spreadsheet's row of totals would move the fitted sphere.
        continue;
      } else if (endsIn(".ced")
          || table.find("sph_theta").isPresent()
          || table.find("radius").isPresent() && table.find("phi").isEmpty()) {
        add(table.text(row, name), EeglabAxes.point(value));
      } else if (table.find("x").isPresent()) {
        add(
            table.text(row, name),
            new Position(
                value.applyAsDouble("x"), value.applyAsDouble("y"), value.applyAsDouble("z")));
      } else {
        add(
            table.text(row, name),
            NamedPositions.ofAngles(value.applyAsDouble("theta"), value.applyAsDouble("phi")));
      }
    }
  }

  /**
   * With no header: "label x y z" (.sfp), "number theta radius label" (.locs) or "number x y z
   * label" (.xyz).
   */
  private void readRows(List<String> lines) {
    Separator separator =
        Separator.guess(lines.stream().filter(TextSamples::isRow).limit(100).toList());
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells =
          separator.split(lines.get(i)).stream().filter(cell -> !cell.isEmpty()).toList();
      cells =
          separator == Separator.TAB && cells.size() < 4
              ? Separator.SPACE.split(lines.get(i))
              : cells;
      double[] numbers = cells.stream().mapToDouble(Numbers::parse).toArray();
      int leading = (int) Arrays.stream(numbers).takeWhile(Double::isFinite).count();
      if (!TextSamples.isRow(lines.get(i))) {
        continue;
      } else if (cells.size() >= 4 && (leading == 3 || leading == 4 && endsIn(".locs", ".loc"))) {
        add(
            String.join(" ", cells.subList(3, cells.size())),
            EeglabAxes.ofPolar(numbers[1], numbers[2]));
      } else if (cells.size() >= 5 && leading >= 4) {
        add(String.join(" ", cells.subList(4, cells.size())), point(cells.subList(1, 4)));
      } else if (cells.size() >= 4
          && cells.subList(cells.size() - 3, cells.size()).stream()
              .allMatch(TextSamples::isValue)) {
        add(
            String.join(" ", cells.subList(0, cells.size() - 3)),
            point(cells.subList(cells.size() - 3, cells.size())));
      } else if (!points.isEmpty() && cells.size() > 1) {
        throw InputException.inFile(
            file,
            i + 1,
            "this is not an electrode's name with its position; correct or remove the line");
      }
    }
  }

  private static Position point(List<String> cells) {
    return new Position(
        Numbers.parse(cells.get(0)), Numbers.parse(cells.get(1)), Numbers.parse(cells.get(2)));
  }
}
