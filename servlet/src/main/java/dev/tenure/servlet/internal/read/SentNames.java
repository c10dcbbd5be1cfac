package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The names of a query or a form, as paths. Clients spell {@code lines[0].count} also as {@code
 * lines[0][count]}, and the values of {@code tags} as {@code tags[]} or {@code tags[0]}.
 */
public final class SentNames {
  private final List<Fields> sources;
  private final NavigableMap<String, Set<String>> spellings = new TreeMap<>();

  SentNames(List<Fields> sources) {
    this.sources = sources;
    for (Fields fields : sources) {
      fields.names().forEach(this::add);
      fields.parts().forEach(part -> add(part.getName()));
    }
  }

  private void add(String sent) {
    int open = sent.lastIndexOf('[');
    String name =
        open > 0 && sent.endsWith("]") && isIndex(sent.substring(open + 1, sent.length() - 1))
            ? sent.substring(0, open)
            : sent;
    spellings.computeIfAbsent(path(name), unused -> new LinkedHashSet<>(2)).add(name);
  }

  /** Returns a name with a dot before each property. */
  public static String path(String name) {
    StringBuilder path = new StringBuilder();
    int at = 0;
    for (int open, close;
        (open = name.indexOf('[', at)) > 0 && (close = name.indexOf(']', open)) > 0;
        at = close + 1) {
      String inside = name.substring(open + 1, close);
      path.append(name, at, open).append(isIndex(inside) ? "[" + inside + "]" : "." + inside);
    }
    return path.append(name, at, name.length()).toString();
  }

  /** Tells whether the text between two brackets is digits or nothing. */
  public static boolean isIndex(String text) {
    return text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Returns the names under which a path was sent. */
  public Set<String> spellings(String path) {
    return spellings.getOrDefault(path, Set.of());
  }

  /** Returns the paths that start with a text, in order. */
  public Set<String> startingWith(String prefix) {
    return spellings.subMap(prefix, prefix + Character.MAX_VALUE).keySet();
  }

  /** Returns a path's texts as they were typed. One that could not be decoded is left out. */
  public List<String> texts(String path) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < sources.size() && texts.isEmpty(); i++) {
      for (String name : spellings(path).isEmpty() ? Set.of(path) : spellings(path)) {
        try {
          texts.addAll(sources.get(i).values(name, Set.of()));
        } catch (StatusException undecodable) {
          // The field's error says so.
        }
      }
    }
    return texts;
  }

  /** Tells whether a path has a text that is not blank, or a file. */
  public boolean hasValue(String path) {
    return texts(path).stream().anyMatch(text -> !text.isBlank())
        || spellings(path).stream()
            .anyMatch(
                name ->
                    sources.stream().anyMatch(fields -> !fields.uploads(name, Set.of()).isEmpty()));
  }
}
