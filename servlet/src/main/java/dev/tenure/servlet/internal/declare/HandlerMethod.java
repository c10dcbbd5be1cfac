package dev.tenure.servlet.internal.declare;

import dev.tenure.Key;
import dev.tenure.servlet.Delete;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Patch;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Put;
import dev.tenure.servlet.Route;
import dev.tenure.servlet.internal.convert.GenericType;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * One method of a controller.
 *
 * @param declarations the method and those it overrides, the most derived first
 * @param sources the annotations that the user has readers for
 */
record HandlerMethod(Key<?> controller, List<Method> declarations, Set<Class<?>> sources) {
  /** Lists a class's methods, inherited ones too, in an order that is the same on every JVM. */
  static List<HandlerMethod> allOf(Class<?> type, Set<Class<?>> sources) {
    Key<?> controller = Key.of(type);
    Map<String, List<Method>> bySignature = new TreeMap<>();
    for (Class<?> owner : hierarchy(type)) {
      for (Method method : owner.getDeclaredMethods()) {
        if (!method.isSynthetic()) {
          bySignature
              .computeIfAbsent(signature(controller, method), unused -> new ArrayList<>())
              .add(method);
        }
      }
    }
    List<HandlerMethod> methods = new ArrayList<>();
    for (List<Method> declarations : bySignature.values()) {
      methods.add(new HandlerMethod(controller, declarations, sources));
    }
    return methods;
  }

  /** Returns the one method of a lambda, or of a class that implements {@link Handler}. */
  static HandlerMethod of(Handler handler) {
    Method declared = Handler.class.getMethods()[0];
    List<Method> declarations = new ArrayList<>();
    for (Class<?> owner : hierarchy(handler.getClass())) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals(declared.getName())
            && Arrays.equals(method.getParameterTypes(), declared.getParameterTypes())) {
          declarations.add(method);
        }
      }
    }
    return new HandlerMethod(Key.of(handler.getClass()), declarations, Set.of());
  }

  /** Returns a class, its superclasses and then their interfaces. */
  static List<Class<?>> hierarchy(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      all.add(at);
    }
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> parent : all.get(i).getInterfaces()) {
        if (!all.contains(parent)) {
          all.add(parent);
        }
      }
    }
    return all;
  }

  private static String signature(Key<?> controller, Method method) {
    StringJoiner signature = new StringJoiner(",", method.getName() + "(", ")");
    for (Parameter parameter : method.getParameters()) {
      Type resolved = controller.memberType(parameter.getParameterizedType());
      signature.add(GenericType.raw(resolved, parameter.getType()).getName());
    }
    // A private method is overridden by nothing.
    return signature
        + (Modifier.isPrivate(method.getModifiers()) ? method.getDeclaringClass().getName() : "");
  }

  /** Returns the verbs and paths of the nearest declaration that has any. */
  List<Map.Entry<String, String>> routes() {
    List<Map.Entry<String, String>> routes = new ArrayList<>();
    for (int i = 0; i < declarations.size() && routes.isEmpty(); i++) {
      for (Annotation annotation : declarations.get(i).getAnnotations()) {
        if (annotation instanceof Get get) {
          routes.add(Map.entry("GET", get.value()));
        } else if (annotation instanceof Post post) {
          routes.add(Map.entry("POST", post.value()));
        } else if (annotation instanceof Put put) {
          routes.add(Map.entry("PUT", put.value()));
        } else if (annotation instanceof Patch patch) {
          routes.add(Map.entry("PATCH", patch.value()));
        } else if (annotation instanceof Delete delete) {
          routes.add(Map.entry("DELETE", delete.value()));
        } else if (annotation instanceof Route route) {
          routes.add(Map.entry(route.verb(), route.path()));
        }
      }
    }
    return routes;
  }

  /** Returns the declaration to call: the nearest that says where its parameters come from. */
  Method method() {
    for (Method declaration : declarations) {
      for (Parameter parameter : declaration.getParameters()) {
        if (!Slot.sources(parameter, sources).isEmpty()) {
          return declaration;
        }
      }
    }
    return declarations.get(0);
  }

  /** Returns where the handler's annotations can stand, nearest first. */
  List<AnnotatedElement> places() {
    List<AnnotatedElement> places = new ArrayList<>(declarations);
    places.addAll(hierarchy(controller.rawType()));
    return List.copyOf(places);
  }

  Type resultType() {
    return controller.memberType(declarations.get(0).getGenericReturnType());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", controller + "." + method().getName() + "(", ")");
    for (Class<?> type : method().getParameterTypes()) {
      text.add(type.getSimpleName());
    }
    return text.toString();
  }
}
