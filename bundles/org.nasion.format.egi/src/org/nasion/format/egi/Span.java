package org.nasion.format.egi;

import java.util.ArrayList;
import java.util.List;
import org.nasion.core.Numbers;
import org.nasion.core.data.Samples;
import org.nasion.core.text.XmlElement;

/**
 * An unbroken stretch of an .mff recording, which EGI calls an epoch.
 *
 * @param begin in s from the start of the recording
 * @param firstBlock counted from 1, as {@code lastBlock} is, which belongs to it too
 */
record Span(double begin, int firstBlock, int lastBlock) {
  private static final String FILE = "epochs.xml";

  /** The seconds in one unit of the folder's times: ns before it had a version, and µs since. */
  static double tick(MffFolder folder) {
    return Numbers.parse(folder.xml("info.xml").text("mffVersion")) > 0 ? 1e-6 : 1e-9;
  }

  /** Those that hold samples, in order. */
  static List<Span> of(MffFolder folder, SignalFile signal, List<String> notes) {
    double tick = tick(folder);
    int blocks = signal.blocks().size();
    List<Span> spans = new ArrayList<>();
    int taken = 0;
    int lost = 0;
    for (XmlElement epoch : folder.xml(FILE).all("epoch")) {
      double begin = Numbers.parse(epoch.text("beginTime")) * tick;
      double first = Numbers.parse(epoch.text("firstBlock"));
      double last = Numbers.parse(epoch.text("lastBlock"));
      if (!(first > taken && first >= 1 && last >= first - 1 && Math.abs(begin) < 1e9)
          || !spans.isEmpty() && begin < spans.getLast().begin) {
        throw folder.fault(
            FILE, "epoch " + (spans.size() + 1) + " has no time or blocks, or is out of order");
      }
      Span span = new Span(begin, (int) first, (int) Math.min(last, blocks));
      lost += last > blocks ? 1 : 0;
      taken = Math.max(taken, span.lastBlock);
      if (span.firstBlock <= span.lastBlock && span.length(signal) > 0) {
        spans.add(span);
      }
    }
    if (spans.isEmpty()) {
      notes.add(
          FILE + " is missing or lists no samples, so the recording is taken to have no pause");
      return List.of(new Span(0, 1, blocks));
    } else if (lost > 0) {
      notes.add(
          "the signal was cut off: it ends before the end of "
              + Numbers.count(lost, "listed epoch"));
    } else if (taken < blocks) {
      notes.add(
          "left out: "
              + Numbers.count(blocks - (long) taken, "block")
              + " of samples that "
              + FILE
              + " does not list");
    }
    return spans;
  }

  long length(SignalFile signal) {
    return signal.pieces(firstBlock, lastBlock, new double[0]).stream()
        .mapToLong(Samples.Piece::count)
        .sum();
  }
}
