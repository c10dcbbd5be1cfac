package dev.tenure.servlet.internal.convert;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The spellings of an enum's constants: their names, and what they are called in JSON. Jackson's
 * annotations are read by name, so Jackson need not be there.
 */
public final class EnumSpellings {
  private final List<Enum<?>> constants = new ArrayList<>();
  private final Map<Enum<?>, String> inJson = new HashMap<>();

  /** A name wins over another constant's spelling in JSON, and that wins over an alias. */
  private final List<Index> indexes;

  /** Reads an enum's constants and annotations. */
  public EnumSpellings(Class<?> type) {
    AccessibleObject jsonValue = jsonValue(type);
    for (Object each : type.getEnumConstants()) {
      Enum<?> constant = (Enum<?>) each;
      constants.add(constant);
      Object spelling =
          jsonValue == null ? value(field(constant), "JsonProperty") : get(jsonValue, constant);
      if (spelling != null && !spelling.toString().isEmpty()) {
        inJson.put(constant, spelling.toString());
      }
    }
    indexes =
        List.of(
            new Index(constants, constant -> List.of(constant.name())),
            new Index(constants, constant -> Stream.ofNullable(inJson.get(constant)).toList()),
            new Index(constants, EnumSpellings::aliases));
  }

  /** Returns the constants in their order. */
  public List<Enum<?>> constants() {
    return List.copyOf(constants);
  }

  /** Returns the spelling to show a client, which {@link #find} takes. */
  public String shown(Enum<?> constant) {
    String spelling = inJson.get(constant);
    return spelling != null && find(spelling.strip()) == constant ? spelling : constant.name();
  }

  String expected() {
    return constants.stream().map(this::shown).collect(Collectors.joining(", ", "one of ", ""));
  }

  @Nullable Enum<?> find(String text) {
    for (Index index : indexes) {
      Enum<?> constant = index.find(text);
      if (constant != null) {
        return constant;
      }
    }
    // With no annotation, Jackson writes this.
    return new Index(constants, constant -> List.of(String.valueOf(constant.toString())))
        .find(text);
  }

  private static List<String> aliases(Enum<?> constant) {
    return value(field(constant), "JsonAlias") instanceof String[] aliases
        ? List.of(aliases)
        : List.of();
  }

  private static Field field(Enum<?> constant) {
    try {
      return constant.getDeclaringClass().getDeclaredField(constant.name());
    } catch (NoSuchFieldException e) {
      throw new LinkageError("The constant " + constant.name() + " has no field.", e);
    }
  }

  private static @Nullable AccessibleObject jsonValue(Class<?> type) {
    Stream<Method> methods =
        Stream.concat(
            Stream.of(type.getDeclaredMethods()),
            Stream.of(type.getInterfaces()).flatMap(face -> Stream.of(face.getMethods())));
    return Stream.<AccessibleObject>concat(
            methods.filter(method -> method.getParameterCount() == 0),
            Stream.of(type.getDeclaredFields()))
        .filter(member -> Boolean.TRUE.equals(value(member, "JsonValue")))
        .filter(AccessibleObject::trySetAccessible)
        .findFirst()
        .orElse(null);
  }

  /** Returns the {@code value} of one of Jackson's annotations, if the element has it. */
  private static @Nullable Object value(AnnotatedElement element, String name) {
    for (Annotation annotation : element.getAnnotations()) {
      Class<?> type = annotation.annotationType();
      if (type.getName().equals("com.fasterxml.jackson.annotation." + name)) {
        try {
          return get(type.getMethod("value"), annotation);
        } catch (NoSuchMethodException e) {
          throw new LinkageError(type + " has no value.", e);
        }
      }
    }
    return null;
  }

  private static @Nullable Object get(AccessibleObject member, Object target) {
    try {
      return member instanceof Field field ? field.get(target) : ((Method) member).invoke(target);
    } catch (ReflectiveOperationException e) {
      return null; // A constant that cannot be written as JSON still has its name.
    }
  }

  /** Finds a constant by one kind of spelling, in any letter case unless that is ambiguous. */
  private static final class Index {
    private final Map<String, Optional<Enum<?>>> exact = new HashMap<>();
    private final Map<String, Optional<Enum<?>>> anyCase =
        new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Index(List<Enum<?>> constants, Function<Enum<?>, List<String>> spellings) {
      for (Enum<?> constant : constants) {
        for (String spelling : Set.copyOf(spellings.apply(constant))) {
          for (Map<String, Optional<Enum<?>>> map : List.of(exact, anyCase)) {
            map.merge(
                spelling.strip(),
                Optional.of(constant),
                (first, second) -> first.equals(second) ? first : Optional.empty());
          }
        }
      }
    }

    @Nullable Enum<?> find(String text) {
      Optional<Enum<?>> found = exact.get(text);
      return (found != null ? found : anyCase.getOrDefault(text, Optional.empty())).orElse(null);
    }
  }
}
