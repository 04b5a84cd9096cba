package org.nasion.format.xdf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.format.DataFile;
import org.nasion.core.text.TextFile;
import org.nasion.core.text.XmlElement;

/** Goes once through a file's chunks, keeping every whole one and reporting the rest. */
final class ChunkScanner {
  private static final int LARGEST_CHUNK_BYTES = 1 << 29;

  /** The longest length, and the tag. */
  private static final int HEAD_BYTES = 11;

  private final Path file;
  private final Content whole;
  private final Content.Reading in;
  private final long size;
  private final List<String> notes;
  private final Map<Integer, Source> sources = new LinkedHashMap<>();
  private final Set<Integer> closed = new HashSet<>();
  private int damaged;

  private ChunkScanner(Content whole, Content.Reading in, List<String> notes) {
    this.whole = whole;
    file = whole.file();
    this.in = in;
    this.notes = notes;
    size = whole.size();
  }

  static List<Source> scan(Content whole, List<String> notes) {
    try (Content.Reading in = whole.open()) {
      return new ChunkScanner(whole, in, notes).sources();
    }
  }

  private List<Source> sources() {
    long lost = 0;
    boolean cut = false;
    for (long position = Xdf.MAGIC.length(); position < size; ) {
      long next = chunk(position);
      if (next < 0) {
        next = afterLandmark(position);
        cut = next >= size;
        lost += cut ? 0 : next - position;
      }
      position = next;
    }
    if (cut) {
      notes.add(
          "the file is cut off or damaged at its end; every whole chunk before that was read");
    } else if (!closed.containsAll(sources.keySet())) {
      notes.add("the file lacks its closing part, so the recording may have been cut off");
    }
    if (lost > 0) {
      notes.add(
          "left out: "
              + lost
              + " damaged bytes inside the file, with whatever samples and markers they held");
    }
    if (damaged > 0) {
      notes.add(
          "left out: "
              + Numbers.count(damaged, "damaged chunk")
              + ", with whatever samples and markers were in it");
    }
    return List.copyOf(sources.values());
  }

  /** Gives the position of the next chunk, or -1 if there is no whole one here. */
  private long chunk(long position) {
    ByteBuffer head = in.read(position, (int) Math.min(HEAD_BYTES, size - position));
    long bytes;
    int tag;
    try {
      bytes = Source.length(head) - Short.BYTES;
      tag = head.getShort();
    } catch (BufferUnderflowException broken) {
      return -1;
    }
    long start = position + head.position();
    if (bytes < 0 || bytes > size - start || tag < Xdf.FILE_HEADER || tag > Byte.MAX_VALUE) {
      return -1;
    } else if (bytes > LARGEST_CHUNK_BYTES) {
      throw InputException.inFile(
          file,
          "a chunk is larger than the limit of "
              + (LARGEST_CHUNK_BYTES >> 20)
              + " MB; write the file again in smaller chunks");
    }
    try {
      if (tag != Xdf.FILE_HEADER && tag != Xdf.BOUNDARY && tag <= Xdf.STREAM_FOOTER) {
        take(tag, in.read(start, (int) bytes), start);
      }
    } catch (BufferUnderflowException broken) {
      damaged++;
    }
    return start + bytes;
  }

  private void take(int tag, ByteBuffer content, long position) {
    int id = content.getInt();
    Source source = sources.get(id);
    if (tag == Xdf.STREAM_HEADER && source == null) {
      String xml =
          TextFile.decode(Arrays.copyOfRange(content.array(), content.position(), content.limit()));
      try {
        sources.put(
            id,
            new Source(
                whole, id, XmlElement.parse(file, xml.replaceAll("[\\x00-\\x08\\x0b-\\x1f]", ""))));
      } catch (InputException unreadable) {
        notes.add(
            "left out: stream "
                + id
                + ", whose header cannot be read ("
                + unreadable.getMessage()
                + ")");
      }
    } else if (source == null) {
      damaged++;
    } else if (tag == Xdf.SAMPLES) {
      source.add(content, position);
    } else if (tag == Xdf.CLOCK_OFFSET) {
      source.offsets().add(content.getDouble(), content.getDouble(), position);
    } else if (tag == Xdf.STREAM_FOOTER) {
      closed.add(id);
    }
  }

  private long afterLandmark(long position) {
    for (long start = position;
        start < size;
        start += DataFile.PIECE_BYTES - Xdf.LANDMARK.length()) {
      int found =
          new String(
                  in.read(start, (int) Math.min(DataFile.PIECE_BYTES, size - start)).array(),
                  StandardCharsets.ISO_8859_1)
              .indexOf(Xdf.LANDMARK);
      if (found >= 0) {
        return start + found + Xdf.LANDMARK.length();
      }
    }
    return size;
  }
}
