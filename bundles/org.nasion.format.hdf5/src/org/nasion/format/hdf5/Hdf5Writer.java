package org.nasion.format.hdf5;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nasion.core.WholeFile;

/**
 * Gathers datasets, and writes them whole or not at all. The library writes strings only with a
 * fixed length, which SNIRF forbids, so the file is laid out here: a superblock and object headers
 * of version 2, links within the headers, contiguous values, and strings in global heaps.
 */
public final class Hdf5Writer {
  private static final int SUPERBLOCK_BYTES = 48;
  private static final long NO_ADDRESS = -1;
  private static final int DATASPACE = 1;
  private static final int LINK_INFO = 2;
  private static final int DATATYPE = 3;
  private static final int FILL_VALUE = 5;
  private static final int LINK = 6;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;

  private static final class Group {
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final Map<String, Hdf5Array> datasets = new LinkedHashMap<>();

    Stream<String> strings() {
      return Stream.concat(
          datasets.values().stream().flatMap(Hdf5Array::strings),
          groups.values().stream().flatMap(Group::strings));
    }
  }

  /** The pieces of the file after its superblock, each of which is made when it is written. */
  private static final class Pieces {
    private final List<Supplier<Stream<byte[]>>> inOrder = new ArrayList<>();
    private long end = SUPERBLOCK_BYTES;

    /** Gives the piece's address. */
    long add(long size, Supplier<Stream<byte[]>> bytes) {
      inOrder.add(bytes);
      end += size;
      return end - size;
    }

    long add(byte[] bytes) {
      return add(bytes.length, () -> Stream.of(bytes));
    }
  }

  private final Group root = new Group();

  /** A string, a number, or an array of either, at a path such as "nirs/probe/wavelengths". */
  public void put(String path, Object value) {
    List<String> names = List.of(path.split("/"));
    Group group = root;
    for (String name : names.subList(0, names.size() - 1)) {
      group = group.groups.computeIfAbsent(name, absent -> new Group());
    }
    group.datasets.put(names.getLast(), new Hdf5Array(value));
  }

  public void write(Path file) {
    Pieces pieces = new Pieces();
    StringHeaps strings = new StringHeaps(root.strings().distinct().toList(), pieces::add);
    long top = add(root, strings, pieces);
    byte[] superblock =
        new Fields()
            .raw("\u0089HDF\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1))
            .bytes(2, Long.BYTES, Long.BYTES, 0)
            .longs(0, NO_ADDRESS, pieces.end, top)
            .checked();
    WholeFile.write(
        file,
        out -> {
          out.write(superblock);
          for (Supplier<Stream<byte[]>> piece : pieces.inOrder) {
            for (Iterator<byte[]> parts = piece.get().iterator(); parts.hasNext(); ) {
              out.write(parts.next());
            }
          }
        });
  }

  /** Members come before their group, which holds their addresses. Gives its own. */
  private static long add(Group group, StringHeaps strings, Pieces pieces) {
    Fields messages = new Fields();
    message(messages, LINK_INFO, new Fields().bytes(0, 0).longs(NO_ADDRESS, NO_ADDRESS));
    message(messages, GROUP_INFO, new Fields().bytes(0, 0));
    group.groups.forEach((name, inner) -> link(messages, name, add(inner, strings, pieces)));
    group.datasets.forEach((name, array) -> link(messages, name, add(array, strings, pieces)));
    return pieces.add(header(messages));
  }

  private static long add(Hdf5Array array, StringHeaps strings, Pieces pieces) {
    long values =
        array.bytes() == 0 ? NO_ADDRESS : pieces.add(array.bytes(), () -> array.rows(strings));
    Fields messages = new Fields();
    message(messages, DATASPACE, array.dataspace());
    message(messages, DATATYPE, array.datatype());
    // Version 3: space is allocated late, and there is no fill value.
    message(messages, FILL_VALUE, new Fields().bytes(3, 0x0a));
    // Version 3, contiguous.
    message(messages, LAYOUT, new Fields().bytes(3, 1).longs(values, array.bytes()));
    return pieces.add(header(messages));
  }

  private static void link(Fields messages, String name, long address) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    // Version 1, with the name's length in two bytes.
    message(messages, LINK, new Fields().bytes(1, 1).shorts(text.length).raw(text).longs(address));
  }

  private static void message(Fields messages, int type, Fields content) {
    messages.bytes(type).shorts(content.size()).bytes(0).raw(content.toArray());
  }

  /** Version 2, with its size in four bytes. */
  private static byte[] header(Fields messages) {
    return new Fields()
        .bytes('O', 'H', 'D', 'R', 2, 2)
        .ints(messages.size())
        .raw(messages.toArray())
        .checked();
  }
}
