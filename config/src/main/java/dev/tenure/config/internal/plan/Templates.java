package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Definition;
import dev.tenure.config.internal.parse.Document;
import dev.tenure.config.internal.parse.Problems;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.parse.Spelling;
import dev.tenure.config.internal.read.Node;
import dev.tenure.config.internal.support.Parameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the placeholders in parameters and arguments, so that expanding them at start-up can meet
 * no unknown name, no loop and no explosion.
 */
final class Templates {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_SIZE = 4_000_000;
  private static final Pattern NAME = Pattern.compile(Parameters.NAME);
  private static final Pattern UNCLOSED = Pattern.compile("%(env\\(|" + Parameters.NAME + ")");

  /** What an expansion costs: its characters, and the longest chain of parameters in it. */
  private record Cost(long size, int depth) {
    Cost plus(Cost other) {
      return new Cost(Math.min(size + other.size, MAX_SIZE + 1), Math.max(depth, other.depth));
    }
  }

  private final Map<String, Node.Entry> defined;
  private final Set<String> names;
  private final Problems problems;
  private final Map<String, Cost> costs = new HashMap<>();
  private final Map<String, Mistake> failed = new HashMap<>();
  private final List<String> open = new ArrayList<>();

  private long total;

  // Each limit is reported once, however many values pass it.
  private @Nullable Mistake tooLarge;
  private @Nullable Mistake tooDeep;

  Templates(Map<String, Node.Entry> defined, Set<String> given, Problems problems) {
    this.defined = defined;
    this.names = new LinkedHashSet<>(defined.keySet());
    this.problems = problems;
    given.stream().sorted().forEach(names::add);
  }

  /** Checks the parameters. One that has a problem gets an empty text, which is never used. */
  List<Plan.Parameter> parameters() {
    List<Plan.Parameter> parameters = new ArrayList<>();
    for (Node.Entry entry : defined.values()) {
      Object value = "";
      boolean required = entry.value() instanceof Node.Nothing nothing && !nothing.written();
      try {
        cost(entry);
        value = entry.value() instanceof Node.Nothing ? null : data(entry.value(), site(entry));
      } catch (Mistake mistake) {
        problems.add(mistake);
      }
      parameters.add(new Plan.Parameter(entry.key(), entry.place().line(), value, required));
    }
    return parameters;
  }

  /** Checks an argument. A faulty parameter's own mistake is thrown again, and reported once. */
  void check(String text, Site site) throws Mistake {
    cost(text, site);
    ForeignPlaceholders.warn(text, site, names, problems);
  }

  /** Counts a service's placeholders towards the file's limit, before any is expanded. */
  void charge(Definition definition) throws Mistake {
    long before = total;
    for (Node value : definition.values().values()) {
      for (Node.Text text : Document.texts(value)) {
        try {
          total += cost(text.text(), definition.site()).size();
        } catch (Mistake e) {
          // It is reported where the text is planned, with its exact site.
        }
      }
    }
    if (total > MAX_SIZE && total > before) {
      throw tooLarge(definition.site());
    }
  }

  static boolean isLiteral(String text) {
    return Parameters.PLACEHOLDER.matcher(text).results().allMatch(m -> m.group().equals("%%"));
  }

  /** Tells whether a text is one parameter that only the caller can give, so as any object. */
  boolean isLeftToCaller(String text) {
    Matcher match = Parameters.PLACEHOLDER.matcher(text);
    if (!match.matches() || match.group(1) == null) {
      return false;
    }
    Node.Entry entry = defined.get(match.group(1));
    return entry == null || entry.value() instanceof Node.Nothing;
  }

  private Object data(Node node, Site site) throws Mistake {
    if (node instanceof Node.Sequence list) {
      List<Object> items = new ArrayList<>();
      for (Node item : list.items()) {
        items.add(data(item, site));
      }
      return items;
    } else if (node instanceof Node.Mapping) {
      Map<String, Object> map = new LinkedHashMap<>();
      for (Node.Entry entry :
          Document.entries(node, site.owner(), key -> "The key " + key, problems).values()) {
        map.put(entry.key(), data(entry.value(), site));
      }
      return map;
    } else if (node instanceof Node.Text text) {
      return text.text();
    }
    throw site.at(node)
        .mistake("invalid", "Lists and mappings cannot hold null.", "Leave it out, or write \"\".");
  }

  private Cost cost(Node.Entry entry) throws Mistake {
    String name = entry.key();
    Cost known = costs.get(name);
    Mistake earlier = failed.get(name);
    if (known != null) {
      return known;
    } else if (earlier != null) {
      throw earlier;
    } else if (open.contains(name)) {
      throw loop(entry);
    }
    open.add(name);
    try {
      Cost cost = open.size() > MAX_DEPTH ? new Cost(0, MAX_DEPTH) : measure(entry);
      if (cost.depth() >= MAX_DEPTH) {
        throw tooDeep(site(entry));
      } else if (cost.size() > MAX_SIZE) {
        throw tooLarge(site(entry));
      }
      cost = new Cost(cost.size(), cost.depth() + 1);
      costs.put(name, cost);
      return cost;
    } catch (Mistake mistake) {
      failed.put(name, mistake);
      throw mistake;
    } finally {
      open.remove(name);
    }
  }

  private Cost measure(Node.Entry entry) throws Mistake {
    Site site = site(entry);
    if (!NAME.matcher(entry.key()).matches()) {
      throw site.mistake(
          "invalid",
          "\"" + entry.key() + "\" cannot be a parameter's name.",
          entry.key().startsWith("env(")
              ? "Give the default where the variable is used, as in %env(NAME:default)%."
              : "Start with a letter or _, and go on with letters, digits, _, . and -.");
    }
    Cost cost =
        new Cost(
            entry.value() instanceof Node.Nothing
                ? 1
                : data(entry.value(), site).toString().length(),
            0);
    for (Node.Text text : Document.texts(entry.value())) {
      if (Reference.startsIn(text.text())) {
        throw site.at(text)
            .mistake(
                "invalid",
                "A parameter cannot refer to a service.",
                "Write @@ for a text that starts with @. To choose a service, leave out the @.");
      }
      cost = cost.plus(cost(text.text(), site.at(text)));
      ForeignPlaceholders.warn(text.text(), site.at(text), names, problems);
    }
    return cost;
  }

  private Cost cost(String text, Site site) throws Mistake {
    Cost cost = new Cost(0, 0);
    Matcher match = Parameters.PLACEHOLDER.matcher(text);
    // Searching past the last )% for the end of each unclosed %env( would take quadratic time.
    checkClosed(text.substring(text.lastIndexOf(")%") + 1).replace("%%", ""), false, site);
    int end = 0;
    while (match.find()) {
      checkClosed(text.substring(end, match.start()), true, site);
      end = match.end();
      String name = match.group(1);
      Node.Entry entry = name == null ? null : defined.get(name);
      if (entry != null) {
        cost = cost.plus(cost(entry));
      } else if (name != null && !names.contains(name)) {
        throw site.mistake(
            "unknown-parameter",
            "There is no parameter " + name + ".",
            unknownFix(name, match.group().equals(text)));
      } else if (match.group(3) != null) {
        ForeignPlaceholders.refuse(match.group(2), match.group(3), site);
        cost = cost.plus(cost(match.group(3), site));
      }
    }
    checkClosed(text.substring(end), true, site);
    return cost;
  }

  /** Inside a longer text, such as a log pattern, it may not be meant as a placeholder at all. */
  private String unknownFix(String name, boolean alone) {
    String near = Spelling.suggest(name, names, "");
    if (!near.isEmpty()) {
      return alone ? near : near + " For a percent sign, write %%.";
    }
    return name.matches("[A-Z][A-Z0-9_]{2,}")
        ? "Add it under parameters, or write %env("
            + name
            + ")% for an environment variable, or %% for a percent sign."
        : "Add it under parameters, or write %% for a percent sign.";
  }

  /** A lone % is text, unless it looks like a placeholder that was left unfinished. */
  private void checkClosed(String text, boolean parametersToo, Site site) throws Mistake {
    Matcher match = UNCLOSED.matcher(text);
    while (match.find()) {
      if (match.group(1).equals("env(")) {
        throw site.mistake(
            "invalid",
            "This %env( is malformed.",
            "Write %env(NAME)% or %env(NAME:default)%, with no %env( in the default.");
      } else if (parametersToo && defined.containsKey(match.group(1))) {
        throw site.mistake(
            "invalid",
            match.group() + " has no closing %.",
            "Write " + match.group() + "%, or %% for a percent sign.");
      }
    }
  }

  private Mistake loop(Node.Entry entry) {
    List<String> names = new ArrayList<>(open.subList(open.indexOf(entry.key()) + 1, open.size()));
    names.add(entry.key());
    List<String> path =
        names.stream()
            .flatMap(name -> Stream.ofNullable(defined.get(name)))
            .map(next -> "-> " + site(next))
            .toList();
    return site(entry)
        .mistake(
            "cycle",
            "The parameter " + entry.key() + " refers to itself.",
            path,
            "Give one of them a plain value.");
  }

  private Mistake tooLarge(Site site) {
    if (tooLarge == null) {
      tooLarge =
          site.mistake(
              "too-large",
              "Parameters expand to more than " + MAX_SIZE + " characters.",
              "Repeat fewer parameters inside others.");
    }
    return tooLarge;
  }

  private Mistake tooDeep(Site site) {
    if (tooDeep == null) {
      tooDeep =
          site.mistake(
              "too-large",
              "Parameters refer to each other more than " + MAX_DEPTH + " deep.",
              "Shorten the chain.");
    }
    return tooDeep;
  }

  private static Site site(Node.Entry entry) {
    return new Site("%" + entry.key() + "%", "", entry.place());
  }
}
