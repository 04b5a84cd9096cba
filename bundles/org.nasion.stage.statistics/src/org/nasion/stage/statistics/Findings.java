package org.nasion.stage.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.core.provenance.Claim;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Result;
import org.nasion.methods.erp.Reading;
import org.nasion.methods.erp.WaveFigures;
import org.nasion.methods.statistics.Corrections;
import org.nasion.methods.statistics.Interval;
import org.nasion.methods.statistics.PeopleBars;
import org.nasion.methods.statistics.Sample;

/** Gathers a step's tests, corrects their p-values, and lays out its table and figure. */
final class Findings {
  static final double ALPHA = 0.05;
  private static final int MOST_PANELS = 24;

  /** One test's rows. Comparisons that follow an overall test are corrected among themselves. */
  static final class Test {
    private final Factors keys;
    private final boolean followsUp;
    private final Table.Builder rows = new Table.Builder();
    private Reading p = Reading.missing("the test was not made");

    private Test(Factors keys, boolean followsUp) {
      this.keys = keys;
      this.followsUp = followsUp;
    }

    Test add(String measure, double value, String unit) {
      rows.add(keys, measure, value, unit);
      return this;
    }

    /** An estimate and the ends of its interval. */
    Test add(String measure, double value, Interval interval, String unit) {
      String note = Double.isNaN(interval.low()) ? "these values cannot give such an interval" : "";
      rows.add(keys, measure, value, unit)
          .add(keys, measure + "-low", interval.low(), unit, note)
          .add(keys, measure + "-high", interval.high(), unit, note);
      return this;
    }

    void p(double value) {
      p = Double.isNaN(value) ? Reading.missing("the values do not vary") : Reading.of(value);
    }

    void impossible(String why) {
      p = Reading.missing(why);
    }
  }

  private record Drawn(Test test, Function<String, Panel> panel) {}

  private final Context context;
  private final List<Test> tests = new ArrayList<>();
  private final List<Drawn> drawn = new ArrayList<>();
  private final Table.Builder others = new Table.Builder();
  private final Map<String, List<String>> lacking = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Findings(Context context) {
    this.context = context;
  }

  /** The claim, as every test states it, and by these measures too. */
  static Claim stating(Claim claim, String... others) {
    return claim.byP(
        "p-holm", Stream.concat(Stream.of("p", "p-fdr"), Stream.of(others)).toArray(String[]::new));
  }

  Test test(Factors keys) {
    tests.add(new Test(keys, false));
    return tests.getLast();
  }

  Test followUp(Factors keys, String first, String second) {
    tests.add(new Test(keys.with("pair", first + " vs " + second), true));
    return tests.getLast();
  }

  void describe(Cases cases, String level, double[] values) {
    Factors keys = cases.keys().with("level", level);
    Sample sample = Sample.of(values);
    others
        .add(keys, "n", sample.size(), "")
        .add(keys, "mean", sample.mean(), cases.unit())
        .add(keys, "sd", sample.sd(), cases.unit())
        .add(keys, "median", Sample.median(values), cases.unit());
  }

  void drop(Cases cases, String person, String why) {
    others.add(cases.keys().with(cases.factor(), person), "dropped", 1, "", why);
    lacking
        .computeIfAbsent(cases.factor() + " " + person + " has " + why, _ -> new ArrayList<>())
        .add(cases.keys().label());
  }

  void warn(String message) {
    warnings.add(message);
  }

  void warnOfDependence(String people, String between) {
    warn(
        "the same "
            + people
            + " appears at several levels of "
            + between
            + ", which this test takes to be independent; a paired or repeated-measures test suits such data");
  }

  /** For a test against zero, which an alignment passes even in noise. */
  void warnIfAdapted() {
    if (context.isAdaptedBeyondReach() || context.chain().isPresent()) {
      warn(
          "the trials were aligned to their own average, which makes a peak even in noise, so this test against a fixed value is too lenient; compare conditions instead, or use the alignment's surrogate test");
    }
  }

  /** Draws a test's values, under a title that will hold its p-values. */
  void draw(Test test, Function<String, Panel> panel) {
    drawn.add(new Drawn(test, panel));
  }

  /** Bars with a point for every person; a row holds one person's values, or NaN. */
  void draw(Test test, Axis axis, List<String> levels, double[][] people) {
    draw(
        test,
        title ->
            new Bars(
                title,
                axis,
                levels,
                List.of(PeopleBars.series("", levels.size(), people)),
                List.of()));
  }

  /** Describes and draws independent groups. */
  void show(Test test, Cases cases, List<String> levels, List<double[]> groups) {
    IntStream.range(0, levels.size()).forEach(i -> describe(cases, levels.get(i), groups.get(i)));
    draw(
        test,
        cases.axis(),
        levels,
        IntStream.range(0, levels.size())
            .boxed()
            .flatMap(
                i ->
                    Arrays.stream(groups.get(i))
                        .mapToObj(
                            value ->
                                IntStream.range(0, levels.size())
                                    .mapToDouble(k -> k == i ? value : Double.NaN)
                                    .toArray()))
            .toArray(double[][]::new));
  }

  /** The step's result, under the name of its test, such as "paired t tests". */
  Result result(String name, String methods) {
    lacking.forEach(
        (who, where) ->
            context.warn(
                who
                    + ", and is left out of "
                    + (where.size() == tests.size() && where.size() > 1
                        ? "every test"
                        : "the test of "
                            + String.join("; ", where.stream().limit(3).toList())
                            + (where.size() > 3 ? " and " + (where.size() - 3) + " more" : ""))));
    warnings.forEach(context::warn);
    Table.Builder table = new Table.Builder();
    Map<Test, Double> holm = corrected(Corrections::holm);
    Map<Test, Double> fdr = corrected(Corrections::falseDiscoveryRate);
    for (Test test : tests) {
      table.addAll(test.rows.build());
      test.p.addTo(table, test.keys, "p", "");
      test.p.map(_ -> holm.getOrDefault(test, Double.NaN)).addTo(table, test.keys, "p-holm", "");
      test.p.map(_ -> fdr.getOrDefault(test, Double.NaN)).addTo(table, test.keys, "p-fdr", "");
    }
    List<Test> main = tests.stream().filter(test -> !test.followsUp).toList();
    Cases.group(main.stream().filter(test -> !test.p.exists()).toList(), test -> test.p.note())
        .forEach(
            (why, failed) ->
                context.warn(
                    "no test of "
                        + Names.list(failed.stream().map(test -> test.keys.label()).toList())
                        + ": "
                        + why));
    long made = main.stream().filter(test -> test.p.exists()).count();
    String summary =
        Numbers.count(made, "test")
            + "; p is below "
            + ALPHA
            + " in "
            + main.stream().filter(test -> test.p.value() < ALPHA).count()
            + (made > 1
                ? ", and after Holm's correction in "
                    + main.stream().filter(test -> holm.getOrDefault(test, 1.0) < ALPHA).count()
                : "");
    return Result.of(table.addAll(others.build()).build())
        .plus(figures(name, holm, made > 1))
        .withSummary(summary)
        .withMethods(
            methods
                + (made > 1
                    ? " The p-values of the " + made + " tests were corrected by Holm's method."
                    : ""));
  }

  private Map<Test, Double> corrected(UnaryOperator<double[]> correction) {
    Map<Test, Double> corrected = new IdentityHashMap<>();
    for (List<Test> family : Cases.group(tests, test -> test.followsUp).values()) {
      double[] p = correction.apply(family.stream().mapToDouble(test -> test.p.value()).toArray());
      IntStream.range(0, p.length).forEach(i -> corrected.put(family.get(i), p[i]));
    }
    return corrected;
  }

  private List<Figure> figures(String name, Map<Test, Double> holm, boolean corrected) {
    if (drawn.isEmpty() || !context.wantsFigures()) {
      return List.of();
    }
    Set<String> named = WaveFigures.varying(drawn.stream().map(each -> each.test().keys).toList());
    named.remove(Cases.OF);
    List<Panel> panels =
        drawn.stream()
            .limit(MOST_PANELS)
            .map(
                each -> {
                  Test test = each.test();
                  String where = test.keys.only(named).label();
                  String verdict =
                      test.p.exists()
                          ? "p "
                              + brief(test.p.value())
                              + (corrected
                                  ? ", Holm " + brief(holm.getOrDefault(test, Double.NaN))
                                  : "")
                          : "no test";
                  return each.panel().apply(where.isEmpty() ? verdict : where + ": " + verdict);
                })
            .toList();
    return List.of(
        Figure.of(Character.toUpperCase(name.charAt(0)) + name.substring(1), panels)
            .withCaption(
                (panels.getFirst() instanceof Bars
                        ? "Means with their standard errors, and a point for every case."
                        : "A point for every case.")
                    + (drawn.size() > MOST_PANELS
                        ? " Only the first "
                            + MOST_PANELS
                            + " of "
                            + drawn.size()
                            + " tests are drawn."
                        : "")));
  }

  static String brief(double p) {
    return p < 0.001 ? "< 0.001" : "= " + String.format(Locale.ROOT, "%.3f", p);
  }
}
