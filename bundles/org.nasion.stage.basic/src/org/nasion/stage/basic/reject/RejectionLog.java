package org.nasion.stage.basic.reject;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Result;

/** Turns findings into rejected trials, a table, a figure and warnings. */
final class RejectionLog {
  /** Fewer rejections than this are no ground to blame a channel. */
  private static final int FEWEST_TO_BLAME = 5;

  private final Epochs input;
  private final Channels channels;
  private final List<Trial> entering;
  private final List<Finding> findings;
  private final Map<Integer, List<Finding>> bySlot;

  RejectionLog(Epochs input, List<Finding> findings) {
    this.input = input;
    this.findings = findings;
    channels = input.channels();
    entering = input.trials();
    bySlot =
        findings.stream()
            .collect(Collectors.groupingBy(finding -> entering.get(finding.trial()).slot()));
  }

  Result result(Context context) {
    Epochs output = input.withTrials(input.all().stream().map(this::judged).toList());
    Table.Builder table = new Table.Builder();
    List<String> conditions = input.conditions();
    double[] kept = new double[conditions.size()];
    double[] rejected = new double[conditions.size()];
    for (int i = 0; i < kept.length; i++) {
      String condition = conditions.get(i);
      kept[i] = count(output.trials(), condition);
      rejected[i] = count(entering, condition) - kept[i];
      Factors keys = Factors.of(Factors.CONDITION, condition);
      table
          .add(keys, "kept", kept[i], "")
          .add(keys, "rejected", rejected[i], "", rulesBrokenIn(condition))
          .add(keys, "left-out-earlier", count(input.all(), condition) - kept[i] - rejected[i], "");
      if (rejected[i] > kept[i]) {
        context.warn(
            "%s of %s epochs of \"%s\" were rejected; look at the log for a bad channel, or raise the limit"
                .formatted(
                    Numbers.brief(rejected[i]), Numbers.brief(rejected[i] + kept[i]), condition));
      }
    }
    for (Finding finding : findings) {
      Trial trial = entering.get(finding.trial());
      table.add(
          Factors.of(
              Factors.CONDITION,
              trial.condition(),
              "trial",
              trial.number(),
              "rule",
              finding.rule(),
              "channel",
              finding.place(channels)),
          "found",
          finding.value(),
          finding.unit(channels));
    }
    Map<String, Long> flagged = flaggedByChannel();
    flagged.forEach(
        (channel, count) -> table.add(Factors.of("channel", channel), "epochs-flagged", count, ""));
    warnOfOneChannel(context);
    Result result =
        Result.of(output, table.build())
            .withSummary(
                output.trials().size()
                    + " of "
                    + Numbers.count(entering.size(), "epoch")
                    + " kept");
    return context.wantsFigures() ? result.plus(figure(kept, rejected, flagged)) : result;
  }

  private String rulesBrokenIn(String condition) {
    return findings.stream()
        .filter(finding -> entering.get(finding.trial()).condition().equals(condition))
        .map(Finding::rule)
        .distinct()
        .sorted()
        .map(Finding.Rule::toString)
        .collect(Collectors.joining(", "));
  }

  private static long count(List<Trial> trials, String condition) {
    return trials.stream().filter(trial -> trial.condition().equals(condition)).count();
  }

  /** The reason names the first rule that was broken, where it was broken worst. */
  private Trial judged(Trial trial) {
    List<Finding> own = bySlot.get(trial.slot());
    if (own == null) {
      return trial;
    }
    Finding worst =
        own.stream()
            .min(
                Comparator.comparing(Finding::rule)
                    .thenComparingDouble(finding -> -Math.abs(finding.value())))
            .orElseThrow();
    return trial.withRejection(
        "%s: %s %s on %s"
                .formatted(
                    worst.rule(),
                    Numbers.brief(worst.value()),
                    worst.unit(channels),
                    worst.place(channels))
            + (own.size() > 1 ? ", and " + Numbers.count(own.size() - 1, "more finding") : ""));
  }

  private Map<String, Long> flaggedByChannel() {
    Map<Integer, List<Finding>> byChannel =
        findings.stream()
            .collect(Collectors.groupingBy(Finding::channel, TreeMap::new, Collectors.toList()));
    Map<String, Long> counts = new LinkedHashMap<>();
    byChannel
        .values()
        .forEach(
            own ->
                counts.put(
                    own.getFirst().place(channels),
                    own.stream().map(Finding::trial).distinct().count()));
    return counts;
  }

  private void warnOfOneChannel(Context context) {
    Map<Integer, Long> alone =
        bySlot.values().stream()
            .filter(
                own ->
                    own.stream().allMatch(finding -> finding.channel() == own.getFirst().channel()))
            .collect(Collectors.groupingBy(own -> own.getFirst().channel(), Collectors.counting()));
    alone.forEach(
        (channel, count) -> {
          if (channel != Finding.POOLED
              && channels.get(channel).type().isBrain()
              && channels.size() > 2
              && count >= Math.max(FEWEST_TO_BLAME, entering.size() / 5)
              && 2 * count > bySlot.size()) {
            context.warn(
                "%s alone caused %d of the %d rejections; consider marking it as bad and interpolating it"
                    .formatted(channels.get(channel).name(), count, bySlot.size()));
          }
        });
  }

  private Figure figure(double[] kept, double[] rejected, Map<String, Long> flagged) {
    Axis epochs = Axis.of("Epochs", "");
    List<Panel> panels = new ArrayList<>();
    panels.add(
        new Bars(
            "By condition",
            epochs,
            input.conditions(),
            List.of(Bars.Series.of("kept", kept), Bars.Series.of("rejected", rejected)),
            List.of()));
    List<Map.Entry<String, Long>> worst =
        flagged.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(12)
            .toList();
    if (!worst.isEmpty()) {
      panels.add(
          Bars.of(
              "Channels that flagged most",
              epochs,
              worst.stream().map(Map.Entry::getKey).toList(),
              worst.stream().mapToDouble(Map.Entry::getValue).toArray()));
    }
    return Figure.of("Rejected epochs", panels);
  }
}
