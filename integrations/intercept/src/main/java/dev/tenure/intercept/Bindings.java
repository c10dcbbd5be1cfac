package dev.tenure.intercept;

import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A set of interceptor binding annotations. */
record Bindings(Set<Annotation> all) {
  /** Returns an element's bindings, with those that its annotations have, at any depth. */
  static Bindings on(AnnotatedElement element) {
    List<Annotation> met = new ArrayList<>(Annotations.on(element));
    Set<Annotation> found = new LinkedHashSet<>();
    for (int i = 0; i < met.size(); i++) {
      Class<? extends Annotation> type = met.get(i).annotationType();
      if (isBinding(type)) {
        found.add(met.get(i));
      }
      if (!type.getName().startsWith("java.")) {
        Annotations.on(type).stream().filter(meta -> !met.contains(meta)).forEach(met::add);
      }
    }
    return new Bindings(Collections.unmodifiableSet(found));
  }

  static boolean isBinding(Class<? extends Annotation> type) {
    return type.isAnnotationPresent(InterceptorBinding.class);
  }

  boolean has(Class<? extends Annotation> type) {
    return all.stream().anyMatch(binding -> binding.annotationType() == type);
  }

  /** Returns these, and those of {@code outer} whose types are not among them. */
  Bindings overriding(Bindings outer) {
    Set<Annotation> merged = new LinkedHashSet<>(all);
    outer.all.stream().filter(binding -> !has(binding.annotationType())).forEach(merged::add);
    return new Bindings(Collections.unmodifiableSet(merged));
  }

  static boolean agree(Annotation one, Annotation other, Set<String> nonbinding) {
    return one.annotationType() == other.annotationType()
        && Annotations.members(one.annotationType()).stream()
            .filter(member -> !nonbinding.contains(member.getName()))
            .allMatch(
                member ->
                    Objects.deepEquals(
                        Annotations.value(one, member), Annotations.value(other, member)));
  }
}
