package dev.tenure.config.internal.parse;

import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.read.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code types}, with only known keys, each with a value of the right form.
 *
 * @param mistake the first problem with its keys, which has been reported
 */
public record Definition(Site site, Map<String, Node> values, @Nullable Mistake mistake) {
  private static final List<String> KEYS =
      List.of(
          "type",
          "package",
          "as",
          "factory",
          "arguments",
          "args",
          "signature",
          "configurator",
          "lifetime",
          "eager",
          "unowned",
          "alias",
          "func",
          "external");
  private static final List<String> TEXT_LISTS =
      List.of("as", "signature", "configurator", "factory", "func");

  /** The keys that go with each special kind of entry, besides type, package and as. */
  private static final Map<String, List<String>> COMPANIONS =
      Map.of(
          "alias", List.of(),
          "external", List.of(),
          "func", List.of("signature", "lifetime", "eager"));

  static Definition parse(Node.Entry entry, Problems problems) {
    Site site = new Site(entry.key(), "", entry.place());
    List<Mistake> mistakes = new ArrayList<>();
    Map<String, Node> values = new LinkedHashMap<>();
    if (!entry.key().matches("(?U)[^\\s@?%][^\\s%]*") || entry.key().contains("::")) {
      mistakes.add(
          site.mistake(
              "invalid",
              "\"" + entry.key() + "\" cannot be an id.",
              "Use a name with no space, % or ::, that does not start with @ or ?."));
    }
    if (entry.value() instanceof Node.Text || entry.value() instanceof Node.Sequence) {
      Mistake mistake =
          site.mistake(
              "invalid",
              "A service is a mapping, but found " + entry.value().kind() + ".",
              "Write {type: com.acme.Name}, or {alias: \"@id\"}.");
      problems.add(mistake);
      return new Definition(site, values, mistake);
    }
    for (Node.Entry field :
        Document.entries(
                entry.value(),
                entry.key(),
                key -> "The key " + key + " of " + entry.key(),
                problems)
            .values()) {
      try {
        add(field, new Site(entry.key(), "", field.place()), values);
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
    if (mistakes.isEmpty()) {
      checkCombination(site, values, mistakes);
    }
    mistakes.forEach(problems::add);
    return new Definition(site, values, mistakes.isEmpty() ? null : mistakes.get(0));
  }

  private static void add(Node.Entry field, Site site, Map<String, Node> values) throws Mistake {
    String key = meaning(field);
    Node value = field.value();
    if (!KEYS.contains(key)) {
      String all = "The keys are " + String.join(", ", KEYS) + ".";
      String fix = ForeignKeys.ofService(key).orElseGet(() -> Spelling.suggest(key, KEYS, all));
      throw site.mistake("unknown-key", "A service has no key " + key + ".", fix);
    }
    if (value instanceof Node.Nothing) {
      return;
    }
    if (key.equals("arguments")) {
      if (!(value instanceof Node.Sequence)) {
        throw site.mistake(
            "invalid",
            field.key() + " takes a list, but found " + value.kind() + ".",
            "Write the values in order, in brackets: [first, second].");
      }
    } else if (!(value instanceof Node.Text) && !(TEXT_LISTS.contains(key) && isTextList(value))) {
      String expected = TEXT_LISTS.contains(key) ? "a text or a list of texts" : "a text";
      throw site.mistake("invalid", key + " takes " + expected + ".", "Remove the nesting.");
    }
    if (!key.equals("arguments")
        && !key.equals("package")
        && Document.texts(value).stream().anyMatch(t -> t.text().isBlank())) {
      throw site.mistake("invalid", key + " is blank.", "Give it a value, or remove it.");
    }
    if (values.put(key, value) != null) {
      String both = key.equals("func") ? "alias and func" : "arguments and args";
      throw site.mistake("duplicate", "Both " + both + " are given.", "Remove one.");
    }
  }

  /** Returns the key that a field stands for. An alias of a method is a function. */
  private static String meaning(Node.Entry field) {
    // Placeholders choose a service, never a method.
    boolean method =
        field.value() instanceof Node.Text text
            ? text.text().contains("::") && !text.text().contains("%")
            : isTextList(field.value()) && Document.texts(field.value()).size() == 2;
    return switch (field.key()) {
      case "args" -> "arguments";
      case "alias" -> method ? "func" : "alias";
      default -> field.key();
    };
  }

  private static boolean isTextList(Node node) {
    return node instanceof Node.Sequence list
        && list.items().stream().allMatch(Node.Text.class::isInstance);
  }

  private static void checkCombination(
      Site site, Map<String, Node> values, List<Mistake> mistakes) {
    if (Stream.of("type", "factory", "alias", "func").noneMatch(values::containsKey)) {
      mistakes.add(
          site.mistake(
              "invalid",
              site.owner() + " does not say what it is.",
              "Give it a type, a factory, an alias or a func."));
    }
    String kind = values.keySet().stream().filter(COMPANIONS::containsKey).findFirst().orElse("");
    List<String> companions = COMPANIONS.get(kind);
    values.forEach(
        (key, value) -> {
          boolean common = List.of(kind, "type", "package", "as").contains(key);
          if (companions != null && !common && !companions.contains(key)) {
            mistakes.add(
                site.at(value)
                    .mistake("invalid", key + " does not go with " + kind + ".", "Remove one."));
          }
        });
  }

  public String id() {
    return site.owner();
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Returns the site of a key's value, or of the whole entry if it has no such key. */
  public Site site(String key) {
    Node value = values.get(key);
    return value == null ? site : site.at(key, value);
  }

  /** Returns the value of a key that takes one text, or the empty string. */
  public String text(String key) {
    return values.get(key) instanceof Node.Text text ? text.text().strip() : "";
  }

  /** Returns the values of a key that takes a text or a list of texts. */
  public List<String> texts(String key) {
    Node value = values.get(key);
    return value == null
        ? List.of()
        : Document.texts(value).stream().map(t -> t.text().strip()).toList();
  }

  /** Returns the arguments, or null if they are to be injected by type. */
  public @Nullable List<Node> arguments() {
    return values.get("arguments") instanceof Node.Sequence list ? list.items() : null;
  }

  /** Returns the references in all its values. */
  public List<Reference> references() {
    return values.values().stream()
        .flatMap(value -> Document.texts(value).stream())
        .map(Node.Text::text)
        .filter(Reference::startsIn)
        .map(Reference::of)
        .toList();
  }
}
