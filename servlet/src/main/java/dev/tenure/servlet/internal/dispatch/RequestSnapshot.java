package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a listener is likely to ask of a request, kept in case the container recycles it unseen. */
final class RequestSnapshot extends HttpServletRequestWrapper {
  private final String method;
  private final String uri;
  private final Map<String, Object> attributes = new HashMap<>();

  RequestSnapshot(HttpServletRequest request) {
    super(request);
    this.method = request.getMethod();
    this.uri = request.getRequestURI();
    for (String name : Collections.list(request.getAttributeNames())) {
      attributes.put(name, request.getAttribute(name));
    }
  }

  @Override
  public String getMethod() {
    return method;
  }

  @Override
  public String getRequestURI() {
    return uri;
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return attributes.get(name);
  }
}
