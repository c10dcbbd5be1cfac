package dev.tenure.guice.internal;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;

/** The module that turns the life cycle on, by a binding that {@link Recording} takes out again. */
public record LifeCycle() implements Module {
  static final Key<LifeCycle> KEY = Key.get(LifeCycle.class);

  @Override
  public void configure(Binder binder) {
    binder.bind(KEY).toInstance(this);
  }
}
