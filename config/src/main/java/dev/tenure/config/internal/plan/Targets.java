package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the methods that {@code @id::method} or {@code Class::method} names. */
record Targets(Catalog catalog, TypeNames types) {
  /**
   * The overloads of a constructor or a method.
   *
   * @param id the service to call them on, if they need one
   */
  record Target(Type owner, @Nullable String id, List<Type> views, List<Executable> overloads) {
    Target with(List<Executable> overloads) {
      return new Target(owner, id, views, overloads);
    }

    String name() {
      return Generics.name(owner) + (overloads.get(0) instanceof Method m ? "." + m.getName() : "");
    }

    /**
     * Narrows this to one overload, as declared by a view or an interface if that makes no
     * difference, so that a test can put a fake of that type in the service's place.
     */
    Target choose(Executable chosen, Site site) throws Mistake {
      if (id != null && chosen instanceof Method method) {
        List<Type> general = new ArrayList<>(views);
        Generics.supertypes(owner).stream().filter(Target::isPublicInterface).forEach(general::add);
        for (Type type : general) {
          for (Method other : Members.methods(type)) {
            if (isSame(method, type, other) && other.trySetAccessible()) {
              return new Target(type, id, views, List.of(other));
            }
          }
        }
      }
      Members.requireAccess(chosen, site);
      return with(List.of(chosen));
    }

    Value.@Nullable Dependency receiver() {
      return id == null ? null : new Value.Dependency(owner, Key.of(owner).named(id));
    }

    Type result(Executable executable) {
      return executable instanceof Method m
          ? Generics.member(owner, m.getGenericReturnType())
          : owner;
    }

    private boolean isSame(Method method, Type type, Method other) {
      return other.getName().equals(method.getName())
          && !Members.isStatic(other)
          && Generics.parameters(type, other).equals(Generics.parameters(owner, method))
          && Generics.member(type, other.getGenericReturnType()).equals(result(method))
          && (!throwsChecked(other)
              || List.of(other.getExceptionTypes()).equals(List.of(method.getExceptionTypes())));
    }

    private static boolean isPublicInterface(Type type) {
      return Generics.raw(type).isInterface()
          && Modifier.isPublic(Generics.raw(type).getModifiers());
    }
  }

  /** Tells whether the words name a class or a service besides the method. */
  static boolean hasOwner(List<String> words) {
    return words.size() != 1 || words.get(0).contains("::") || words.get(0).startsWith("@");
  }

  static boolean throwsChecked(Executable executable) {
    return List.of(executable.getExceptionTypes()).stream()
        .anyMatch(
            e -> !RuntimeException.class.isAssignableFrom(e) && !Error.class.isAssignableFrom(e));
  }

  static Target statics(Type owner, String method, Site site) throws Mistake {
    return new Target(
        Generics.raw(owner), null, List.of(), Members.methods(owner, method, true, site));
  }

  /** Reads {@code [owner, method]} or {@code owner::method}. */
  Target find(List<String> words, Site site) throws Mistake {
    String[] parts = String.join("::", words).split("::", -1);
    if (parts.length != 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw site.mistake(
          "invalid",
          "\"" + String.join("::", words) + "\" does not name a method.",
          "Write \"@id::method\", or com.acme.Type::method for a static one.");
    }
    String method = parts[1].strip();
    if (!Reference.startsIn(parts[0])) {
      return statics(types.find(parts[0], site), method, site);
    }
    Reference reference = Reference.parse(parts[0], site);
    if (reference.optional()) {
      throw site.mistake(
          "invalid", "A method needs a service that is not optional.", "Remove the ?.");
    }
    Catalog.Entry service = catalog.receiver(reference.id(), site);
    return new Target(
        service.type(),
        reference.id(),
        service.views(),
        Members.methods(service.type(), method, false, site));
  }
}
