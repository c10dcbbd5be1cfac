package dev.tenure.servlet.internal.guard;

import dev.tenure.servlet.Guard;
import dev.tenure.servlet.StatusException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a request that a page of another origin has made a browser send. */
public record CrossSite(Set<String> trusted) implements Guard {
  /** The check with no exceptions. */
  public static final CrossSite TRUSTING_NONE = new CrossSite(Set.of());

  private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");
  private static final Pattern ORIGIN =
      Pattern.compile("[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?/?");

  /** Returns a check that trusts more origins. */
  public CrossSite trusting(String... origins) {
    Set<String> all = new HashSet<>(trusted);
    for (String origin : origins) {
      if (!ORIGIN.matcher(origin.toLowerCase(Locale.ROOT)).matches()) {
        throw new IllegalArgumentException(
            "A trusted origin is written as https://shop.example or http://localhost:3000, with no path or wildcard: "
                + origin);
      }
      all.add(normal(origin));
    }
    return new CrossSite(Set.copyOf(all));
  }

  /**
   * Tells whether a request may go on. {@code bare} is beneath any wrapper that changes the verb.
   */
  public boolean allows(HttpServletRequest request, HttpServletRequest bare) {
    return (SAFE.contains(request.getMethod()) && SAFE.contains(bare.getMethod()))
        || trustsSender(request);
  }

  /** Guards an upgrade: a GET, but one after which the page can send and read anything. */
  @Override
  public @Nullable Object around(Chain chain) throws Exception {
    if (!trustsSender(chain.request())) {
      throw new StatusException(403, "A page of another site may not open this connection.");
    }
    return chain.proceed();
  }

  private boolean trustsSender(HttpServletRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    String sent = request.getHeader("Origin");
    String origin = sent == null ? null : normal(sent);
    if (origin != null && trusted.contains(origin)) {
      return true;
    }
    if (site != null) {
      return site.equalsIgnoreCase("same-origin") || site.equalsIgnoreCase("none");
    }
    return origin == null || isOwn(origin, request);
  }

  /**
   * Behind a proxy the request's own scheme says little, so only an https one is held against it.
   */
  private static boolean isOwn(String origin, HttpServletRequest request) {
    String scheme = origin.startsWith("https:") || request.isSecure() ? "https://" : "http://";
    return origin.equals(normal(scheme + request.getHeader("Host")))
        || origin.equals(normal(scheme + request.getServerName() + ":" + request.getServerPort()));
  }

  private static String normal(String origin) {
    String lower = origin.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    String usual = lower.startsWith("https:") ? ":443" : ":80";
    return lower.endsWith(usual) ? lower.substring(0, lower.length() - usual.length()) : lower;
  }
}
