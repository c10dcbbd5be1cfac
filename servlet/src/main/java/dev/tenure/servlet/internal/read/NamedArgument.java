package dev.tenure.servlet.internal.read;

import dev.tenure.Scope;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.read.Conversion.Kind;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value by its name, and converts it.
 *
 * @param several null if the parameter takes one value
 * @param keepsEmpty whether the empty text is a value, as it is for a required {@code String}
 * @param defaultText what stands in for a missing value
 */
public record NamedArgument(
    Name name,
    Shape shape,
    @Nullable Several several,
    Conversion conversion,
    boolean keepsEmpty,
    @Nullable String defaultText)
    implements NamedReader {
  /** A number such as 1,000: nobody writes a list's zero that way. */
  private static final Pattern THOUSANDS =
      Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3}){0,5},0\\d\\d(,\\d{3}){0,5}");

  @Override
  public @Nullable Object read(Input input) throws Exception {
    List<String> texts = texts(input);
    if (several != null) {
      return several.collect(
          list(texts, input.scope(), input.body().limits().maxFormFields()), shape);
    }
    String text = single(texts);
    if (text == null || (text.isEmpty() && !keepsEmpty)) {
      text = defaultText;
    }
    if (text == null && shape == Shape.REQUIRED) {
      throw name.refuse("is missing; it must be " + conversion.expected(), null);
    }
    return shape.of(text == null ? null : conversion.convert(text, name, input.scope()));
  }

  @Override
  public NamedReader at(Name other) {
    return new NamedArgument(other, shape, several, conversion, keepsEmpty, defaultText);
  }

  /** Tells whether the default converts, as far as can be known without building anything. */
  public boolean hasUsableDefault() {
    if (defaultText == null || !(conversion instanceof Conversion.Plain)) {
      return true;
    }
    try {
      addConverted(defaultText, new ArrayList<>(), null, Integer.MAX_VALUE);
      return true;
    } catch (Exception e) {
      return false;
    }
  }

  private List<String> texts(Input input) throws IOException, ServletException {
    return switch (name.source()) {
      case PATH -> List.of(input.pathValue(name.pathIndex()));
      case QUERY -> queryTexts(input);
      case FORM -> formTexts(input.form());
      case HEADER -> input.headers(name.text(), several != null);
      case COOKIE -> input.cookie(name.text());
    };
  }

  private List<String> queryTexts(Input input) {
    for (Fields query : input.queries()) {
      List<String> texts = textsIn(query);
      if (!texts.isEmpty()) {
        return texts;
      }
    }
    return List.of();
  }

  private List<String> formTexts(Fields form) {
    List<String> texts = textsIn(form);
    if (texts.isEmpty() && !form.uploads(name.text(), name.siblings()).isEmpty()) {
      throw name.refuse("must be " + conversion.expected() + ", not a file", null);
    }
    return texts;
  }

  private List<String> textsIn(Fields fields) {
    List<String> texts = fields.values(name.text(), name.siblings());
    return conversion.kind() == Kind.BOOLEAN && fields.isFlag(name.text())
        ? texts.stream().map(text -> text.isEmpty() ? "true" : text).toList()
        : texts;
  }

  private @Nullable String single(List<String> texts) throws Exception {
    for (int i = 1; i < texts.size(); i++) {
      if (!texts.get(i).equals(texts.get(0))) {
        if (conversion.kind() == Kind.BOOLEAN && name.source() != Source.HEADER) {
          return checkbox(texts);
        }
        throw name.refuse("must be given only once", null);
      }
    }
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** A ticked checkbox comes with the hidden field that stands in for it when it is not ticked. */
  private String checkbox(List<String> texts) throws Exception {
    boolean ticked = false;
    for (String text : texts) {
      ticked |= !text.isEmpty() && conversion.convert(text, name, null).equals(true);
    }
    return String.valueOf(ticked);
  }

  private List<Object> list(List<String> texts, Scope scope, int max) throws Exception {
    List<Object> values = new ArrayList<>(texts.size());
    for (String text : texts) {
      // Among several strings an empty one keeps its place, as in the rows of a form.
      if (!text.isEmpty() || (keepsEmpty && texts.size() > 1)) {
        addConverted(text, values, scope, max);
      }
    }
    if (values.isEmpty() && defaultText != null) {
      addConverted(defaultText, values, scope, Integer.MAX_VALUE);
    }
    return values;
  }

  private void addConverted(String text, List<Object> values, @Nullable Scope scope, int max)
      throws Exception {
    try {
      values.add(conversion.convert(text, name, scope));
    } catch (StatusException whole) {
      if (several == null || conversion.kind() == Kind.TEXT || text.indexOf(',') < 0) {
        throw whole;
      }
      if (conversion.kind() == Kind.DECIMAL || THOUSANDS.matcher(text).matches()) {
        throw name.refuse(
            "has a comma, which could be part of a number or stand between two. Write numbers"
                + " with no comma, and repeat the name for each",
            whole);
      }
      addEach(text, values, max);
    }
  }

  private void addEach(String text, List<Object> values, int max) throws Exception {
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf(',', start);
      end = end < 0 ? text.length() : end;
      if (values.size() >= max) {
        throw new StatusException(
            413, "'" + name.text() + "' has more than " + max + " values.", name.text(), null);
      }
      if (end > start) {
        values.add(conversion.convert(text.substring(start, end), name, null));
      }
    }
  }
}
