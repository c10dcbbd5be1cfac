package dev.tenure.servlet;

import java.util.List;

/** Where and how a plain servlet or filter is mapped. Immutable. */
public final class Mapping {
  private final List<String> urlPatterns;

  private Mapping(List<String> urlPatterns) {
    this.urlPatterns = urlPatterns;
  }

  /** Returns a mapping to servlet URL patterns, such as {@code /reports/*} and {@code *.pdf}. */
  public static Mapping of(String... urlPatterns) {
    return new Mapping(List.of(urlPatterns));
  }

  /** Returns the URL patterns. */
  public List<String> urlPatterns() {
    return urlPatterns;
  }
}
