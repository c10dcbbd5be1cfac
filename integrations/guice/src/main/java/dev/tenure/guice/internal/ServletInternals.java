package dev.tenure.guice.internal;

import com.google.common.base.Throwables;
import com.google.inject.Key;
import com.google.inject.servlet.GuiceFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * All that is used of guice-servlet beyond its API. That API starts and stops a pipeline only by
 * changing what every application in the JVM shares, and cannot say which request a thread has.
 */
final class ServletInternals {
  private static final Class<?> PIPELINE = type("FilterPipeline");
  private static final Class<?> CONTEXT = type("GuiceFilter$Context");
  private static final Field REQUEST = field(CONTEXT, "request");
  private static final Field RESPONSE = field(CONTEXT, "response");
  private static final Field SERVLET_CONTEXT = field(GuiceFilter.class, "servletContext");
  private static final ThreadLocal<?> CURRENT =
      (ThreadLocal<?>) read(field(GuiceFilter.class, "localContext"), null);

  /** Applications that share Guice's jar may start at once, and it has one place for a context. */
  static final Object CONTEXT_LOCK = GuiceFilter.class;

  static final Class<?> FILTER_DEFINITION = type("FilterDefinition");
  static final Class<?> SERVLET_DEFINITION = type("ServletDefinition");
  static final Key<?> PIPELINE_KEY = Key.get(PIPELINE);
  static final Key<?> CONTEXT_PROVIDER_KEY =
      Key.get(type("InternalServletModule$BackwardsCompatibleServletContextProvider"));

  private ServletInternals() {}

  /** Returns this thread's request, as the filters have wrapped it so far. */
  static @Nullable HttpServletRequest request() {
    Object context = CURRENT.get();
    return context == null ? null : (HttpServletRequest) read(REQUEST, context);
  }

  static @Nullable HttpServletResponse response() {
    Object context = CURRENT.get();
    return context == null ? null : (HttpServletResponse) read(RESPONSE, context);
  }

  /** Sets what {@code ServletModule.getServletContext} gives, and returns what it gave before. */
  static @Nullable ServletContext swapServletContext(@Nullable ServletContext context) {
    WeakReference<?> before = (WeakReference<?>) read(SERVLET_CONTEXT, null);
    try {
      SERVLET_CONTEXT.set(null, new WeakReference<>(context));
    } catch (IllegalAccessException e) {
      throw otherVersion(e);
    }
    return (ServletContext) before.get();
  }

  static Filter filterOf(Object pipeline) {
    try {
      Constructor<GuiceFilter> constructor = GuiceFilter.class.getDeclaredConstructor(PIPELINE);
      constructor.setAccessible(true);
      return constructor.newInstance(pipeline);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  /** Initialises the filters and servlets, unless that has been done. */
  static void init(Object pipeline, ServletContext context) throws ServletException {
    try {
      method("initPipeline", ServletContext.class).invoke(pipeline, context);
    } catch (InvocationTargetException e) {
      Throwables.throwIfInstanceOf(e.getTargetException(), ServletException.class);
      throw unchecked(e);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  static void destroy(Object pipeline) {
    try {
      method("destroyPipeline").invoke(pipeline);
    } catch (InvocationTargetException e) {
      throw unchecked(e);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  private static RuntimeException unchecked(InvocationTargetException e) {
    Throwables.throwIfUnchecked(e.getTargetException());
    return new IllegalStateException(e.getTargetException());
  }

  private static Method method(String name, Class<?>... parameters) throws NoSuchMethodException {
    Method method = PIPELINE.getMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName(
          "com.google.inject.servlet." + name, false, GuiceFilter.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw otherVersion(e);
    }
  }

  private static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw otherVersion(e);
    }
  }

  private static Object read(Field field, @Nullable Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw otherVersion(e);
    }
  }

  private static IllegalStateException otherVersion(ReflectiveOperationException cause) {
    return new IllegalStateException("GuiceWebAppListener needs guice-servlet 7.0.", cause);
  }
}
