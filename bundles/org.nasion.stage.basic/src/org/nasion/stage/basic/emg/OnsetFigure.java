package org.nasion.stage.basic.emg;

import java.util.Arrays;
import java.util.List;
import org.nasion.core.data.Event;
import org.nasion.core.data.Model;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Plot;

/** Shows the power of the muscle over the whole recording, with the onsets. */
final class OnsetFigure {
  private OnsetFigure() {}

  static Figure of(String channel, Model found, List<Event> onsets, double threshold) {
    double[][] overview = found.matrix("overview");
    Curve power =
        Curve.of(
                "power",
                Arrays.stream(overview).mapToDouble(row -> row[0]).toArray(),
                Arrays.stream(overview).mapToDouble(row -> row[1]).toArray())
            .withStyle(Curve.Style.THIN);
    Curve points =
        Curve.of(
                "onset",
                onsets.stream().mapToDouble(Event::time).toArray(),
                onsets.stream().mapToDouble(event -> threshold).toArray())
            .withStyle(Curve.Style.POINTS);
    return Figure.of(
            "EMG onsets in " + channel,
            Plot.of("", Axis.TIME, Axis.of("Power above rest", "dB"), List.of(power, points))
                .plus(Mark.atY(threshold, "threshold")))
        .withCaption("Each peak that is a movement should have one onset at its foot.");
  }
}
