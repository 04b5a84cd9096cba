package org.nasion.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.Plot;
import org.nasion.core.figure.ScalpLayout;

/** A figure as a file. */
public final class Figures {
  private static final Set<String> VOLTAGES = Set.of("µV", "μV", "uV", "mV", "V");
  private static final Set<String> TIMES = Set.of("s", "ms");

  private Figures() {}

  /** The text of an SVG file. */
  public static String svg(Figure figure) {
    return SvgCanvas.draw(figure);
  }

  /** Its numbers, under the columns panel, series, x, y, value, low, high and unit. */
  public static String csv(Figure figure) {
    return FigureNumbers.of(figure);
  }

  /** Writes SVG, PNG (300 pixels to the inch), PDF or CSV, as the file's name ends. */
  public static void write(Figure figure, Path file) {
    WholeFile.write(file, content(figure, file));
  }

  static WholeFile.Content content(Figure figure, Path file) {
    return switch (ending(file)) {
      case "svg" -> out -> out.write(svg(figure).getBytes(StandardCharsets.UTF_8));
      case "csv" -> out -> out.write(csv(figure).getBytes(StandardCharsets.UTF_8));
      case "png" -> out -> out.write(PixelCanvas.png(figure));
      case "pdf" -> out -> PdfCanvas.write(figure, out);
      default ->
          throw InputException.inFile(
              file,
              "a figure is saved as .svg, .png, .pdf or .csv; end the name with one of these");
    };
  }

  static String ending(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** With negative up in each plot of voltage over time. */
  public static Figure negativeUp(Figure figure) {
    return new Figure(
        figure.title(),
        figure.caption(),
        figure.columns(),
        figure.panels().stream()
            .<Panel>map(
                panel ->
                    switch (panel) {
                      case Plot plot -> negativeUp(plot);
                      case ScalpLayout layout ->
                          new ScalpLayout(
                              layout.title(),
                              layout.plots().stream().map(Figures::negativeUp).toList(),
                              layout.positions());
                      default -> panel;
                    })
            .toList());
  }

  private static Plot negativeUp(Plot plot) {
    return VOLTAGES.contains(plot.y().unit())
            && TIMES.contains(plot.x().unit())
            && plot.y().scale() == Axis.Scale.LINEAR
        ? new Plot(
            plot.title(),
            plot.x(),
            plot.y().withScale(Axis.Scale.REVERSED),
            plot.curves(),
            plot.marks())
        : plot;
  }
}
