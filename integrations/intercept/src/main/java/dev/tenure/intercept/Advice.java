package dev.tenure.intercept;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;

/** What is to run around one method, outermost first: the classes, then the ready objects. */
record Advice(
    Method method,
    Set<Annotation> bindings,
    List<InterceptorClass> classes,
    List<Interceptors.Around> arounds) {}
