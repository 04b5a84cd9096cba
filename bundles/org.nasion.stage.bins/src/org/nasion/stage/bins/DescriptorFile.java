package org.nasion.stage.bins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Window;
import org.nasion.core.text.TextFile;

/** Reads ERPLAB's bin descriptor files. */
final class DescriptorFile {
  private static final long LIMIT_BYTES = 1 << 20;
  private static final int ARTEFACT_FLAGS = 8;
  private static final Pattern HEADING = Pattern.compile("(?i)bin\\s*(\\d{1,6})");
  private static final Pattern ITEM =
      Pattern.compile("\\G\\s*+(\\.?)\\s*+\\{((?:[^{}\"]++|\"[^\"]*+\")*+)}");
  private static final Pattern TIME = Pattern.compile("(?i)t<(\\d{1,9})-(\\d{1,9})>");
  private static final Pattern REACTION = Pattern.compile("(?i):\\s*rt\\s*<\\s*\"([^\"]+)\"\\s*>");
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})(?:-(\\d{1,9}))?");
  private static final Pattern FLAGS = Pattern.compile("(?i)(~?)([fw])([ab]?)<([01x]+)>");

  private final Path file;
  private int line;

  private DescriptorFile(Path file) {
    this.file = file;
  }

  static List<Bin> read(Path file) {
    return new DescriptorFile(file).bins();
  }

  private List<Bin> bins() {
    // Word processors turn quotation marks, dashes and spaces into others that look the same.
    List<String> lines =
        TextFile.read(file, LIMIT_BYTES)
            .replaceAll("[\u201c\u201d]", "\"")
            .replace('\u00a0', ' ')
            .lines()
            .map(String::strip)
            .toList();
    int[] used =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
            .toArray();
    if (used.length == 0) {
      throw InputException.inFile(
          file,
          "it holds no bin; each is three lines: bin 1, a label, and a descriptor such as .{7}");
    }
    List<Bin> bins = new ArrayList<>();
    for (int at = 0; at < used.length; at += 3) {
      line = used[at] + 1;
      Matcher heading = HEADING.matcher(lines.get(used[at]));
      if (!heading.matches() || Integer.parseInt(heading.group(1)) != bins.size() + 1) {
        throw fault(
            "expected \"bin "
                + (bins.size() + 1)
                + "\"; bins are numbered from 1 with no gap, and each has a label and a descriptor on one line each");
      } else if (at + 2 >= used.length || HEADING.matcher(lines.get(used[at + 2])).matches()) {
        throw fault("the bin needs a label and then a descriptor, on a line each");
      }
      line = used[at + 2] + 1;
      bins.add(
          bin(
              bins.size() + 1,
              lines.get(used[at + 1]),
              lines.get(used[at + 2]).replace('\u2013', '-')));
    }
    return bins;
  }

  private Bin bin(int number, String label, String descriptor) {
    List<Item> items = new ArrayList<>();
    List<Integer> dots = new ArrayList<>();
    Matcher next = ITEM.matcher(descriptor);
    int end = 0;
    while (next.find()) {
      if (!next.group(1).isEmpty()) {
        dots.add(items.size());
      }
      items.add(item(next.group(2)));
      end = next.end();
    }
    String rest = descriptor.substring(end).strip();
    if (!rest.isEmpty() && !rest.startsWith("#")) {
      throw fault(
          "cannot read \""
              + shortened(rest)
              + "\"; a descriptor is a row of items in braces, as in {3}.{7}{9}");
    } else if (dots.size() != 1) {
      throw fault("one dot must stand before the time-locking item, as in {3}.{7}{9}");
    }
    int dot = dots.getFirst();
    if (items.get(dot).time() != null) {
      throw fault(
          "the time-locking item takes no time condition; put it in an item before or after");
    } else if (items.subList(0, dot + 1).stream().anyMatch(item -> !item.reaction().isEmpty())) {
      throw fault("a reaction time can only be asked of an item after the time-locking one");
    }
    return new Bin(
        number,
        label,
        items.subList(0, dot).reversed(),
        items.get(dot),
        items.subList(dot + 1, items.size()));
  }

  private Item item(String written) {
    Matcher reaction = REACTION.matcher(written);
    String name = reaction.find() ? reaction.group(1) : "";
    String text = reaction.replaceFirst("").replaceAll("\\s*([-~:;,<>])\\s*", "$1").strip();
    Matcher timing = TIME.matcher(text);
    Window time =
        timing.lookingAt()
            ? new Window(Integer.parseInt(timing.group(1)), Integer.parseInt(timing.group(2)))
            : null;
    if (time != null && time.length() <= 0) {
      throw fault("the time " + timing.group() + " must start below its end");
    }
    List<String> parts = List.of(text.substring(time == null ? 0 : timing.end()).split(":", -1));
    boolean negated = parts.getFirst().startsWith("~");
    List<Item.Codes> codes =
        Arrays.stream(parts.getFirst().split("[;,]", -1))
            .map(code -> codes(negated ? code.replaceFirst("^~", "") : code))
            .toList();
    List<Item.Flags> tests = new ArrayList<>();
    List<Item.Flags> writes = new ArrayList<>();
    for (String part : parts.subList(1, parts.size())) {
      Matcher flags = FLAGS.matcher(part);
      if (!flags.matches()) {
        throw fault(
            "cannot read \":"
                + shortened(part)
                + "\"; after the codes may come flags, as in :fa<0x> or :wb<1>, and :rt<\"name\">");
      }
      (flags.group(2).equalsIgnoreCase("f") ? tests : writes).add(flags(flags));
    }
    if (negated && time != null && (!name.isEmpty() || !writes.isEmpty())
        || writes.stream().anyMatch(Item.Flags::negated)) {
      throw fault("what is negated can have no reaction time and no flag written");
    }
    return new Item(codes, negated, time, tests, writes, name);
  }

  private Item.Codes codes(String text) {
    if (text.equals("*")) {
      return new Item.Codes(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw fault(
          "\""
              + shortened(text)
              + "\" is no code; write whole numbers or ranges as in {7;20-29}, a time in whole ms as in {t<150-900>9}, and ~ before the whole list");
    }
    Item.Codes codes =
        new Item.Codes(
            Integer.parseInt(range.group(1)),
            Integer.parseInt(Objects.requireNonNullElse(range.group(2), range.group(1))));
    if (codes.low() > codes.high()) {
      throw fault("the range " + text + " ends below its start; swap the two");
    }
    return codes;
  }

  /** The last digit is flag 1, and digits that are left out count as x. */
  private Item.Flags flags(Matcher written) {
    String digits = written.group(4).toLowerCase(Locale.ROOT);
    int most = written.group(3).isEmpty() ? 2 * ARTEFACT_FLAGS : ARTEFACT_FLAGS;
    if (digits.length() > most) {
      throw fault(shortened(written.group()) + " has more than its " + most + " flags");
    }
    int shift = written.group(3).equalsIgnoreCase("b") ? ARTEFACT_FLAGS : 0;
    return new Item.Flags(
        Integer.parseInt(digits.replace('0', '1').replace('x', '0'), 2) << shift,
        Integer.parseInt(digits.replace('x', '0'), 2) << shift,
        !written.group(1).isEmpty());
  }

  private static String shortened(String text) {
    return text.length() > 40 ? text.substring(0, 40) + "…" : text;
  }

  private InputException fault(String why) {
    return InputException.inFile(file, line, why);
  }
}
