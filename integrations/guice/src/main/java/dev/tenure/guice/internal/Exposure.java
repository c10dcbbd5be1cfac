package dev.tenure.guice.internal;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.spi.Element;
import com.google.inject.spi.ElementVisitor;
import com.google.inject.spi.PrivateElements;
import java.util.List;
import java.util.Set;

/** A private module as its parent sees it for one exposed key, with its own injector. */
record Exposure(PrivateElements module, Environment inside, Object source)
    implements PrivateElements {
  @Override
  public Object getSource() {
    return source;
  }

  @Override
  public <T> T acceptVisitor(ElementVisitor<T> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void applyTo(Binder binder) {
    module.applyTo(binder);
  }

  @Override
  public List<Element> getElements() {
    return module.getElements();
  }

  @Override
  public Injector getInjector() {
    return inside.injector;
  }

  @Override
  public Set<Key<?>> getExposedKeys() {
    return module.getExposedKeys();
  }

  @Override
  public Object getExposedSource(Key<?> key) {
    return module.getExposedSource(key);
  }
}
