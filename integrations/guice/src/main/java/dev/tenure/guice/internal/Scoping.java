package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Binding;
import com.google.inject.Scope;
import com.google.inject.ScopeAnnotation;
import com.google.inject.Scopes;
import com.google.inject.Stage;
import com.google.inject.internal.BindingImpl;
import com.google.inject.spi.BindingScopingVisitor;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * The scope of a binding.
 *
 * @param scope null if none was stated
 */
record Scoping(@Nullable Scope scope, boolean eager) {
  static final Scoping NONE = new Scoping(null, false);
  static final Scoping UNSCOPED = new Scoping(Scopes.NO_SCOPE, false);
  static final Scoping EAGER = new Scoping(Scopes.SINGLETON, true);

  /** Reads the scope that a binding states. */
  static Scoping of(Binding<?> binding, Environment environment) throws Mistakes {
    Object stated =
        binding.acceptScopingVisitor(
            new BindingScopingVisitor<Object>() {
              @Override
              public Object visitEagerSingleton() {
                return EAGER;
              }

              @Override
              public Object visitScope(Scope scope) {
                return new Scoping(scope, false);
              }

              @Override
              public Object visitScopeAnnotation(Class<? extends Annotation> annotation) {
                return annotation;
              }

              @Override
              public Object visitNoScoping() {
                // Only Guice's own class tells in(NO_SCOPE), which overrules an annotation, from
                // none.
                return binding instanceof BindingImpl<?> own
                        && own.getScoping().isExplicitlyScoped()
                    ? UNSCOPED
                    : NONE;
              }
            });
    return stated instanceof Class<?> annotation
        ? bound(annotation, environment)
        : (Scoping) stated;
  }

  /** Returns this, or if it states nothing, what a class's annotation says. */
  Scoping orThatOf(Class<?> type, Environment environment) throws Mistakes {
    Class<?> annotation = scope == null ? annotationOn(type) : null;
    return annotation == null ? this : bound(annotation, environment);
  }

  static @Nullable Class<?> annotationOn(Class<?> type) throws Mistakes {
    Class<?> found = null;
    for (Annotation annotation : type.getAnnotations()) {
      if (isScope(annotation.annotationType())) {
        if (found != null) {
          throw Mistakes.of(
              "unusable",
              type.getSimpleName() + " has more than one scope annotation.",
              "Keep one of them.");
        }
        found = annotation.annotationType();
      }
    }
    return found;
  }

  static boolean isScope(Class<?> annotation) {
    return annotation.isAnnotationPresent(ScopeAnnotation.class)
        || annotation.isAnnotationPresent(jakarta.inject.Scope.class);
  }

  private static Scoping bound(Class<?> annotation, Environment environment) throws Mistakes {
    Scope scope = environment.scope(annotation);
    if (scope == null) {
      throw Mistakes.of(
          "missing",
          "No scope is bound to @" + annotation.getSimpleName() + ".",
          "Call bindScope, or install the module that does.");
    }
    return new Scoping(scope, false);
  }

  boolean isNone() {
    return scope == null || Scopes.NO_SCOPE.equals(scope);
  }

  boolean isSingleton() {
    return Scopes.SINGLETON.equals(scope);
  }

  /** It is known by name, since guice-servlet need not be there. */
  boolean isRequest() {
    return scope != null
        && scope
            .getClass()
            .getName()
            .equals("com.google.inject.servlet.ServletScopes$RequestScope");
  }

  boolean isEagerIn(Stage stage) {
    return eager || (stage == Stage.PRODUCTION && isSingleton());
  }

  <V> V accept(BindingScopingVisitor<V> visitor) {
    if (isNone()) {
      return visitor.visitNoScoping();
    }
    return eager ? visitor.visitEagerSingleton() : visitor.visitScope(requireNonNull(scope));
  }
}
