package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a request that the container may have recycled. It has a copy of what a listener is
 * likely to ask, and no way to the request itself: any other question is refused.
 */
final class RequestSnapshot implements InvocationHandler {
  private final Map<String, @Nullable Object> getters = new HashMap<>();
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Object> attributes = new HashMap<>();

  private RequestSnapshot() {}

  static HttpServletRequest of(HttpServletRequest request) {
    RequestSnapshot copy = new RequestSnapshot();
    copy.getters.put("getMethod", request.getMethod());
    copy.getters.put("getRequestURI", request.getRequestURI());
    copy.getters.put("getQueryString", request.getQueryString());
    copy.getters.put("getContextPath", request.getContextPath());
    copy.getters.put("getServletPath", request.getServletPath());
    copy.getters.put("getPathInfo", request.getPathInfo());
    copy.getters.put("getProtocol", request.getProtocol());
    copy.getters.put("getScheme", request.getScheme());
    copy.getters.put("getRemoteAddr", request.getRemoteAddr());
    copy.getters.put("getContentType", request.getContentType());
    copy.getters.put("getServletContext", request.getServletContext());
    for (String name : listOf(request.getHeaderNames())) {
      copy.headers.put(name, listOf(request.getHeaders(name)));
    }
    for (String name : listOf(request.getAttributeNames())) {
      copy.attributes.put(name, request.getAttribute(name));
    }
    return copy.as(HttpServletRequest.class);
  }

  /** Returns a request of which nothing is known. */
  static HttpServletRequest blank() {
    return new RequestSnapshot().as(HttpServletRequest.class);
  }

  /** Returns a response of which only the status is known. */
  static HttpServletResponse endedResponse(int status) {
    RequestSnapshot copy = new RequestSnapshot();
    copy.getters.put("getStatus", status);
    copy.getters.put("isCommitted", true);
    return copy.as(HttpServletResponse.class);
  }

  private static List<String> listOf(@Nullable Enumeration<String> names) {
    return names == null ? List.of() : Collections.list(names);
  }

  /** A proxy also refuses the methods of servlet versions later than the one compiled against. */
  private <T> T as(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
    String name = method.getName();
    if (getters.containsKey(name)) {
      return getters.get(name);
    }
    return switch (name) {
      case "getAttribute" -> attributes.get(arguments[0]);
      case "getAttributeNames" -> Collections.enumeration(attributes.keySet());
      case "getHeader" -> header(arguments[0]).stream().findFirst().orElse(null);
      case "getHeaders" -> Collections.enumeration(header(arguments[0]));
      case "getHeaderNames" -> Collections.enumeration(headers.keySet());
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> "a request that has ended";
      default ->
          throw new IllegalStateException(
              "The container has taken this request back, so " + name + " has no answer.");
    };
  }

  private List<String> header(Object name) {
    return headers.getOrDefault((String) name, List.of());
  }
}
