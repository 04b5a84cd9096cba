package org.nasion.core.figure;

import java.util.List;

/**
 * Values as colours: trials by time, frequency by time, a confusion matrix. Where both axes have
 * categories, each cell's value is printed in it.
 *
 * @param x its {@code min} and {@code max} are the centres of the first and last column
 * @param y likewise for the rows, the first of which is at the bottom unless it is reversed
 * @param value the colour scale, which diverges about zero if it reaches below zero
 * @param overlays drawn on top, such as each trial's latency
 */
public record Image(String title, Axis x, Axis y, Axis value, double[][] rows, List<Curve> overlays)
    implements Panel {
  public Image {
    overlays = List.copyOf(overlays);
  }
}
