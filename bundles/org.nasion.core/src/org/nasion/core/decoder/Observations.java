package org.nasion.core.decoder;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a decoder sees: one row of finite numbers for each trial, or in regression for each sample.
 * The arrays are shared, so never change them.
 *
 * @param rows of one length; a channel's value at a step in time is {@code row[step * channels +
 *     channel]}, the earliest step first
 * @param channels where the numbers are no time series, each is a channel and there is one step
 * @param trials the trial of each row; the rows of one trial are neighbours, in order of time
 */
public record Observations(double[][] rows, int channels, int[] trials) {
  public Observations {
    if (rows.length != trials.length
        || channels < 1
        || rows.length > 0 && rows[0].length % channels != 0) {
      throw new IllegalArgumentException("the rows do not fit their channels and trials");
    }
  }

  /** One row for each trial, with no order in time among its numbers. */
  public static Observations of(double[][] rows) {
    return of(rows, rows.length == 0 ? 1 : rows[0].length);
  }

  /** One row of channels over time for each trial. */
  public static Observations of(double[][] rows, int channels) {
    return new Observations(rows, channels, IntStream.range(0, rows.length).toArray());
  }

  /** The number of rows. */
  public int size() {
    return rows.length;
  }

  /** The length of a row. */
  public int features() {
    return rows.length == 0 ? channels : rows[0].length;
  }

  /** The number of steps in time in a row. */
  public int steps() {
    return features() / channels;
  }

  /** True if a row is the first of its trial. */
  public boolean startsTrial(int row) {
    return row == 0 || trials[row] != trials[row - 1];
  }

  public Observations pick(int[] indices) {
    return new Observations(
        Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new),
        channels,
        Arrays.stream(indices).map(i -> trials[i]).toArray());
  }

  /** The same shape and trials with other values. */
  public Observations withRows(double[][] newRows) {
    return new Observations(newRows, channels, trials);
  }
}
