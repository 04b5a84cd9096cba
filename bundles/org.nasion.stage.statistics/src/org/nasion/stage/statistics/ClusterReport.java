package org.nasion.stage.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Window;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Image;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.Plot;
import org.nasion.core.figure.ScalpMap;
import org.nasion.core.stage.Context;
import org.nasion.methods.erp.WaveFigures;
import org.nasion.methods.statistics.ClusterPermutation;
import org.nasion.methods.statistics.Interval;
import org.nasion.methods.statistics.PeopleBars;
import org.nasion.methods.statistics.Student;

/** Runs cluster tests, and gathers their rows and figures. */
final class ClusterReport {
  private static final int MOST_LISTED = 20;
  private static final int MOST_DRAWN = 3;
  private static final int MOST_COLUMNS = 500;
  private static final double CONFIDENCE = 0.95;

  private final ClusterSpace space;
  private final List<String> levels;
  private final String comparison;
  private final Findings findings;
  private final Context context;
  private final int channels;
  private final Table.Builder table = new Table.Builder();
  private final List<Figure> figures = new ArrayList<>();

  ClusterReport(ClusterSpace space, List<String> levels, Findings findings, Context context) {
    this.space = space;
    this.levels = levels;
    comparison =
        levels.isEmpty() ? "Against zero" : levels.getFirst() + " less " + levels.getLast();
    this.findings = findings;
    this.context = context;
    channels = space.picked().length;
    List<String> unplaced =
        space
            .channels()
            .subset(space.channels().where(channel -> channel.position() == null))
            .names();
    if (channels > 1 && !unplaced.isEmpty()) {
      findings.warn(
          "these channels have no position, so their clusters run over time alone: "
              + Names.list(unplaced));
    }
  }

  Table table() {
    return table.build();
  }

  List<Figure> figures() {
    return figures;
  }

  void test(ClusterTest.Settings settings, ClusterTest.Contrast contrast) {
    List<float[]> cases =
        Stream.concat(contrast.first().stream(), contrast.second().stream()).toList();
    Findings.Test test = findings.test(contrast.keys()).add("n", cases.size(), "");
    if (cases.size() < 2) {
      test.impossible("it needs two cases or more at each level");
      return;
    } else if (cases.stream()
        .anyMatch(
            values ->
                IntStream.range(0, values.length).anyMatch(i -> !Float.isFinite(values[i])))) {
      findings.warn("samples that are missing in any case are left out of the clusters");
    }
    ClusterPermutation.Outcome outcome =
        new ClusterPermutation(
                cases,
                contrast.second().isEmpty() ? 0 : contrast.first().size(),
                space.neighbours())
            .run(settings.entry(), settings.tail(), settings.permutations(), context);
    List<ClusterPermutation.Cluster> clusters = outcome.clusters();
    test.add("permutations", outcome.permutations(), "")
        .add("threshold", outcome.threshold(), "")
        .p(clusters.isEmpty() ? 1 : clusters.getFirst().p());
    if (1.0 / outcome.permutations() >= Findings.ALPHA) {
      findings.warn(
          "with only "
              + outcome.permutations()
              + " permutations, no cluster can reach p < "
              + Findings.ALPHA);
    }
    for (int i = 0;
        i < clusters.size() && (i < MOST_LISTED || clusters.get(i).p() < Findings.ALPHA);
        i++) {
      list(contrast.keys().with("cluster", i + 1), clusters.get(i), contrast);
    }
    if (context.wantsFigures()) {
      draw(contrast, outcome);
    }
  }

  private void list(
      Factors keys, ClusterPermutation.Cluster cluster, ClusterTest.Contrast contrast) {
    Channels members = members(cluster);
    String unit = members.get(0).unit();
    double[] first = means(contrast.first(), cluster);
    Student size =
        contrast.second().isEmpty()
            ? Student.oneSample(first)
            : Student.welch(first, means(contrast.second(), cluster));
    Interval interval = size.interval(CONFIDENCE);
    table
        .add(keys, "cluster-p", cluster.p(), "")
        .add(keys, "mass", cluster.mass(), "")
        .add(keys, "start", extent(cluster).start(), "s")
        .add(keys, "end", extent(cluster).end(), "s")
        .add(keys, "channels", members.size(), "", String.join(" ", members.names()))
        .add(keys, "difference", size.estimate(), unit)
        .add(keys, "difference-low", interval.low(), unit)
        .add(keys, "difference-high", interval.high(), unit)
        .add(keys, "d", size.effect(), "");
  }

  private void draw(ClusterTest.Contrast contrast, ClusterPermutation.Outcome outcome) {
    List<ClusterPermutation.Cluster> found =
        outcome.clusters().stream().filter(cluster -> cluster.p() < Findings.ALPHA).toList();
    String title = (comparison + " " + contrast.keys().label()).strip();
    double[] t = outcome.t();
    double largest = Math.max(outcome.threshold(), Arrays.stream(t).map(Math::abs).max().orElse(0));
    Axis scale = Axis.of("t", "").between(-largest, largest);
    int step = Math.ceilDiv(space.times().length(), MOST_COLUMNS);
    int columns = Math.ceilDiv(space.times().length(), step);
    double[][] rows =
        IntStream.range(0, channels)
            .mapToObj(
                channel ->
                    IntStream.range(0, columns)
                        .mapToDouble(column -> t[column * step * channels + channel])
                        .toArray())
            .toArray(double[][]::new);
    Panel overview =
        channels == 1
            ? new Plot(
                "",
                Axis.TIME,
                scale,
                List.of(WaveFigures.curve("", space.times(), t)),
                found.stream().map(cluster -> Mark.during(extent(cluster), "")).toList())
            : new Image(
                "",
                Axis.TIME.between(
                    space.times().time(0), space.times().time((columns - 1.0) * step)),
                Axis.ofCategories("Channel", space.channels().names())
                    .withScale(Axis.Scale.REVERSED),
                scale,
                rows,
                List.of());
    figures.add(
        Figure.of(title, overview)
            .withCaption(
                "The t of every sample, uncorrected. "
                    + (found.isEmpty()
                        ? "No cluster has"
                        : Numbers.count(found.size(), "cluster")
                            + (found.size() == 1 ? " has" : " have"))
                    + " p < "
                    + Findings.ALPHA
                    + "."));
    for (int i = 0; i < Math.min(found.size(), MOST_DRAWN); i++) {
      figures.add(
          Figure.of(
                  title + ", cluster " + (i + 1) + " (p " + Findings.brief(found.get(i).p()) + ")",
                  panels(found.get(i), contrast, t, scale))
              .withCaption(
                  "The mean t over "
                      + extent(found.get(i))
                      + " with the cluster's channels marked, and each case's mean in the cluster. The test does not show that the effect begins or ends at these edges."));
    }
  }

  private List<Panel> panels(
      ClusterPermutation.Cluster cluster, ClusterTest.Contrast contrast, double[] t, Axis scale) {
    IntSummaryStatistics samples =
        Arrays.stream(cluster.points()).map(point -> point / channels).summaryStatistics();
    double[] mean =
        IntStream.range(0, channels)
            .mapToDouble(
                channel ->
                    IntStream.rangeClosed(samples.getMin(), samples.getMax())
                        .mapToDouble(i -> t[i * channels + channel])
                        .average()
                        .orElse(0))
            .toArray();
    ScalpMap map = ScalpMap.of("", scale, space.channels(), mean).marking(members(cluster).names());
    boolean two = !contrast.second().isEmpty();
    double[][] people =
        Stream.concat(
                Arrays.stream(means(contrast.first(), cluster))
                    .mapToObj(
                        value -> two ? new double[] {value, Double.NaN} : new double[] {value}),
                Arrays.stream(means(contrast.second(), cluster))
                    .mapToObj(value -> new double[] {Double.NaN, value}))
            .toArray(double[][]::new);
    List<String> categories = two ? levels : List.of(comparison);
    Bars bars =
        new Bars(
            "",
            WaveFigures.amplitude(members(cluster).get(0)),
            categories,
            List.of(PeopleBars.series("", categories.size(), people)),
            List.of());
    return map.names().size() < 3 ? List.of(bars) : List.of(map, bars);
  }

  private Channels members(ClusterPermutation.Cluster cluster) {
    return space
        .channels()
        .subset(
            Arrays.stream(cluster.points())
                .map(point -> point % channels)
                .distinct()
                .sorted()
                .toArray());
  }

  private Window extent(ClusterPermutation.Cluster cluster) {
    IntSummaryStatistics points = Arrays.stream(cluster.points()).summaryStatistics();
    return new Window(
        space.times().time(Math.floorDiv(points.getMin(), channels)),
        space.times().time(Math.floorDiv(points.getMax(), channels)));
  }

  private static double[] means(List<float[]> cases, ClusterPermutation.Cluster cluster) {
    return cases.stream()
        .mapToDouble(
            values ->
                Arrays.stream(cluster.points())
                    .mapToDouble(point -> values[point])
                    .average()
                    .orElse(0))
        .toArray();
  }
}
