package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Call;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Prefix;
import dev.tenure.servlet.ViewRenderer;
import dev.tenure.servlet.internal.guard.AccessRule;
import dev.tenure.servlet.internal.guard.Guarding;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.read.Budget;
import dev.tenure.servlet.internal.validate.ParameterCheck;
import dev.tenure.servlet.internal.write.Results;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An application's routes, checked as far as that needs no bindings. As a wiring, it hands the rest
 * of the checking to the container, and reports its own problems beside the container's.
 */
public final class Routes implements Wiring {
  private final Declarations declared;
  private final Map<String, Endpoint> byShape = new LinkedHashMap<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<Wiring> lambdas = new ArrayList<>();
  private final Findings findings = new Findings();
  private final List<Problem> problems = findings.problems;
  private final Readers readers;
  private final Writers writers;
  private final Constraints constraints;
  private final Wiring storage;
  private boolean rendersViews;

  /** Checks the declared routes. */
  public Routes(Declarations declared, @Nullable Json json) {
    this.declared = declared;
    this.constraints = new Constraints(declared.conversions, findings);
    this.readers = new Readers(declared, json, constraints, findings);
    this.writers = new Writers(declared, json);
    this.storage = new ContentWiring(new Budget(declared.maxBodyMemory), declared.eventHeartbeat);
    problems.addAll(declared.problems);
    for (Consumer<Routes> route : declared.routes) {
      route.accept(this);
    }
    if (!findings.jsonRoutes.isEmpty()) {
      if (json == null) {
        problems.add(
            new Problem(
                "no-json",
                "Routes read or write JSON, but Jackson is missing.",
                List.copyOf(findings.jsonRoutes),
                Json.REMEDY));
      } else {
        json.prepare();
      }
    }
  }

  /** Returns what writes the routes' results. */
  public Results results() {
    return new Results(writers::find);
  }

  /** Returns the routes in declared order. */
  public List<Endpoint> endpoints() {
    return List.copyOf(byShape.values());
  }

  @Override
  public void declare(Binder binder) {
    problems.forEach(binder::report);
    findings.warnings.forEach(binder::warn);
    storage.declare(binder);
    declared.conversions.declare(binder);
    declared.extensions.declare(binder);
    declared.guards.declare(binder, endpoints());
    constraints.declare(binder);
    if (rendersViews) {
      binder.require(Key.of(ViewRenderer.class));
    }
    lambdas.forEach(lambda -> lambda.declare(binder));
    calls.forEach(binder::require);
    declared.components.declare(binder);
  }

  void addController(Class<?> type) {
    String prefix = prefix(type);
    boolean found = false;
    for (HandlerMethod handler : HandlerMethod.allOf(type, declared.extensions.readers.keySet())) {
      for (Map.Entry<String, String> route : handler.routes()) {
        found = true;
        add(route.getKey(), join(prefix, route.getValue()), handler);
      }
    }
    if (!found) {
      problems.add(
          new Problem(
              "route-method",
              "The controller " + type.getSimpleName() + " has no routes.",
              List.of(),
              "Mark its handlers with @Get, @Post or another annotation of dev.tenure.servlet."));
    }
  }

  private static String prefix(Class<?> type) {
    for (Class<?> owner : HandlerMethod.hierarchy(type)) {
      Prefix prefix = owner.getAnnotation(Prefix.class);
      if (prefix != null) {
        return prefix.value();
      }
    }
    return "";
  }

  private static String join(String prefix, String path) {
    if (prefix.isEmpty() || path.isEmpty()) {
      return prefix.isEmpty() && path.isEmpty() ? "/" : prefix + path;
    }
    return (prefix.endsWith("/") ? prefix : prefix + "/")
        + (path.startsWith("/") ? path.substring(1) : path);
  }

  void addMethod(String verb, String path, Class<?> type, String name) {
    List<HandlerMethod> named = new ArrayList<>();
    Set<String> visible = new TreeSet<>();
    for (HandlerMethod handler : HandlerMethod.allOf(type, declared.extensions.readers.keySet())) {
      if (handler.method().getName().equals(name)) {
        named.add(handler);
      }
      if (!Modifier.isPrivate(handler.method().getModifiers())) {
        visible.add(handler.method().getName());
      }
    }
    if (named.size() == 1) {
      add(verb, path, named.get(0));
      return;
    }
    String subject = verb + " " + path + " names " + type.getSimpleName() + "." + name;
    problems.add(
        named.isEmpty()
            ? new Problem(
                "route-method",
                subject + ", which does not exist.",
                List.of(),
                visible.isEmpty()
                    ? "Add that method."
                    : "Use one of: " + String.join(", ", visible) + ".")
            : new Problem(
                "route-method",
                subject + ", which is overloaded.",
                named.stream().map(HandlerMethod::toString).toList(),
                "Rename one, or annotate the one to call and use controller()."));
  }

  private void add(String givenVerb, String path, HandlerMethod handler) {
    String verb = givenVerb.toUpperCase(Locale.ROOT);
    if (!isValid(verb, path, handler.toString())) {
      return;
    }
    String name = verb + " " + path;
    List<String> variables = PathPattern.of(path).variables();
    NamedValues named = new NamedValues(variables, declared.conversions, findings);
    Signature signature =
        new Signature(
            declared.extensions, new Forms(named, constraints, findings), readers, findings);
    signature.read(name, handler);
    ResultType result = ResultType.of(handler.resultType());
    writers.check(name, handler, result).ifPresent(problems::add);
    if (writers.isJson(result)) {
      findings.jsonRoutes.add(name + " -> " + handler);
    }
    rendersViews |= writers.isView(result);
    Call call = Call.of(name, handler.controller(), handler.method(), signature.supplied);
    ParameterCheck check = constraints.of(name, handler, signature.subjects);
    if (check != null || signature.defaults != null) {
      call = call.through(new HandlerCall(handler.method(), check, signature.defaults));
    }
    calls.add(call);
    claim(
        new Endpoint(
            verb,
            path,
            variables,
            handler.toString(),
            call,
            List.copyOf(signature.arguments),
            result,
            declared.guards.of(
                name,
                handler.toString(),
                AccessRules.of(name, handler, findings),
                handler.places(),
                findings),
            null));
  }

  void addLambda(
      String givenVerb, String path, Handler handler, @Nullable String role, String place) {
    String verb = givenVerb.toUpperCase(Locale.ROOT);
    Class<?> type = handler.getClass();
    String description =
        (type.isSynthetic() || type.isAnonymousClass() ? "the lambda" : type.getSimpleName())
            + " at "
            + place;
    if (!isValid(verb, path, description)) {
      return;
    }
    String name = verb + " " + path;
    HandlerMethod method = HandlerMethod.of(handler);
    List<AccessRule> rules =
        role == null
            ? AccessRules.of(name, method, findings)
            : List.of(new AccessRule(List.of(role)));
    Guarding guarding = declared.guards.of(name, description, rules, method.places(), findings);
    addHandler(verb, path, handler, description, guarding, null, place);
  }

  void addUpgrade(String protocol, String path, Class<?> type, Handler handler, String place) {
    String description = type.getSimpleName();
    if (isValid(protocol.toUpperCase(Locale.ROOT), path, description)) {
      Guarding guarding =
          declared.guards.ofUpgrade(protocol + " " + path, type, declared.crossSite, findings);
      addHandler(protocol, path, handler, description, guarding, type, place);
    }
  }

  private void addHandler(
      String verb,
      String path,
      Handler handler,
      String description,
      Guarding guarding,
      @Nullable Class<?> upgradesTo,
      String place) {
    String name = verb + " " + path;
    Key<Handler> key = Key.of(Handler.class, name);
    Call call = Call.of(name, key, Handler.class.getMethods()[0], Set.of());
    if (claim(
        new Endpoint(
            verb,
            path,
            PathPattern.of(path).variables(),
            description,
            call,
            List.of(),
            ResultType.of(void.class),
            guarding,
            upgradesTo))) {
      calls.add(call);
      lambdas.add(binder -> binder.bind(key).toInstance(handler).declaredAt(place));
    }
  }

  private boolean isValid(String verb, String path, String handler) {
    if (verb.isEmpty()
        || !verb.chars().allMatch(c -> (c >= 'A' && c <= 'Z') || c == '-' || c == '_')) {
      problems.add(
          new Problem(
              "route-path",
              "\"" + verb + "\" is not an HTTP method.",
              List.of(handler),
              "Write one word, such as GET."));
      return false;
    }
    String flaw = PathPattern.flaw(path);
    if (flaw != null) {
      problems.add(
          new Problem(
              "route-path",
              "The path " + path + " " + flaw + ".",
              List.of(handler),
              "Write decoded literals and variables between slashes, as in /users/{id}/files/{*rest}."));
    }
    return flaw == null;
  }

  private boolean claim(Endpoint endpoint) {
    Endpoint earlier =
        byShape.putIfAbsent(
            endpoint.verb().toUpperCase(Locale.ROOT)
                + " "
                + PathPattern.of(endpoint.pattern()).shape(),
            endpoint);
    if (earlier != null) {
      problems.add(
          new Problem(
              "route-conflict",
              "Two routes answer " + earlier.call().name() + ".",
              List.of(
                  earlier.call().name() + " -> " + earlier.handler(),
                  endpoint.call().name() + " -> " + endpoint.handler()),
              "Remove one, or change its verb or a literal segment."));
    }
    return earlier == null;
  }
}
