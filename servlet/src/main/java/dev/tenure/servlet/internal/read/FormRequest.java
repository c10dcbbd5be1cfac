package dev.tenure.servlet.internal.read;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps {@code getParameter} and {@code getParts} working for a form that Tenure reads. */
final class FormRequest extends HttpServletRequestWrapper {
  private final RequestForm form;

  private FormRequest(HttpServletRequest request, RequestForm form) {
    super(request);
    this.form = form;
  }

  /** Goes beneath any wrappers, so that the request can still be cast to the outermost. */
  static HttpServletRequest expose(HttpServletRequest request, RequestForm form) {
    if (!(request instanceof ServletRequestWrapper outermost)) {
      return new FormRequest(request, form);
    }
    ServletRequestWrapper innermost = outermost;
    while (innermost.getRequest() instanceof ServletRequestWrapper inner) {
      innermost = inner;
    }
    innermost.setRequest(new FormRequest((HttpServletRequest) innermost.getRequest(), form));
    return request;
  }

  @Override
  public @Nullable String getParameter(String name) {
    String[] values = getParameterValues(name);
    return values == null ? null : values[0];
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    String[] query = super.getParameterValues(name);
    Fields fields = form.known();
    if (fields == null) {
      return query;
    }
    List<String> values = new ArrayList<>(query == null ? List.of() : Arrays.asList(query));
    values.addAll(fields.values(name));
    return values.isEmpty() ? null : values.toArray(new String[0]);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    Fields fields = form.known();
    if (fields == null) {
      return super.getParameterMap();
    }
    Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
    for (String name : fields.names()) {
      all.put(name, Objects.requireNonNull(getParameterValues(name)));
    }
    return Collections.unmodifiableMap(all);
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(getParameterMap().keySet());
  }

  @Override
  public Collection<Part> getParts() throws IOException, ServletException {
    Fields fields = form.withParts();
    return fields == null ? super.getParts() : List.copyOf(fields.parts());
  }

  @Override
  public @Nullable Part getPart(String name) throws IOException, ServletException {
    for (Part part : getParts()) {
      if (part.getName().equals(name)) {
        return part;
      }
    }
    return null;
  }
}
