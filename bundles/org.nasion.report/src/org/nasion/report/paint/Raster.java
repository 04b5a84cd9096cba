package org.nasion.report.paint;

/**
 * Pixels, row by row from the top.
 *
 * @param smooth true to blend between pixels when enlarging; false to show each as a cell
 */
public record Raster(int width, int height, int[] pixels, boolean smooth) {}
