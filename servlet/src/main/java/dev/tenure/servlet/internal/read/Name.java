package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where in a request one value is.
 *
 * @param pathIndex the variable's position, if the source is the path
 * @param siblings all names that the route reads, complete once the route has been declared
 */
public record Name(Source source, String text, int pathIndex, Set<String> siblings) {
  StatusException refuse(String predicate, @Nullable Throwable cause) {
    return source.refuse(text, predicate, cause);
  }
}
