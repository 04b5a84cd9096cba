package org.nasion.stage.communication;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Mark;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.provenance.Presumptions;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;
import org.nasion.methods.decoding.Shuffles;
import org.nasion.methods.statistics.Sample;
import org.nasion.numerics.linear.Matrices;

/** Tests whether the thinking period differs from rest, whatever the answer. */
@About(
    summary = "Tests whether the patient responded at all, and marks the silent trials.",
    topic = "Decode",
    example = "{rest: [-5 s, 0 s], thinking: [3 s, 10 s]}",
    details =
        """
  For each trial and channel it takes the change from rest to thinking: of the mean for fNIRS, and of the power in dB for EEG, \
  so filter the EEG to the band of interest first. Each channel's mean change is tested against zero by flipping the trials' signs, \
  with the largest t over channels as the yardstick. The answers are never looked at. \
  Hearing the question is enough to cause a change, so a response does not show that it was understood.

  Each trial gets the factor responsive, which is yes if its changes point the way that the other trials' do, and which \
  select-and-classify can use in train-on. Where only yes causes a response, the no trials will count as silent. \
  The table has p and verdict; change, t and p-corrected for each channel; and likeness for each trial.""")
@Flow(sameKind = true, gives = Table.class)
public final class Responsiveness implements Stage<Responsiveness.Settings, Epochs> {
  private static final int LEAST_TRIALS = 6;

  /** What is compared. */
  public record Settings(
      @Setting(help = "The stretch of rest.", unit = "s") Window rest,
      @Setting(help = "The stretch of thinking.", unit = "s") Window thinking,
      @Setting(
              help = "How many random flips of sign make the test.",
              byDefault = "2000",
              min = 100,
              max = 1_000_000)
          int permutations,
      @Setting(
              help = "The chance of a false claim that is accepted.",
              byDefault = "0.05",
              positive = true,
              max = 0.1)
          double alpha,
      @Setting(
              help = "Names, types or all. If none is given, the good EEG and fNIRS channels.",
              byDefault = "[]",
              role = Setting.Role.CHANNEL)
          List<String> channels) {
    public Settings {
      if (rest.start() < thinking.end() && thinking.start() < rest.end()) {
        throw InputException.inSetting("thinking", "rest and thinking overlap; move one of them");
      }
    }
  }

  @Override
  public Optional<Claim> claim(Settings settings) {
    return Optional.of(Claim.ofPresence().byFlag("verdict", "p", "p-corrected"));
  }

  @Override
  public List<Presumption> presumptions() {
    return List.of(Presumptions.DISTINCT_RECORDINGS, Presumptions.UNALIGNED);
  }

  @Override
  public Result describe(Settings settings, Epochs input, Context context) {
    input.channels().pick(settings.channels());
    input.times().range(settings.rest(), "rest");
    input.times().range(settings.thinking(), "thinking");
    return Result.of(input);
  }

  @Override
  public Result run(Settings settings, Epochs input, Context context) {
    List<Trial> trials = input.trials();
    requireEnough(trials);
    int[] picked = input.channels().pick(settings.channels());
    Channels channels = input.channels().subset(picked);
    if (input.history().highpass() == 0
        && channels.where(channel -> channel.type().isOptical()).length > 0) {
      context.warn(
          "The fNIRS was not high-passed, so a steady drift can pass for a response. Filter it first.");
    }
    double[][] changes =
        context
            .parallel(
                trials.size(),
                i ->
                    changes(
                        settings, input.times(), channels, input.read(trials.get(i)).pick(picked)))
            .toArray(double[][]::new);
    double[] sizes =
        Arrays.stream(Matrices.transpose(changes))
            .mapToDouble(column -> Math.sqrt(Matrices.dot(column, column)))
            .toArray();
    double[][] scaled = scaled(changes, sizes);
    double[] sums =
        Matrices.product(DoubleStream.generate(() -> 1).limit(trials.size()).toArray(), scaled);
    double[] flipped = flipped(scaled, settings.permutations(), context.random("permutations"));
    double p = Shuffles.p(largest(sums), flipped);
    String words =
        (p <= settings.alpha()
                ? "The thinking period differs from rest"
                : "No sign of a response: thinking does not differ from rest")
            + " (p = "
            + Numbers.brief(p)
            + ").";
    Table.Builder table =
        new Table.Builder()
            .add(Factors.NONE, "verdict", p <= settings.alpha() ? 1 : 0, "", words)
            .add(Factors.NONE, "p", p, "");
    DoubleUnaryOperator tOf =
        sum -> sum * Math.sqrt((trials.size() - 1) / (trials.size() - sum * sum));
    double[] t = Arrays.stream(sums).map(tOf).toArray();
    double limit =
        tOf.applyAsDouble(
            Arrays.stream(flipped)
                .sorted()
                .toArray()[(int) ((1 - settings.alpha()) * (flipped.length - 1))]);
    for (int i = 0; i < picked.length; i++) {
      Factors keys = Factors.of(Spans.CHANNEL, channels.get(i).name());
      table
          .add(
              keys,
              "change",
              sums[i] * sizes[i] / trials.size(),
              channels.get(i).type().isOptical() ? channels.get(i).unit() : "dB")
          .add(keys, "t", t[i], "")
          .add(keys, "p-corrected", Shuffles.p(Math.abs(sums[i]), flipped), "");
    }
    Map<Trial, Boolean> responsive = new HashMap<>();
    for (int i = 0; i < trials.size(); i++) {
      double likeness = likeness(scaled[i], sums);
      responsive.put(trials.get(i), likeness > 0);
      table.add(Factors.of("trial", trials.get(i).number()), "likeness", likeness, "");
    }
    return Result.of(TrialFlags.with(input, "responsive", responsive), table.build())
        .plus(
            figure(channels, t, limit)
                .withCaption(
                    words
                        + " The dashed lines are the limits of chance, allowing for all the channels."))
        .withSummary(words)
        .withMethods(
            "Whether the patient responded was tested by comparing "
                + settings.thinking()
                + " with rest ("
                + settings.rest()
                + ") in each channel, with "
                + settings.permutations()
                + " permutations of sign and the largest t over channels.");
  }

  @Override
  public List<Effect> effects(Settings settings) {
    return List.of(new Effect.LooksAhead(0));
  }

  @Override
  public boolean isCausal(Settings settings) {
    return false;
  }

  /** One panel for each type of channel. */
  private static Figure figure(Channels channels, double[] t, double limit) {
    return Figure.of(
            "Thinking against rest",
            channels.list().stream()
                .map(Channel::type)
                .distinct()
                .map(
                    type -> {
                      int[] alike = channels.where(channel -> channel.type() == type);
                      return Bars.of(
                              type.toString(),
                              Axis.of("t", ""),
                              channels.subset(alike).names().stream()
                                  .map(name -> name.replace(" " + type, ""))
                                  .toList(),
                              Arrays.stream(alike).mapToDouble(i -> t[i]).toArray())
                          .plus(Mark.atY(limit, ""))
                          .plus(Mark.atY(-limit, ""));
                    })
                .toList())
        .inColumns(1);
  }

  private static void requireEnough(List<Trial> trials) {
    if (trials.size() < LEAST_TRIALS) {
      throw new InputException(
          "the test needs "
              + LEAST_TRIALS
              + " trials, and has "
              + trials.size()
              + "; join a session's blocks");
    }
  }

  /** A change that does not exist counts as none. */
  private static double[] changes(
      Settings settings, TimeAxis times, Channels channels, Block block) {
    TimeAxis.Range rest = times.range(settings.rest(), "rest");
    TimeAxis.Range thinking = times.range(settings.thinking(), "thinking");
    return IntStream.range(0, channels.size())
        .mapToDouble(
            channel -> {
              double[] series = block.channel(channel);
              if (channels.get(channel).type().isOptical()) {
                return Sample.of(Arrays.copyOfRange(series, thinking.start(), thinking.end()))
                        .mean()
                    - Sample.of(Arrays.copyOfRange(series, rest.start(), rest.end())).mean();
              }
              int piece = Math.min(rest.length(), thinking.length());
              return decibels(series, thinking, piece) - decibels(series, rest, piece);
            })
        .map(change -> Double.isFinite(change) ? change : 0)
        .toArray();
  }

  /** A longer stretch holds more slow power, so both are measured in pieces of one length. */
  private static double decibels(double[] series, TimeAxis.Range range, int piece) {
    return IntStream.range(0, range.length() / piece)
        .map(i -> range.start() + i * piece)
        .mapToDouble(
            start ->
                10
                    * StrictMath.log10(
                        Sample.of(Arrays.copyOfRange(series, start, start + piece)).variance()))
        .average()
        .orElseThrow();
  }

  private static double[][] scaled(double[][] changes, double[] sizes) {
    return Arrays.stream(changes)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .mapToDouble(i -> sizes[i] > 0 ? row[i] / sizes[i] : 0)
                    .toArray())
        .toArray(double[][]::new);
  }

  /** With its sum of squares fixed, a channel's t grows with the size of its sum. */
  private static double[] flipped(double[][] scaled, int permutations, RandomGenerator random) {
    return IntStream.range(0, permutations)
        .mapToDouble(
            _ ->
                largest(
                    Matrices.product(
                        random.ints(scaled.length, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray(),
                        scaled)))
        .toArray();
  }

  private static double largest(double[] sums) {
    return Arrays.stream(sums).map(Math::abs).max().orElseThrow();
  }

  /** The cosine between one trial's changes and the sum of all the others'. */
  private static double likeness(double[] own, double[] sums) {
    double[] others = sums.clone();
    Matrices.addScaled(others, -1, own);
    return Matrices.dot(own, others)
        / Math.sqrt(Matrices.dot(own, own) * Matrices.dot(others, others));
  }
}
