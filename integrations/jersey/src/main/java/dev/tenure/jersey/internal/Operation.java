package dev.tenure.jersey.internal;

import dev.tenure.Graph;
import dev.tenure.Key;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.glassfish.jersey.server.model.AnnotatedMethod;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.glassfish.jersey.uri.UriComponent;
import org.jspecify.annotations.Nullable;

/**
 * One of the application's resource methods or locators.
 *
 * @param known the class whose annotations Jersey reads
 * @param actual the class that Tenure gives for it
 * @param path below the application's, written as a route's is; null in a sub-resource
 */
record Operation(
    Class<?> known, Class<?> actual, Method method, boolean isLocator, @Nullable String path) {
  static final String ANY_REST = "/{*rest}";

  /** Returns those of a resource and its children, without what Jersey has added. */
  static List<Operation> of(Resource resource, boolean isRoot, Graph graph) {
    return of(resource, isRoot && resource.getPath() != null ? "" : null, graph);
  }

  private static List<Operation> of(Resource resource, @Nullable String above, Graph graph) {
    String path = above == null ? null : above + pattern(Objects.toString(resource.getPath(), ""));
    List<Operation> all = new ArrayList<>();
    for (ResourceMethod each : resource.getAllMethods()) {
      Class<?> known = each.getInvocable().getHandler().getHandlerClass();
      if (!Role.isJerseys(known)) {
        boolean isLocator = each.getType() == ResourceMethod.JaxrsType.SUB_RESOURCE_LOCATOR;
        all.add(
            new Operation(
                known,
                graph.node(Key.of(known)).<Class<?>>map(Operation::target).orElse(known),
                each.getInvocable().getHandlingMethod(),
                isLocator,
                isLocator && path != null ? path + ANY_REST : path));
      }
    }
    resource.getChildResources().forEach(child -> all.addAll(of(child, path, graph)));
    return all;
  }

  /** Returns a route's pattern that matches at least what a template of Jersey's does. */
  static String pattern(String template) {
    StringBuilder pattern = new StringBuilder();
    for (String segment : template.split("/", -1)) {
      if (segment.contains("{") && segment.contains(":")) {
        // A regular expression may match slashes.
        return pattern + ANY_REST;
      } else if (segment.contains("{")) {
        pattern.append("/{variable}");
      } else if (!segment.isEmpty()) {
        pattern
            .append('/')
            .append(
                UriComponent.decode(
                    UriComponent.contextualEncode(segment, UriComponent.Type.PATH),
                    UriComponent.Type.PATH));
      }
    }
    return pattern.toString();
  }

  private static Class<?> target(Graph.Node node) {
    // A graph that is being checked may have a loop of aliases.
    Set<Graph.Node> seen = new HashSet<>();
    Graph.Node at = node;
    while (at.kind() == Graph.Kind.ALIAS && !at.dependencies().isEmpty() && seen.add(at)) {
      at = at.dependencies().get(0).target();
    }
    return at.key().rawType();
  }

  /** Returns each declaration of the method, and each class or interface of its object. */
  List<AnnotatedElement> places() {
    List<AnnotatedElement> places = new ArrayList<>();
    for (Class<?> type : supertypes(actual).distinct().toList()) {
      Arrays.stream(type.getDeclaredMethods())
          .filter(each -> each.getName().equals(method.getName()))
          .filter(each -> Arrays.equals(each.getParameterTypes(), method.getParameterTypes()))
          .forEach(places::add);
      places.add(type);
    }
    return places;
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .flatMap(Operation::supertypes));
  }

  /** Returns the one rule that {@code RolesAllowedDynamicFeature} goes by. */
  Optional<Annotation> jerseysRule() {
    AnnotatedMethod merged = new AnnotatedMethod(method);
    return Stream.<Annotation>of(
            merged.getAnnotation(DenyAll.class),
            merged.getAnnotation(RolesAllowed.class),
            merged.getAnnotation(PermitAll.class),
            known.getAnnotation(RolesAllowed.class),
            known.getAnnotation(PermitAll.class))
        .filter(Objects::nonNull)
        .filter(rule -> !isLocator)
        .findFirst();
  }

  /** Tells whether a place is in a subclass that Jersey knows nothing of. */
  boolean isHidden(AnnotatedElement place) {
    Class<?> owner = place instanceof Method each ? each.getDeclaringClass() : (Class<?>) place;
    return !owner.isAssignableFrom(known);
  }

  @Override
  public String toString() {
    return actual.getSimpleName() + "." + method.getName();
  }
}
