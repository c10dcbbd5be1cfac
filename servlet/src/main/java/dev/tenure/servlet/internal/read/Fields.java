package dev.tenure.servlet.internal.read;

import jakarta.servlet.http.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The named values of a query or a form, in the order in which they were sent. A value that could
 * not be decoded is refused only when it is asked for.
 */
final class Fields {
  /** The heap that a field takes beside its text. */
  static final int OVERHEAD = 320;

  private final Source source;
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final Map<String, String> flaws = new HashMap<>();
  private final Set<String> flags = new HashSet<>();
  private final List<Part> parts = new ArrayList<>();
  private final Map<String, List<Part>> partsByName = new HashMap<>();

  /** The names such as {@code id[]} and {@code id[0]}, by what comes before the bracket. */
  private final Map<String, Set<String>> bracketed = new HashMap<>();

  Fields(Source source) {
    this.source = source;
  }

  void add(String name, String value) {
    texts.computeIfAbsent(note(name), unused -> new ArrayList<>(1)).add(value);
  }

  /** Adds a name that came with no equals sign. */
  void addFlag(String name) {
    add(name, "");
    flags.add(name);
  }

  /** Adds a value that is unreadable, with the rest of a sentence that says why. */
  void addFlawed(String name, String flaw) {
    add(name, "");
    flaws.putIfAbsent(name, flaw);
  }

  void addPart(Part part) {
    partsByName.computeIfAbsent(note(part.getName()), unused -> new ArrayList<>(1)).add(part);
    parts.add(part);
  }

  private String note(String name) {
    int open = name.endsWith("]") ? name.lastIndexOf('[') : -1;
    if (open >= 0 && SentNames.isIndex(name.substring(open + 1, name.length() - 1))) {
      bracketed.computeIfAbsent(name.substring(0, open), unused -> new HashSet<>()).add(name);
    }
    return name;
  }

  Set<String> names() {
    return texts.keySet();
  }

  int count(String name) {
    return texts.getOrDefault(name, List.of()).size();
  }

  boolean isFlag(String name) {
    return flags.contains(name);
  }

  List<String> values(String name) {
    String flaw = flaws.get(name);
    if (flaw != null) {
      throw source.refuse(shown(name), flaw, null);
    }
    return texts.getOrDefault(name, List.of());
  }

  /** Returns the values of all of a name's {@linkplain #spellings spellings}. */
  List<String> values(String name, Collection<String> taken) {
    if (bracketed.isEmpty()) {
      return values(name);
    }
    List<String> values = new ArrayList<>();
    spellings(name, taken).forEach(spelling -> values.addAll(values(spelling)));
    return values;
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns the uploads of a name. A file input left empty is sent with no name and no bytes. */
  List<Part> uploads(String name, Collection<String> taken) {
    return spellings(name, taken).stream()
        .flatMap(spelling -> partsByName.getOrDefault(spelling, List.of()).stream())
        .filter(
            part ->
                part.getSize() > 0 || !Objects.toString(part.getSubmittedFileName(), "").isEmpty())
        .toList();
  }

  /**
   * Returns {@code id}, then those of {@code id[]}, {@code id[0]}, {@code id[1]} and so on that
   * were sent, except any that the route reads under that very name.
   */
  private List<String> spellings(String name, Collection<String> taken) {
    List<String> spellings = new ArrayList<>(List.of(name));
    for (String sent : bracketed.getOrDefault(name, Set.of())) {
      if (!taken.contains(sent)) {
        spellings.add(sent);
      }
    }
    spellings.sort(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
    return spellings;
  }

  /** Returns a client's name for a field, cut to a length that suits a message. */
  static String shown(String name) {
    return name.length() <= 200 ? name : name.substring(0, 200) + "...";
  }
}
