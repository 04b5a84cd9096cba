package org.nasion.stage.basic.reject;

import java.util.Arrays;
import java.util.List;
import org.nasion.core.Names;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Model;

/**
 * One broken rule.
 *
 * @param trial an index into the trials that entered the step
 * @param channel an index into all the channels, or {@link #POOLED}
 */
record Finding(int trial, Rule rule, int channel, double value) {
  static final int POOLED = -1;

  /** The rules, in the order in which they are reported. */
  enum Rule {
    MISSING_VALUES,
    PEAK_TO_PEAK,
    ABSOLUTE,
    MOVING_WINDOW,
    STEP,
    FLAT,
    JOINT_PROBABILITY,
    KURTOSIS;

    @Override
    public String toString() {
      return Names.dashed(name());
    }
  }

  static Model toModel(List<Finding> findings) {
    return Model.of("rejection")
        .with(
            "findings",
            findings.stream()
                .map(one -> new double[] {one.trial, one.rule.ordinal(), one.channel, one.value})
                .toArray(double[][]::new));
  }

  static List<Finding> allIn(Model model) {
    return Arrays.stream(model.matrix("findings"))
        .map(row -> new Finding((int) row[0], Rule.values()[(int) row[1]], (int) row[2], row[3]))
        .toList();
  }

  String unit(Channels channels) {
    return switch (rule) {
      case MISSING_VALUES -> "samples";
      case FLAT -> "s";
      case JOINT_PROBABILITY, KURTOSIS -> "SD";
      default -> channels.get(channel).unit();
    };
  }

  String place(Channels channels) {
    return channel == POOLED ? "pooled channels" : channels.get(channel).name();
  }
}
