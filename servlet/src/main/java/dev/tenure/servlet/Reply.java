package dev.tenure.servlet;

import dev.tenure.Key;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A handler's result with a status and headers. Immutable: each method returns a new reply.
 *
 * <pre>{@code
 * Reply.created("/messages/" + message.id(), message)
 * Reply.redirect("/")
 * Reply.status(400).bodyHtml(page).header("Cache-Control", "no-store")
 * }</pre>
 *
 * <p>A client's text is safe in a location or a header's value: what would split the header or lead
 * to another host is percent-encoded, or refused with a {@link StatusException} of status 400.
 */
public final class Reply {
  private static final String DISPOSITION = "Content-Disposition";

  private final int status;
  private final List<Map.Entry<String, String>> headers;
  private final @Nullable String location;
  private final @Nullable Object body;
  private final @Nullable Type bodyType;

  private Reply(
      int status,
      List<Map.Entry<String, String>> headers,
      @Nullable String location,
      @Nullable Object body,
      @Nullable Type bodyType) {
    this.status = status;
    this.headers = headers;
    this.location = location;
    this.body = body;
    this.bodyType = bodyType;
  }

  /** Returns a reply with a status from 200 to 599, and no body. */
  public static Reply status(int status) {
    if (status < 200 || status > 599) {
      throw new IllegalArgumentException("A status is from 200 to 599, not " + status + ".");
    }
    return new Reply(status, List.of(), null, null, null);
  }

  /** Returns the status. */
  public int status() {
    return status;
  }

  /** Returns a 200 with a {@linkplain #body(Object) body}. */
  public static Reply ok(Object body) {
    return status(200).body(body);
  }

  /** Returns a 200 with a {@linkplain #bodyHtml page}. */
  public static Reply html(String page) {
    return status(200).bodyHtml(page);
  }

  /** Returns a 201 with a {@linkplain #location(String) location} and a body. */
  public static Reply created(String path, Object body) {
    return status(201).location(path).body(body);
  }

  /** Returns a 204. */
  public static Reply noContent() {
    return status(204);
  }

  /** Returns a 303 to a {@linkplain #location(String) path of this application}. */
  public static Reply redirect(String path) {
    return status(303).location(path);
  }

  /**
   * Sets the body, which is written like a handler's bare result: text, bytes, a file, a stream, a
   * type with a {@link ResultWriter}, or else JSON. A {@code Content-Type} header replaces the
   * default type, and its charset that of text. None is sent with 204, 205 or 304.
   */
  public Reply body(Object body) {
    return new Reply(status, headers, location, Objects.requireNonNull(body, "body"), null);
  }

  /** Returns the body. */
  public Optional<Object> body() {
    return Optional.ofNullable(body);
  }

  /**
   * Gives the body's generic type, as in {@code Reply.ok(pets).bodyType(new Key<List<Pet>>() {})}.
   * JSON needs it to name the subtype of each element.
   *
   * @throws IllegalArgumentException if the body is not of that type
   */
  public Reply bodyType(Key<?> type) {
    if (!type.rawType().isInstance(body)) {
      throw new IllegalArgumentException("The reply has no body of the type " + type + ".");
    }
    return new Reply(status, headers, location, body, type.type());
  }

  /** Returns the type given to {@link #bodyType(Key)}. */
  public Optional<Type> bodyType() {
    return Optional.ofNullable(bodyType);
  }

  /**
   * Has a browser save the body as a file (RFC 6266). The name may be in any script, and a client's
   * text is safe in it: slashes and control characters become underscores.
   */
  public Reply download(String fileName) {
    return with(DISPOSITION, HeaderText.disposition("attachment", fileName));
  }

  /** Sets the body to HTML, in which the caller has escaped users' text. */
  public Reply bodyHtml(String page) {
    return body(page).with("Content-Type", "text/html;charset=utf-8");
  }

  /**
   * Sets the {@code Location} to a path of this application; the context path is put before it.
   *
   * @param path starts with one slash, and may have a query and percent escapes
   * @throws StatusException if it is not such a path
   */
  public Reply location(String path) {
    return new Reply(status, headers, HeaderText.localPath(path), body, bodyType);
  }

  /** Returns the path given to {@link #location(String)}, percent-encoded. */
  public Optional<String> location() {
    return Optional.ofNullable(location);
  }

  /** Sets the {@code Location} to any address. Never pass one that a client chose. */
  public Reply externalLocation(URI address) {
    return new Reply(status, headers, null, body, bodyType)
        .with("Location", address.toASCIIString());
  }

  /**
   * Adds a header. It replaces those of that name that filters have set, except for {@code
   * Set-Cookie} and {@code Vary}. A {@code Location} must be a path on this host. The file name of
   * a {@code Content-Disposition} is encoded if it needs to be.
   *
   * @throws StatusException if the value has a control character, or one outside ISO-8859-1
   */
  public Reply header(String name, String value) {
    return with(
        HeaderText.name(name),
        name.equalsIgnoreCase("Location")
            ? HeaderText.localPath(value)
            : HeaderText.value(
                name,
                name.equalsIgnoreCase(DISPOSITION)
                    ? HeaderText.withEncodedFileName(value)
                    : value));
  }

  /** Returns the headers, in the order in which they were added. */
  public List<Map.Entry<String, String>> headers() {
    return headers;
  }

  private Reply with(String name, String value) {
    List<Map.Entry<String, String>> all = new ArrayList<>(headers);
    if (name.equalsIgnoreCase("Content-Type")
        || name.equalsIgnoreCase(DISPOSITION)
        || name.equalsIgnoreCase("Location")) {
      all.removeIf(header -> header.getKey().equalsIgnoreCase(name));
    }
    all.add(Map.entry(name, value));
    return new Reply(status, List.copyOf(all), location, body, bodyType);
  }

  @Override
  public String toString() {
    return "Reply " + status;
  }
}
