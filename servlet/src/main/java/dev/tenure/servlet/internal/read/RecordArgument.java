package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Validation;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a record from a query or a form, with one value for each component. */
public record RecordArgument(Source source, Constructor<?> constructor, List<Argument> components)
    implements Argument {
  @Override
  public Object read(Input input) throws Exception {
    @Nullable Object[] values = new Object[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).read(input);
    }
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof Exception own && !Validation.blamesValue(own)) {
        throw own;
      }
      String subject = source == Source.FORM ? "The form" : "The query";
      throw new StatusException(
          400, subject + " has a value that is not allowed.", null, e.getCause());
    }
  }
}
