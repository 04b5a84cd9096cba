package org.nasion.stage.basic.events;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.stage.Context;

/** Searches one channel for pulses or codes. */
final class CueChannel {
  private static final int MOST_EVENTS = 1_000_000;
  private static final double HYSTERESIS = 0.1;

  /**
   * Pulses leave the middle fifth of their range nearly empty; noise has half its samples there.
   */
  private static final double MOST_IN_MIDDLE = 0.15;

  @FunctionalInterface
  private interface Visitor {
    void visit(Segment segment, long sample, double value);
  }

  private final SignalStream stream;
  private final int channel;
  private final Context context;
  private final List<Event> found = new ArrayList<>();

  CueChannel(SignalStream stream, int channel, Context context) {
    this.stream = stream;
    this.channel = channel;
    this.context = context;
  }

  List<Event> codes() {
    double[] previous = {0};
    scan(
        (segment, sample, value) -> {
          if (Math.abs(value - Math.rint(value)) > 0.01) {
            throw InputException.inSetting(
                "codes",
                name()
                    + " holds "
                    + Numbers.brief(value)
                    + ", which is no code; find events before filtering, or leave codes out for an analog channel");
          } else if (Math.rint(value) != previous[0]
              && Math.rint(value) != 0
              && sample > segment.first()) {
            add(segment.timeOf(sample), Long.toString(Math.round(value)));
          }
          previous[0] = Math.rint(value);
        });
    return nonEmpty();
  }

  List<Event> pulses(CueEvents.Settings settings) {
    DoubleSummaryStatistics range = range();
    double span = range.getMax() - range.getMin();
    if (!(span > 0) && settings.threshold() == null) {
      throw InputException.inSetting(
          "channel", name() + " is flat, so it holds no cue; check the channel's name");
    }
    double threshold = Objects.requireNonNullElse(settings.threshold(), range.getMin() + span / 2);
    int sign =
        settings.edge() == CueEvents.Edge.RISING
                || settings.edge() == CueEvents.Edge.AUTO && range.getAverage() < threshold
            ? 1
            : -1;
    double release =
        Math.min(
            HYSTERESIS * span,
            Math.abs(threshold - (sign > 0 ? range.getMin() : range.getMax())) / 2);
    long[] inMiddle = {0};
    boolean[] armed = {false};
    scan(
        (segment, sample, value) -> {
          double beyond = sign * (value - threshold);
          inMiddle[0] += Math.abs(beyond) < span / 10 ? 1 : 0;
          armed[0] &= sample > segment.first();
          if (armed[0] && beyond > 0) {
            double time = segment.timeOf(sample);
            if (found.isEmpty() || time - found.getLast().time() >= settings.gap()) {
              add(time, settings.label());
            }
          }
          armed[0] = beyond <= -release || armed[0] && beyond <= 0;
        });
    if (settings.threshold() == null && inMiddle[0] > MOST_IN_MIDDLE * range.getCount()) {
      throw InputException.inSetting(
          "channel",
          name()
              + " holds no clear pulses between "
              + Numbers.brief(range.getMin())
              + " and "
              + Numbers.brief(range.getMax())
              + "; check the channel's name, or give a threshold");
    }
    return nonEmpty();
  }

  /**
   * Of the medians of three samples in a row, in which a lone spike does not show; of the samples
   * if spikes are all that there is.
   */
  private DoubleSummaryStatistics range() {
    DoubleSummaryStatistics plain = new DoubleSummaryStatistics();
    DoubleSummaryStatistics medians = new DoubleSummaryStatistics();
    double[] last = new double[2];
    scan(
        (_, _, value) -> {
          if (plain.getCount() >= last.length) {
            medians.accept(
                Math.clamp(value, Math.min(last[0], last[1]), Math.max(last[0], last[1])));
          }
          plain.accept(value);
          last[0] = last[1];
          last[1] = value;
        });
    return medians.getMax() > medians.getMin() ? medians : plain;
  }

  private void scan(Visitor visitor) {
    stream.scan(
        (start, block) -> {
          context.progress((double) start / stream.length());
          Segment segment = stream.timeline().segmentOf(start);
          for (int i = 0; i < block.length(); i++) {
            if (Float.isFinite(block.get(channel, i))) {
              visitor.visit(segment, start + i, block.get(channel, i));
            }
          }
        });
  }

  private void add(double time, String label) {
    if (found.size() == MOST_EVENTS) {
      throw InputException.inSetting(
          "channel",
          name()
              + " gives more than the limit of "
              + MOST_EVENTS
              + " events; check the channel's name");
    }
    found.add(Event.of(time, label));
  }

  private List<Event> nonEmpty() {
    if (found.isEmpty()) {
      throw InputException.inSetting(
          "channel",
          "no event was found in "
              + name()
              + "; check the channel's name, the threshold and the edge");
    }
    return found;
  }

  private String name() {
    return "the channel " + stream.channels().get(channel).name();
  }
}
