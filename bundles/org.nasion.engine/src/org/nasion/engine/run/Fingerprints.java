package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nasion.core.data.Block;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.engine.cache.Digests;

/** Recognises a copy of a recording by a few of its samples, whatever its name and its header. */
final class Fingerprints {
  private static final int PLACES = 3;
  private static final int SAMPLES = 128;

  private Fingerprints() {}

  /** For each joined file whose samples vary where they are looked at. */
  static Map<String, String> of(Recording recording) {
    Map<String, String> contents = new TreeMap<>();
    if (recording.streams().isEmpty()) {
      return contents;
    }
    SignalStream stream = recording.stream();
    Map<Part, List<Segment>> segments =
        stream.timeline().segments().stream()
            .collect(Collectors.groupingBy(segment -> recording.partAt(segment.start())));
    segments.forEach(
        (part, own) ->
            of(stream, own.getFirst().first(), own.getLast().limit())
                .ifPresent(print -> contents.put(part.source(), print)));
    return contents;
  }

  private static Optional<String> of(SignalStream stream, long first, long limit) {
    int count = (int) Math.min(SAMPLES, limit - first);
    List<Integer> hashes = new ArrayList<>();
    for (int place = 1; place <= PLACES; place++) {
      Block block = stream.read(first + (limit - first - count) * place / (PLACES + 1), count);
      hashes.add(Arrays.hashCode(block.values()));
    }
    return Set.copyOf(hashes).size() > 1
        ? Optional.of(Digests.of(limit - first, hashes))
        : Optional.empty();
  }
}
