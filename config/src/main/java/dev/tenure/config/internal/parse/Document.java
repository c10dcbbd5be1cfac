package dev.tenure.config.internal.parse;

import dev.tenure.config.internal.read.Node;
import dev.tenure.config.internal.read.YamlFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The sections of a file, checked as far as is possible without looking at any class. */
public record Document(Map<String, Node.Entry> parameters, Map<String, Definition> services) {
  private static final List<String> SECTIONS = List.of("parameters", "types");

  public static Document parse(YamlFile file, Problems problems) {
    Map<String, Node.Entry> sections =
        entries(file.root(), "", key -> "The section " + key, problems);
    for (Node.Entry section : sections.values()) {
      String key = section.key();
      if (!SECTIONS.contains(key) && !key.startsWith("x-")) {
        String fix =
            ForeignKeys.ofFile(key)
                .orElseGet(
                    () ->
                        Spelling.suggest(
                            key,
                            SECTIONS,
                            "The sections are parameters and types; indent what belongs to them."));
        problems.add(
            new Site("", "", section.place())
                .mistake("unknown-key", "There is no section " + key + ".", fix));
      }
    }
    Map<String, Definition> services = new LinkedHashMap<>();
    section(sections, "types", "The id ", problems)
        .forEach((id, entry) -> services.put(id, Definition.parse(entry, problems)));
    return new Document(section(sections, "parameters", "The parameter ", problems), services);
  }

  private static Map<String, Node.Entry> section(
      Map<String, Node.Entry> sections, String name, String noun, Problems problems) {
    Node.Entry section = sections.get(name);
    return section == null ? Map.of() : entries(section.value(), name, key -> noun + key, problems);
  }

  /** Returns a mapping's entries by key, and reports those that repeat a key. */
  public static Map<String, Node.Entry> entries(
      Node node, String owner, UnaryOperator<String> noun, Problems problems) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    if (node instanceof Node.Mapping mapping) {
      for (Node.Entry entry : mapping.entries()) {
        Node.Entry first = entries.putIfAbsent(entry.key(), entry);
        if (first != null) {
          problems.add(
              new Site("", "", first.place())
                  .mistake(
                      "duplicate",
                      noun.apply(entry.key()) + " is given twice.",
                      List.of("and at " + entry.place()),
                      "Remove or rename one."));
        }
      }
    } else if (!(node instanceof Node.Nothing)) {
      problems.add(
          new Site(owner, "", node.place())
              .mistake(
                  "invalid",
                  "Expected a mapping, but found " + node.kind() + ".",
                  "Write key: value pairs, with a space after each colon."));
    }
    return entries;
  }

  /** Returns every text in a value, the keys of mappings apart. */
  public static List<Node.Text> texts(Node node) {
    List<Node.Text> texts = new ArrayList<>();
    if (node instanceof Node.Text text) {
      texts.add(text);
    } else if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> texts.addAll(texts(item)));
    } else if (node instanceof Node.Mapping mapping) {
      mapping.entries().forEach(entry -> texts.addAll(texts(entry.value())));
    }
    return texts;
  }
}
