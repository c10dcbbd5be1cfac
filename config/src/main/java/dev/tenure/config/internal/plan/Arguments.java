package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.WiringException;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.read.Node;
import dev.tenure.config.internal.support.Adapters;
import dev.tenure.config.internal.support.Conversions;
import dev.tenure.config.internal.support.Parameters;
import jakarta.inject.Provider;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Plans what the file writes for an argument as a value of the declared type.
 *
 * @param defaults the file's own parameters, with no environment and nothing from the caller
 * @param trial whether an overload is on trial. Then a parameter must fit with the value that the
 *     file gives it, and a text does not count as a list.
 */
record Arguments(Targets targets, Templates templates, Parameters defaults, boolean trial) {
  Arguments onTrial() {
    return new Arguments(targets, templates, defaults, true);
  }

  Value plan(Node node, Type type, Site site) throws Mistake {
    return plan(node, type, !Generics.raw(type).isPrimitive(), site.at(node));
  }

  /** Tells whether an argument is written as a list, or is a parameter that holds one. */
  boolean isList(Node node, Site site) {
    if (!(node instanceof Node.Text text) || Reference.startsIn(text.text())) {
      return node instanceof Node.Sequence;
    }
    try {
      templates.check(text.text(), site.at(node));
      return defaults.evaluate(Key.of(Object.class), text.text(), true, "") instanceof List;
    } catch (Mistake | WiringException e) {
      return false; // It is reported when the argument is planned, or at start-up.
    }
  }

  private Value plan(Node node, Type type, boolean nullable, Site site) throws Mistake {
    Class<?> raw = Generics.raw(type);
    if (node instanceof Node.Text text) {
      if (Reference.startsIn(text.text())) {
        return reference(text.text(), type, site);
      } else if (text.text().contains("::")
          && !Conversions.takesText(Key.of(type))
          && !Conversions.isList(raw)
          && Adapters.abstractMethod(raw).isPresent()) {
        return Functions.as(type, targets.find(List.of(text.text()), site), site);
      }
      templates.check(text.text(), site);
      return setting(text, type, nullable, site);
    } else if (raw == Optional.class) {
      return new Value.Present(
          type,
          node instanceof Node.Nothing
              ? new Value.Null(part(type, 0))
              : plan(node, part(type, 0), false, site));
    } else if (node instanceof Node.Nothing && nullable) {
      return new Value.Null(type);
    } else if (node instanceof Node.Sequence list
        && (Conversions.isList(raw) || raw == Object.class)) {
      Type element = raw.isArray() ? Generics.parts(type).get(0) : part(type, 0);
      List<Value> items = new ArrayList<>();
      for (Node item : list.items()) {
        items.add(plan(item, element, false, site.at(item)));
      }
      return new Value.Elements(type, element, items);
    } else if (node instanceof Node.Mapping mapping && (raw == Map.class || raw == Object.class)) {
      return entries(mapping, type, site);
    }
    throw site.mistake(
        "wrong-type",
        "Expected " + Generics.name(type) + ", but found " + node.kind() + ".",
        node instanceof Node.Mapping
            ? "Give a value of that type. A text with \": \" in it needs quotes."
            : "Give a value of that type.");
  }

  private Value entries(Node.Mapping mapping, Type type, Site site) throws Mistake {
    List<Value> keys = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (Node.Entry entry : mapping.entries()) {
      // Keys are taken as they are written.
      Node.Text key =
          new Node.Text(entry.key().replace("%", "%%").replaceFirst("^@", "@@"), entry.place());
      Value.Setting planned = setting(key, part(type, 0), false, site.at(key));
      if (!seen.add(planned.constant())) {
        throw site.at(key)
            .mistake(
                "duplicate",
                "The key " + entry.key() + " is given twice.",
                "Remove or rename one.");
      }
      Value value = plan(entry.value(), part(type, 1), false, site.at(entry.value()));
      if (value instanceof Value.OrNull) {
        throw site.at(key)
            .mistake(
                "invalid",
                "A mapping cannot hold an optional reference.",
                "Remove the ?, or declare the values as Optional.");
      }
      keys.add(planned);
      values.add(value);
    }
    return new Value.Entries(type, part(type, 0), part(type, 1), keys, values);
  }

  private Value.Setting setting(Node.Text node, Type type, boolean nullable, Site site)
      throws Mistake {
    String text = node.text();
    Key<?> key = Key.of(type);
    boolean literal = Templates.isLiteral(text);
    Object constant = null;
    if (literal || (trial && !templates.isLeftToCaller(text))) {
      try {
        constant = defaults.evaluate(key, text, nullable, site.toString());
      } catch (WiringException e) {
        if (!e.problems().get(0).code().equals("unset")) {
          throw new Mistake(e.problems().get(0), site.place());
        }
      }
      boolean whole = Conversions.takesText(key) || isList(node, site) || constant instanceof Map;
      if (trial && !whole) {
        throw site.mistake(
            "wrong-type", "Expected " + key + ", but found text.", "Give a value of that type.");
      }
    }
    return new Value.Setting(type, text, literal ? constant : null, nullable, site);
  }

  private Value reference(String text, Type type, Site site) throws Mistake {
    Reference reference = Reference.parse(text, site);
    Class<?> raw = Generics.raw(type);
    if (raw == Optional.class && (!reference.optional() || reference.method() != null)) {
      return new Value.Present(type, reference(text, part(type, 0), site));
    } else if (reference.method() != null) {
      return Functions.as(type, targets.find(List.of(text), site), site);
    }
    Type wanted = raw == Optional.class || raw == Provider.class ? part(type, 0) : type;
    Catalog.Entry service = targets.catalog().peek(reference.id()).orElse(null);
    if (service != null && !service.fits(wanted) && !service.fits(type)) {
      throw site.mistake(
          "wrong-type",
          "Expected "
              + Generics.name(wanted)
              + ", but @"
              + reference.id()
              + " is of the type "
              + Generics.name(service.type())
              + ".",
          "Refer to another service, or check the order of the arguments.");
    }
    Key<?> key = Key.of(type).named(reference.id());
    if (!reference.optional()) {
      targets.catalog().expect(reference.id(), site);
    } else if (raw.isPrimitive()) {
      throw site.mistake(
          "wrong-type", "Expected " + raw + ", which cannot be absent.", "Remove the ?.");
    } else if (raw != Optional.class) {
      return new Value.OrNull(
          type, new Value.Dependency(key.asOptional().type(), key.asOptional()));
    }
    return new Value.Dependency(type, key);
  }

  private static Type part(Type type, int index) {
    return Conversions.part(Key.of(type), index).type();
  }
}
