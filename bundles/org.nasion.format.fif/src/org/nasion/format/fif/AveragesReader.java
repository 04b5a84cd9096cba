package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.NumberType;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.fif.Codes.Types;

/** Evoked responses: a block for each condition, whose aspects are the average and its error. */
final class AveragesReader {
  /** 400 MB as floats. */
  private static final long MOST_VALUES = 100_000_000;

  /** The two sizes, and their count. */
  static final int MATRIX_TAIL_BYTES = 12;

  /** {@code rows} is one matrix or, as Neuromag's programs write it, a tag for each channel. */
  private record Stored(EpochFile.Average average, TimeAxis times, List<Tag> rows) {}

  private AveragesReader() {}

  /** The block that lists an average's channels. */
  static Node describing(Tree tree, Node evoked) {
    return evoked.number(Tags.CHANNEL_COUNT, 0) > 0 ? evoked : Info.blockOf(tree);
  }

  static Recording read(Tree tree, Info info, List<String> notes) {
    List<Stored> found = new ArrayList<>();
    List<Node> blocks = tree.root().blocks(Blocks.EVOKED);
    for (Node evoked : blocks) {
      if (blocks.getFirst().tag(Tags.CHANNEL).isPresent() || evoked.tag(Tags.CHANNEL).isPresent()) {
        info.requireSame(tree, describing(tree, evoked));
      }
      evoked.blocks(Blocks.ASPECT, Blocks.SHIELDED_ASPECT).stream()
          .filter(aspect -> aspect.number(Tags.ASPECT_KIND, Codes.AVERAGE) != Codes.STANDARD_ERROR)
          .findFirst()
          .flatMap(aspect -> stored(evoked, aspect, info, found.size(), tree.isCut()))
          .ifPresent(found::add);
    }
    if (found.isEmpty()) {
      throw InputException.inFile(
          tree.path(), "it holds no whole average; copy or save it again from its source");
    } else if (found.size() < blocks.size() && !tree.isCut()) {
      notes.add("left out: " + Numbers.count(blocks.size() - found.size(), "standard error"));
    }
    TimeAxis times =
        EpochsReader.axis(
            tree.root(),
            info.rate(),
            found.stream().mapToInt(each -> each.times().first()).min().orElseThrow(),
            found.stream()
                .mapToInt(each -> each.times().first() + each.times().length() - 1)
                .max()
                .orElseThrow());
    if ((long) times.length() * info.kept().length > MOST_VALUES) {
      throw InputException.inFile(
          tree.path(),
          "its averages span "
              + times.window()
              + ", which is more than the limit of "
              + MOST_VALUES
              + " values; crop them with MNE");
    } else if (found.stream().anyMatch(each -> !each.times().equals(times))) {
      notes.add(
          "the averages differ in their times; all run from "
              + times.window()
              + ", with values missing where one has none");
    }
    return EpochFile.ofAverages(
        info.channels(),
        times,
        found.stream().map(Stored::average).toList(),
        index -> {
          Stored each = found.get(index);
          Block whole = Block.missing(info.kept().length, times.length());
          whole.paste(
              each.times().first() - times.first(), samples(each, info), 0, each.times().length());
          return whole;
        });
  }

  /** None if the file was cut off in it. */
  private static Optional<Stored> stored(
      Node evoked, Node aspect, Info info, int index, boolean isCut) {
    double first = Math.rint(evoked.number(Tags.FIRST_TIME, Double.NaN) * info.rate());
    double length = evoked.number(Tags.SAMPLE_COUNT, Double.NaN);
    TimeAxis times =
        Double.isNaN(first + length)
            ? EpochsReader.timesOf(evoked, info.rate())
            : EpochsReader.axis(evoked, info.rate(), first, first + length - 1);
    List<Tag> rows = aspect.tags(Tags.EPOCH);
    int channels = info.leads().size();
    boolean whole =
        isMatrix(rows)
            ? rows.getFirst().size()
                == (long) channels * times.length() * rows.getFirst().numberType().bytes()
                    + MATRIX_TAIL_BYTES
            : rows.size() == channels
                && rows.stream()
                    .allMatch(
                        row ->
                            row.size()
                                == headBytes(row) + (long) times.length() * typeOf(row).bytes());
    if (!whole && !isCut) {
      throw evoked
          .source()
          .damaged("average " + (index + 1) + " does not hold the samples that it describes");
    }
    String label =
        aspect.tag(Tags.COMMENT).map(Tag::text).orElseGet(() -> evoked.text(Tags.COMMENT));
    return Optional.of(
            new Stored(
                new EpochFile.Average(
                    label.isBlank() ? "average " + (index + 1) : label,
                    Math.max(0, (int) aspect.number(Tags.AVERAGED, 1))),
                times,
                rows))
        .filter(_ -> whole);
  }

  private static boolean isMatrix(List<Tag> rows) {
    return rows.size() == 1 && (rows.getFirst().type() & Types.MATRIX) != 0;
  }

  private static int headBytes(Tag row) {
    return row.type() == Types.SCALED_SHORT ? 2 * Float.BYTES : 0;
  }

  private static NumberType typeOf(Tag row) {
    return row.type() == Types.SCALED_SHORT ? NumberType.INT16 : row.numberType();
  }

  private static Block samples(Stored stored, Info info) {
    int length = stored.times().length();
    if (isMatrix(stored.rows())) {
      return EpochsReader.read(stored.rows().getFirst(), 0, info, length);
    }
    double[] gains = info.gains(false);
    Block block = new Block(gains.length, length);
    for (int channel = 0; channel < gains.length; channel++) {
      Tag row = stored.rows().get(info.kept()[channel]);
      ByteBuffer bytes = row.bytes(0);
      NumberType type = typeOf(row);
      int head = headBytes(row);
      double offset = head == 0 ? 0 : bytes.getFloat(0);
      double scale = head == 0 ? 1 : bytes.getFloat(Float.BYTES);
      for (int i = 0; i < length; i++) {
        block.set(
            channel,
            i,
            (offset + scale * type.get(bytes, head + i * type.bytes())) * gains[channel]);
      }
    }
    return block;
  }
}
