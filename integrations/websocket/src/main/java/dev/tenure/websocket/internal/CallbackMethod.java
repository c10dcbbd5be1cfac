package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import jakarta.websocket.DecodeException;
import jakarta.websocket.Session;
import jakarta.websocket.server.PathParam;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An annotated method, with a source for each of its arguments. */
final class CallbackMethod {
  private final Method method;
  private final List<Argument> arguments = new ArrayList<>();
  private final List<Class<?>> otherTypes = new ArrayList<>();

  private interface Argument {
    @Nullable Object get(Session session, @Nullable Object subject, boolean last)
        throws DecodeException;
  }

  CallbackMethod(Method method, Findings findings) {
    this.method = method;
    Class<?> declarer = method.getDeclaringClass();
    if (!Modifier.isPublic(method.getModifiers()) || Modifier.isStatic(method.getModifiers())) {
      findings.problem(this + " is not a public instance method.", "Make it one.");
    } else if (!method.trySetAccessible()) {
      findings.problem(
          this + " cannot be called from outside its module.",
          "Add \"opens " + declarer.getPackageName() + ";\" to " + declarer.getModule() + ".");
    }
    List<Class<?>> types = new ArrayList<>();
    for (Parameter parameter : method.getParameters()) {
      types.add(
          Classes.resolve(
              findings.settings().type(), parameter.getParameterizedType(), parameter.getType()));
    }
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      PathParam variable = method.getParameters()[i].getAnnotation(PathParam.class);
      if (variable != null) {
        arguments.add(pathVariable(variable.value(), types.get(i), findings));
      } else if (types.get(i) == Session.class) {
        arguments.add((session, subject, last) -> session);
      } else {
        arguments.add((session, subject, last) -> subject);
        others.add(i);
      }
    }
    // A boolean by itself is a message; beside another parameter it marks a message's last part.
    for (int i : others) {
      if (others.size() > 1 && types.get(i) == boolean.class) {
        arguments.set(i, (session, subject, last) -> last);
        otherTypes.add(boolean.class);
      } else {
        otherTypes.add(0, types.get(i));
      }
    }
  }

  private Argument pathVariable(String name, Class<?> type, Findings findings) {
    String subjectOfClaim = "@PathParam(\"" + name + "\") in " + this;
    if (!PlainValues.covers(type)) {
      findings.problem(
          subjectOfClaim + " cannot be read as " + type.getSimpleName() + ".",
          "Make it a String, a primitive or its box.");
    } else if (!findings.settings().variables().contains(name)) {
      String fix = "Add {" + name + "} to the path, or correct the name.";
      if (type.isPrimitive()) {
        findings.problem(subjectOfClaim + " is not in the path.", fix);
      } else {
        findings.warning(subjectOfClaim + " is not in the path, so it is always null.", fix);
      }
    } else {
      PlainValues.Parser parser = PlainValues.parser(type);
      return (session, subject, last) ->
          parser.parse(requireNonNull(session.getPathParameters().get(name)));
    }
    return (session, subject, last) -> null;
  }

  /** Returns the types that are neither the session nor a path variable, with a boolean last. */
  List<Class<?>> otherTypes() {
    return otherTypes;
  }

  void refuseParameters(String allowed, Findings findings) {
    findings.problem(
        this + " has parameters that do not fit its annotation.",
        "Take "
            + allowed
            + ", beside a Session and @PathParam values. For a dependency, inject"
            + " PerMessage<T> into the endpoint.");
  }

  void call(Object endpoint, Session session, Object subject) throws Exception {
    invoke(endpoint, arguments(session, subject, true));
  }

  /** Returns the arguments for an event, which is the subject of the call. */
  @Nullable Object[] arguments(Session session, @Nullable Object subject, boolean last)
      throws DecodeException {
    @Nullable Object[] values = new Object[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = arguments.get(i).get(session, subject, last);
    }
    return values;
  }

  /** Calls the method, and throws what it throws. */
  @Nullable Object invoke(Object endpoint, @Nullable Object[] values) throws Exception {
    try {
      return method.invoke(endpoint, values);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  @Override
  public String toString() {
    return Classes.name(method);
  }
}
