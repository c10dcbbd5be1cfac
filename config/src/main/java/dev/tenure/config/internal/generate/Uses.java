package dev.tenure.config.internal.generate;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Members;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Names the types and members that one generated method uses. It refuses those that the compiler
 * would, and notes the warnings that the others would cause.
 */
final class Uses {
  private final String packageName;
  private final Site site;
  private final Set<String> warnings = new TreeSet<>();
  private final Set<Class<?>> classes = new HashSet<>();

  Uses(String packageName, Site site) {
    this.packageName = packageName;
    this.site = site;
  }

  TypeName type(Type type) throws Mistake {
    visit(type);
    return TypeName.get(type);
  }

  /** Names a class where no type arguments belong: in a literal or before a static member. */
  TypeName bare(Class<?> type) throws Mistake {
    if (type.isArray()) {
      bare(type.getComponentType());
    }
    for (Class<?> c = type;
        c != null && !c.isPrimitive() && !c.isArray();
        c = c.getEnclosingClass()) {
      classes.add(c);
      noteDeprecation(c);
      boolean hidden =
          c.getPackageName().isEmpty() || !c.getModule().isExported(c.getPackageName());
      require(hidden ? 0 : c.getModifiers(), c, c.getSimpleName());
    }
    return TypeName.get(type);
  }

  void call(Executable executable) throws Mistake {
    noteDeprecation(executable);
    require(
        executable.getModifiers(), executable.getDeclaringClass(), Members.describe(executable));
    for (Class<?> thrown : executable.getExceptionTypes()) {
      if (!Exception.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown)) {
        throw site.mistake(
            "unusable",
            Members.describe(executable)
                + " throws "
                + thrown.getSimpleName()
                + ", which a factory cannot.",
            "Declare an Exception.");
      }
    }
  }

  CodeBlock key(Key<?> key) throws Mistake {
    Type type = key.type();
    if (key.qualifier().isPresent()) {
      throw site.mistake(
          "unusable",
          "Generated code cannot write the qualifier of " + key + ".",
          "Bind " + site.owner() + " in Java, or give it arguments.");
    } else if (Generics.raw(type) == Optional.class
        && type instanceof ParameterizedType
        && Generics.parts(type).get(0) instanceof Class<?> content) {
      return CodeBlock.of("$L.asOptional()", key(key.withType(content)));
    }
    visit(type);
    if (type instanceof Class<?> plain && key.name().isPresent()) {
      return CodeBlock.of("$T.of($T.class, $S)", Key.class, plain, key.name().get());
    }
    CodeBlock base =
        type instanceof Class
            ? CodeBlock.of("$T.of($T.class)", Key.class, type)
            : CodeBlock.of("new $T<$T>() {}", Key.class, type);
    if (key.name().isPresent()) {
      return CodeBlock.of("$L.named($S)", base, key.name().get());
    }
    return key.qualifierType().isEmpty()
        ? base
        : CodeBlock.of("$L.qualifiedBy($T.class)", base, bare(key.qualifierType().get()));
  }

  CodeBlock cast(Type type, CodeBlock value) throws Mistake {
    if (!(type instanceof Class)) {
      warnings.add("unchecked");
    }
    return CodeBlock.of("($T) $L", type(type), value);
  }

  void noteDeprecation(AnnotatedElement element) {
    Deprecated deprecated = element.getAnnotation(Deprecated.class);
    if (deprecated != null) {
      warnings.add(deprecated.forRemoval() ? "removal" : "deprecation");
    }
  }

  Set<Class<?>> classes() {
    return classes;
  }

  Optional<AnnotationSpec> suppression() {
    AnnotationSpec.Builder annotation = AnnotationSpec.builder(SuppressWarnings.class);
    warnings.forEach(warning -> annotation.addMember("value", "$S", warning));
    return warnings.isEmpty() ? Optional.empty() : Optional.of(annotation.build());
  }

  private void visit(Type type) throws Mistake {
    if (type instanceof Class || type instanceof ParameterizedType) {
      bare(Generics.raw(type));
    }
    if (type instanceof Class<?> plain && plain.getTypeParameters().length > 0) {
      warnings.addAll(Set.of("rawtypes", "unchecked"));
    }
    for (Type part : Generics.parts(type)) {
      visit(part);
    }
  }

  private void require(int modifiers, Class<?> home, String name) throws Mistake {
    if (Modifier.isPrivate(modifiers)
        || (!Modifier.isPublic(modifiers) && !home.getPackageName().equals(packageName))) {
      throw site.mistake(
          "unusable",
          name + " is not visible to the generated class.",
          "Make it public in a named package, or generate into its package.");
    }
  }
}
