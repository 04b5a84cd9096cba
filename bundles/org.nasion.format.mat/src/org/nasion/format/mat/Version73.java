package org.nasion.format.mat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Samples;
import org.nasion.format.hdf5.Hdf5Node;

/** MATLAB's way of keeping values in HDF5, where dimensions run the other way round. */
final class Version73 {
  private static final long MOST_VALUES_READ_AT_ONCE = 1 << 21;
  private static final int MOST_NODES = 5_000_000;

  private final Predicate<String> wanted;
  private int nodes;

  Version73(Predicate<String> wanted) {
    this.wanted = wanted;
  }

  MatValue value(Hdf5Node node, int depth) {
    if (depth > MatFile.DEEPEST || ++nodes > MOST_NODES) {
      throw new InputException(
          "its values are nested more than "
              + MatFile.DEEPEST
              + " deep, or number more than "
              + MOST_NODES
              + "; save it again with no extra fields");
    }
    String kind = node.attribute("MATLAB_class");
    if (!node.exists()
        || !node.attribute("MATLAB_empty").matches("0?")
        || !node.attribute("MATLAB_object_decode").isEmpty()) {
      return MatValue.EMPTY;
    } else if (node.isGroup()) {
      return structures(node, depth);
    } else if (node.holdsReferences()) {
      return new MatValue.Items(
          node.targets().stream().map(target -> value(target, depth + 1)).toList(), false);
    }
    int[] stored = node.shape();
    int[] shape =
        IntStream.range(0, Math.max(2, stored.length))
            .map(i -> i < stored.length ? stored[stored.length - 1 - i] : 1)
            .toArray();
    if (kind.equals("char")) {
      return Version5.firstRow(node.numbers(), shape[0]);
    }
    if (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b)
        <= MOST_VALUES_READ_AT_ONCE) {
      return MatValue.of(shape, node.numbers());
    }
    Samples samples = node.samples(shape[0], true);
    return new MatValue.Numeric(
        shape,
        () -> {
          throw new InputException(
              "an array of more than "
                  + MOST_VALUES_READ_AT_ONCE
                  + " values stands where a small one belongs; save the file again");
        },
        channels -> samples);
  }

  /**
   * In an array of structures each field is a dataset of references, which has no class of its own.
   */
  private MatValue structures(Hdf5Node group, int depth) {
    Map<String, MatValue> fields = new LinkedHashMap<>();
    boolean array = false;
    List<String> names = group.names();
    for (String name : names) {
      Hdf5Node field = group.get(name);
      if (wanted.test(name) || !MatFile.picksFields(depth, names)) {
        fields.put(name, value(field, depth + 1));
        array |= field.holdsReferences() && field.attribute("MATLAB_class").isEmpty();
      }
    }
    if (!array) {
      return new MatValue.Structure(fields);
    }
    int count = fields.values().stream().mapToInt(field -> field.items().size()).min().orElse(0);
    return MatValue.ofStructures(
        IntStream.range(0, count)
            .mapToObj(
                i -> {
                  Map<String, MatValue> element = new LinkedHashMap<>();
                  fields.forEach((name, field) -> element.put(name, field.items().get(i)));
                  return element;
                })
            .toList());
  }
}
