package dev.tenure.servlet.internal.read;

import dev.tenure.Scope;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.StatusException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a parameter through a {@link ParameterReader}.
 *
 * @param type the parameter's type, inside any {@code Optional}
 * @param boxed the class that a value must have
 * @param missing what a client is told who leaves a required value out
 */
public record ReaderArgument(
    Function<Scope, ? extends ParameterReader<?>> reader,
    Parameter parameter,
    Type type,
    Class<?> boxed,
    Shape shape,
    String missing)
    implements Argument {
  @Override
  public @Nullable Object read(Input input) throws Exception {
    Object value = reader.apply(input.scope()).read(new Reading(this, input));
    if (value == null && shape == Shape.REQUIRED) {
      throw new StatusException(400, missing);
    }
    if (value != null && !boxed.isInstance(value)) {
      throw new IllegalStateException(
          "The reader of "
              + parameter
              + " in "
              + parameter.getDeclaringExecutable().getName()
              + " returned a "
              + value.getClass().getName()
              + ".");
    }
    return shape.of(value);
  }

  private record Reading(ReaderArgument argument, Input input) implements ParameterReader.Source {
    @Override
    public Parameter parameter() {
      return argument.parameter;
    }

    @Override
    public Type type() {
      return argument.type;
    }

    @Override
    public boolean required() {
      return argument.shape == Shape.REQUIRED;
    }

    @Override
    public HttpServletRequest request() {
      return input.request();
    }

    @Override
    public InputStream stream() throws IOException {
      return input.body().stream(input);
    }

    @Override
    public byte[] bytes() throws IOException {
      return input.body().bytes(input);
    }

    @Override
    public Reader text() throws IOException {
      return input.body().text(input);
    }

    @Override
    public void reserve(long bytes) {
      input.reserve(bytes);
    }
  }
}
