package org.nasion.core.provenance;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Window;

/**
 * Where a step's input came from, and what was done to it. The engine keeps it beside data of every
 * kind, so a step that declares no {@link Effect} passes on what it was given.
 *
 * @param people the study's factor that tells people apart; empty if it has none
 * @param origins one for each recording and variant that is pooled
 * @param supports of the last averages
 */
public record Provenance(String people, List<Origin> origins, List<Support> supports) {
  /** Of data to which nothing is known to have been done. */
  public static final Provenance UNKNOWN = new Provenance("", List.of(Origin.UNKNOWN), List.of());

  public Provenance {
    origins = List.copyOf(origins);
    supports = List.copyOf(supports);
  }

  public Provenance withOrigins(UnaryOperator<Origin> change) {
    return new Provenance(people, origins.stream().map(change).toList(), supports);
  }

  public Provenance withSupports(List<Support> newSupports) {
    return new Provenance(people, origins, newSupports);
  }

  /** After a stage has had these effects on all of the data. */
  public Provenance after(String stage, List<Effect> effects) {
    List<Treatment> more = effects.stream().map(effect -> new Treatment(stage, effect)).toList();
    return more.isEmpty()
        ? this
        : withOrigins(
            origin ->
                origin.withTreatments(
                    Stream.concat(origin.treatments().stream(), more.stream()).toList()));
  }

  /** The recordings from which an item with these factors can have come. */
  public List<Origin> originsOf(Factors item) {
    return origins.stream().filter(origin -> origin.agreesWith(item)).toList();
  }

  /** The effects of one kind on any of the data, each once. */
  public <E extends Effect> List<E> effects(Class<E> kind) {
    return origins.stream().flatMap(origin -> origin.effects(kind).stream()).distinct().toList();
  }

  /** The stages that had an effect of this kind, each once. */
  public List<String> stagesWith(Class<? extends Effect> kind) {
    return origins.stream()
        .flatMap(origin -> origin.treatments().stream())
        .filter(treatment -> kind.isInstance(treatment.effect()))
        .map(Treatment::stage)
        .distinct()
        .toList();
  }

  /** How many seconds of later signal can show in a value; infinite if a step does not say. */
  public double lookAhead() {
    return origins.stream().mapToDouble(origin -> origin.history().lookAhead()).max().orElse(0);
  }

  /**
   * The latest time of a trial whose signal can show in the values of a window, through a filter or
   * through the baseline.
   */
  public double reach(Window window) {
    return lookAhead()
        + effects(Effect.SubtractsBaseline.class).stream()
            .mapToDouble(baseline -> baseline.window().end())
            .reduce(window.end(), Math::max);
  }

  /**
   * What the row of a table with these keys is expected to hold with nothing in the data: the
   * highest {@link Effect.Chance} that applies to it, or NaN if one is unknown. Nothing for a
   * measure that has no level of chance.
   */
  public OptionalDouble chance(String measure, Factors keys) {
    return originsOf(keys).stream()
        .flatMap(origin -> origin.effects(Effect.Chance.class).stream())
        .filter(chance -> chance.measure().equals(measure))
        .filter(chance -> chance.keys().only(keys.names()).equals(keys.only(chance.keys().names())))
        .mapToDouble(Effect.Chance::level)
        .max();
  }

  /** The factor that tells people apart among these: the study's, or else one of a usual name. */
  public Optional<String> peopleAmong(Collection<String> factors) {
    return factors.contains(people) ? Optional.of(people) : People.byName(factors);
  }

  /**
   * An index that gives, for the factors of a wave or the keys of a row, the average behind it.
   * Make it once for many items.
   */
  public Function<Factors, Optional<Support>> supportIndex() {
    Map<Factors, Support> byWave = new HashMap<>();
    supports.forEach(support -> byWave.put(support.wave(), support));
    List<Set<String>> namings =
        supports.stream().map(support -> support.wave().names()).distinct().toList();
    return item ->
        namings.stream()
            .flatMap(names -> Stream.ofNullable(byWave.get(item.only(names))))
            .findFirst();
  }
}
