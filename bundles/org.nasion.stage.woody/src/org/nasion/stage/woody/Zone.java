package org.nasion.stage.woody;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * Channels that are shifted together.
 *
 * @param name its reference channel; empty if all channels are one zone
 * @param references the channels that give its lags
 * @param members the channels that it shifts
 */
record Zone(String name, int[] references, int[] members) {
  /** Botrugno (2022), table 4.2: each zone's reference, then its other channels. */
  private static final List<String> PUBLISHED =
      List.of(
          "FCz Fp1 Fp2 AF3 AF4 F7 F3 Fz F4 F8 FC5 FC3 FC1 FC2 FC4 FC6 C3 Cz C4 CP5 CP3 CP1 CP2 CP4 CP6",
          "Pz P3 P4 PO3 PO4 O1 O2",
          "T7",
          "T8");

  /** The zones that the settings mean; the first takes the channels that belong to no other. */
  static List<Zone> of(Woody.Settings settings, Channels channels) {
    if (!settings.zoned() && settings.zones().isEmpty()) {
      return List.of(
          new Zone(
              "",
              channels.pick(settings.channels()),
              IntStream.range(0, channels.size()).toArray()));
    }
    Map<Integer, int[]> listed =
        settings.zones().isEmpty() ? published(channels) : named(settings.zones(), channels);
    List<Integer> references = List.copyOf(listed.keySet());
    int[] owner = new int[channels.size()];
    Arrays.setAll(owner, channel -> nearest(channels, channel, references));
    listed.forEach(
        (reference, members) ->
            Arrays.stream(members).forEach(member -> owner[member] = reference));
    references.forEach(reference -> owner[reference] = reference);
    return references.stream()
        .map(
            reference ->
                new Zone(
                    channels.get(reference).name(),
                    new int[] {reference},
                    IntStream.range(0, owner.length)
                        .filter(channel -> owner[channel] == reference)
                        .toArray()))
        .toList();
  }

  private static Map<Integer, int[]> published(Channels channels) {
    Map<Integer, int[]> zones = new LinkedHashMap<>();
    for (String zone : PUBLISHED) {
      String[] names = zone.split(" ");
      OptionalInt reference = channels.find(names[0]);
      if (reference.isPresent() && !channels.get(reference.getAsInt()).bad()) {
        zones.put(
            reference.getAsInt(),
            Arrays.stream(names).flatMapToInt(name -> channels.find(name).stream()).toArray());
      } else if (zones.isEmpty()) {
        throw InputException.inSetting(
            "zoned",
            "the published zones need a good channel FCz; interpolate it, or give your own, as in zones: {Cz: [C3, C4], Pz: [P3, P4]}");
      }
    }
    return zones;
  }

  private static Map<Integer, int[]> named(Map<String, List<String>> given, Channels channels) {
    Map<Integer, int[]> zones = new LinkedHashMap<>();
    Set<Integer> taken = new HashSet<>();
    given.forEach(
        (name, members) -> {
          int[] all =
              Stream.concat(Stream.of(name), members.stream())
                  .mapToInt(channels::indexOf)
                  .distinct()
                  .toArray();
          for (int channel : all) {
            if (!taken.add(channel)) {
              throw InputException.inSetting(
                  "zones", channels.get(channel).name() + " is in two zones; list it in one");
            }
          }
          zones.put(all[0], all);
        });
    return zones;
  }

  private static int nearest(Channels channels, int channel, List<Integer> references) {
    Position place = channels.get(channel).position();
    return references.stream()
        .min(
            Comparator.comparingDouble(
                reference -> {
                  Position other = channels.get(reference).position();
                  return place == null || other == null ? Double.MAX_VALUE : place.distance(other);
                }))
        .orElseThrow();
  }
}
