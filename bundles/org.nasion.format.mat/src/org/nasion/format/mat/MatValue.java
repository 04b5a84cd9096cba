package org.nasion.format.mat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;

/** A MATLAB value. Asked for what it is not, it gives nothing: empty text, NaN or no items. */
public sealed interface MatValue {
  /** MATLAB's [], which also stands for what is absent or cannot be read. */
  MatValue EMPTY = of(new int[] {0, 0}, new double[0]);

  /**
   * Numbers, read when they are asked for.
   *
   * @param shape the lengths, the fastest first
   * @param asSamples the same numbers as so many channels, which are the fastest dimension
   */
  record Numeric(int[] shape, Supplier<double[]> values, IntFunction<Samples> asSamples)
      implements MatValue {
    public long size() {
      return Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    }

    @Override
    public double[] numbers() {
      return values.get();
    }

    @Override
    public double[][] rows() {
      double[] all = numbers();
      return IntStream.range(0, all.length == 0 ? 0 : shape[0])
          .mapToObj(
              row ->
                  IntStream.range(0, all.length / shape[0])
                      .mapToDouble(column -> all[column * shape[0] + row])
                      .toArray())
          .toArray(double[][]::new);
    }

    @Override
    public String text() {
      return size() == 1 ? Numbers.full(number()) : "";
    }
  }

  /** Characters; of a matrix of them, the first row. */
  record Text(String text) implements MatValue {}

  /** The items of a cell array, or the elements of an array of structures. */
  record Items(List<MatValue> items, boolean structures) implements MatValue {
    @Override
    public double[] numbers() {
      return items.size() == 1 ? items.getFirst().numbers() : new double[0];
    }

    @Override
    public String text() {
      return items.size() == 1 ? items.getFirst().text() : "";
    }
  }

  /** One structure. */
  record Structure(Map<String, MatValue> fields) implements MatValue {
    @Override
    public List<MatValue> items() {
      return List.of(this);
    }
  }

  static MatValue of(double number) {
    return of(new int[] {1, 1}, new double[] {number});
  }

  /** From values that run down each column in turn. */
  static MatValue of(int[] shape, double[] values) {
    return new Numeric(
        shape,
        () -> values,
        channels -> {
          Block block = new Block(channels, values.length / channels);
          for (int i = 0; i < block.values().length; i++) {
            block.values()[i] = (float) values[i];
          }
          return Samples.of(block);
        });
  }

  static MatValue ofRows(double[][] rows) {
    return of(
        new int[] {rows.length, rows[0].length},
        IntStream.range(0, rows.length * rows[0].length)
            .mapToDouble(i -> rows[i % rows.length][i / rows.length])
            .toArray());
  }

  /** An array of structures; one of a single element is that element. */
  static MatValue ofStructures(List<Map<String, MatValue>> elements) {
    return elements.size() == 1
        ? new Structure(elements.getFirst())
        : new Items(elements.stream().<MatValue>map(Structure::new).toList(), true);
  }

  default double[] numbers() {
    return new double[0];
  }

  default double number() {
    return Arrays.stream(numbers()).findFirst().orElse(Double.NaN);
  }

  default double[][] rows() {
    return new double[0][];
  }

  /** Characters, or a single number as text. */
  default String text() {
    return "";
  }

  default List<MatValue> items() {
    return List.of();
  }

  default Map<String, MatValue> fields() {
    return Map.of();
  }

  default MatValue field(String name) {
    return fields().getOrDefault(name, EMPTY);
  }
}
