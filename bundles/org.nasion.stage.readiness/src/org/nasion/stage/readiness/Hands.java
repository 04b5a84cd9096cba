package org.nasion.stage.readiness;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Selection;
import org.nasion.core.stage.Context;
import org.nasion.stage.readiness.Lrp.Convention;
import org.nasion.stage.readiness.Lrp.Hand;

/** Tells the hand of a trial or a wave, and what it is called once the hands are joined. */
record Hands(Lrp.Settings settings, String factor, Factors recording) {
  private static final String HAND = "hand";
  private static final String JOINT_CONDITION = "lrp";

  static Hands of(Lrp.Settings settings, List<Factors> items, Context context) {
    String named = settings.factor();
    boolean hasHand =
        context.factors().has(HAND) || items.stream().anyMatch(item -> item.has(HAND));
    Hands hands =
        new Hands(
            settings,
            named != null ? named : hasHand ? HAND : Factors.CONDITION,
            context.factors());
    if (!items.isEmpty() && items.stream().allMatch(item -> hands.of(item).isEmpty())) {
      throw InputException.inSetting(
          HAND,
          "no level of "
              + hands.factor
              + " means a hand; give hand: left or hand: right, or name the factor and list its levels under left and right");
    }
    return hands;
  }

  Optional<Hand> of(Factors item) {
    Factors all = recording.with(item);
    return Optional.ofNullable(settings.hand())
        .or(
            () ->
                Stream.of(Hand.values())
                    .filter(
                        hand ->
                            new Selection(
                                    Map.of(
                                        factor,
                                        hand == Hand.LEFT ? settings.left() : settings.right()))
                                .test(all))
                    .findFirst());
  }

  Factors joined(Factors item) {
    return settings.hand() != null
        ? item
        : factor.equals(Factors.CONDITION)
            ? item.with(factor, JOINT_CONDITION)
            : item.without(List.of(factor));
  }

  /**
   * What the left less the right hemisphere of each item is multiplied by, so that the items' mean
   * counts the hands alike.
   */
  double[] weights(List<Factors> items) {
    List<Hand> hands = items.stream().map(item -> of(item).orElseThrow()).toList();
    Map<Hand, Long> counts =
        hands.stream().collect(Collectors.groupingBy(hand -> hand, Collectors.counting()));
    return hands.stream()
        .mapToDouble(
            hand ->
                ((hand == Hand.RIGHT) == (settings.convention() == Convention.CONTRA_IPSI)
                        ? 1.0
                        : -1.0)
                    * hands.size()
                    / counts.size()
                    / counts.getOrDefault(hand, 1L))
        .toArray();
  }

  /** The hands that these items have. */
  Set<Hand> among(List<Factors> items) {
    return items.stream().flatMap(item -> of(item).stream()).collect(Collectors.toSet());
  }
}
