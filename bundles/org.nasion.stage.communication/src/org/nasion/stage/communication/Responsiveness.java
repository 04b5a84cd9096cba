package org.nasion.stage.communication;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.design.Design;
import org.nasion.core.design.Level;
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

/** Tests whether the thinking period differs from rest, whatever the answer. */
@About(
    summary = "Tests whether the patient responded at all, and marks the silent trials.",
    topic = "Decode",
    example = "{rest: [-5 s, 0 s], thinking: [3 s, 10 s]}",
    details =
        """
  For each trial and channel it takes the change from rest to thinking: of the mean for fNIRS, and of the power in dB for EEG, \
  so filter the EEG to the band of interest first. The drift from the previous trial's rest to the next one's is subtracted. \
  Each channel's mean change is tested against zero by flipping the trials' signs, \
  with the largest t over channels as the yardstick. The answers are never looked at. \
  Hearing the question is enough to cause a change, so a response does not show that it was understood.

  Each trial gets the factor responsive, which is yes if its changes point the way that the other trials' do, and which \
  select-and-classify can use in train-on. Where only yes causes a response, the no trials will count as silent. \
  The verdict divides alpha by the number of the patient's sessions in the study. The table has p and verdict; change, t and p-corrected for each channel; and likeness for each trial.""")
@Flow(sameKind = true, gives = Table.class)
public final class Responsiveness implements Stage<Responsiveness.Settings, Epochs> {
  private static final int LEAST_TRIALS = 6;
  private static final String RESPONSIVE = "responsive";
  private static final double LARGEST_ALPHA = 0.1;

  /** In Hz. A lower edge leaves the drift of some minutes in the signal. */
  private static final double LEAST_HIGHPASS = 0.005;

  private static final Presumption KNOWN_DRIFT =
      Presumption.judgedByStage(
          "known-drift",
          "the drift of fNIRS was filtered out, or can be measured from trial to trial",
          "high-pass at 0.01 Hz with phase: causal, or cut the epochs without a baseline",
          Presumption.Response.WITHHOLD);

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
              max = LARGEST_ALPHA)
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
    return List.of(
        Presumptions.DISTINCT_RECORDINGS,
        Presumptions.UNALIGNED,
        KNOWN_DRIFT,
        Confounds.BEFORE_FEEDBACK);
  }

  @Override
  public Result describe(Settings settings, Epochs input, Context context) {
    input.channels().pick(settings.channels());
    input.times().range(settings.rest(), "rest");
    input.times().range(settings.thinking(), "thinking");
    return Result.of(TrialFlags.outlined(input, RESPONSIVE));
  }

  @Override
  public Result run(Settings settings, Epochs input, Context context) {
    List<Trial> trials = input.trials();
    requireEnough(trials);
    int[] picked = input.channels().pick(settings.channels());
    Channels channels = input.channels().subset(picked);
    Design design =
        Design.of(input, context.provenance()).byPeople().withSamples(input, trials).build();
    SignFlips test = test(settings, input, design, context);
    boolean isOptical = channels.where(channel -> channel.type().isOptical()).length > 0;
    Optional<String> note =
        context.objection(presumptions()).or(() -> objection(input, isOptical, context));
    SignFlips confirming = test;
    // The power of EEG in a band has no unfiltered form.
    if (note.isEmpty()
        && isOptical
        && input.history().lookAhead() > 0
        && test.p() <= LARGEST_ALPHA) {
      confirming = unfiltered(settings, input, design, context).orElse(test);
      if (test.p() <= settings.alpha()
          && (confirming == test || confirming.p() > settings.alpha())) {
        confirming = test;
        note =
            context.objection(
                Confounds.BEFORE_FEEDBACK,
                "a step that looks ahead lets later signal show in the thinking period, and the unfiltered signal does not confirm the result");
      }
    }
    double p = note.isEmpty() ? Math.max(test.p(), confirming.p()) : Double.NaN;
    String why = note.orElse("");
    String words =
        note.map(each -> "No verdict: it is " + each + ".")
            .orElse(words(p, settings.alpha(), context.sessions()));
    Table.Builder table =
        new Table.Builder()
            .add(
                Factors.NONE,
                "verdict",
                note.isPresent() ? Double.NaN : p * context.sessions() <= settings.alpha() ? 1 : 0,
                "",
                words)
            .add(Factors.NONE, "p", p, "", why);
    double[] t = test.t();
    for (int i = 0; i < picked.length; i++) {
      Factors keys = Factors.of(Spans.CHANNEL, channels.get(i).name());
      String unit = channels.get(i).type().isOptical() ? channels.get(i).unit() : "dB";
      table
          .add(keys, "change", test.mean(i), unit)
          .add(keys, "t", t[i], "")
          .add(
              keys,
              "p-corrected",
              note.isEmpty() ? Math.max(test.p(i), confirming.p(i)) : Double.NaN,
              "",
              why);
    }
    Map<Trial, Boolean> responsive = new HashMap<>();
    for (int i = 0; i < trials.size(); i++) {
      responsive.put(trials.get(i), test.likeness(i) > 0);
      table.add(Factors.of("trial", trials.get(i).number()), "likeness", test.likeness(i), "");
    }
    if (responsive.containsValue(true) && responsive.containsValue(false)) {
      context.declare(new Effect.FlagsBySignal(RESPONSIVE));
    }
    Result result =
        Result.of(TrialFlags.with(input, RESPONSIVE, responsive, context), table.build())
            .withSummary(words)
            .withMethods(methods(settings, design, confirming != test));
    return note.isPresent()
        ? result
        : result.plus(
            figure(channels, t, test.limit(settings.alpha()))
                .withCaption(
                    words
                        + " The dashed lines are the limits of chance, allowing for all the channels."));
  }

  private static SignFlips test(Settings settings, Epochs input, Design design, Context context) {
    return new SignFlips(
        Changes.of(
            input,
            input.channels().pick(settings.channels()),
            settings.rest(),
            settings.thinking(),
            design.numbers(Level.RUN),
            context),
        design,
        settings.permutations(),
        context.random("permutations"));
  }

  private static Optional<SignFlips> unfiltered(
      Settings settings, Epochs input, Design design, Context context) {
    return context.unfilteredInput().orElse(null) instanceof Epochs plain
            && plain.trials().size() == input.trials().size()
            && Spans.isAlmostCausal(plain.history(), settings.thinking())
        ? Optional.of(test(settings, plain, design, context))
        : Optional.empty();
  }

  private static Optional<String> objection(Epochs input, boolean isOptical, Context context) {
    return Optional.of(
            "a baseline was subtracted from fNIRS that was not high-passed, so its drift cannot be told from a response")
        .filter(
            _ ->
                isOptical
                    && input.history().highpass() < LEAST_HIGHPASS
                    && !context.provenance().effects(Effect.SubtractsBaseline.class).isEmpty())
        .flatMap(why -> context.objection(KNOWN_DRIFT, why));
  }

  private static String words(double p, double alpha, int sessions) {
    return (p * sessions <= alpha
            ? "The thinking period differs from rest"
            : p <= alpha
                ? "Not shown: among "
                    + sessions
                    + " sessions luck can give such a difference from rest"
                : "No sign of a response: thinking does not differ from rest")
        + " (p = "
        + Numbers.brief(p)
        + ").";
  }

  private static String methods(Settings settings, Design design, boolean wasConfirmed) {
    return "Whether the patient responded was tested by comparing "
        + settings.thinking()
        + " with rest ("
        + settings.rest()
        + ") in each channel, less the drift between the rests of the neighbouring trials, with "
        + settings.permutations()
        + " permutations of the signs of the "
        + design.level().plural()
        + " and the largest t over channels."
        + (wasConfirmed
            ? " Since the filters look ahead, the test was repeated on the unfiltered signal, and the larger p is given."
            : "");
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
}
