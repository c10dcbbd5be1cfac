package dev.tenure.servlet.internal.read;

import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Validation;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns one text into a value, and a failure into the right answer. */
public sealed interface Conversion {
  /** What a type's text is like, which decides how several values may be spelled. */
  enum Kind {
    /** Any character may belong to the value. */
    TEXT,
    BOOLEAN,
    /** A comma may be meant as the point. */
    DECIMAL,
    /** A comma is no part of the value. */
    WORD;

    /** Returns the kind of a type that has a built-in conversion. */
    public static Kind of(Class<?> type) {
      if (type == String.class || type == char.class || type == Character.class) {
        return TEXT;
      }
      if (type == boolean.class || type == Boolean.class) {
        return BOOLEAN;
      }
      boolean decimal =
          type == double.class
              || type == Double.class
              || type == float.class
              || type == Float.class
              || type == BigDecimal.class;
      return decimal ? DECIMAL : WORD;
    }
  }

  /** Completes "It must be ..." for a client. */
  String expected();

  /** Returns what the text is like. */
  Kind kind();

  /**
   * Returns the value, or throws a {@link StatusException} for a client's mistake.
   *
   * @param scope null at start-up, when only a {@link Plain} conversion may be asked
   */
  Object convert(String text, Name name, @Nullable Scope scope) throws Exception;

  /** A conversion that needs only the text. */
  record Plain(Converter converter, Kind kind) implements Conversion {
    @Override
    public String expected() {
      return converter.expected();
    }

    @Override
    public Object convert(String text, Name name, @Nullable Scope scope) {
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
      throw name.refuse("must be " + expected(), cause);
    }
  }

  /** A conversion that asks a dependency, whose own failure is not the client's mistake. */
  record Lookup<D>(
      String expected, Key<D> dependency, Fn.Of2<? super D, String, ?, Exception> function)
      implements Conversion {
    @Override
    public Kind kind() {
      return Kind.TEXT;
    }

    @Override
    public Object convert(String text, Name name, @Nullable Scope scope) throws Exception {
      D resolved = Objects.requireNonNull(scope).resolve(dependency);
      Object value;
      try {
        value = function.apply(resolved, text);
      } catch (RuntimeException e) {
        throw Validation.blamesValue(e) ? name.refuse("must be " + expected, e) : e;
      }
      if (value != null) {
        return value;
      }
      throw name.source() == Source.PATH
          ? new StatusException(404, "There is nothing at this address.", name.text(), null)
          : name.refuse("must be " + expected, null);
    }
  }
}
