package org.nasion.format.fif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.json.Json;
import org.nasion.format.json.JsonText;

/** MNE-Python's annotations, whose "extras" are the attributes of events. */
final class Annotations {
  /** MNE-Python refuses an extra with one of these names. */
  private static final Set<String> RESERVED =
      Set.of("onset", "duration", "description", "ch_names");

  private Annotations() {}

  /**
   * With times from the measurement's sample 0, which a cropped file no longer holds.
   *
   * @param firstTime the time of the first sample that the file holds
   */
  static List<Event> read(Tree tree, double firstTime) {
    Optional<Node> found = tree.root().block(Blocks.ANNOTATIONS);
    if (found.isEmpty() || found.get().tag(Tags.ANNOTATION_STARTS).isEmpty()) {
      return List.of();
    }
    Node block = found.get();
    double[] starts = block.required(Tags.ANNOTATION_STARTS, "its annotations' times").numbers();
    double[] ends = block.required(Tags.ANNOTATION_ENDS, "its annotations' ends").numbers();
    List<String> labels = block.tag(Tags.COMMENT).map(Tag::names).orElse(List.of(""));
    if (ends.length != starts.length || starts.length > 0 && labels.size() != starts.length) {
      throw block.source().damaged("its annotations have more or fewer labels than times");
    }
    double measured = date(Info.blockOf(tree));
    double own = date(block);
    double offset = Double.isNaN(measured) ? 0 : Double.isNaN(own) ? firstTime : own - measured;
    List<Json> extras = items(block, Tags.ANNOTATION_EXTRAS);
    List<Json> channels = items(block, Tags.ANNOTATION_CHANNELS);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < starts.length; i++) {
      Factors attributes = i < extras.size() ? Metadata.factorsOf(extras.get(i)) : Factors.NONE;
      if (i < channels.size() && !channels.get(i).items().isEmpty()) {
        attributes =
            attributes.with(
                "channels",
                channels.get(i).items().stream().map(Json::text).collect(Collectors.joining(" ")));
      }
      double duration = ends[i] - starts[i];
      if (!Double.isFinite(starts[i] + offset)) {
        throw block.source().damaged("annotation " + (i + 1) + " has no time");
      }
      events.add(
          new Event(
              starts[i] + offset,
              duration > 0 && Double.isFinite(duration) ? duration : 0,
              labels.get(i),
              attributes));
    }
    return events;
  }

  /** Times are doubles: after an hour a float cannot tell samples at 4800 Hz apart. */
  static void write(List<Event> events, TagWriter out) throws IOException {
    if (events.isEmpty()) {
      return;
    }
    out.start(Blocks.ANNOTATIONS);
    out.doubles(Tags.ANNOTATION_STARTS, events.stream().mapToDouble(Event::time).toArray());
    out.doubles(
        Tags.ANNOTATION_ENDS,
        events.stream().mapToDouble(event -> event.time() + event.duration()).toArray());
    out.names(
        Tags.COMMENT,
        events.stream().map(event -> event.label().isEmpty() ? "event" : event.label()).toList());
    if (events.stream().anyMatch(event -> !event.attributes().names().isEmpty())) {
      List<Map<String, Object>> extras = new ArrayList<>();
      for (Map<String, Object> row :
          Metadata.rows(events.stream().map(Event::attributes).toList())) {
        Map<String, Object> free = new LinkedHashMap<>();
        row.forEach(
            (name, value) -> free.put(RESERVED.contains(name) ? "event-" + name : name, value));
        extras.add(free);
      }
      out.text(Tags.ANNOTATION_EXTRAS, JsonText.compact(extras));
    }
    out.end(Blocks.ANNOTATIONS);
  }

  private static List<Json> items(Node block, int tag) {
    return block.tag(tag).map(Tag::json).map(Json::items).orElse(List.of());
  }

  /** In s since 1970; NaN if there is none. */
  private static double date(Node block) {
    double[] stamp = block.tag(Tags.DATE).map(Tag::numbers).orElse(new double[0]);
    if (stamp.length == 0 || stamp.length > 1 && stamp[1] == Codes.NO_DATE) {
      return Double.NaN;
    }
    return stamp[0] + (stamp.length > 1 ? stamp[1] / 1e6 : 0);
  }
}
