package dev.tenure.config.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds nodes from the parser's events. The library's own composer and constructors never run, so
 * no tag can make an object, and the limits apply while the file is still being read.
 */
final class TreeBuilder {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_SIZE = 4_000_000;
  private static final String STANDARD = "tag:yaml.org,2002:";
  private static final Set<String> TAGS =
      Set.of("str", "int", "float", "bool", "null", "seq", "map", "merge");
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private record Anchored(Node node, int size, int height) {}

  private final String file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private Place latest;

  /** The characters so far, with aliases written out. */
  private int size;

  /** The deepest level reached inside the node that is being read. */
  private int deepest;

  private TreeBuilder(String file, String text) {
    // With a smaller buffer, the library copies a long scalar again for each refill.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 16).build();
    this.file = file;
    this.events = new ParserImpl(settings, new StreamReader(settings, text));
    this.latest = new Place(file, 1);
  }

  static Node build(String file, String text) {
    TreeBuilder builder = new TreeBuilder(file, text);
    try {
      return builder.document();
    } catch (MarkedYamlEngineException e) {
      throw SyntaxErrors.explain(file, text, e);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw builder.latest.refuse(
          "syntax",
          "This is not valid YAML: " + e.getMessage() + ".",
          "Check this line and the next.");
    }
  }

  private Node document() {
    Node root = new Node.Nothing(false, latest);
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent event) {
        Node node = node(event, 0);
        if (root instanceof Node.Nothing) {
          root = node;
        } else if (!(node instanceof Node.Nothing)) {
          throw node.place()
              .refuse(
                  "syntax",
                  "A second document starts here.",
                  "Remove the --- line, or move the document to a file of its own.");
        }
      }
    }
    return root;
  }

  private Node node(NodeEvent event, int depth) {
    Place place = new Place(file, event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    latest = place;
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), depth, place);
    }
    int sizeBefore = size;
    int deepestBefore = deepest;
    deepest = depth;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      grow(scalar.getValue().length() + 1, depth, place);
      node = scalar(scalar, place);
    } else {
      grow(1, depth + 1, place);
      checkTag(((CollectionStartEvent) event).getTag(), place);
      List<Node> items = new ArrayList<>();
      while (events.next() instanceof NodeEvent item) {
        items.add(node(item, depth + 1));
      }
      boolean sequence = event.getEventId() == Event.ID.SequenceStart;
      node = sequence ? new Node.Sequence(items, place) : mapping(items, place);
    }
    Anchored anchored = new Anchored(node, size - sizeBefore, deepest - depth);
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node aliased(String name, int depth, Place place) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw place.refuse(
          "syntax",
          "No value with the anchor &" + name + " ends before this alias.",
          "Define the anchor above, or put quotes around a text that starts with *.");
    }
    grow(anchored.size(), depth + anchored.height(), place);
    return anchored.node();
  }

  private void grow(int characters, int depth, Place place) {
    size += characters;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) {
      throw place.refuse(
          "too-large", "Values are nested more than " + MAX_DEPTH + " deep.", "Flatten them.");
    }
    if (size > MAX_SIZE) {
      throw place.refuse(
          "too-large",
          "Aliases expand the file to more than " + MAX_SIZE + " characters.",
          "Use fewer aliases inside anchored values.");
    }
  }

  private static Node scalar(ScalarEvent event, Place place) {
    checkTag(event.getTag(), place);
    String text = event.getValue();
    boolean plain = event.isPlain() && event.getTag().isEmpty();
    if (plain && text.matches("(?s)[\u2018\u201A\u201C\u201E][@%].*")) {
      throw place.refuse(
          "syntax",
          "This value is in typographic quotes, which YAML takes for text.",
          "Use straight quotes, as in \"@logger\".");
    }
    if (plain && text.matches("(?s)(?:-|[^\\s:]*:)?\u00A0.*")) {
      throw SyntaxErrors.noBreakSpace(place);
    }
    if (plain ? NULLS.contains(text) : event.getTag().equals(Optional.of(STANDARD + "null"))) {
      return new Node.Nothing(!plain || !text.isEmpty(), place);
    }
    return new Node.Text(text, place);
  }

  private static void checkTag(Optional<String> written, Place place) {
    String tag = written.orElse("!").replace(STANDARD, "!!");
    if (!tag.equals("!") && !(tag.startsWith("!!") && TAGS.contains(tag.substring(2)))) {
      throw place.refuse(
          "syntax",
          "The tag " + tag + " is not supported.",
          "Remove it, or put quotes around a text that starts with !. Tags never build objects.");
    }
  }

  private static Node mapping(List<Node> keysAndValues, Place place) {
    List<Node.Entry> entries = new ArrayList<>();
    List<Node> merged = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      Node value = keysAndValues.get(i + 1);
      if (!(keysAndValues.get(i) instanceof Node.Text key)) {
        throw keysAndValues
            .get(i)
            .place()
            .refuse("syntax", "This key is not text.", "Put quotes around it.");
      }
      if (key.text().equals("<<")) {
        merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
      } else {
        keys.add(key.text());
        entries.add(new Node.Entry(key.text(), key.place(), value));
      }
    }
    for (Node source : merged) {
      if (!(source instanceof Node.Mapping mapping)) {
        throw place.refuse(
            "syntax",
            "<< merges mappings, but was given " + source.kind() + ".",
            "Give it the alias of a mapping, or a list of such aliases.");
      }
      mapping.entries().stream().filter(entry -> !keys.contains(entry.key())).forEach(entries::add);
      mapping.entries().forEach(entry -> keys.add(entry.key()));
    }
    return new Node.Mapping(entries, place);
  }
}
