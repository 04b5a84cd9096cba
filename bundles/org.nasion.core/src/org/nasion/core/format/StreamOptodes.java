package org.nasion.core.format;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.text.XmlElement;

/**
 * The optodes of an fNIRS stream. Other programs name them by label and list them under
 * desc/probes, in mm; our own headers number them, and give each channel's two places in m.
 */
final class StreamOptodes {
  private static final Pattern NUMBERED = Pattern.compile("\\D*0*([1-9]\\d{0,3})");

  private final Map<String, Integer> sources;
  private final Map<String, Integer> detectors;
  private final Map<String, List<XmlElement>> probes;

  StreamOptodes(XmlElement info, List<XmlElement> entries) {
    sources = numbers(entries, "source");
    detectors = numbers(entries, "detector");
    probes =
        info.child("desc").child("probes").all("probe").stream()
            .collect(Collectors.groupingBy(probe -> probe.text("label")));
  }

  Optics of(XmlElement entry) {
    return new Optics(
        sources.getOrDefault(entry.text("source"), 1),
        detectors.getOrDefault(entry.text("detector"), 1),
        Numbers.parse(entry.text("wavelen")),
        place(entry, "source"),
        place(entry, "detector"));
  }

  static Position point(XmlElement location) {
    return new Position(
        Numbers.parse(location.text("X")),
        Numbers.parse(location.text("Y")),
        Numbers.parse(location.text("Z")));
  }

  private Position place(XmlElement entry, String role) {
    return probes.getOrDefault(entry.text(role), List.of()).stream()
        .filter(
            probe ->
                probe.text("function").isEmpty() || probe.text("function").equalsIgnoreCase(role))
        .findFirst()
        .map(probe -> point(probe.child("location")).scaled(1e-3))
        .orElseGet(() -> point(entry.child(role + "_location")));
  }

  /** The numbers in which the labels end or, if those do not tell them apart, the labels' order. */
  private static Map<String, Integer> numbers(List<XmlElement> entries, String role) {
    List<String> labels =
        entries.stream()
            .map(entry -> entry.text(role))
            .filter(label -> !label.isEmpty())
            .distinct()
            .toList();
    List<Integer> own =
        labels.stream()
            .map(NUMBERED::matcher)
            .filter(Matcher::matches)
            .map(label -> Integer.valueOf(label.group(1)))
            .distinct()
            .toList();
    return IntStream.range(0, labels.size())
        .boxed()
        .collect(
            Collectors.toMap(
                labels::get,
                i -> own.size() == labels.size() ? own.get(i) : Integer.valueOf(i + 1)));
  }
}
