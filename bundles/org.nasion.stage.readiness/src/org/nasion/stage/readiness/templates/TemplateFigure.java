package org.nasion.stage.readiness.templates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Image;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.Plot;
import org.nasion.stage.readiness.curves.Site;

/** Draws the templates, and what the held-out people resemble. */
final class TemplateFigure {
  private TemplateFigure() {}

  static Figure of(Layout layout, Cohort group, double[][] heldOut) {
    double[] x =
        IntStream.range(0, layout.bins()).mapToDouble(bin -> layout.time(bin + 0.5)).toArray();
    double[][] templates = group.templates(Optional.empty());
    List<Panel> panels = new ArrayList<>();
    for (Site site : layout.reader().sites()) {
      int start = panels.size() * x.length;
      List<Curve> curves = new ArrayList<>();
      for (int row = 0; row < group.size(); row++) {
        curves.add(
            Curve.of("", x, Arrays.copyOfRange(group.rows()[row], start, start + x.length))
                .withStyle(Curve.Style.THIN)
                .withColour(group.tasks().indexOf(group.taskOfRow().get(row))));
      }
      for (int task = 0; task < templates.length; task++) {
        curves.add(
            Curve.of(
                    group.tasks().get(task),
                    x,
                    Arrays.copyOfRange(templates[task], start, start + x.length))
                .withColour(task));
      }
      panels.add(Plot.of(site.name(), Axis.TIME, Axis.of("Amplitude", site.unit()), curves));
    }
    panels.add(
        new Image(
            "Held-out people",
            Axis.ofCategories("Resembles", group.tasks()),
            Axis.ofCategories("Task", group.tasks()).withScale(Axis.Scale.REVERSED),
            Axis.of("Recordings", ""),
            group.confusion(heldOut),
            List.of()));
    return Figure.of("Templates", panels)
        .withCaption(
            "Each task's template, with a thin line for each person, and what each recording resembles when its person is left out.");
  }
}
