package org.nasion.decoder.networks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.data.Model;

/**
 * A layer over time, and a linear readout of its features: their means in four parts of the window,
 * and their last values.
 */
record Network(Layer layer, int channels, int steps, int units, int outputs) {
  private static final int PARTS = 4;
  private static final int ROWS_AT_ONCE = 256;

  static Network from(Model model) {
    double[] sizes = model.vector("sizes");
    return new Network(
        Layer.valueOf(model.text("layer")),
        (int) sizes[0],
        (int) sizes[1],
        (int) sizes[2],
        (int) sizes[3]);
  }

  Model toModel(double[][] weights) {
    return Model.of(Names.dashed(layer.name()))
        .with("layer", layer.name())
        .with("sizes", channels, steps, units, outputs)
        .with("weights", weights);
  }

  private List<Shape> shapes() {
    return Stream.concat(
            layer.shapes(channels, units).stream(),
            Stream.of(new Shape(outputs, (PARTS + 1L) * layer.features(units)), new Shape(outputs)))
        .toList();
  }

  /** Uniform within one over the root of a unit's inputs, with biases of zero. */
  double[][] randomWeights(RandomGenerator random) {
    return shapes().stream()
        .map(
            shape -> {
              double bound =
                  shape.dimension() == 1 ? 0 : 1 / Math.sqrt((double) shape.size() / shape.get(0));
              return random.doubles(shape.size()).map(share -> bound * (2 * share - 1)).toArray();
            })
        .toArray(double[][]::new);
  }

  NDList load(NDManager memory, double[][] weights) {
    List<Shape> shapes = shapes();
    return new NDList(
        IntStream.range(0, weights.length)
            .mapToObj(i -> array(memory, weights[i]).reshape(shapes.get(i)))
            .toList());
  }

  /** As [row, column]. */
  static NDArray array(NDManager memory, double[]... rows) {
    int width = rows[0].length;
    float[] values = new float[rows.length * width];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) rows[i / width][i % width];
    }
    return memory.create(values, new Shape(rows.length, width));
  }

  static double[] values(NDArray array) {
    float[] values = array.toFloatArray();
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** Gives [row, output]. */
  NDArray forward(NDManager memory, NDList weights, double[][] rows, boolean training) {
    int last = weights.size() - 1;
    NDArray features =
        layer.apply(
            array(memory, rows).reshape(rows.length, steps, channels),
            new NDList(weights.subList(0, last - 1)),
            units,
            training);
    NDArray pooled = array(memory, pooling()).matMul(features).reshape(rows.length, -1);
    return Linear.linear(pooled, weights.get(last - 1), weights.get(last)).head();
  }

  /** The weight of each step in each part, and then the last step alone. */
  private double[][] pooling() {
    double[][] pooling = new double[PARTS + 1][steps];
    for (int part = 0; part < PARTS; part++) {
      int from = part * steps / PARTS;
      int to = Math.max(from + 1, (part + 1) * steps / PARTS);
      Arrays.fill(pooling[part], from, to, 1.0 / (to - from));
    }
    pooling[PARTS][steps - 1] = 1;
    return pooling;
  }

  double[][] outputs(double[][] weights, double[][] rows) {
    double[][] results = new double[rows.length][];
    for (int start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      double[][] some =
          Arrays.copyOfRange(rows, start, Math.min(rows.length, start + ROWS_AT_ONCE));
      try (NDManager memory = Torch.memory()) {
        double[] values = values(forward(memory, load(memory, weights), some, false));
        for (int row = 0; row < some.length; row++) {
          results[start + row] = Arrays.copyOfRange(values, row * outputs, (row + 1) * outputs);
        }
      }
    }
    return results;
  }
}
