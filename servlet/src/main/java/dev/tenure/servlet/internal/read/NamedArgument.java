package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Converter;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value by its name, and converts it.
 *
 * @param pathIndex the variable's position, if the source is the path
 * @param keepsEmpty whether the empty text is a value, as it is for a required {@code String}
 * @param defaultText what stands in for a missing value
 */
public record NamedArgument(
    Source source,
    String name,
    int pathIndex,
    Shape shape,
    Converter converter,
    boolean keepsEmpty,
    @Nullable String defaultText)
    implements Argument {

  @Override
  public @Nullable Object read(Input input) throws Exception {
    List<String> texts = texts(input);
    if (shape == Shape.LIST) {
      return list(texts);
    }
    String text = texts.isEmpty() ? null : texts.get(0);
    for (int i = 1; i < texts.size(); i++) {
      if (!texts.get(i).equals(text)) {
        throw source.refuse(name, "must be given only once", null);
      }
    }
    if (text == null || (text.isEmpty() && !keepsEmpty)) {
      text = defaultText;
    }
    if (text == null && shape == Shape.REQUIRED) {
      throw source.refuse(name, "is missing; it must be " + converter.expected(), null);
    }
    return shape.of(text == null ? null : convert(text));
  }

  private List<String> texts(Input input) throws IOException, ServletException {
    return switch (source) {
      case PATH -> List.of(input.pathValue(pathIndex));
      case QUERY -> input.query(name);
      case FORM -> formTexts(input.form());
      case HEADER -> input.headers(name, shape == Shape.LIST);
      case COOKIE -> input.cookie(name);
    };
  }

  private List<String> formTexts(Fields form) {
    List<String> texts = form.values(name);
    if (texts.isEmpty() && !form.uploads(name).isEmpty()) {
      throw source.refuse(name, "must be " + converter.expected() + ", not a file", null);
    }
    return texts;
  }

  private List<Object> list(List<String> texts) {
    List<Object> values = new ArrayList<>(texts.size());
    for (String text : texts) {
      // Among several strings an empty one keeps its place, as in the rows of a form.
      if (!text.isEmpty() || (keepsEmpty && texts.size() > 1)) {
        values.add(convert(text));
      }
    }
    if (values.isEmpty() && defaultText != null) {
      values.add(convert(defaultText));
    }
    return Collections.unmodifiableList(values);
  }

  /** Converts one text, or throws a {@link StatusException}. */
  public Object convert(String text) {
    Exception cause = null;
    try {
      Object value = converter.function().apply(text);
      if (value != null) {
        return value;
      }
    } catch (StatusException own) {
      throw own;
    } catch (Exception e) {
      cause = e;
    }
    throw source.refuse(name, "must be " + converter.expected(), cause);
  }
}
