package dev.tenure.jetty;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ResourceServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.servlet.ServletMapping;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.ResourceService;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.Resource;
import org.eclipse.jetty.util.resource.ResourceFactory;

/** Jetty's servlet for files, over all the static folders of a server. */
final class StaticServlet extends ResourceServlet {
  private static final long serialVersionUID = 1;

  private final transient StaticContent content;

  private StaticServlet(StaticContent content) {
    this.content = content;
  }

  /** Maps the folders in a context that is starting, after the application's own servlets. */
  static void install(List<StaticFolder.Source> sources, ServletContextHandler context) {
    if (sources.isEmpty()) {
      return;
    }
    List<StaticFolder> folders = new ArrayList<>();
    try {
      for (StaticFolder.Source source : sources) {
        folders.addAll(source.open(ResourceFactory.of(context)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot open the static files: " + e.getMessage(), e);
    }
    StaticContent content =
        new StaticContent(folders, context.getMimeTypes(), context.getServer().getByteBufferPool());
    ServletHolder holder = new ServletHolder("tenure-static", new StaticServlet(content));
    // Jetty's checker would apply to the whole context; StaticFolder hands out no aliases.
    holder.setInitParameter("installAliasChecker", "false");
    holder.setInitOrder(0);
    for (String prefix : folders.stream().map(StaticFolder::prefix).distinct().toList()) {
      String pattern = prefix.isEmpty() ? "/" : prefix + "/*";
      requireFree(pattern, context);
      if (prefix.isEmpty()) {
        requireFree("/*", context);
      }
      context.addServlet(holder, pattern);
    }
  }

  private static void requireFree(String pattern, ServletContextHandler context) {
    ServletMapping taken = context.getServletHandler().getServletMapping(pattern);
    if (taken != null) {
      throw new IllegalStateException(
          "The servlet "
              + taken.getServletName()
              + " is mapped to "
              + pattern
              + ", where it would hide the static files. Give them another prefix.");
    }
  }

  @Override
  public void init() throws ServletException {
    super.init();
    ResourceService files = getResourceService();
    files.setHttpContentFactory(content);
    files.setWelcomeFactory(
        (folder, request) ->
            URIUtil.addPaths(Request.getPathInContext(request), StaticContent.INDEX));
    files.setDirAllowed(false);
    files.setEtags(true);
    files.setCacheControl("no-cache");
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    String path = path(request);
    Resource found = content.find(path);
    String verb = request.getMethod();
    if (type == DispatcherType.ERROR && found != null && !found.isDirectory()) {
      // Jetty would apply the failed request's conditions and ranges, and answer 304 or 206.
      response.setContentType(content.type(path));
      Files.copy(found.getPath(), response.getOutputStream());
    } else if (found == null || type == DispatcherType.ERROR) {
      if (type == DispatcherType.INCLUDE) {
        throw new FileNotFoundException(path);
      }
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    } else if (type != DispatcherType.REQUEST || verb.equals("GET") || verb.equals("HEAD")) {
      doGet(request, response);
    } else {
      response.setHeader("Allow", "GET, HEAD, OPTIONS");
      if (verb.equals("OPTIONS")) {
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
      } else {
        response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
      }
    }
  }

  @Override
  protected String getEncodedPathInContext(HttpServletRequest request, boolean included) {
    return URIUtil.encodePath(path(request));
  }

  private static String path(HttpServletRequest request) {
    if (request.getDispatcherType() == DispatcherType.INCLUDE
        && request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH) instanceof String start) {
      return URIUtil.addPaths(
          start, (String) request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO));
    }
    return URIUtil.addPaths(request.getServletPath(), request.getPathInfo());
  }
}
