package dev.tenure.benchmarks.graph;

/**
 * One contender's wiring of one graph. Its constructor starts the container.
 *
 * @param <S> the contender's request scope
 */
public interface Workload<S> {
  S open();

  /** Builds the root at this position in {@link Shape#roots}. */
  Page resolve(S scope, int root);

  /** Closes the closeable objects that the scope built, and ends it. */
  void close(S scope);

  /** Returns {@link Shape#SINGLETON_NAME}'s object, outside any scope. */
  Object singleton();

  /** Starts the generated workload of this name. */
  @SuppressWarnings("unchecked") // Callers give back only the scopes that they got from it.
  static Workload<Object> start(String className) throws ReflectiveOperationException {
    return Class.forName(className).asSubclass(Workload.class).getConstructor().newInstance();
  }
}
