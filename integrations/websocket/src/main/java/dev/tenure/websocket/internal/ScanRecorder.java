package dev.tenure.websocket.internal;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.HandlesTypes;
import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerApplicationConfig;
import jakarta.websocket.server.ServerEndpoint;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes what the container's own scan of a WAR has found, for {@link ScanChecks}. */
@HandlesTypes({ServerEndpoint.class, Endpoint.class, ServerApplicationConfig.class})
public final class ScanRecorder implements ServletContainerInitializer {
  private static final String ATTRIBUTE = ScanRecorder.class.getName();

  private record Found(Set<Class<?>> classes) {}

  /** For the container. */
  public ScanRecorder() {}

  @Override
  public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) {
    if (classes != null && !classes.isEmpty()) {
      context.setAttribute(ATTRIBUTE, new Found(Set.copyOf(classes)));
    }
  }

  static Set<Class<?>> takeFrom(ServletContext context) {
    Object recorded = context.getAttribute(ATTRIBUTE);
    context.removeAttribute(ATTRIBUTE);
    return recorded instanceof Found found ? found.classes() : Set.of();
  }
}
