package dev.tenure.servlet.internal.validate;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Locale;

/**
 * Bounds the violations of one check. They are counted as their messages are made, and past the
 * limit no property is within reach. A list's own elements cannot be skipped so, and end in an
 * exception.
 */
final class Cutoff implements MessageInterpolator, TraversableResolver {
  private final ValidatorFactory standard;
  private int count;

  Cutoff(ValidatorFactory standard) {
    this.standard = standard;
  }

  @Override
  public String interpolate(String template, Context context) {
    count();
    return standard.getMessageInterpolator().interpolate(template, context);
  }

  @Override
  public String interpolate(String template, Context context, Locale locale) {
    count();
    return standard.getMessageInterpolator().interpolate(template, context, locale);
  }

  private void count() {
    if (++count > 2 * Fault.MAX) {
      throw Fault.tooMany();
    }
  }

  @Override
  public boolean isReachable(
      Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    return count < Fault.MAX
        && standard.getTraversableResolver().isReachable(owner, property, root, path, kind);
  }

  @Override
  public boolean isCascadable(
      Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    return standard.getTraversableResolver().isCascadable(owner, property, root, path, kind);
  }
}
