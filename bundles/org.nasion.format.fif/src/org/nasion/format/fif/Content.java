package org.nasion.format.fif;

import java.io.IOException;

/** What a file holds after its description, as items among which it may be split. */
interface Content {
  /** What MNE-Python expects before the ending of such a file's name. */
  String suffix();

  /** The number of items: buffers or epochs. All the averages are one item. */
  int items();

  /** The most bytes of an item's samples. */
  long itemBytes();

  /** Writes the links to the parts before and after, which belong inside the block of samples. */
  @FunctionalInterface
  interface Links {
    void write() throws IOException;
  }

  /** Writes the items from {@code start} to before {@code end}. */
  void write(TagWriter out, int start, int end, Links links) throws IOException;
}
