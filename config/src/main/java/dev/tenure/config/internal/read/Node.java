package dev.tenure.config.internal.read;

import java.util.List;

/** A YAML value, with aliases and merges applied. Scalars stay text until their type is known. */
public sealed interface Node {
  Place place();

  /** Names the kind of value in a message. */
  default String kind() {
    if (this instanceof Nothing) {
      return "nothing";
    }
    return this instanceof Text ? "text" : this instanceof Sequence ? "a list" : "a mapping";
  }

  /** A {@code null} or {@code ~} if {@code written}, and otherwise an empty value. */
  record Nothing(boolean written, Place place) implements Node {}

  record Text(String text, Place place) implements Node {}

  record Sequence(List<Node> items, Place place) implements Node {}

  /** Keys may repeat: whoever reads the mapping knows what to call that. */
  record Mapping(List<Entry> entries, Place place) implements Node {}

  /** A key of a mapping, with its place and its value. */
  record Entry(String key, Place place, Node value) {}
}
