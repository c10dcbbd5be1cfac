package dev.tenure.servlet.internal.write;

import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.View;
import dev.tenure.servlet.ViewRenderer;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.regex.Pattern;

/** Renders a view by the servlet at a path. */
public record JspViews(String prefix, String suffix) implements ViewRenderer {
  private static final Pattern LEAVES_THE_FOLDER = Pattern.compile("\\.\\.|[?;#%\\\\]");

  /** Takes the start and the end of each view's path. */
  public JspViews {
    if (!prefix.startsWith("/")) {
      throw new IllegalArgumentException("The prefix must start with a slash: " + prefix);
    }
  }

  @Override
  public void render(View view, ResultWriter.Destination to) throws IOException, ServletException {
    HttpServletRequest request = to.request();
    String path = prefix + view.name() + suffix;
    RequestDispatcher page =
        LEAVES_THE_FOLDER.matcher(view.name()).find() ? null : request.getRequestDispatcher(path);
    if (page == null) {
      throw new IllegalArgumentException("A view's name is no plain path under " + prefix + ".");
    }
    view.model().forEach(request::setAttribute);
    if (request.getDispatcherType() == DispatcherType.INCLUDE) {
      page.include(request, to.response());
    } else {
      page.forward(request, to.response());
    }
  }
}
