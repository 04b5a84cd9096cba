package org.nasion.report.paint;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.nasion.core.Numbers;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Image;

/** Draws values as coloured cells. */
record ImagePainter(Canvas canvas, Legend legend) {
  /** More rows or columns than this are averaged in groups. */
  private static final int MOST_CELLS = 500;

  /** Few cells are repeated up to so many pixels, since some viewers blur what they enlarge. */
  private static final int LEAST_PIXELS = 240;

  void paint(Image image, Box box, boolean bare) {
    double[][] rows = image.rows();
    int columns = rows.length == 0 ? 0 : rows[0].length;
    ColourScale scale = ColourScale.of(image.value(), rows);
    Axis x = toEdges(image.x(), columns);
    Axis y = toEdges(image.y(), rows.length);
    Box labelled = box.inset(0, 0, scale.barWidth(box.height() - 46), 0);
    Frame frame = bare ? Frame.over(box, x, y) : Frame.within(labelled, x, y);
    canvas.placed(image, Placement.of(frame));
    if (columns > 0) {
      canvas.image(raster(rows, scale, descends(image.x()), !descends(image.y())), frame.area());
    }
    new PlotPainter(canvas, legend).paintCurves(image.overlays(), frame);
    if (!bare) {
      if (!x.categories().isEmpty() && !y.categories().isEmpty()) {
        printValues(rows, scale, frame);
      }
      frame.drawAxes(canvas, labelled);
      scale.drawBar(canvas, labelled.right() - 2, frame.area().y(), frame.area().height());
    }
  }

  /** Whether the first cell lies at the right, or at the top. */
  private static boolean descends(Axis axis) {
    return (axis.scale() == Axis.Scale.REVERSED) != (axis.min() > axis.max());
  }

  /**
   * From the centres of the outer cells to their edges. Cells without values are counted from 1.
   */
  private static Axis toEdges(Axis axis, int cells) {
    if (!axis.categories().isEmpty()) {
      return Frame.cells(axis);
    }
    Axis centres = new Extent(axis).add(1, Math.max(1, cells)).settled(0);
    if (cells < 2) {
      return centres;
    }
    return new Extent(axis.between(Double.NaN, Double.NaN))
        .add(centres.min(), centres.max())
        .settled(0.5 / (cells - 1));
  }

  private static Raster raster(
      double[][] rows, ColourScale scale, boolean mirrored, boolean upsideDown) {
    int columns = rows[0].length;
    int width = Math.min(columns, MOST_CELLS);
    int height = Math.min(rows.length, MOST_CELLS);
    double[] sums = new double[width * height];
    int[] counts = new int[sums.length];
    for (int row = 0; row < rows.length; row++) {
      int down = (int) ((long) (upsideDown ? rows.length - 1 - row : row) * height / rows.length);
      for (int column = 0; column < Math.min(columns, rows[row].length); column++) {
        int cell =
            down * width
                + (int) ((long) (mirrored ? columns - 1 - column : column) * width / columns);
        if (!Double.isNaN(rows[row][column])) {
          sums[cell] += rows[row][column];
          counts[cell]++;
        }
      }
    }
    int[] pixels = new int[sums.length];
    Arrays.setAll(pixels, cell -> scale.colour(sums[cell] / counts[cell]));
    return enlarged(pixels, width, height);
  }

  private static Raster enlarged(int[] cells, int width, int height) {
    int across = Math.max(1, LEAST_PIXELS / width);
    int down = Math.max(1, LEAST_PIXELS / height);
    int wide = width * across;
    int[] pixels = new int[wide * height * down];
    Arrays.setAll(pixels, at -> cells[at / wide / down * width + at % wide / across]);
    return new Raster(wide, height * down, pixels, false);
  }

  private void printValues(double[][] rows, ColourScale scale, Frame frame) {
    double width = frame.area().width() / frame.x().axis().categories().size();
    double height = frame.area().height() / frame.y().axis().categories().size();
    Type type = Type.LABEL.sized(Math.min(12, Math.min(height * 0.8, width / 3)));
    for (int row = 0; row < rows.length && type.size() >= 6; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        double value = rows[row][column];
        if (Double.isFinite(value)) {
          double rounded =
              Math.abs(value) >= 100
                  ? Math.rint(value)
                  : new BigDecimal(value, new MathContext(Math.abs(value) < 1 ? 2 : 3))
                      .doubleValue();
          type.coloured(Colours.on(scale.colour(value)))
              .drawWithin(
                  canvas,
                  Tick.withMinusSign(Numbers.brief(rounded)),
                  frame.x().place(column),
                  frame.y().place(row) + type.drop(),
                  width);
        }
      }
    }
  }
}
