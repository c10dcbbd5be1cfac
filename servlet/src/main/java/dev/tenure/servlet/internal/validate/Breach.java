package dev.tenure.servlet.internal.validate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One violated constraint.
 *
 * @param parameter the position of the handler's parameter, or -1
 * @param steps the way from there, or from the object that was checked, to the value
 * @param owner the object that has the constraint, if that is known
 */
public record Breach(int parameter, List<Step> steps, @Nullable Object owner, String message) {
  /**
   * A step to a property, or into a container.
   *
   * @param key the property's name; or the element's index or key, if it has one
   */
  public record Step(boolean isProperty, @Nullable Object key) {}
}
