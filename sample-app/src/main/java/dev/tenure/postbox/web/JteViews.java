package dev.tenure.postbox.web;

import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.View;
import dev.tenure.servlet.ViewRenderer;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;

/** Renders each page with its security policy, and with the context path as {@code root}. */
public record JteViews(TemplateEngine templates) implements ViewRenderer {
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:;"
          + " form-action 'self'; frame-ancestors 'none'";

  @Override
  public void render(View view, ResultWriter.Destination to) throws IOException {
    String root = to.request().getServletContext().getContextPath();
    StringOutput html = new StringOutput();
    templates.render(view.name() + ".jte", view.with("root", root).model(), html);
    to.response().setHeader("Content-Security-Policy", POLICY);
    to.send("text/html", html.toString());
  }
}
