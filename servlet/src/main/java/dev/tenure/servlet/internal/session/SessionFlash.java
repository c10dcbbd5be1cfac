package dev.tenure.servlet.internal.session;

import dev.tenure.servlet.Flash;
import dev.tenure.servlet.internal.dispatch.Exchange;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One request's flash messages. Those on their way are kept by the path that they go to, so that a
 * request from another tab does not take them. They are stored as the JDK's types alone.
 */
final class SessionFlash implements Flash {
  private static final String ATTRIBUTE = Flash.class.getName();
  private static final long LIFE_MILLIS = 60_000;

  // The places in one stored message.
  private static final int PATH = 0;
  private static final int EXPIRY = 1;
  private static final int NAME = 2;
  private static final int TEXT = 3;

  private final HttpServletRequest request;
  private final String uri;
  private final Map<String, String> arrived = new HashMap<>();
  private final Map<String, String> leaving = new ConcurrentHashMap<>();

  SessionFlash(HttpServletRequest request) {
    this.request = request;
    this.uri =
        request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) instanceof String first
            ? first
            : request.getRequestURI();
    HttpSession session = request.getSession(false);
    if (session != null
        && session.getAttribute(ATTRIBUTE) != null
        && !request.getMethod().equals("HEAD")) {
      take(session, pathOf(uri));
    }
    Exchange.of(request).afterSuccess(this::send);
  }

  private void take(HttpSession session, String path) {
    List<String[]> others = new ArrayList<>();
    for (String[] message : waiting(session)) {
      if (message[PATH].equals(path)) {
        arrived.put(message[NAME], message[TEXT]);
      } else {
        others.add(message);
      }
    }
    if (others.isEmpty() || !arrived.isEmpty()) {
      store(others, session);
    }
  }

  private void send(@Nullable String redirect) {
    if (redirect != null && !leaving.isEmpty()) {
      HttpSession session = request.getSession();
      List<String[]> all = waiting(session);
      String path = pathOf(redirect);
      all.removeIf(message -> message[PATH].equals(path));
      String expiry = Long.toString(System.currentTimeMillis() + LIFE_MILLIS);
      leaving.forEach((name, text) -> all.add(new String[] {path, expiry, name, text}));
      store(all, session);
    }
  }

  private static List<String[]> waiting(HttpSession session) {
    List<String[]> messages = new ArrayList<>();
    if (session.getAttribute(ATTRIBUTE) instanceof String[][] stored) {
      Collections.addAll(messages, stored);
      messages.removeIf(message -> Long.parseLong(message[EXPIRY]) < System.currentTimeMillis());
    }
    return messages;
  }

  private static void store(List<String[]> messages, HttpSession session) {
    session.setAttribute(ATTRIBUTE, messages.isEmpty() ? null : messages.toArray(new String[0][]));
  }

  /** Returns the decoded path that a browser will ask for. One more redirect may add a slash. */
  private String pathOf(String location) {
    String path = location.replaceFirst("[;?#].*", "");
    try {
      URI target = path.isEmpty() ? URI.create(uri) : URI.create(uri).resolve(path).normalize();
      return Objects.requireNonNullElse(target.getPath(), path).replaceFirst("/$", "");
    } catch (IllegalArgumentException unusual) {
      return path;
    }
  }

  @Override
  public void put(String name, String message) {
    // Now, since sendRedirect would leave no way to set the session's cookie.
    request.getSession();
    leaving.put(name, message);
  }

  @Override
  public Optional<String> get(String name) {
    return Optional.ofNullable(leaving.getOrDefault(name, arrived.get(name)));
  }
}
