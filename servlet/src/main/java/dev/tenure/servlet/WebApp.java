package dev.tenure.servlet;

import dev.tenure.Container;
import dev.tenure.Fn;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.servlet.internal.declare.Declarations;
import dev.tenure.servlet.internal.dispatch.Exchange;
import dev.tenure.servlet.internal.guard.CrossSite;
import dev.tenure.servlet.internal.install.Application;
import dev.tenure.servlet.internal.install.DeclaredPolicy;
import dev.tenure.servlet.internal.install.InspectorRoute;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.lang.annotation.Annotation;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/**
 * A container and its routes, checked and ready to serve one servlet context.
 *
 * <pre>{@code
 * WebApp app = WebApp.builder()
 *     .wiring(wiring)
 *     .controller(MessageController.class)
 *     .get("/ping", (request, response) -> response.getWriter().print("pong"))
 *     .build();
 * app.install(servletContext);
 * }</pre>
 *
 * <p>Each request has a {@link Scope}, in which {@code HttpServletRequest}, {@code
 * HttpServletResponse}, {@code HttpSession}, {@code Principal} and {@code ServletContext} can be
 * injected. It succeeds when a handler returns, before the result is written, and is closed once
 * when the request ends. Safe for use by many threads.
 */
public final class WebApp implements AutoCloseable {
  private static final String ATTRIBUTE = WebApp.class.getName();

  private final Application application;

  private WebApp(Application application) {
    this.application = application;
  }

  /** Returns a builder with no bindings and no routes. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the application that serves a context.
   *
   * @throws IllegalStateException if there is none yet
   */
  public static WebApp of(ServletContext context) {
    if (context.getAttribute(ATTRIBUTE) instanceof WebApp app) {
      return app;
    }
    throw new IllegalStateException(
        "No WebApp serves this context yet. Install one from a listener, such as a"
            + " WebAppListener.");
  }

  /**
   * Returns a request's scope, for lambdas and for plain servlets and filters. Tenure closes it.
   * Only a route's handler makes it succeed; a plain servlet calls {@link Scope#succeed} itself.
   *
   * @throws IllegalStateException if the request has not passed Tenure's filter
   */
  public static Scope scope(ServletRequest request) {
    return Exchange.of(request).scope();
  }

  /**
   * Returns a variable of the path of the request's route, decoded.
   *
   * @throws IllegalArgumentException if no route has matched, or it has no such variable
   */
  public static String pathParam(ServletRequest request, String name) {
    return Exchange.of(request).pathParam(name);
  }

  /** Returns the container, which this application closes. */
  public Container container() {
    return application.container();
  }

  /**
   * Serves a context that is starting, and closes this application when the context stops or the
   * installation fails. Call it from a {@code ServletContainerInitializer}, or from a listener that
   * is declared in {@code web.xml} or by annotation.
   *
   * <p>The scope opens before the application's filters, and routes are dispatched after them. A
   * filter that could still end up behind the dispatcher fails the context's start-up.
   *
   * @throws IllegalStateException if this application or the context is already in use, or the
   *     context takes no more filters
   */
  public void install(ServletContext context) {
    application.install(context, /* closeOnStop= */ true);
    context.setAttribute(ATTRIBUTE, this);
  }

  void installForListener(ServletContext context) {
    application.install(context, /* closeOnStop= */ false);
    context.setAttribute(ATTRIBUTE, this);
  }

  Filter declaredFilter(FilterConfig config) {
    Filter filter = application.declaredFilter(config);
    config.getServletContext().setAttribute(ATTRIBUTE, this);
    return filter;
  }

  static Filter installedFilter(FilterConfig config) throws ServletException {
    if (config.getServletContext().getAttribute(ATTRIBUTE) instanceof WebApp app) {
      return app.application.scopeFilter();
    }
    throw new ServletException(
        "The filter "
            + config.getFilterName()
            + " has no application. Set its init parameter 'app' to the name of a WebAppListener"
            + " or Supplier<WebApp> class.");
  }

  /**
   * Closes the scopes that are still open, then the singletons. Later requests are answered with
   * 503. Failures are thrown as by {@link Container#close}. A second call does nothing.
   */
  @Override
  public void close() {
    application.close();
  }

  /**
   * Collects bindings, routes and settings. Mistakes in bindings and routes are reported together,
   * by {@link #build} or {@link #check}. Not thread-safe; it may build many applications.
   */
  public static final class Builder {
    private final Declarations declared = new Declarations();

    private Builder() {}

    /** Adds bindings. */
    public Builder wiring(Wiring... wirings) {
      declared.wirings.addAll(List.of(wirings));
      return this;
    }

    /** Replaces bindings, as {@link Wiring#overriddenBy} does, whenever they were added. */
    public Builder override(Wiring overrides) {
      declared.overrides.add(Objects.requireNonNull(overrides, "overrides"));
      return this;
    }

    /**
     * Adds a route for each annotated method of some classes, inherited ones too; see {@link
     * Route}. A controller is an ordinary binding: unless it says otherwise, one is built for each
     * call.
     */
    public Builder controller(Class<?>... controllers) {
      for (Class<?> controller : controllers) {
        declared.controller(controller);
      }
      return this;
    }

    /** Adds a route to the one method of this name. The class's {@link Prefix} does not apply. */
    public Builder route(String verb, String path, Class<?> controller, String method) {
      declared.route(verb, path, controller, method);
      return this;
    }

    /** Adds a route to a lambda. The path is as {@link Route#path} describes. */
    public Builder route(String verb, String path, Handler handler) {
      declared.route(verb, path, handler);
      return this;
    }

    /**
     * Adds a route for requests that ask to switch to another protocol, such as WebSocket. Filters,
     * guards and {@link #refuseCrossSiteRequests} come before its handler, which makes the switch.
     * Other requests for the path do not see it, and may have a route of their own.
     *
     * @param protocol as in the {@code Upgrade} header, in any case. Over HTTP/2, where the servlet
     *     API does not tell the protocol, the handler gets each {@code CONNECT} for the path.
     * @param endpoint the class that will speak the protocol. Its access rules and guards'
     *     annotations count as a controller's do; on its methods they are a problem.
     */
    public Builder upgrade(String protocol, String path, Class<?> endpoint, Handler handler) {
      declared.upgrade(protocol, path, endpoint, handler);
      return this;
    }

    /** Adds a {@code GET} route, which also answers {@code HEAD}. */
    public Builder get(String path, Handler handler) {
      return route("GET", path, handler);
    }

    /** Adds a {@code POST} route. */
    public Builder post(String path, Handler handler) {
      return route("POST", path, handler);
    }

    /** Adds a {@code PUT} route. */
    public Builder put(String path, Handler handler) {
      return route("PUT", path, handler);
    }

    /** Adds a {@code PATCH} route. */
    public Builder patch(String path, Handler handler) {
      return route("PATCH", path, handler);
    }

    /** Adds a {@code DELETE} route. */
    public Builder delete(String path, Handler handler) {
      return route("DELETE", path, handler);
    }

    /**
     * Answers the exceptions of a type that a handler, a constructor, a stage or an {@code
     * onSuccess} hook throws. The nearest type wins, but a {@link StatusException} goes only to a
     * handler for that class or a subclass. Other exceptions, and all once the response is
     * committed, go to the servlet container.
     */
    public <E extends Throwable> Builder onError(Class<E> type, ErrorHandler<? super E> handler) {
      declared.onError(type, handler);
      return this;
    }

    /**
     * Adds or replaces the conversion of request parameters to a type. If the function throws an
     * exception or returns null, the answer is 400.
     *
     * @param expected completes the sentence "The parameter must be ...", as "a postal code" does
     */
    public <T> Builder converter(
        Class<T> type, String expected, Fn.Of1<String, ? extends T, Exception> function) {
      declared.conversions.add(type, expected, function);
      return this;
    }

    /**
     * Adds or replaces a conversion that has a dependency, which may be per request. If the
     * function returns null, the answer is 404 for a path variable and 400 otherwise. The usual
     * exceptions for a bad value, such as {@code NumberFormatException}, are a 400, and any other
     * is answered like a handler's.
     */
    public <T, D> Builder converter(
        Class<T> type,
        String expected,
        Class<D> dependency,
        Fn.Of2<? super D, String, ? extends T, Exception> function) {
      declared.conversions.add(type, expected, Key.of(dependency), function);
      return this;
    }

    /**
     * Adds or replaces the writer of the results of a type and its subtypes. The nearest type wins,
     * so a writer for {@code Object} takes the place of JSON. The writer is an ordinary binding,
     * resolved in the request's scope.
     */
    public <T> Builder writer(Class<T> type, Class<? extends ResultWriter<? super T>> writer) {
      declared.extensions.writer(type, writer);
      return this;
    }

    /** Like {@link #writer(Class, Class)}, with a ready writer that all requests share. */
    public <T> Builder writer(Class<T> type, ResultWriter<? super T> writer) {
      declared.extensions.writer(type, writer);
      return this;
    }

    /**
     * Adds or replaces the reader of the parameters that have an annotation. The reader is an
     * ordinary binding, resolved in the request's scope.
     */
    public Builder reader(
        Class<? extends Annotation> annotation, Class<? extends ParameterReader<?>> reader) {
      declared.extensions.reader(annotation, reader);
      return this;
    }

    /** Like {@link #reader(Class, Class)}, with a ready reader that all requests share. */
    public Builder reader(Class<? extends Annotation> annotation, ParameterReader<?> reader) {
      declared.extensions.reader(annotation, reader);
      return this;
    }

    /**
     * Adds or replaces the reader of each {@link Body} that is declared as a type or a subtype. The
     * nearest type wins, so a reader for {@code Object} takes the place of JSON. The reader is an
     * ordinary binding, resolved in the request's scope.
     */
    public <T> Builder bodyReader(
        Class<T> type, Class<? extends ParameterReader<? extends T>> reader) {
      declared.extensions.bodyReader(type, reader);
      return this;
    }

    /** Like {@link #bodyReader(Class, Class)}, with a ready reader that all requests share. */
    public <T> Builder bodyReader(Class<T> type, ParameterReader<? extends T> reader) {
      declared.extensions.bodyReader(type, reader);
      return this;
    }

    /**
     * Puts a guard around the routes whose handler or controller has an annotation. The guard is an
     * ordinary binding, resolved in the request's scope. Guards run in the order of these calls,
     * after the check of {@code @RolesAllowed}.
     */
    public Builder guard(Class<? extends Annotation> annotation, Class<? extends Guard> guard) {
      declared.guards.add(annotation, guard);
      return this;
    }

    /** Like {@link #guard(Class, Class)}, with a ready guard that all requests share. */
    public Builder guard(Class<? extends Annotation> annotation, Guard guard) {
      declared.guards.add(annotation, guard);
      return this;
    }

    /**
     * Like {@link #guard(Class, Class)}, for the routes at a path and below it. {@code /admin}
     * covers {@code /admin/users} and not {@code /administer}, and {@code /} covers all.
     */
    public Builder guard(String prefix, Class<? extends Guard> guard) {
      declared.guards.add(prefix, guard);
      return this;
    }

    /** Like {@link #guard(String, Class)}, with a ready guard that all requests share. */
    public Builder guard(String prefix, Guard guard) {
      declared.guards.add(prefix, guard);
      return this;
    }

    /**
     * Makes it a problem if a route has none of {@code @RolesAllowed}, {@code @PermitAll} and
     * {@code @DenyAll}.
     */
    public Builder requireAccessRules() {
      declared.guards.requireAccessRules();
      return this;
    }

    /**
     * Answers 403 where a browser sends any verb but {@code GET}, {@code HEAD} and {@code OPTIONS}
     * from a page of another origin. That covers plain servlets too, and each {@link #upgrade}.
     * Other clients pass.
     *
     * @param trustedOrigins those that may, such as {@code https://shop.example}
     * @throws IllegalArgumentException if one is not a scheme, a host and perhaps a port
     */
    public Builder refuseCrossSiteRequests(String... trustedOrigins) {
      declared.crossSite =
          Objects.requireNonNullElse(declared.crossSite, CrossSite.TRUSTING_NONE)
              .trusting(trustedOrigins);
      return this;
    }

    /** Keeps a request from committing if its handler's result has a status of 400 or more. */
    public Builder failOnErrorStatus() {
      declared.failOnErrorStatus = true;
      return this;
    }

    /**
     * Returns what has been asked of the routes so far. To see all of it, call this from a {@link
     * Wiring} of the builder.
     */
    public Policy policy() {
      return DeclaredPolicy.of(declared);
    }

    /**
     * Binds classes whose objects are kept in the HTTP session. Each is {@code Serializable} and
     * has a constructor with no parameters. A request gets a copy of its own, as a per-request
     * object, and its changes are stored if it succeeds.
     */
    public Builder sessionState(Class<?>... types) {
      for (Class<?> type : types) {
        declared.sessionState(type);
      }
      return this;
    }

    /** Adjusts Jackson's mapper, after Tenure's strict settings have been applied. */
    public Builder json(Consumer<JsonMapper.Builder> settings) {
      declared.jsonSettings.add(Objects.requireNonNull(settings, "settings"));
      return this;
    }

    /** Like {@link #servlet(Mapping, Class)}, for one URL pattern, such as {@code /reports/*}. */
    public Builder servlet(String urlPattern, Class<? extends Servlet> servlet) {
      declared.components.servlet(urlPattern, servlet);
      return this;
    }

    /**
     * Maps a plain servlet that is built once, with its dependencies. Its security and {@code
     * MultipartConfig} annotations apply, or the application does not start.
     */
    public Builder servlet(Mapping mapping, Class<? extends Servlet> servlet) {
      declared.components.servlet(mapping, servlet);
      return this;
    }

    /** Maps a ready servlet. The servlet container initialises and destroys it. */
    public Builder servlet(Mapping mapping, Servlet servlet) {
      declared.components.servlet(mapping, servlet);
      return this;
    }

    /** Like {@link #filter(Mapping, Class)}, for one URL pattern, such as {@code /*}. */
    public Builder filter(String urlPattern, Class<? extends Filter> filter) {
      declared.components.filter(urlPattern, filter);
      return this;
    }

    /**
     * Maps a plain filter that is built once, with its dependencies. Such filters run in the order
     * of these calls, after the context's own and before any route.
     */
    public Builder filter(Mapping mapping, Class<? extends Filter> filter) {
      declared.components.filter(mapping, filter);
      return this;
    }

    /** Maps a ready filter. The servlet container initialises and destroys it. */
    public Builder filter(Mapping mapping, Filter filter) {
      declared.components.filter(mapping, filter);
      return this;
    }

    /**
     * Adds a {@code GET} route to a page that shows the routes, the objects that each builds, and
     * the number of open scopes. It shows names and no values, but to anyone whom the application's
     * filters let through.
     */
    public Builder inspector(String path) {
      declared.route("GET", path, InspectorRoute::new, null);
      return this;
    }

    /** Like {@link #inspector(String)}, for the users in a role only. */
    public Builder inspector(String path, String role) {
      declared.route("GET", path, InspectorRoute::new, Objects.requireNonNull(role, "role"));
      return this;
    }

    /** Answers 308 where a path has no route, but has one with a final slash added or removed. */
    public Builder redirectTrailingSlash() {
      declared.redirectTrailingSlash = true;
      return this;
    }

    /** Replaces {@link Router#trie}. The supplier returns an empty router. */
    public Builder router(Supplier<? extends Router<Object>> router) {
      declared.router = Objects.requireNonNull(router, "router");
      return this;
    }

    /** Sets how long a {@code CompletionStage} may take before the answer is 503; 30 seconds. */
    public Builder asyncTimeout(Duration timeout) {
      requirePositive("asyncTimeout", timeout);
      declared.asyncTimeout = timeout;
      return this;
    }

    /** Sets the size past which a {@link Body} or a form is answered with 413; 10 MiB. */
    public Builder maxBodyBytes(long bytes) {
      requirePositive("maxBodyBytes", bytes);
      declared.maxBodyBytes = bytes;
      return this;
    }

    /**
     * Sets the heap that the bodies of all requests may take at once, with the values made of them;
     * two fifths of the maximum heap. A body that can never fit is answered with 413, and one that
     * does not fit within two seconds with 503. Uploads and an {@code InputStream} need none of it.
     */
    public Builder maxBodyMemory(long bytes) {
      requirePositive("maxBodyMemory", bytes);
      declared.maxBodyMemory = bytes;
      return this;
    }

    /** Sets how often an {@link EventStream} checks that its client is still there; 15 seconds. */
    public Builder eventHeartbeat(Duration interval) {
      requirePositive("eventHeartbeat", interval);
      declared.eventHeartbeat = interval;
      return this;
    }

    /** Sets how far an {@link EventStream}'s client may fall behind before it is dropped; 1 MiB. */
    public Builder maxEventQueueBytes(long bytes) {
      requirePositive("maxEventQueueBytes", bytes);
      declared.maxEventQueueBytes = bytes;
      return this;
    }

    /** Sets the number of fields and uploads past which a form is answered with 413; 10,000. */
    public Builder maxFormFields(int fields) {
      requirePositive("maxFormFields", fields);
      declared.maxFormFields = fields;
      return this;
    }

    /** Sets the nesting past which a JSON body is answered with 400; 200. */
    public Builder maxJsonDepth(int depth) {
      requirePositive("maxJsonDepth", depth);
      declared.maxJsonDepth = depth;
      return this;
    }

    /**
     * Runs the checks of {@link #build} and builds nothing, not even eager singletons.
     *
     * @return the graph, with a call for each route
     * @throws dev.tenure.WiringException with every problem in the bindings and the routes
     */
    public Graph check() {
      return Application.check(declared);
    }

    /**
     * Checks the bindings and the routes, and starts the container. The caller installs the
     * application, or else closes it.
     *
     * @throws dev.tenure.WiringException with every problem, before any object is built
     */
    public WebApp build() {
      return new WebApp(Application.start(declared));
    }

    private static void requirePositive(String setting, Duration value) {
      if (value.isNegative() || value.isZero()) {
        throw new IllegalArgumentException(setting + " must be positive, not " + value + ".");
      }
    }

    private static void requirePositive(String setting, long value) {
      if (value <= 0) {
        throw new IllegalArgumentException(setting + " must be positive, not " + value + ".");
      }
    }
  }
}
