package dev.tenure.config.internal.plan;

import dev.tenure.Problem;
import dev.tenure.config.internal.support.Parameters;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a file means, with every class and overload decided. It depends on neither the environment
 * nor the values of the caller's parameters, so it can be bound now or written out as Java.
 */
public record Plan(
    String file,
    List<Parameter> parameters,
    List<Service> services,
    List<Problem> problems,
    List<Problem> warnings) {
  /**
   * A parameter of the file.
   *
   * @param value a text, or a list or map of such values
   * @param required whether only the caller can give it a value
   */
  public record Parameter(String name, int line, @Nullable Object value, boolean required) {}

  /** Returns the file's parameters, ready to be expanded. */
  public Parameters expansion(Map<String, ?> given, UnaryOperator<@Nullable String> environment) {
    Parameters expansion = new Parameters(file, given, environment);
    for (Parameter parameter : parameters) {
      if (parameter.required()) {
        expansion.require(parameter.name(), parameter.line());
      } else {
        expansion.define(parameter.name(), parameter.line(), parameter.value());
      }
    }
    return expansion;
  }
}
