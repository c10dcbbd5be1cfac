package dev.tenure.guice.internal;

import com.google.inject.spi.TypeListenerBinding;
import dev.tenure.Problem;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Warns of what Guice passes over in silence, and Tenure therefore does too. */
final class Advice {
  private static final String SWITCH = "Install TenureGuice.lifeCycle()";

  private Advice() {}

  static void on(List<Node> nodes, Family family) {
    List<String> unclosed = new ArrayList<>();
    List<String> unscoped = new ArrayList<>();
    Set<String> uncalled = new LinkedHashSet<>();
    Set<String> unintercepted = new LinkedHashSet<>();
    for (Node node : nodes) {
      if (!family.lifeCycle && node.scoping.isRequest() && isCloseable(node)) {
        unclosed.add(node.describe());
      }
      if (family.lifeCycle && node.scoping.isNone() && isProvided(node) && isCloseable(node)) {
        unscoped.add(node.describe());
      }
      if (node.target() instanceof Target.Constructed constructed) {
        Class<?> type = constructed.type();
        // A type listener is how Guice's users have these methods called.
        if (!family.lifeCycle
            && !node.environment.has(TypeListenerBinding.class)
            && hasCallback(type, jakarta.annotation.PostConstruct.class)) {
          uncalled.add(type.getSimpleName());
        }
        unintercepted.addAll(Interception.outOfReach(node, constructed));
      }
    }
    warn(
        family,
        "What these providers give is not closed, since with no scope it may be shared.",
        unscoped,
        "If Tenure is to close it, make the binding @RequestScoped or @Singleton.");
    warn(
        family,
        "Nobody closes these request-scoped objects when their request ends.",
        unclosed,
        SWITCH + ", unless your own code closes them.");
    warn(
        family,
        "As in Guice, the @PostConstruct methods of these classes are not called.",
        uncalled,
        SWITCH + ".");
    warn(
        family,
        "These annotated methods match an interceptor, but are private, static or final, so it never runs.",
        unintercepted,
        "Let a subclass override them.");
  }

  private static void warn(Family family, String claim, Collection<String> places, String fix) {
    if (!places.isEmpty()) {
      family.warnings.accept(new Problem("ignored", claim, List.copyOf(places), fix));
    }
  }

  private static boolean isProvided(Node node) {
    return node.provisions
        && !(node.target() instanceof Target.Constructed)
        && Multibindings.kindOf(node) == null;
  }

  private static boolean isCloseable(Node node) {
    Node made = node.target() instanceof Target.Linked link ? link.node().behindLinks() : node;
    if (made != node && !made.scoping.isNone()) {
      return false;
    }
    Class<?> type =
        made.target() instanceof Target.Constructed constructed
            ? constructed.type()
            : made.key.getTypeLiteral().getRawType();
    return AutoCloseable.class.isAssignableFrom(type);
  }

  static boolean hasCallback(Class<?> type, Class<? extends Annotation> mark) {
    for (Method method : declaredMethods(type)) {
      if (method.isAnnotationPresent(mark)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the methods of a class and its superclasses, without those of Object. */
  static List<Method> declaredMethods(Class<?> type) {
    List<Method> all = new ArrayList<>();
    for (Class<?> level = type;
        level != null && level != Object.class;
        level = level.getSuperclass()) {
      Collections.addAll(all, level.getDeclaredMethods());
    }
    return all;
  }
}
