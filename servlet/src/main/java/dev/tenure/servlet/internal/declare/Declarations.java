package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.servlet.ErrorHandler;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Router;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.internal.guard.CrossSite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link WebApp.Builder} has collected, unchecked. */
public final class Declarations {
  public final List<Wiring> wirings = new ArrayList<>();
  public final List<Wiring> overrides = new ArrayList<>();
  public final Conversions conversions = new Conversions();
  public final Extensions extensions = new Extensions();
  public final List<Consumer<?>> jsonSettings = new ArrayList<>();
  public final Map<Class<?>, ErrorHandler<Throwable>> errorHandlers = new HashMap<>();
  public final Components components = new Components();
  public final Guards guards = new Guards();

  /** Each class of session state, and where it was declared. */
  public final Map<Class<?>, String> sessionStates = new LinkedHashMap<>();

  public @Nullable CrossSite crossSite;
  public boolean failOnErrorStatus;
  public Supplier<? extends Router<Object>> router = Router::trie;
  public boolean redirectTrailingSlash;
  public Duration asyncTimeout = Duration.ofSeconds(30);
  public long maxBodyBytes = 10 * 1024 * 1024;
  public long maxBodyMemory = Runtime.getRuntime().maxMemory() / 5 * 2;
  public Duration eventHeartbeat = Duration.ofSeconds(15);
  public long maxEventQueueBytes = 1024 * 1024;
  public int maxFormFields = 10_000;
  public int maxJsonDepth = 200;

  final List<Consumer<Routes>> routes = new ArrayList<>();
  final List<Problem> problems = new ArrayList<>();
  private final Set<Class<?>> controllers = new HashSet<>();

  /** Starts with nothing declared. */
  public Declarations() {}

  /** Adds a class's annotated routes, once however often it is named. */
  public void controller(Class<?> type) {
    if (controllers.add(Objects.requireNonNull(type, "controller"))) {
      routes.add(all -> all.addController(type));
    }
  }

  /** Adds a route to a method. */
  public void route(String verb, String path, Class<?> type, String method) {
    requireAll(verb, path, type, method);
    routes.add(all -> all.addMethod(verb, path, type, method));
  }

  /** Adds a route to a lambda. */
  public void route(String verb, String path, Handler handler) {
    requireAll(handler);
    route(verb, path, all -> handler, null);
  }

  /** Adds a route whose handler knows all the routes. With a role, only that may use it. */
  public void route(
      String verb, String path, Function<Routes, Handler> handler, @Nullable String role) {
    requireAll(verb, path);
    String place = caller();
    routes.add(all -> all.addLambda(verb, path, handler.apply(all), role, place));
  }

  /** Adds a route for requests that ask for another protocol. */
  public void upgrade(String protocol, String path, Class<?> type, Handler handler) {
    requireAll(protocol, path, type, handler);
    String place = caller();
    routes.add(all -> all.addUpgrade(protocol, path, type, handler, place));
  }

  /** Adds a class of session state, once however often it is named. */
  public void sessionState(Class<?> type) {
    sessionStates.putIfAbsent(Objects.requireNonNull(type, "type"), caller());
  }

  /** Adds an error handler. */
  public <E extends Throwable> void onError(Class<E> type, ErrorHandler<? super E> handler) {
    requireAll(type, handler);
    ErrorHandler<Throwable> typed =
        (failure, request, response) -> handler.handle(type.cast(failure), request, response);
    if (errorHandlers.putIfAbsent(type, typed) != null) {
      problems.add(
          new Problem(
              "duplicate",
              type.getSimpleName() + " has two error handlers.",
              List.of("the second at " + caller()),
              "Remove one of the onError calls."));
    }
  }

  /** Returns the builder's methods that were called for routes, if there is no route. */
  public List<String> idleSettings() {
    if (!routes.isEmpty()) {
      return List.of();
    }
    Declarations usual = new Declarations();
    Map<String, Boolean> called = new TreeMap<>();
    called.put("asyncTimeout", !asyncTimeout.equals(usual.asyncTimeout));
    called.put("bodyReader", !extensions.bodyReaders.isEmpty());
    called.put("eventHeartbeat", !eventHeartbeat.equals(usual.eventHeartbeat));
    called.put("json", !jsonSettings.isEmpty());
    called.put("maxBodyBytes", maxBodyBytes != usual.maxBodyBytes);
    called.put("maxBodyMemory", maxBodyMemory != usual.maxBodyMemory);
    called.put("maxEventQueueBytes", maxEventQueueBytes != usual.maxEventQueueBytes);
    called.put("maxFormFields", maxFormFields != usual.maxFormFields);
    called.put("maxJsonDepth", maxJsonDepth != usual.maxJsonDepth);
    // The refusal of a cross-site request goes to the error handlers too.
    called.put("onError", !errorHandlers.isEmpty() && crossSite == null);
    called.put("reader", !extensions.readers.isEmpty());
    called.put("redirectTrailingSlash", redirectTrailingSlash);
    called.put("writer", !extensions.writers.isEmpty());
    called.values().removeIf(wasCalled -> !wasCalled);
    return List.copyOf(called.keySet());
  }

  static void requireAll(Object... arguments) {
    for (Object argument : arguments) {
      Objects.requireNonNull(argument, "An argument is null.");
    }
  }

  /** Returns the line of the application that called the builder. */
  static String caller() {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(frame -> !isOwn(frame.getClassName())).findFirst())
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("an unknown place");
  }

  private static boolean isOwn(String className) {
    return className.startsWith(Declarations.class.getPackageName() + ".")
        || className.equals(WebApp.Builder.class.getName());
  }
}
