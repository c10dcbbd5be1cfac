package dev.tenure.guice.internal;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.spi.BindingScopingVisitor;
import com.google.inject.spi.ElementVisitor;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import org.jspecify.annotations.Nullable;

/** What all of {@link BindingViews} have in common. Two views of one node are equal. */
// A node gives objects of its key's type.
@SuppressWarnings("unchecked")
abstract class BindingView<T> implements Binding<T> {
  final Node node;

  BindingView(Node node) {
    this.node = node;
  }

  @Override
  public final Key<T> getKey() {
    return (Key<T>) node.key;
  }

  @Override
  public final Provider<T> getProvider() {
    return (Provider<T>) node.provider();
  }

  @Override
  public Object getSource() {
    return node.source;
  }

  @Override
  public final <V> V acceptVisitor(ElementVisitor<V> visitor) {
    return visitor.visit(this);
  }

  @Override
  public final <V> V acceptScopingVisitor(BindingScopingVisitor<V> visitor) {
    V answer =
        (node.element instanceof InstanceBinding<?> ? Scoping.EAGER : node.scoping).accept(visitor);
    // Scopes.isSingleton and isScoped go on along a link only if the binding is of Guice's class.
    return visitor.getClass().getEnclosingClass() == Scopes.class
            && answer.equals(false)
            && this instanceof LinkedKeyBinding<?>
        ? BindingViews.of(node.target().needs().get(0)).acceptScopingVisitor(visitor)
        : answer;
  }

  @Override
  public final void applyTo(Binder binder) {
    if (node.element instanceof Binding<?> recorded) {
      recorded.applyTo(binder);
    } else if (node.target() instanceof Target.Constructed) {
      binder.withSource(node.source).bind(node.key);
    } else {
      throw new UnsupportedOperationException(node + " is not a binding that a module could have.");
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BindingView<?> view && view.node == node;
  }

  @Override
  public final int hashCode() {
    return node.hashCode();
  }

  @Override
  public final String toString() {
    return node.describe();
  }
}
