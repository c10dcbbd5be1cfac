package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Constructors;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.InjectionPoints;
import dev.tenure.internal.make.Kotlin;
import dev.tenure.internal.make.Lifetimes;
import dev.tenure.internal.make.Mark;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Named;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of each annotation, in the classes of a graph, that says something Tenure will not do. */
public final class IgnoredAnnotations {
  private static final String SPRING_BEANS = "org.springframework.beans.factory.";

  private final Linked graph;
  private final Ignored ignored;
  private final List<Problem> others = new ArrayList<>();
  private final Set<Class<?>> reviewed = new HashSet<>();

  private IgnoredAnnotations(Linked graph) {
    this.graph = graph;
    this.ignored = new Ignored(graph.settings());
  }

  static void check(Linked graph) {
    IgnoredAnnotations review = new IgnoredAnnotations(graph);
    for (Class<?> wiring :
        graph.base() == null ? graph.declarations().wirings : Set.<Class<?>>of()) {
      review.wiring(wiring);
    }
    for (Node node : graph.nodes()) {
      try {
        review.node(node);
      } catch (LinkageError | TypeNotPresentException namesAnAbsentClass) {
        // Where Tenure has to read the class, linking has reported that.
      }
    }
    graph.warnings().addAll(review.ignored.warnings());
    graph.warnings().addAll(review.others);
  }

  /** Returns the warnings about an object that is given to {@code inject}. */
  public static List<Problem> of(Linked graph, Class<?> type, Members members) {
    Ignored ignored = new Ignored(graph.settings());
    new ClassReview(graph, ignored, type).ofObject(members.needs());
    return ignored.warnings();
  }

  private void wiring(Class<?> type) {
    if (!type.isSynthetic()) {
      new ClassReview(graph, ignored, type).ofWiring();
    }
  }

  private void node(Node node) {
    Declaration declaration = node.declaration();
    if (declaration != null && declaration.isAcknowledged()) {
      return;
    } else if (node.origin() instanceof Origin.Made made) {
      if (made.maker() instanceof ConstructorMaker maker) {
        if (maker.describedLifetime() != null) {
          return;
        }
        constructed(maker, declaration == null);
        classAnnotations(node, maker.constructor().getDeclaringClass());
      } else if (declaration != null && node.kind() == Graph.Kind.FACTORY) {
        factory(node, declaration);
      }
    } else if (node.origin() instanceof Origin.Ready ready && declaration != null) {
      instance(ready.value(), declaration);
    }
    for (Origin.Made stage : node.stages()) {
      if (stage.maker() instanceof ConstructorMaker maker && maker.describedLifetime() == null) {
        constructed(maker, true);
      }
    }
    if (declaration != null) {
      boolean builtFromAnother =
          node.kind() == Graph.Kind.ALIAS || node.kind() == Graph.Kind.FACTORY;
      if (builtFromAnother && hasNoLifetime(node)) {
        lifetimes(node.key().rawType(), node.key().rawType());
      }
      unretained(node.key());
    }
  }

  private void constructed(ConstructorMaker maker, boolean part) {
    Class<?> type = maker.constructor().getDeclaringClass();
    if (reviewed.add(type)) {
      ClassReview review = new ClassReview(graph, ignored, type);
      review.ofObject(maker.needs());
      review.ofConstructor(maker.constructor());
      otherConventions(type);
    }
    for (Annotation annotation : part ? type.getDeclaredAnnotations() : new Annotation[0]) {
      if (Lifetimes.isScope(annotation.annotationType())) {
        ignored.add(annotation.annotationType(), type, Ignored.Reason.LIFETIME_OF_PART);
      }
    }
  }

  private void classAnnotations(Node node, Class<?> type) {
    if (hasNoLifetime(node)) {
      for (Class<?> level : ClassReview.supertypes(type)) {
        // The lifetime of a concrete superclass is that of its own objects.
        if (level == type || Modifier.isAbstract(level.getModifiers())) {
          lifetimes(level, level);
        }
      }
    }
    Declaration declaration = node.declaration();
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      Class<? extends Annotation> kind = annotation.annotationType();
      if (ForeignAnnotations.reason(kind) == Ignored.Reason.OTHER_PROVIDER
          && declaration != null
          && declaration.source() == null) {
        ignored.add(kind, type, Ignored.Reason.OTHER_PROVIDER);
      }
    }
    for (Annotation qualifier : InjectionPoints.qualifiers(type)) {
      if (!isBoundWith(qualifier, type)) {
        ignored.add(qualifier.annotationType(), type, Ignored.Reason.ON_CLASS);
      }
    }
  }

  private boolean isBoundWith(Annotation qualifier, Class<?> type) {
    // A bare @Named only marks a class for another framework's scan.
    return Key.of(type).qualifiedBy(qualifier).equals(Key.of(type, ""))
        || Types.supertypes(type).stream()
            .filter(supertype -> !Types.hasVariable(supertype))
            .anyMatch(supertype -> graph.node(Key.of(supertype).qualifiedBy(qualifier)) != null);
  }

  private void factory(Node node, Declaration declaration) {
    Class<?> type = node.key().rawType();
    if (declaration.recipe() instanceof Recipe.Provided provided && hasNoLifetime(node)) {
      lifetimes(provided.method(), provided.method());
    }
    if (!Constructors.isConcrete(type) || declaration.isOverride() || node.mayPassOn()) {
      return;
    } else if (declaration.injectsMembers()) {
      filled(type, (Members) node.stages().get(0).maker());
      return;
    }
    for (Class<?> level : new Hierarchy(type).classes()) {
      for (Field field : level.getDeclaredFields()) {
        notConstructed(field, Mark.INJECT);
      }
      for (Method method : level.getDeclaredMethods()) {
        notConstructed(method, Mark.POST_CONSTRUCT);
      }
    }
  }

  private void instance(Object value, Declaration declaration) {
    Node task = graph.filling(value);
    if (task != null && task.origin() instanceof Origin.Made made) {
      filled(value.getClass(), (Members) made.maker());
    } else if (!declaration.isOverride()) {
      for (Class<?> level : new Hierarchy(value.getClass()).classes()) {
        for (Field field : level.getDeclaredFields()) {
          if (Mark.INJECT.isSpeltOn(field) && isNull(field, value)) {
            notConstructed(field, Mark.INJECT);
          }
        }
      }
    }
  }

  private void filled(Class<?> type, Members members) {
    if (reviewed.add(type)) {
      new ClassReview(graph, ignored, type).ofObject(members.needs());
    }
  }

  private static boolean isNull(Field field, Object instance) {
    try {
      return !Modifier.isStatic(field.getModifiers())
          && field.trySetAccessible()
          && field.get(instance) == null;
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private <M extends AccessibleObject & Member> void notConstructed(M member, Mark mark) {
    Class<? extends Annotation> spelling = mark.spellingOn(member);
    if (spelling != null && !Modifier.isStatic(member.getModifiers()) && !member.isSynthetic()) {
      ignored.add(spelling, member, Ignored.Reason.NOT_CONSTRUCTED);
    }
  }

  private static boolean hasNoLifetime(Node node) {
    Declaration declaration = node.declaration();
    return node.lifetime() == Lifetime.PER_DEPENDENCY
        && !node.isFresh()
        && declaration != null
        && declaration.lifetime() == null;
  }

  private void lifetimes(AnnotatedElement element, Object place) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<? extends Annotation> kind = annotation.annotationType();
      if (Lifetimes.isScope(kind)) {
        ignored.add(kind, place, Ignored.Reason.LIFETIME_NOT_READ);
      } else if (ForeignAnnotations.reason(kind) == Ignored.Reason.OTHER_LIFETIME) {
        ignored.add(kind, place, Ignored.Reason.OTHER_LIFETIME);
      }
    }
  }

  private void unretained(Key<?> key) {
    Class<? extends Annotation> qualifier = key.qualifierType().orElse(Named.class);
    if (qualifier != Named.class) {
      Retention retention = qualifier.getAnnotation(Retention.class);
      if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
        ignored.add(qualifier, qualifier, Ignored.Reason.NOT_RETAINED);
      }
    }
  }

  /** What a class says of its life cycle without an annotation. */
  private void otherConventions(Class<?> type) {
    if (Kotlin.isObject(type)) {
      others.add(
          new Problem(
              "ignored",
              Types.name(type)
                  + " is a Kotlin object, but Tenure constructs another instance of it.",
              List.of(),
              "Bind it with toInstance."));
    }
    for (Class<?> level : ClassReview.supertypes(type)) {
      boolean starts = level.getName().equals(SPRING_BEANS + "InitializingBean");
      if (starts || level.getName().equals(SPRING_BEANS + "DisposableBean")) {
        Method callback = level.getDeclaredMethods()[0];
        if (!new Hierarchy(type)
            .repeats(callback, starts ? Mark.POST_CONSTRUCT : Mark.PRE_DESTROY)) {
          others.add(
              new Problem(
                  "ignored",
                  Types.name(type)
                      + " implements "
                      + level.getSimpleName()
                      + ", but Tenure never calls "
                      + callback.getName()
                      + "().",
                  List.of(),
                  "Put " + (starts ? "@PostConstruct" : "@PreDestroy") + " on that method."));
        }
      }
    }
  }
}
