package org.nasion.simulator;

import java.util.function.DoubleUnaryOperator;
import org.nasion.core.data.Window;

/**
 * A source's time course around its event.
 *
 * @param extent outside it the course is 0
 * @param shape the value at a time in s from the event
 */
public record Waveform(Window extent, DoubleUnaryOperator shape) {
  private static final double WIDTHS_TO_NOTHING = 5;

  /** A Gaussian peak, whose width is its standard deviation in s. */
  public static Waveform peak(double latency, double width, double height) {
    return new Waveform(
        new Window(latency - WIDTHS_TO_NOTHING * width, latency + WIDTHS_TO_NOTHING * width),
        time -> height * Math.exp(-0.5 * Math.pow((time - latency) / width, 2)));
  }

  /** Straight lines through the points, whose times rise. */
  public static Waveform through(double[] times, double[] values) {
    return new Waveform(
        new Window(times[0], times[times.length - 1]),
        time -> {
          int next = 1;
          while (next < times.length - 1 && times[next] < time) {
            next++;
          }
          double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
          return values[next - 1] + share * (values[next] - values[next - 1]);
        });
  }

  /** A constant level from the event on, as on a cue channel. */
  public static Waveform pulse(double duration, double height) {
    return new Waveform(new Window(0, duration), time -> height);
  }

  /** A sine wave with phase 0 at the event. */
  public static Waveform sine(Window extent, double frequency, double amplitude) {
    return new Waveform(extent, time -> amplitude * Math.sin(2 * Math.PI * frequency * time));
  }

  public double at(double time) {
    return extent.contains(time) ? shape.applyAsDouble(time) : 0;
  }

  public Waveform scaled(double factor) {
    return new Waveform(extent, time -> factor * shape.applyAsDouble(time));
  }

  public Waveform plus(Waveform other) {
    return new Waveform(
        new Window(
            Math.min(extent.start(), other.extent.start()),
            Math.max(extent.end(), other.extent.end())),
        time -> at(time) + other.at(time));
  }

  /** This course under an envelope. */
  public Waveform times(Waveform envelope) {
    return new Waveform(extent, time -> at(time) * envelope.at(time));
  }
}
