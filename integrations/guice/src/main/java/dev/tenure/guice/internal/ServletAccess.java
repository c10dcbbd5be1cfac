package dev.tenure.guice.internal;

import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.servlet.InstanceFilterBinding;
import com.google.inject.servlet.InstanceServletBinding;
import com.google.inject.servlet.LinkedFilterBinding;
import com.google.inject.servlet.LinkedServletBinding;
import com.google.inject.servlet.ServletModuleBinding;
import com.google.inject.servlet.ServletModuleTargetVisitor;
import com.google.inject.servlet.UriPatternType;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.DefaultBindingTargetVisitor;
import com.google.inject.spi.Element;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import dev.tenure.Problem;
import dev.tenure.servlet.Policy;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the builder's guards and access rules that the modules' servlets would pass by. */
final class ServletAccess extends DefaultBindingTargetVisitor<Object, @Nullable Void>
    implements ServletModuleTargetVisitor<Object, @Nullable Void> {
  private static final String PERMIT_ALL = "jakarta.annotation.security.PermitAll";

  private final Policy policy;
  private final Map<Key<?>, Binding<?>> bindings = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();

  private ServletAccess(Policy policy) {
    this.policy = policy;
  }

  static List<Problem> check(List<Element> elements, Policy policy) {
    ServletAccess access = new ServletAccess(policy);
    List<Binding<?>> inOrder = new ArrayList<>();
    for (Element element : elements) {
      if (element instanceof Binding<?> binding) {
        access.bindings.put(binding.getKey(), binding);
        if (binding.getKey().getTypeLiteral().getRawType() == ServletInternals.SERVLET_DEFINITION) {
          inOrder.add(binding);
        }
      }
    }
    inOrder.forEach(binding -> binding.acceptTargetVisitor(access));
    return access.problems;
  }

  @Override
  public @Nullable Void visit(LinkedServletBinding binding) {
    check(binding, classBehind(binding.getLinkedKey()));
    return null;
  }

  @Override
  public @Nullable Void visit(InstanceServletBinding binding) {
    check(binding, binding.getServletInstance().getClass());
    return null;
  }

  @Override
  public @Nullable Void visit(LinkedFilterBinding binding) {
    return null;
  }

  @Override
  public @Nullable Void visit(InstanceFilterBinding binding) {
    return null;
  }

  private Class<?> classBehind(Key<?> first) {
    Key<?> key = first;
    Set<Key<?>> seen = new HashSet<>();
    while (seen.add(key) && bindings.get(key) instanceof LinkedKeyBinding<?> link) {
      key = link.getLinkedKey();
    }
    Binding<?> last = bindings.get(key);
    if (last instanceof InstanceBinding<?> ready) {
      return ready.getInstance().getClass();
    }
    return last instanceof ConstructorBinding<?> built
        ? built.getConstructor().getMember().getDeclaringClass()
        : key.getTypeLiteral().getRawType();
  }

  private void check(ServletModuleBinding mapping, Class<?> servlet) {
    List<String> path = List.of(mapping.getPattern() + " -> " + servlet.getName());
    if (policy.requiresAccessRules()
        && Stream.of(servlet.getAnnotations())
            .noneMatch(mark -> mark.annotationType().getName().equals(PERMIT_ALL))) {
      problems.add(
          new Problem(
              "no-access-rule",
              "A module's servlet has no access rule that Tenure would enforce.",
              path,
              "Put @PermitAll on its class if anyone whom the filters pass may use it, or make it"
                  + " a controller."));
    }
    List<AnnotatedElement> places = new ArrayList<>();
    for (Class<?> type = servlet; type != null; type = type.getSuperclass()) {
      places.add(type);
      places.addAll(List.of(type.getDeclaredMethods()));
      places.addAll(List.of(type.getInterfaces()));
    }
    for (String guard : policy.guardsOf(routePattern(mapping), places)) {
      problems.add(
          new Problem(
              "unenforced-guard",
              "The guard " + guard + " covers a module's servlet, and would not run for it.",
              path,
              "Do its work for the servlet in a filter, and give the guard a prefix or an"
                  + " annotation that only routes have."));
    }
  }

  /** Returns a route's pattern that takes at least the paths that a mapping takes. */
  private static String routePattern(ServletModuleBinding mapping) {
    String pattern = mapping.getPattern();
    String fixed;
    if (mapping.getUriPatternType() == UriPatternType.REGEX) {
      // A quantifier takes the character before it out of the fixed part.
      fixed =
          pattern.contains("|")
              ? ""
              : pattern.replaceFirst("^\\^", "").replaceFirst("(.?[?*{]|[^\\w/-]).*", "");
      if (fixed.equals(pattern)) {
        return pattern;
      }
    } else if (pattern.startsWith("*")) {
      fixed = "";
    } else if (pattern.endsWith("*")) {
      fixed = pattern;
    } else {
      return pattern;
    }
    return fixed.substring(0, Math.max(0, fixed.lastIndexOf('/'))) + "/{*rest}";
  }
}
