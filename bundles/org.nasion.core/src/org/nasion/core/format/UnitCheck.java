package org.nasion.core.format;

import java.util.Arrays;
import java.util.List;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Window;

/** Holds the size of a stream's EEG against the unit that its file states. */
final class UnitCheck {
  /** Standard deviations in µV: from a quiet average to an electrode that picks up the mains. */
  private static final Window USUAL = new Window(0.05, 5000);

  /** In µV. Only an average is quieter than an amplifier's own noise. */
  private static final double QUIETEST_CONTINUOUS = 0.3;

  /** Beyond these no recording can be in µV. */
  private static final Window POSSIBLE = new Window(0.002, 1e6);

  private static final double TYPICAL = 20;

  private UnitCheck() {}

  /**
   * Notes a unit that is in doubt, and takes an impossible one off, so that no result claims it.
   */
  static Channels of(
      Channels channels, List<Trace> traces, boolean isContinuous, List<String> notes) {
    int[] eeg =
        channels.where(
            channel ->
                channel.type() == ChannelType.EEG && channel.unit().equals(Channel.MICROVOLT));
    double spread =
        Trace.quantile(
            Arrays.stream(eeg).mapToDouble(i -> traces.get(i).spread()).filter(value -> value > 0),
            0.5);
    if (Double.isNaN(spread)
        || USUAL.contains(spread) && !(isContinuous && spread < QUIETEST_CONTINUOUS)) {
      return channels;
    }
    long power = 3 * Math.round(Math.log10(TYPICAL / spread) / 3);
    boolean possible = POSSIBLE.contains(spread);
    notes.add(
        "the EEG varies by about "
            + Numbers.brief(spread)
            + (possible
                ? " µV, so its unit may be wrong"
                : " µV, which cannot be, so its unit is taken as unknown")
            + "; if the values are "
            + (power == 6
                ? "in V"
                : power == 3 ? "in mV" : power == -3 ? "in nV" : "off by a factor")
            + ", correct them with --scale 1e"
            + power
            + " on the command line or read: {scale: 1e"
            + power
            + "} in a study");
    return possible ? channels : channels.change(eeg, channel -> channel.withUnit(""));
  }

  /** With every voltage multiplied. */
  static SignalStream scaled(SignalStream stream, double factor) {
    int[] voltages = stream.channels().where(channel -> channel.unit().equals(Channel.MICROVOLT));
    return stream.withSamples(
        stream.channels(),
        stream.timeline(),
        (start, count) -> {
          Block block = stream.read(start, count);
          for (int sample = 0; sample < count; sample++) {
            for (int channel : voltages) {
              block.set(channel, sample, block.get(channel, sample) * factor);
            }
          }
          return block;
        });
  }
}
