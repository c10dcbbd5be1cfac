package dev.tenure.servlet.internal.kotlin;

import dev.tenure.servlet.internal.convert.Annotations;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The constructors and functions in a class's {@code kotlin.Metadata}. Only there does a
 * parameter's nullability or default survive compiling. Three facts are read, so kotlin-reflect is
 * not needed.
 */
public final class KotlinClass {
  /** What Kotlin says of a parameter. */
  public record Parameter(String name, boolean nullable, boolean defaulted) {}

  // The fields' numbers and flags in Kotlin's metadata.proto and jvm_metadata.proto.
  private static final int CONSTRUCTOR = 8;
  private static final int FUNCTION = 9;
  private static final int CONSTRUCTOR_PARAMETER = 2;
  private static final int FUNCTION_PARAMETER = 6;
  private static final int FLAGS = 1;
  private static final int NAME = 2;
  private static final int TYPE = 3;
  private static final int NULLABLE = 3;
  private static final int CLASS_NAME = 6;
  private static final int RECORD = 1;
  private static final int RANGE = 1;
  private static final int PREDEFINED = 2;
  private static final int JVM_SIGNATURE = 100;
  private static final int JVM_NAME = 1;
  private static final int JVM_DESCRIPTOR = 2;
  private static final int DECLARES_DEFAULT = 1 << 1;
  private static final int IS_SECONDARY = 1 << 4;

  /** The classes of parameters that the table of strings names by a number. */
  private static final Map<Integer, Class<?>> BUILT_IN =
      Map.of(
          6,
          Double.class,
          7,
          Float.class,
          8,
          Integer.class,
          9,
          Long.class,
          11,
          Boolean.class,
          14,
          String.class,
          32,
          List.class,
          34,
          Set.class,
          36,
          Map.class);

  private final Class<?> type;
  private final List<Integer> predefined = new ArrayList<>();
  private final Message metadata;
  private final String[] strings;

  private KotlinClass(Class<?> type, Message table, Message metadata, String[] strings) {
    for (Message entry : table.messages(RECORD)) {
      predefined.addAll(Collections.nCopies(entry.number(RANGE, 1), entry.number(PREDEFINED, -1)));
    }
    this.type = type;
    this.metadata = metadata;
    this.strings = strings;
  }

  /** Returns null unless Kotlin has compiled the class. */
  public static @Nullable KotlinClass of(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("kotlin.Metadata")
          && Annotations.element(annotation, "k").equals(1)) {
        // After a NUL, each character is one byte. A table of strings comes first.
        String data = String.join("", (String[]) Annotations.element(annotation, "d1"));
        if (data.startsWith("\0")) {
          ByteBuffer bytes =
              ByteBuffer.wrap(data.substring(1).getBytes(StandardCharsets.ISO_8859_1));
          Message table = new Message(Message.delimited(bytes));
          return new KotlinClass(
              type, table, new Message(bytes), (String[]) Annotations.element(annotation, "d2"));
        }
      }
    }
    return null;
  }

  /** Returns the primary constructor, if Java can call it. */
  public @Nullable Constructor<?> primaryConstructor() {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (matching(constructor).stream()
          .anyMatch(own -> (own.number(FLAGS, 0) & IS_SECONDARY) == 0)) {
        return constructor;
      }
    }
    return null;
  }

  /** Returns the parameters of one of the class's own members, or none if it cannot be told. */
  public List<Parameter> parameters(Executable member) {
    List<Message> found = matching(member);
    return found.size() != 1
        ? List.of()
        : declared(found.get(0), member).stream()
            .map(
                each ->
                    new Parameter(
                        strings[each.number(NAME, 0)],
                        each.number(TYPE, NULLABLE, 0) != 0,
                        (each.number(FLAGS, 0) & DECLARES_DEFAULT) != 0))
            .toList();
  }

  private List<Message> matching(Executable member) {
    Class<?> result = member instanceof Method method ? method.getReturnType() : void.class;
    String descriptor =
        MethodType.methodType(result, member.getParameterTypes()).toMethodDescriptorString();
    List<Message> found = new ArrayList<>();
    for (Message each : metadata.messages(member instanceof Method ? FUNCTION : CONSTRUCTOR)) {
      // The compiler leaves out a name or a descriptor that follows from the rest.
      int own = each.number(JVM_SIGNATURE, JVM_DESCRIPTOR, -1);
      if (declared(each, member).size() == member.getParameterCount()
          && (own < 0 || strings[own].equals(descriptor))
          && (member instanceof Constructor<?>
              || strings[each.number(JVM_SIGNATURE, JVM_NAME, each.number(NAME, 0))].equals(
                  member.getName()))) {
        found.add(each);
      }
    }
    if (found.size() > 1) {
      found.removeIf(overload -> !hasTheTypesOf(member, declared(overload, member)));
    }
    return found;
  }

  private boolean hasTheTypesOf(Executable member, List<Message> parameters) {
    Class<?>[] actual =
        MethodType.methodType(void.class, member.getParameterTypes()).wrap().parameterArray();
    for (int i = 0; i < actual.length; i++) {
      int name = parameters.get(i).number(TYPE, CLASS_NAME, -1);
      Class<?> builtIn =
          name < 0 || name >= predefined.size() ? null : BUILT_IN.get(predefined.get(name));
      boolean differs =
          builtIn != null
              ? builtIn != actual[i]
              : name >= 0
                  && strings[name].startsWith("L")
                  && !strings[name].equals(actual[i].descriptorString());
      if (differs) {
        return false;
      }
    }
    return true;
  }

  private static List<Message> declared(Message owner, Executable member) {
    return owner.messages(member instanceof Method ? FUNCTION_PARAMETER : CONSTRUCTOR_PARAMETER);
  }
}
