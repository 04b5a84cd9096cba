package org.nasion.ui.readiness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Table;
import org.nasion.core.data.Window;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Plot;

/**
 * One onset to look at, or a cue after which there is none.
 *
 * @param stretch what is shown of the recording
 * @param doubt what the detector had to say about it; may be empty
 */
record Movement(Optional<Event> onset, Window stretch, String doubt) {
  private static final Window AROUND_ONSET = new Window(-1, 1.5);
  private static final double LONGEST_WAIT = 20;
  private static final String BY_EYE = "by eye";

  /** An onset that is further from every detected one was put there by eye. */
  private static final double SAME_TIME = 1e-6;

  /** The onsets with this label and the cues that lack one, in order of time. */
  static List<Movement> all(
      Recording recording, String label, List<String> cueLabels, Table detected) {
    List<Event> onsets =
        recording.events().stream().filter(event -> event.label().equals(label)).toList();
    List<Movement> all =
        new ArrayList<>(
            onsets.stream()
                .map(
                    onset ->
                        new Movement(
                            Optional.of(onset),
                            AROUND_ONSET.shifted(onset.time()),
                            doubt(onset, detected)))
                .toList());
    List<Event> cues = recording.events(cueLabels);
    for (int i = 0; i < cues.size(); i++) {
      double start = cues.get(i).time();
      Window wait =
          new Window(
              start, i + 1 < cues.size() ? cues.get(i + 1).time() : Double.POSITIVE_INFINITY);
      if (onsets.stream().noneMatch(onset -> wait.contains(onset.time()))) {
        all.add(
            new Movement(
                Optional.empty(),
                new Window(start, Math.min(wait.end(), start + LONGEST_WAIT)),
                "no onset"));
      }
    }
    all.sort(Comparator.comparingDouble(Movement::time));
    return all;
  }

  private static String doubt(Event onset, Table detected) {
    return detected.rows().stream()
        .filter(
            row ->
                row.measure().equals("onset") && Math.abs(row.value() - onset.time()) < SAME_TIME)
        .map(Table.Row::note)
        .findFirst()
        .orElse(BY_EYE);
  }

  /** The doubt without its figures, for a small picture. */
  String briefDoubt() {
    return doubt.contains(BY_EYE) ? BY_EYE : doubt;
  }

  double time() {
    return onset.map(Event::time).orElse(stretch.start());
  }

  /**
   * The channel in its stretch, without its mean, against the time from the onset or the cue. It
   * reads samples.
   */
  Plot plot(SignalStream stream, int channel) {
    SignalStream piece = stream.within(List.of(stretch));
    int count = (int) piece.length();
    double[] x =
        IntStream.range(0, count)
            .mapToDouble(sample -> piece.timeline().timeOf(sample) - time())
            .toArray();
    double[] y = count == 0 ? new double[0] : piece.read(0, count).channel(channel);
    double mean = Arrays.stream(y).filter(Double::isFinite).average().orElse(0);
    Channel shown = stream.channels().get(channel);
    return Plot.of(
        "",
        Axis.of(onset.isPresent() ? "Time from the onset" : "Time from the cue", "s")
            .between(stretch.start() - time(), stretch.end() - time()),
        Axis.of(shown.name(), shown.unit()),
        List.of(
            Curve.of("", x, Arrays.stream(y).map(value -> value - mean).toArray()).withColour(0)));
  }
}
