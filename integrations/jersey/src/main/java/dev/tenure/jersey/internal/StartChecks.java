package dev.tenure.jersey.internal;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Feature;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.servlet.ServletContainer;
import org.glassfish.jersey.servlet.ServletProperties;

/** The checks that have to wait until Jersey has run its features and binders. */
final class StartChecks {
  private final Graph graph;
  private final Hk2 hk2;
  private final List<Problem> problems = new ArrayList<>();

  private StartChecks(Graph graph, Hk2 hk2) {
    this.graph = graph;
    this.hk2 = hk2;
  }

  static void run(Components components, InjectionManager jersey) {
    Graph graph = components.container.graph();
    Hk2 hk2 = components.hk2;
    StartChecks checks = new StartChecks(graph, hk2);
    hk2.lent().forEach(checks::requireInHk2);
    graph.nodes().forEach(checks::refuseIfInBoth);
    components.catalog.classes().forEach(checks::checkContexts);
    checks.problems.addAll(components.access.ofStarted(jersey, graph));
    if (!checks.problems.isEmpty()) {
      throw new WiringException(checks.problems);
    }
  }

  /** Refuses to run beside a copy of the application that would answer and never commit. */
  static void refuseSecondCopy(ServletContext context, Class<?> application) {
    String name = application.getName();
    List<String> copies =
        Stream.<Registration>concat(
                context.getServletRegistrations().values().stream(),
                context.getFilterRegistrations().values().stream())
            .filter(each -> ServletContainer.class.getName().equals(each.getClassName()))
            .filter(
                each ->
                    name.equals(each.getName())
                        || name.equals(
                            each.getInitParameter(ServletProperties.JAXRS_APPLICATION_CLASS)))
            .map(each -> "registered as " + each.getName())
            .toList();
    if (!copies.isEmpty()) {
      throw new WiringException(
          List.of(
              new Problem(
                  "duplicate",
                  application.getSimpleName() + " is also run by Jersey alone, with no commits.",
                  copies,
                  "Remove its @ApplicationPath, and its entries in web.xml.")));
    }
  }

  private void requireInHk2(Key<?> key) {
    if (hk2.descriptor(key) == null) {
      add("missing", "Neither Tenure nor Jersey has " + key + ".", List.of(), "Bind it.");
    }
  }

  private void refuseIfInBoth(Graph.Node node) {
    boolean implied =
        node.source().map(Catalog.SOURCE::equals).orElse(node.kind() == Graph.Kind.CONSTRUCTOR);
    // Jersey binds each feature that it has run.
    if (implied
        && node.key().qualifierType().isEmpty()
        && !Feature.class.isAssignableFrom(node.key().rawType())
        && hk2.descriptor(node.key()) != null) {
      add(
          "duplicate",
          node + " is bound in HK2, but Tenure would build another by its constructor.",
          List.of(),
          "Move the binding to a Wiring, or take HK2's object with @Context.");
    }
  }

  private void checkContexts(Class<?> type) {
    List<AnnotatedElement> points = Points.all(type);
    for (Method method : type.getMethods()) {
      points.addAll(List.of(method.getParameters()));
    }
    for (AnnotatedElement point : points) {
      if (point.isAnnotationPresent(Context.class) && Points.type(point) instanceof Class<?> raw) {
        Key<?> key = Key.of(raw);
        if (graph.node(key).isPresent() && hk2.descriptor(key) == null) {
          add(
              "missing",
              key + " is Tenure's, so @Context would give null for it.",
              List.of(Points.describe(point)),
              "Take it with @Inject, in a field or the constructor.");
        }
      }
    }
  }

  private void add(String code, String claim, List<String> path, String fix) {
    problems.add(new Problem(code, claim, path, fix));
  }
}
