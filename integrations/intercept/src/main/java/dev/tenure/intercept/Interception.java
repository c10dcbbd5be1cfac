package dev.tenure.intercept;

import static dev.tenure.intercept.Problems.name;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Subclasser;
import dev.tenure.WiringException;
import dev.tenure.intercept.Interceptors.Around;
import dev.tenure.intercept.Interceptors.Chooser;
import jakarta.interceptor.Interceptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what runs around each method, for all the interceptor wirings of a container. */
final class Interception implements Subclasser {
  /** An interceptor, with the predicate that picks its methods if its bindings do not. */
  record Listing(InterceptorClass interceptor, @Nullable BiPredicate<Class<?>, Method> methods) {}

  private final List<Listing> listings;
  private final List<Chooser> choosers;
  private final List<InterceptorClass> byBindings;
  private final Subclasses subclasses = new Subclasses();

  Interception(List<Listing> listings, List<Chooser> choosers) {
    this.listings = listings;
    this.choosers = choosers;
    this.byBindings =
        listings.stream().filter(each -> each.methods == null).map(Listing::interceptor).toList();
  }

  @Override
  public Optional<Subclasser> mergedWith(Subclasser later) {
    return later instanceof Interception other
        ? Optional.of(
            new Interception(union(listings, other.listings), union(choosers, other.choosers)))
        : Optional.empty();
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  @Override
  public Optional<Subclass> subclass(
      Key<?> binding, Constructor<?> constructor, Consumer<Problem> warnings) {
    Class<?> type = constructor.getDeclaringClass();
    boolean takesClasses = mayTakeClasses(type);
    List<Chooser> interested =
        choosers.stream()
            .filter(each -> ask(() -> each.considers(binding, type), () -> name(type)))
            .toList();
    if (!takesClasses && interested.isEmpty()) {
      return Optional.empty();
    }
    Methods methods = new Methods(type);
    ClassBindings bindings = new ClassBindings(methods);
    List<Problem> problems = new ArrayList<>();
    if (takesClasses) {
      problems.addAll(new BindingReview(byBindings, bindings).ofConstructed(warnings));
    }
    List<Advice> advised = new ArrayList<>();
    for (Method method : methods.inEffect()) {
      Methods.Obstacle obstacle = methods.obstacle(method);
      if (obstacle != null) {
        if (takesClasses && isPickedInVain(type, method)) {
          warnings.accept(Problems.ofPickedInVain(method, obstacle));
        }
        continue;
      }
      List<InterceptorClass> classes = takesClasses ? classesFor(bindings, method) : List.of();
      if (!classes.isEmpty() && Kotlin.isSuspending(method)) {
        warnings.accept(Problems.ofSuspending(method));
      }
      List<Around> arounds = new ArrayList<>();
      for (Chooser chooser : interested) {
        arounds.addAll(
            ask(() -> List.copyOf(chooser.choose(binding, type, method)), () -> name(method)));
      }
      if (!classes.isEmpty() || !arounds.isEmpty()) {
        advised.add(new Advice(method, bindings.of(method).all(), classes, arounds));
      }
    }
    if (!advised.isEmpty()) {
      Problems.ofClosedClass(type, advised.stream().map(Advice::method).toList())
          .ifPresent(problems::add);
    }
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    return advised.isEmpty() ? Optional.empty() : Optional.of(subclasses.of(constructor, advised));
  }

  @Override
  public List<Problem> notConstructed(Key<?> binding, Class<?> type) {
    if (byBindings.isEmpty() || Subclasses.isGenerated(type)) {
      return List.of();
    }
    try {
      return mayTakeClasses(type)
          ? new BindingReview(byBindings, new ClassBindings(new Methods(type))).ofNotConstructed()
          : List.of();
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      // A library's class may name an optional dependency that is absent, and still work.
      return List.of();
    }
  }

  /** A quick look, which spares most classes the working out of what overrides what. */
  private boolean mayTakeClasses(Class<?> type) {
    boolean hasPredicates = listings.size() > byBindings.size();
    return !listings.isEmpty()
        && !isInterceptor(type)
        && (hasPredicates || BindingReview.hasAnythingToReview(type));
  }

  /** An interceptor's bindings say what it intercepts, not that it is to be intercepted. */
  private boolean isInterceptor(Class<?> type) {
    return type.isAnnotationPresent(Interceptor.class)
        || listings.stream().anyMatch(each -> each.interceptor.type().isAssignableFrom(type));
  }

  private List<InterceptorClass> classesFor(ClassBindings bindings, Method method) {
    Class<?> type = bindings.methods().type();
    Map<Class<?>, InterceptorClass> chosen = new LinkedHashMap<>();
    for (Listing listing : listings) {
      if (listing.methods == null
          ? listing.interceptor.isBoundBy(bindings.of(method))
          : picks(listing, type, method)) {
        chosen.putIfAbsent(listing.interceptor.type(), listing.interceptor);
      }
    }
    return chosen.values().stream()
        .sorted(Comparator.comparingLong(InterceptorClass::rank))
        .toList();
  }

  /**
   * A predicate that picks by name or by class takes in helper methods without meaning to, so only
   * a method with an annotation that could ask for an interceptor counts.
   */
  private boolean isPickedInVain(Class<?> type, Method method) {
    return Stream.of(method.getAnnotations())
            .anyMatch(
                mark ->
                    !Methods.isOfTheJdk(mark.annotationType())
                        && !ClassBindings.marksACallback(mark))
        && listings.stream().anyMatch(listing -> picks(listing, type, method))
        && !Kotlin.isShortOverload(method);
  }

  private static boolean picks(Listing listing, Class<?> type, Method method) {
    BiPredicate<Class<?>, Method> predicate = listing.methods;
    return predicate != null && ask(() -> predicate.test(type, method), () -> name(method));
  }

  private static <T> T ask(Supplier<T> usersCode, Supplier<String> subject) {
    try {
      return usersCode.get();
    } catch (WiringException e) {
      throw e;
    } catch (RuntimeException e) {
      throw Problems.thrown(
          "failed",
          "Choosing the interceptors of " + subject.get() + " failed: " + e,
          "Make the predicate or chooser answer for every method.");
    }
  }
}
