package dev.tenure.servlet.internal.guard;

import java.lang.reflect.AnnotatedElement;
import java.util.List;

/**
 * The guards of one route, outermost first.
 *
 * @param places where its annotations can stand, nearest first
 */
public record Guarding(List<RouteGuard> guards, List<AnnotatedElement> places) {}
