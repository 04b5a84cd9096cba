package org.nasion.core.provenance;

import java.util.List;
import java.util.Map;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;

/**
 * One recording's share of some data, and what was done to it.
 *
 * @param labels the factors by which pooled items are known as this recording's; none in its own
 *     steps
 * @param contents for each source file, a fingerprint of its samples, which a copy shares
 * @param rate in Hz, of the last signal; NaN if there was none, as for a table from a file
 * @param history of the last signal
 * @param referenceChannels the channels of an average reference, in alphabetical order; else none
 * @param badChannels those that were marked in the last signal
 * @param treatments earliest first
 */
public record Origin(
    Factors labels,
    Map<String, String> contents,
    double rate,
    History history,
    List<String> referenceChannels,
    List<String> badChannels,
    List<Treatment> treatments) {
  /** Of data about which nothing is known. */
  public static final Origin UNKNOWN =
      new Origin(
          Factors.NONE, Map.of(), Double.NaN, History.AS_RECORDED, List.of(), List.of(), List.of());

  public Origin withLabels(Factors newLabels) {
    return new Origin(
        newLabels, contents, rate, history, referenceChannels, badChannels, treatments);
  }

  public Origin withContents(Map<String, String> newContents) {
    return new Origin(
        labels, newContents, rate, history, referenceChannels, badChannels, treatments);
  }

  public Origin withSignal(double newRate, History newHistory) {
    return new Origin(
        labels, contents, newRate, newHistory, referenceChannels, badChannels, treatments);
  }

  public Origin withReferenceChannels(List<String> channels) {
    return new Origin(labels, contents, rate, history, channels, badChannels, treatments);
  }

  public Origin withBadChannels(List<String> channels) {
    return new Origin(labels, contents, rate, history, referenceChannels, channels, treatments);
  }

  public Origin withTreatments(List<Treatment> newTreatments) {
    return new Origin(
        labels, contents, rate, history, referenceChannels, badChannels, newTreatments);
  }

  /** False if an item with these factors has another level than this recording in any of them. */
  public boolean agreesWith(Factors item) {
    return labels.levels().entrySet().stream()
        .allMatch(
            level ->
                !item.has(level.getKey()) || item.get(level.getKey()).equals(level.getValue()));
  }

  /** Its effects of one kind, earliest first. */
  public <E extends Effect> List<E> effects(Class<E> kind) {
    return treatments.stream()
        .map(Treatment::effect)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }
}
