package dev.tenure.benchmarks.peers;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.AbstractRequestAttributes;

/** The least that Spring's request scope can run on without a servlet request: a map. */
public final class SpringRequest extends AbstractRequestAttributes {
  private final Map<String, Object> attributes = new HashMap<>();

  @Override
  public @Nullable Object getAttribute(String name, int scope) {
    return attributes.get(name);
  }

  @Override
  public void setAttribute(String name, Object value, int scope) {
    attributes.put(name, value);
  }

  @Override
  public void removeAttribute(String name, int scope) {
    attributes.remove(name);
  }

  @Override
  public String[] getAttributeNames(int scope) {
    return attributes.keySet().toArray(String[]::new);
  }

  @Override
  public void registerDestructionCallback(String name, Runnable callback, int scope) {
    registerRequestDestructionCallback(name, callback);
  }

  @Override
  public @Nullable Object resolveReference(String key) {
    return null;
  }

  @Override
  public String getSessionId() {
    throw new UnsupportedOperationException("There is no session.");
  }

  @Override
  public Object getSessionMutex() {
    throw new UnsupportedOperationException("There is no session.");
  }

  @Override
  protected void updateAccessedSessionAttributes() {}
}
