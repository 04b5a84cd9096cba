package org.nasion.format.mat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.format.hdf5.Hdf5Node;
import org.nasion.format.mat.Choice.Use;

/** MATLAB's way of keeping values in HDF5, where dimensions run the other way round. */
final class Version73 {
  private static final long MOST_VALUES_READ_AT_ONCE = 1 << 21;
  private static final int MOST_NODES = 5_000_000;

  private final Path file;
  private final Choice choice;
  private int nodes;

  Version73(Path file, Choice choice) {
    this.file = file;
    this.choice = choice;
  }

  MatValue value(Hdf5Node node, int depth, Use use) {
    if (depth > MatFile.DEEPEST || ++nodes > MOST_NODES) {
      throw InputException.inFile(
          file,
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
      return structures(node, depth, use);
    } else if (use == Use.NAMES || node.isCompound()) {
      return MatValue.EMPTY;
    } else if (node.holdsReferences()) {
      return new MatValue.Items(
          node.targets().stream().map(target -> value(target, depth + 1, use)).toList(), false);
    }
    int[] stored = node.shape();
    int[] shape =
        IntStream.range(0, Math.max(2, stored.length))
            .map(i -> i < stored.length ? stored[stored.length - 1 - i] : 1)
            .toArray();
    if (kind.equals("char")) {
      return Version5.firstRow(node.numbers(), shape[0]);
    }
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (!(count > 0)) {
      return MatValue.EMPTY;
    } else if (use == Use.WHOLE || use == Use.BY_SIZE && count <= MOST_VALUES_READ_AT_ONCE) {
      return MatValue.of(shape, node.numbers());
    }
    Samples flat = node.samples(1, true);
    return new MatValue.Numeric(
        shape,
        () -> {
          throw InputException.inFile(
              file,
              "an array of more than "
                  + MOST_VALUES_READ_AT_ONCE
                  + " values stands where a small one belongs; save the file again");
        },
        channels ->
            (start, length) ->
                new Block(
                    channels, length, flat.read(start * channels, length * channels).values()));
  }

  /**
   * In an array of structures each field is a dataset of references, which has no class of its own.
   */
  private MatValue structures(Hdf5Node group, int depth, Use outer) {
    Map<String, MatValue> fields = new LinkedHashMap<>();
    boolean array = false;
    List<String> names = group.names();
    for (String name : names) {
      Use use = name.startsWith("#") ? Use.SKIP : choice.use(depth, name, names, outer);
      if (outer == Use.NAMES) {
        fields.put(name, MatValue.EMPTY);
      } else if (use != Use.SKIP) {
        Hdf5Node field = group.get(name);
        fields.put(name, value(field, depth + 1, use));
        array |= depth > 0 && field.holdsReferences() && field.attribute("MATLAB_class").isEmpty();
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
