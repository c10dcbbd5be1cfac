package dev.tenure.servlet.internal.read;

import dev.tenure.Scope;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one call of a handler reads its arguments from. Used by one thread. */
public final class Input {
  /** A value smaller than this is not counted, so that large bodies never hold up small ones. */
  private static final long UNCOUNTED = 32 * 1024;

  private final List<String> pathValues;
  private final RequestBody body;
  private final HttpServletResponse response;
  private final Scope scope;
  private HttpServletRequest request;
  private @Nullable List<Fields> queries;

  /** Describes a request that has matched a route. */
  public Input(
      HttpServletRequest request,
      HttpServletResponse response,
      Scope scope,
      List<String> pathValues,
      RequestBody body) {
    this.response = response;
    this.scope = scope;
    this.request = request;
    this.pathValues = pathValues;
    this.body = body;
  }

  /** Returns the request to give the handler, which reading a form may have wrapped. */
  public HttpServletRequest request() {
    return request;
  }

  HttpServletResponse response() {
    return response;
  }

  /** Returns the request's scope. */
  public Scope scope() {
    return scope;
  }

  void replaceRequest(HttpServletRequest wrapper) {
    request = wrapper;
  }

  /** Returns how many fields a form may have. */
  public int maxFormFields() {
    return body.limits().maxFormFields();
  }

  RequestBody body() {
    return body;
  }

  String pathValue(int index) {
    return pathValues.get(index);
  }

  /** Makes {@code getParts} work in the handler, if the request is a multipart form. */
  public void offerParts() {
    String type = request.getHeader("Content-Type");
    if (type != null
        && type.regionMatches(true, 0, RequestForm.MULTIPART, 0, RequestForm.MULTIPART.length())) {
      body.form().offerParts(this);
    }
  }

  /** Notes that the request is being refused, so that its client gets to read the answer. */
  public void refused() {
    body.refused(this);
  }

  BodyStorage storage() {
    return scope.resolve(BodyStorage.class);
  }

  void reserve(long bytes) {
    if (bytes >= UNCOUNTED) {
      storage().reserve(bytes, body, response);
    }
  }

  Fields form() throws IOException, ServletException {
    return body.form().read(this);
  }

  /** Returns the names that a query or a form has. */
  public SentNames sent(Source source) throws IOException, ServletException {
    return new SentNames(source == Source.FORM ? List.of(form()) : queries());
  }

  List<Fields> queries() {
    if (queries == null) {
      queries = queries(request);
    }
    return queries;
  }

  /** Returns the query of this dispatch, then those of the dispatches that led to it. */
  static List<Fields> queries(HttpServletRequest request) {
    if (request.getDispatcherType() == DispatcherType.REQUEST) {
      return List.of(UrlEncoding.query(request.getQueryString()));
    }
    Set<Object> texts = new LinkedHashSet<>();
    texts.add(request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING));
    texts.add(request.getQueryString());
    texts.add(request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING));
    texts.add(request.getAttribute(AsyncContext.ASYNC_QUERY_STRING));
    List<Fields> queries = new ArrayList<>();
    for (Object text : texts) {
      queries.add(UrlEncoding.query((String) text));
    }
    return queries;
  }

  List<String> headers(String name, boolean split) {
    Enumeration<String> lines = request.getHeaders(name);
    List<String> values = new ArrayList<>(1);
    while (lines != null && lines.hasMoreElements()) {
      values.add(lines.nextElement());
    }
    // A filter's wrapper often overrides getHeader alone.
    if (request instanceof ServletRequestWrapper) {
      String first = request.getHeader(name);
      if (first == null || !values.contains(first)) {
        values = first == null ? List.of() : List.of(first);
      }
    }
    if (name.equalsIgnoreCase("Last-Event-ID")) {
      values = values.stream().map(StrictText::headerAsUtf8).toList();
    }
    return split ? splitAtCommas(String.join(",", values)) : values;
  }

  private static List<String> splitAtCommas(String text) {
    List<String> items = new ArrayList<>();
    boolean quoted = false;
    for (int start = 0, at = 0; at <= text.length(); at++) {
      if (at == text.length() || (text.charAt(at) == ',' && !quoted)) {
        items.add(text.substring(start, at).strip());
        start = at + 1;
      } else if (text.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return items;
  }

  List<String> cookie(String name) {
    String value = Cookies.first(name, request, headers("Cookie", false));
    return value == null ? List.of() : List.of(value);
  }
}
