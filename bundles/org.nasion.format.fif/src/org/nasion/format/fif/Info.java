package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.History;
import org.nasion.core.data.Position;
import org.nasion.core.format.NamedPositions;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/**
 * What a file says of its measurement.
 *
 * @param leads all that the file stores
 * @param kept the index among them of each of the channels
 */
record Info(Node block, double rate, List<Lead> leads, int[] kept, Channels channels) {
  private static final List<String> LANDMARKS = List.of("LPA", "Nasion", "RPA");
  private static final int AVERAGE_REFERENCE = 10;

  static Node blockOf(Tree tree) {
    Node root = tree.root();
    return root.block(Blocks.INFO)
        .orElseThrow(() -> root.source().damaged("it lacks the description of its channels"));
  }

  /**
   * @param own the block that lists the channels and the rate: the measurement's, or an average's
   *     that has its own
   */
  static Info read(Tree tree, Node own, List<String> notes) {
    Node block = blockOf(tree);
    double rate = own.number(Tags.RATE, block.number(Tags.RATE, Double.NaN));
    Channels.requireCount(own.tags(Tags.CHANNEL).size());
    List<Lead> brief = own.tags(Tags.CHANNEL).stream().map(Lead::read).toList();
    if (!(rate > 1e-6 && rate < 1e9)) {
      throw block.source().damaged("it gives no usable sampling rate");
    } else if (own.number(Tags.CHANNEL_COUNT, 0) != brief.size()) {
      throw block.source().damaged("it does not describe as many channels as it counts");
    }
    List<Lead> leads = withLongNames(brief, own.blocks(Blocks.CHANNEL));
    int[] kept = IntStream.range(0, leads.size()).filter(i -> !leads.get(i).isMagnetic()).toArray();
    if (kept.length < leads.size()) {
      notes.add(
          "left out: " + Numbers.count(leads.size() - kept.length, "channel") + " of the MEG");
    }
    if (kept.length == 0) {
      throw InputException.inFile(
          tree.path(), "it holds only MEG, which is not read; name a file with EEG or fNIRS");
    }
    Set<String> bad =
        tree.root().blocks(Blocks.BAD_CHANNELS).stream()
            .flatMap(list -> list.tag(Tags.CHANNEL_NAMES).stream())
            .flatMap(names -> names.names().stream())
            .collect(Collectors.toSet());
    List<Channel> channels =
        Arrays.stream(kept)
            .mapToObj(
                i ->
                    leads
                        .get(i)
                        .channel()
                        .withBad(
                            bad.contains(brief.get(i).name()) || bad.contains(leads.get(i).name())))
            .toList();
    return new Info(block, rate, leads, kept, placed(new Channels(channels), leads, block, notes));
  }

  /** For each channel, what a stored number is multiplied by. */
  double[] gains(boolean continuous) {
    return Arrays.stream(kept)
        .mapToObj(leads::get)
        .mapToDouble(lead -> lead.gain() * lead.scale() * (continuous ? lead.range() : 1))
        .toArray();
  }

  /** Refuses a further part or average that was measured otherwise. */
  void requireSame(Tree tree, Node own) {
    Info other = read(tree, own, new ArrayList<>());
    if (other.rate != rate
        || !Arrays.equals(other.kept, kept)
        || other.leads.size() != leads.size()
        || !other.channels.names().equals(channels.names())
        || !Arrays.equals(other.gains(true), gains(true))) {
      throw InputException.inFile(
          tree.path(),
          "its parts differ in their channels or rate; save each as a file of its own with MNE");
    }
  }

  /**
   * The filters' edges, and the projectors that have been applied to the stored samples. The edges
   * of a continuous recording may be its amplifier's, which no step holds against it.
   */
  History history(boolean continuous, List<String> notes) {
    double highpass = block.number(Tags.HIGHPASS, 0);
    double lowpass = block.number(Tags.LOWPASS, rate);
    History history =
        History.AS_RECORDED.filtered(
            highpass > 0 && highpass < rate ? highpass : 0,
            lowpass > 0 && lowpass < 0.499 * rate ? lowpass : Double.POSITIVE_INFINITY,
            0);
    if (continuous && history.isFiltered()) {
      notes.add(
          "the file says that the amplifier or a program has filtered it, from "
              + Numbers.brief(history.highpass())
              + " to "
              + Numbers.brief(Math.min(history.lowpass(), rate / 2))
              + " Hz");
      history = History.AS_RECORDED;
    }
    Set<String> names = new HashSet<>(channels.names());
    List<String> idle = new ArrayList<>();
    for (Node projector : block.blocks(Blocks.PROJECTOR)) {
      if (Collections.disjoint(
          names, projector.tag(Tags.PROJECTOR_CHANNELS).map(Tag::names).orElse(List.of()))) {
        continue;
      }
      if (projector.number(Tags.PROJECTOR_ACTIVE, 0) == 0) {
        idle.add(
            projector.tag(Tags.COMMENT).map(Tag::text).orElseGet(() -> projector.text(Tags.NAME)));
      } else if (projector.number(Tags.PROJECTOR_KIND, 0) == AVERAGE_REFERENCE) {
        history = history.withReference("average").losingRank(1);
      } else {
        history =
            history.losingRank(
                (int) Math.clamp(projector.number(Tags.PROJECTOR_VECTORS, 1), 0, names.size()));
      }
    }
    if (!idle.isEmpty()) {
      notes.add(
          "the samples are read as stored, without the projectors that MNE has yet to apply: "
              + Names.list(idle));
    }
    return history;
  }

  private static List<Lead> withLongNames(List<Lead> leads, List<Node> more) {
    return more.size() != leads.size()
        ? leads
        : IntStream.range(0, leads.size())
            .mapToObj(
                i ->
                    more.get(i)
                        .tag(Tags.LONG_CHANNEL_NAME)
                        .map(Tag::text)
                        .map(leads.get(i)::withName)
                        .orElse(leads.get(i)))
            .toList();
  }

  private static Channels placed(
      Channels channels, List<Lead> leads, Node block, List<String> notes) {
    Map<String, Position> points = new LinkedHashMap<>();
    leads.stream()
        .filter(lead -> lead.channel().type() == ChannelType.EEG && lead.point(0).norm() > 0)
        .forEach(lead -> points.put(lead.name(), lead.point(0)));
    if (points.isEmpty()) {
      return channels;
    }
    for (Tag tag :
        block.block(Blocks.POINTS).map(list -> list.tags(Tags.POINT)).orElse(List.of())) {
      ByteBuffer point = tag.bytes(20);
      int number = point.getInt(4);
      if (point.getInt(0) == Codes.LANDMARK && number >= 1 && number <= LANDMARKS.size()) {
        points.putIfAbsent(
            LANDMARKS.get(number - 1),
            new Position(point.getFloat(8), point.getFloat(12), point.getFloat(16)));
      }
    }
    NamedPositions located = NamedPositions.fitted(points);
    notes.addAll(located.notes());
    return located.attachTo(channels);
  }
}
