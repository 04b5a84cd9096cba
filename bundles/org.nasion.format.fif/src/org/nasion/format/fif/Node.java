package org.nasion.format.fif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A block of a file, with its own tags and the blocks inside it. */
record Node(Source source, int kind, List<Tag> tags, List<Node> children) {
  /** The blocks of these kinds at any depth below, in the file's order. */
  List<Node> blocks(int... kinds) {
    return children.stream()
        .flatMap(
            child ->
                Arrays.stream(kinds).anyMatch(wanted -> wanted == child.kind)
                    ? Stream.of(child)
                    : child.blocks(kinds).stream())
        .toList();
  }

  Optional<Node> block(int... kinds) {
    return blocks(kinds).stream().findFirst();
  }

  List<Tag> tags(int wanted) {
    return tags.stream().filter(tag -> tag.kind() == wanted).toList();
  }

  Optional<Tag> tag(int wanted) {
    return tags.stream().filter(tag -> tag.kind() == wanted).findFirst();
  }

  /** {@code what} names the value for the message that it is missing. */
  Tag required(int wanted, String what) {
    return tag(wanted).orElseThrow(() -> source.damaged("it lacks " + what));
  }

  double number(int wanted, double otherwise) {
    return tag(wanted).map(Tag::number).orElse(otherwise);
  }

  /** Empty if there is no such tag, which is how empty text is written. */
  String text(int wanted) {
    return tag(wanted).map(Tag::text).orElse("");
  }
}
