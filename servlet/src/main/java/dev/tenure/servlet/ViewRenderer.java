package dev.tenure.servlet;

import dev.tenure.servlet.internal.write.JspViews;

/**
 * Writes each {@link View} with a template engine. Bind one. It is resolved in the request's scope,
 * so it may depend on per-request objects, such as the {@link Flash}.
 */
@FunctionalInterface
public interface ViewRenderer {
  /** Writes a view, usually by {@code to.send("text/html", page)}. */
  void render(View view, ResultWriter.Destination to) throws Exception;

  /**
   * Returns a renderer that makes the model the request's attributes and forwards to a JSP, as
   * {@code jsp("/WEB-INF/views/", ".jsp")} does.
   */
  static ViewRenderer jsp(String prefix, String suffix) {
    return new JspViews(prefix, suffix);
  }
}
