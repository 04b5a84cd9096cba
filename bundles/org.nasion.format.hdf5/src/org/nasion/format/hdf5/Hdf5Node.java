package org.nasion.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.links.SoftLink;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.UnpackedSamples;

/** A group or a dataset. One that is absent is empty; links to other files are never followed. */
public final class Hdf5Node {
  /** For anything but samples. */
  private static final long MOST_VALUES = 1L << 25;

  /** No codec packs better than this. */
  private static final long BEST_COMPRESSION = 1100;

  private static final int VALUES_PER_SLICE = 1 << 20;

  private final Path file;
  private final HdfFile root;
  private final @Nullable Node node;

  Hdf5Node(Path file, HdfFile root, @Nullable Node node) {
    this.file = file;
    this.root = root;
    this.node =
        node instanceof SoftLink link
            ? ask(link::getTarget)
            : node != null && node.isLink() ? null : node;
  }

  public boolean exists() {
    return node != null;
  }

  public boolean isGroup() {
    return node instanceof Group;
  }

  /** The names in a group, with numbers in order of size. */
  public List<String> names() {
    return node instanceof Group group
        ? ask(group::getChildren).keySet().stream().sorted(Names.NATURAL_ORDER).toList()
        : List.of();
  }

  public Hdf5Node get(String name) {
    return new Hdf5Node(
        file, root, node instanceof Group group ? ask(group::getChildren).get(name) : null);
  }

  /** An attribute that is one string or number; empty if there is none. */
  public String attribute(String name) {
    return ask(() -> attributeOf(name));
  }

  private String attributeOf(String name) {
    Attribute attribute = node == null ? null : node.getAttribute(name);
    return attribute == null || attribute.isEmpty() || attribute.getSize() != 1
        ? ""
        : String.valueOf(
            attribute.getData() instanceof Object[] one ? one[0] : attribute.getData());
  }

  /** A dataset's lengths, the fastest last. */
  public int[] shape() {
    return node instanceof Dataset dataset ? ask(dataset::getDimensions) : new int[] {0};
  }

  /** All the values in stored order; text that is no number gives NaN. */
  public double[] numbers() {
    Object flat = flat();
    return IntStream.range(0, Array.getLength(flat)).mapToDouble(i -> number(flat, i)).toArray();
  }

  /** The first value, or NaN. */
  public double number() {
    return Arrays.stream(numbers()).findFirst().orElse(Double.NaN);
  }

  public List<String> texts() {
    Object flat = flat();
    return IntStream.range(0, Array.getLength(flat))
        .mapToObj(
            i ->
                flat instanceof String[] strings
                    ? String.valueOf(strings[i]).replace("\0", "").strip()
                    : Numbers.full(number(flat, i)))
        .toList();
  }

  /** The first string, whether it is stored alone or in an array; empty if there is none. */
  public String text() {
    return texts().stream().findFirst().orElse("");
  }

  /** True if each value has parts, as a complex number has. */
  public boolean isCompound() {
    return node instanceof Dataset dataset && ask(dataset::getDataType) instanceof CompoundDataType;
  }

  public boolean holdsReferences() {
    return node instanceof Dataset dataset
        && ask(dataset::getDataType) instanceof io.jhdf.object.datatype.Reference;
  }

  /** What a dataset of object references points to. */
  public List<Hdf5Node> targets() {
    return Arrays.stream(numbers())
        .mapToObj(
            address -> new Hdf5Node(file, root, ask(() -> root.getNodeByAddress((long) address))))
        .toList();
  }

  /**
   * A dataset as samples that outlive the open file.
   *
   * @param channelsLast true if the values of one instant lie side by side, and false if those of
   *     one channel do
   */
  public Samples samples(int channels, boolean channelsLast) {
    if (!(node instanceof Dataset dataset)) {
      throw InputException.inFile(file, "a group stands where samples belong; export it again");
    }
    return ask(() -> samplesOf(dataset, channels, channelsLast));
  }

  private Samples samplesOf(Dataset dataset, int channels, boolean channelsLast) {
    requireStored(dataset);
    long length = dataset.getSize() / channels;
    if (dataset instanceof ContiguousDataset plain
        && dataset.getDataType() instanceof FloatingPoint type
        && (type.getSize() == Float.BYTES || type.getSize() == Double.BYTES)) {
      long offset = root.getUserBlockSize() + plain.getDataAddress();
      if (offset < 0 || offset + dataset.getSizeInBytes() > root.size()) {
        throw cutOff();
      }
      return new BinarySamples(
          file,
          offset,
          type.getSize() == Float.BYTES ? NumberType.FLOAT32 : NumberType.FLOAT64,
          type.getByteOrder(),
          BinarySamples.unitGains(channels),
          channelsLast ? 0 : length);
    }
    Path path = file;
    long address = dataset.getAddress();
    return new UnpackedSamples(
        file,
        dataset.getSize(),
        () ->
            Hdf5.read(
                path,
                top ->
                    ask(
                        () ->
                            unpack(
                                (Dataset) top.root.getNodeByAddress(address),
                                new Block(channels, (int) length),
                                channelsLast))));
  }

  /** A slab of whole chunks at a time, so that only the floats stay in memory. */
  private static Block unpack(Dataset dataset, Block block, boolean channelsLast) {
    int[] shape = dataset.getDimensions();
    if (!(dataset instanceof ChunkedDataset chunked)) {
      place(dataset.getDataFlat(), 0, block, channelsLast);
      return block;
    }
    int chunk = chunked.getChunkDimensions()[0];
    int step =
        chunk
            * Math.max(1, VALUES_PER_SLICE / Math.max(1, block.values().length / shape[0]) / chunk);
    int placed = 0;
    for (long first = 0; first < shape[0]; first += step) {
      int[] slab = shape.clone();
      slab[0] = (int) Math.min(step, shape[0] - first);
      long[] corner = new long[shape.length];
      corner[0] = first;
      placed = place(dataset.getData(corner, slab), placed, block, channelsLast);
    }
    return block;
  }

  /**
   * Puts nested arrays in the block from one place in stored order on, and gives the next place.
   */
  private static int place(Object array, int first, Block block, boolean channelsLast) {
    int next = first;
    if (array instanceof Object[] rows && array.getClass().getComponentType().isArray()) {
      for (Object row : rows) {
        next = place(row, next, block, channelsLast);
      }
      return next;
    }
    for (int i = 0, count = Array.getLength(array); i < count; i++, next++) {
      block
              .values()[
              channelsLast
                  ? next
                  : next % block.length() * block.channels() + next / block.length()] =
          (float) number(array, i);
    }
    return next;
  }

  private static double number(Object array, int index) {
    return switch (array) {
      case double[] doubles -> doubles[index];
      case float[] floats -> floats[index];
      case Object[] objects -> Numbers.parse(String.valueOf(objects[index]));
      case boolean[] flags -> flags[index] ? 1 : 0;
      default -> Array.getDouble(array, index);
    };
  }

  /**
   * On a damaged structure the library throws any exception, which is then no fault of a reader.
   */
  static <T> T ask(Supplier<T> library) {
    try {
      return library.get();
    } catch (HdfException | InputException | CancellationException known) {
      throw known;
    } catch (RuntimeException | StackOverflowError e) {
      throw new HdfException("the library cannot follow the file's structure", e);
    }
  }

  private Object flat() {
    return ask(this::storedValues);
  }

  private Object storedValues() {
    if (!(node instanceof Dataset dataset) || dataset.isEmpty() || dataset.getSize() == 0) {
      return new double[0];
    }
    requireStored(dataset);
    if (dataset.getSize() > MOST_VALUES) {
      throw InputException.inFile(
          file,
          dataset.getName()
              + " holds more than the limit of "
              + MOST_VALUES
              + " values; save the recording in shorter parts");
    }
    Object values = dataset.getDataFlat();
    return values.getClass().isArray() ? values : new double[0];
  }

  private void requireStored(Dataset dataset) {
    double claimed =
        Math.max(1, dataset.getDataType().getSize())
            * Arrays.stream(dataset.getDimensionsAsLong())
                .asDoubleStream()
                .reduce(1, (a, b) -> a * b);
    if (claimed < 0
        || claimed > root.size() * (dataset instanceof ChunkedDataset ? BEST_COMPRESSION : 1)) {
      throw cutOff();
    }
  }

  private InputException cutOff() {
    return InputException.inFile(
        file,
        "it claims more data than it holds, so it is cut off or damaged; copy it again from its source");
  }
}
