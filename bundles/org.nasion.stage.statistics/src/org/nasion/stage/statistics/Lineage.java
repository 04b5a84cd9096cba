package org.nasion.stage.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Origin;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.provenance.Support;
import org.nasion.core.provenance.Treatment;

/** Reads from the provenance what was done to the cases of one test, and what they rest on. */
final class Lineage {
  /** The measure of a test that takes whole waves. */
  static final String WAVE = "";

  /** Noise that differs by 5% moves a peak by less than a test of a usual size can see. */
  private static final double SAME_NOISE = Math.log(1.05);

  private static final double GROSS_NOISE = Math.log(1.5);

  /** In Hz; an amplifier's edge below this leaves an evoked wave as it is. */
  private static final double SLOWEST_EDGE = 0.02;

  private static final int FEW_SAMPLES = 20;

  /** A property that a case has or lacks, named so as to follow the word "have". */
  record Named(Confound confound, String what) {}

  private final Provenance provenance;
  private final Sources<Origin> origins;
  private final Sources<Support> supports;
  private final Set<String> withChance;

  /** In Hz; a low-pass above this is a guard against aliasing, which every signal has had. */
  private final double fastestEdge;

  Lineage(Provenance provenance) {
    this.provenance = provenance;
    origins = new Sources<>(provenance.origins(), Origin::labels);
    supports = new Sources<>(provenance.supports(), Support::wave);
    withChance =
        provenance.effects(Effect.Chance.class).stream()
            .map(Effect.Chance::measure)
            .collect(Collectors.toSet());
    fastestEdge =
        provenance.origins().stream()
            .mapToDouble(origin -> origin.rate() / 3)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** The provenance of these cases alone. */
  Provenance of(List<Case> cases) {
    Set<Origin> own = Collections.newSetFromMap(new IdentityHashMap<>());
    cases.forEach(each -> own.addAll(origins.of(each)));
    return new Provenance(
        provenance.people(),
        provenance.origins().stream().filter(own::contains).toList(),
        List.of());
  }

  /** True if the factor's levels are one and the same files, treated in several ways on purpose. */
  boolean isVaried(List<Case> cases, String factor) {
    return Cases.group(
            of(cases).origins().stream()
                .filter(origin -> origin.labels().has(factor) && !origin.contents().isEmpty())
                .toList(),
            origin -> origin.contents().keySet())
        .values()
        .stream()
        .anyMatch(
            alike -> alike.stream().map(each -> each.labels().get(factor)).distinct().count() > 1);
  }

  static boolean growsWithNoise(Provenance own, Cases cases) {
    return own.effects(Effect.GrowsWithNoise.class).stream()
        .filter(effect -> covers(effect.measures(), cases.measure()))
        .map(Effect.GrowsWithNoise::keys)
        .anyMatch(
            keys ->
                cases.all().stream()
                    .flatMap(each -> each.sources().stream())
                    .anyMatch(row -> row.only(keys.names()).equals(keys.only(row.names()))));
  }

  static List<String> aligners(Provenance own) {
    return own.stagesWith(Effect.FittedToNoise.class);
  }

  /** The stages that treated trials by their level of any of these factors. */
  static List<String> fittedTo(Provenance own, List<String> factors) {
    return own.origins().stream()
        .flatMap(origin -> origin.treatments().stream())
        .filter(
            treatment ->
                treatment.effect() instanceof Effect.FittedToLabels(List<String> seen)
                    && !Collections.disjoint(seen, factors))
        .map(Treatment::stage)
        .distinct()
        .toList();
  }

  private static boolean covers(List<String> measures, String measure) {
    return measures.isEmpty() || measures.contains(measure);
  }

  /** The logarithm of the noise in what was measured: an average, or a single trial. */
  Confound noise() {
    return ofSupports(
        each ->
            support ->
                Math.log(support.noise())
                    + (each.facts().has(Persons.TRIAL) ? Math.log(support.trials()) / 2 : 0));
  }

  /** The logarithm of the root of the trials, by which their number changes the noise. */
  Confound trials() {
    return ofSupports(_ -> support -> Math.log(support.trials()) / 2);
  }

  private Confound ofSupports(Function<Case, ToDoubleFunction<Support>> value) {
    return new Confound(
        each ->
            supports.of(each).stream()
                .mapToDouble(value.apply(each))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN),
        SAME_NOISE,
        GROSS_NOISE,
        Findings.ALPHA);
  }

  /**
   * Each way in which the cases' signals were unlike, as the share of a case that has it.
   *
   * @param channels those that are tested, unless a case's keys name its own
   */
  List<Named> differences(List<Case> cases, String measure, List<String> channels) {
    Provenance own = of(cases);
    List<Function<Origin, String>> traits = new ArrayList<>();
    if (dependsOnRate(own, measure)) {
      traits.add(origin -> "a sampling rate of " + Numbers.brief(origin.rate()) + " Hz");
    }
    traits.add(origin -> "the reference \"" + origin.history().reference() + "\"");
    traits.add(
        origin -> "an average reference over " + String.join(" ", origin.referenceChannels()));
    traits.add(
        origin ->
            origin.history().highpass() <= SLOWEST_EDGE
                ? "no high-pass"
                : "a high-pass of " + Numbers.brief(origin.history().highpass()) + " Hz");
    traits.add(
        origin ->
            origin.history().lowpass() >= fastestEdge
                ? "no low-pass"
                : "a low-pass of " + Numbers.brief(origin.history().lowpass()) + " Hz");
    traits.add(
        origin ->
            (origin.effects(Effect.FittedToNoise.class).isEmpty() ? "un" : "") + "aligned trials");
    List<Named> named = new ArrayList<>();
    for (Function<Origin, String> trait : traits) {
      Map<String, List<Origin>> kinds = Cases.group(own.origins(), trait);
      for (String kind : kinds.size() > 1 ? kinds.keySet() : Set.<String>of()) {
        // These can change a measure by far more than people differ, so weak evidence is enough.
        named.add(
            new Named(
                new Confound(
                    each -> mean(each, origin -> trait.apply(origin).equals(kind) ? 1 : 0),
                    0.1,
                    0.5,
                    0.2),
                kind));
      }
    }
    if (own.effects(Effect.SubtractsReference.class).size() > 1) {
      named.add(
          new Named(
              new Confound(
                  each -> mean(each, Lineage::leftOutOfReference), 0.1, 0.5, Findings.ALPHA),
              "bad channels that were left out of the average reference"));
    }
    if (!own.effects(Effect.Interpolates.class).isEmpty()) {
      named.add(
          new Named(
              new Confound(each -> interpolated(each, channels), 0.25, 0.75, Findings.ALPHA),
              "tested channels that were interpolated"));
    }
    return named;
  }

  /** A window's ends go to the nearest sample, which changes a window of few samples. */
  private static boolean dependsOnRate(Provenance own, String measure) {
    return own.effects(Effect.DependsOnRate.class).stream()
            .anyMatch(effect -> covers(effect.measures(), measure))
        || own.origins().stream()
            .anyMatch(
                origin ->
                    origin.effects(Effect.Describes.class).stream()
                        .anyMatch(
                            effect -> effect.window().length() * origin.rate() < FEW_SAMPLES));
  }

  boolean hasChance(String measure) {
    return withChance.contains(measure);
  }

  /** What the case's value would be with nothing in the data; NaN if that is unknown. */
  double chance(Case one, String measure) {
    return one.sources().stream()
        .mapToDouble(keys -> provenance.chance(measure, keys).orElse(Double.NaN))
        .average()
        .orElse(Double.NaN);
  }

  private double mean(Case one, ToDoubleFunction<Origin> value) {
    return origins.of(one).stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private static double leftOutOfReference(Origin origin) {
    List<Effect.SubtractsReference> all = origin.effects(Effect.SubtractsReference.class);
    return all.isEmpty() || !all.getLast().isAverage()
        ? 0
        : Math.max(0, 1 - (double) all.getLast().sources().size() / all.getLast().targets().size());
  }

  private double interpolated(Case one, List<String> channels) {
    List<String> tested =
        channels.isEmpty()
            ? one.sources().stream().map(keys -> keys.get("channel")).distinct().toList()
            : channels;
    return mean(
        one,
        origin -> {
          Set<String> made =
              origin.effects(Effect.Interpolates.class).stream()
                  .flatMap(effect -> effect.channels().stream().map(Names::channelKey))
                  .collect(Collectors.toSet());
          return (double) tested.stream().map(Names::channelKey).filter(made::contains).count()
              / tested.size();
        });
  }
}
