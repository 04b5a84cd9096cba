package org.nasion.decoder.networks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv1d;
import java.util.List;
import java.util.stream.Stream;

/** The part of a network that turns channels over time into features over time. */
enum Layer {
  /** Two convolutions over time, each followed by an exponential linear unit. */
  CNN {
    @Override
    List<Shape> shapes(int channels, int units) {
      return List.of(
          new Shape(units, channels, KERNEL),
          new Shape(units),
          new Shape(units, units, KERNEL),
          new Shape(units));
    }

    @Override
    NDArray apply(NDArray input, NDList weights, int units, boolean training) {
      NDArray maps = input.swapAxes(1, 2);
      for (int i = 0; i < weights.size(); i += 2) {
        maps =
            Activation.elu(
                Conv1d.conv1d(
                        maps,
                        weights.get(i),
                        weights.get(i + 1),
                        new Shape(1),
                        new Shape(KERNEL / 2))
                    .head(),
                1);
      }
      return maps.swapAxes(1, 2);
    }
  },
  GRU {
    @Override
    List<Shape> shapes(int channels, int units) {
      return recurrent(3, channels, units);
    }

    @Override
    NDArray apply(NDArray input, NDList weights, int units, boolean training) {
      return input
          .getNDArrayInternal()
          .gru(input, rest(input, 1, units), weights, true, 1, 0, training, false, true)
          .head();
    }
  },
  BILSTM {
    @Override
    List<Shape> shapes(int channels, int units) {
      return Stream.concat(
              recurrent(4, channels, units).stream(), recurrent(4, channels, units).stream())
          .toList();
    }

    @Override
    int features(int units) {
      return 2 * units;
    }

    @Override
    NDArray apply(NDArray input, NDList weights, int units, boolean training) {
      return input
          .getNDArrayInternal()
          .lstm(
              input,
              new NDList(rest(input, 2, units), rest(input, 2, units)),
              weights,
              true,
              1,
              0,
              training,
              true,
              true)
          .head();
    }
  };

  private static final int KERNEL = 5;

  /** Of its weights, in PyTorch's order. */
  abstract List<Shape> shapes(int channels, int units);

  /** From [row, step, channel] to [row, step, feature]. */
  abstract NDArray apply(NDArray input, NDList weights, int units, boolean training);

  int features(int units) {
    return units;
  }

  private static List<Shape> recurrent(int gates, int channels, int units) {
    long rows = (long) gates * units;
    return List.of(
        new Shape(rows, channels), new Shape(rows, units), new Shape(rows), new Shape(rows));
  }

  /** The state before the first step. */
  private static NDArray rest(NDArray input, int directions, int units) {
    return input.getManager().zeros(new Shape(directions, input.getShape().get(0), units));
  }
}
