package org.nasion.format.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nasion.core.InputException;
import org.nasion.core.format.Companions;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/**
 * The blocks and tags of one file.
 *
 * @param isCut the file ends inside a tag or a block
 */
record Tree(Node root, boolean isCut) {
  private static final int MOST_DEPTH = 64;
  private static final int MOST_TAGS = 4_000_000;

  /** Each tag gives its kind, type and size, and where the next is: 0 straight after, -1 none. */
  static Tree of(Path path) throws IOException {
    Source source = new Source(path);
    long end = source.size();
    Deque<Node> open = new ArrayDeque<>();
    Node root = new Node(source, 0, new ArrayList<>(), new ArrayList<>());
    open.push(root);
    Set<Integer> jumps = new HashSet<>();
    long position = 0;
    for (int count = 0; position >= 0 && position + Tag.HEADER_BYTES <= end; count++) {
      ByteBuffer header = source.read(position, Tag.HEADER_BYTES);
      long start = position + Tag.HEADER_BYTES;
      int size = header.getInt(8);
      int next = header.getInt(12);
      Tag tag =
          new Tag(
              source, header.getInt(0), header.getInt(4), start, (int) Math.min(size, end - start));
      if (size < 0 || open.size() > MOST_DEPTH || next > 0 && !jumps.add(next)) {
        throw tag.damaged("leads nowhere");
      } else if (count > MOST_TAGS) {
        throw InputException.inFile(
            path, "it has more than the limit of " + MOST_TAGS + " tags; save it again with MNE");
      } else if (tag.kind() == 0 && size == 0 && next == 0) {
        // Zeros, where a download or a full disk left room and no data.
        break;
      } else if (tag.size() == size || tag.kind() == Tags.BUFFER || tag.kind() == Tags.EPOCH) {
        add(tag, open);
      }
      position = next == 0 ? start + size : next;
    }
    return new Tree(root, open.size() > 1);
  }

  private static void add(Tag tag, Deque<Node> open) {
    if (tag.kind() == Tags.BLOCK_START) {
      Node block = new Node(tag.source(), (int) tag.number(), new ArrayList<>(), new ArrayList<>());
      open.element().children().add(block);
      open.push(block);
    } else if (tag.kind() != Tags.BLOCK_END) {
      open.element().tags().add(tag);
    } else if (open.size() > 1) {
      open.pop();
    }
  }

  /** A file and its further parts: one is split at 2 GB, and each part names the next. */
  static List<Tree> parts(Path first, List<String> notes) throws IOException {
    List<Tree> parts = new ArrayList<>(List.of(of(first)));
    Optional<Node> previous = parts.getFirst().link(Codes.PREVIOUS_PART);
    if (previous.isPresent()) {
      throw InputException.inFile(
          first,
          "this is a later part of a split file, and follows "
              + nameIn(previous.get())
              + "; name only the first part, which brings the others");
    }
    for (Optional<Node> link = parts.getLast().link(Codes.NEXT_PART);
        link.isPresent();
        link = parts.getLast().link(Codes.NEXT_PART)) {
      Path next = next(first, nameIn(link.get()), parts.size(), notes);
      for (Tree part : parts) {
        if (Files.isSameFile(part.path(), next)) {
          throw parts.getLast().root.source().damaged("it names an earlier part as the next");
        }
      }
      parts.add(of(next));
    }
    return parts;
  }

  /** The name that MNE-Python gives to a part, counted from 0: a_raw.fif, a_raw-1.fif. */
  static Path nameOfPart(Path first, int index) {
    String name = String.valueOf(first.getFileName());
    return index == 0
        ? first
        : first.resolveSibling(name.replaceFirst("(?i)(\\.fif(\\.gz)?)?$", "-" + index + "$0"));
  }

  Path path() {
    return root.source().path();
  }

  private static Path next(Path first, String named, int index, List<String> notes) {
    Path usual = nameOfPart(first, index);
    Optional<Path> stated = Companions.find(first, named, List.of(), notes);
    if (stated.isEmpty() && !Files.isRegularFile(usual)) {
      throw InputException.inFile(
          first,
          "it is split, and its part "
              + (named.isEmpty() ? usual.getFileName() : named)
              + " is missing; copy that into the same folder");
    } else if (stated.isEmpty() && !named.isEmpty()) {
      notes.add("there is no " + named + ", so " + usual.getFileName() + " was read as that part");
    }
    return stated.orElse(usual);
  }

  private static String nameIn(Node link) {
    return link.text(Tags.LINK_NAME).replaceFirst("(?s).*[/\\\\]", "");
  }

  private Optional<Node> link(int role) {
    return root.blocks(Blocks.LINK).stream()
        .filter(link -> link.number(Tags.LINK_ROLE, 0) == role)
        .findFirst();
  }
}
