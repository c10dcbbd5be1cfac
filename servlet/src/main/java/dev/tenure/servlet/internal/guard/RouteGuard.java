package dev.tenure.servlet.internal.guard;

import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.servlet.Guard;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One guard of one route.
 *
 * @param label how the inspector names it
 * @param key its binding, unless it is ready
 * @param paths the decoded paths for which it runs, since a route with variables may reach further
 */
public record RouteGuard(
    String label, @Nullable Key<?> key, Function<Scope, Guard> source, Predicate<String> paths) {}
