package dev.tenure.servlet.internal.form;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.read.Name;
import dev.tenure.servlet.internal.read.NamedReader;
import dev.tenure.servlet.internal.read.SentNames;
import dev.tenure.servlet.internal.read.Several;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the value at a path of a form. Made once, at start-up. */
public interface Filler {
  /** Stands for a value whose mistake has been noted. */
  Object BROKEN = new Object();

  /** Returns the value, or {@link #BROKEN}. */
  @Nullable Object fill(String path, Filling filling) throws Exception;

  /** Reads one text or file, or a list of them. */
  record Leaf(NamedReader reader) implements Filler {
    @Override
    public @Nullable Object fill(String path, Filling filling) throws Exception {
      Name own = reader.name();
      Source source = own.source();
      try {
        if (!source.hasFields() || path.equals(own.text())) {
          return reader.read(filling.input);
        }
        Set<String> sent = filling.sent(source).spellings(SentNames.path(path));
        if (sent.size() > 1) {
          throw source.refuse(path, "must be given only once", null);
        }
        String text = sent.isEmpty() ? path : sent.iterator().next();
        return reader.at(new Name(source, text, -1, Set.of())).read(filling.input);
      } catch (StatusException e) {
        return filling.note(e, source.hasFields() ? path : own.text(), source);
      }
    }
  }

  /**
   * Reads an object whose fields are named after it. An optional one that is left blank is absent.
   */
  record Nested(FormObject object, Source source, Shape shape) implements Filler {
    @Override
    public @Nullable Object fill(String path, Filling filling) throws Exception {
      SentNames sent = filling.sent(source);
      if (sent.hasValue(path)) {
        return filling.note(
            source.refuse(path, "must be sent as fields whose names add a property", null),
            path,
            source);
      }
      if (shape != Shape.REQUIRED
          && sent.startingWith(path + ".").stream().noneMatch(sent::hasValue)) {
        return shape.of(null);
      }
      Object value = object.fill(path, filling);
      return value == BROKEN ? value : shape.of(value);
    }
  }

  /** Reads a list of objects, in the order of their indexes. A gap takes no place. */
  record Rows(FormObject row, Source source, Several several, Shape shape) implements Filler {
    @Override
    public @Nullable Object fill(String path, Filling filling) throws Exception {
      SentNames sent = filling.sent(source);
      Set<String> indexes =
          new TreeSet<>(
              Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
      boolean wellNamed = !sent.hasValue(path) && sent.startingWith(path + ".").isEmpty();
      for (String name : sent.startingWith(path + "[")) {
        String index =
            name.substring(
                path.length() + 1, Math.max(name.indexOf("].", path.length()), path.length() + 1));
        wellNamed &= !index.isEmpty() && SentNames.isIndex(index);
        indexes.add(index);
      }
      if (!wellNamed) {
        return filling.note(
            source.refuse(
                path, "must be sent as fields whose names add an index and a property", null),
            path,
            source);
      }
      List<@Nullable Object> rows = new ArrayList<>();
      for (String index : indexes) {
        String own = path + "[" + index + "]";
        filling.rowPaths.put(path + "[" + rows.size() + "]", own);
        rows.add(filling.inPlace(rows.size(), () -> row.fill(own, filling)));
      }
      return rows.stream().anyMatch(each -> each == BROKEN) ? BROKEN : several.collect(rows, shape);
    }
  }
}
