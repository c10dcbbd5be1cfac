package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Provider;
import java.util.List;
import org.junit.jupiter.api.Test;

class HierarchyTest {
  record Shared(String text, Provider<Plain> plain, Provider<View> view) {}

  record View(String text) {}

  static class Plain {}

  final Log log = new Log();
  final Container parent =
      container(
          b -> {
            b.bind(String.class).toInstance("parent");
            b.bind(Shared.class).in(SINGLETON);
            b.bind(View.class).in(PER_HTTP_REQUEST);
            b.bind(Plain.class).in(PER_HTTP_REQUEST);
            b.bind(Integer.class).suppliedByScope();
            b.contribute(Long.class).toInstance(1L);
            log.bind(b, "single").in(SINGLETON);
            log.bind(b, "request").in(PER_HTTP_REQUEST);
          });
  final Container child =
      parent.child(
          b -> {
            b.bind(String.class).toInstance("child");
            b.contribute(Long.class).toInstance(2L);
            log.bind(b, "own", "single").in(SINGLETON);
          });

  @Test
  void aChildShadowsBindingsButTheParentsSingletonsNeverSeeThem() {
    assertThat(child.resolve(View.class).text).isEqualTo("child");
    assertThat(child.resolve(Shared.class))
        .isSameAs(parent.resolve(Shared.class))
        .extracting(Shared::text)
        .isEqualTo("parent");
    assertThat(child.resolve(new Key<List<Long>>() {})).containsExactly(1L, 2L);
    assertThat(parent.resolve(new Key<List<Long>>() {})).containsExactly(1L);
    assertThat(parent.find(key("own"))).isEmpty();
    assertThat(child.parent()).containsSame(parent);
    assertThat(child.child().resolve(Shared.class)).isSameAs(parent.resolve(Shared.class));
  }

  @Test
  void aParentsProviderSharesAChildScopesObjectsUnlessTheChildChangesThem() {
    try (Scope scope = child.child().openScope()) {
      Shared shared = scope.resolve(Shared.class);
      assertThat(shared.plain.get()).isSameAs(scope.resolve(Plain.class));
      assertThat(scope.resolve(View.class).text).isEqualTo("child");
      assertThat(shared.view.get().text).isEqualTo("parent");
    }
  }

  @Test
  void aChildCanDecorateAParentsSingletonForItself() {
    Container decorated = parent.child(b -> b.extend(String.class).decorate(text -> text + "!"));
    assertThat(decorated.resolve(View.class).text).isEqualTo("parent!");
    assertThat(parent.resolve(String.class)).isEqualTo("parent");
  }

  @Test
  void aChildIsCheckedWithItsParentsBindings() {
    assertThatThrownBy(() -> parent.child(b -> log.bind(b, "keeper", "request").in(SINGLETON)))
        .hasMessageContaining("[captive]");
  }

  @Test
  void closingAChildLeavesTheParentsSingletons() {
    child.resolve(key("own"));
    child.close();
    assertThat(log.take()).isEqualTo("+single +own -own");
  }

  @Test
  void closingAParentClosesItsChildrenFirst() {
    child.resolve(key("own"));
    child.openScope().resolve(key("request"));
    parent.close();
    assertThat(log.take()).isEqualTo("+single +own +request -request -own -single");
    assertThatThrownBy(parent::child).hasMessage("The container is closed.");
  }

  @Test
  void aNestedScopeSeesSuppliedValuesHasItsOwnObjectsAndClosesFirst() {
    Scope outer = parent.openScope();
    outer.set(Integer.class, 1);
    Scope nested = outer.openScope();
    assertThat(nested.parent()).containsSame(outer);
    assertThat(nested.resolve(Integer.class)).isEqualTo(1);
    nested.set(Integer.class, 2);
    assertThat(outer.resolve(Integer.class)).isEqualTo(1);
    assertThat(nested.resolve(Plain.class)).isNotSameAs(outer.resolve(Plain.class));
    nested.resolve(key("request"));
    outer.close();
    assertThat(log.take()).isEqualTo("+request -request");
    assertThat(nested.isOpen()).isFalse();
    assertThat(parent.openScopeCount()).isZero();
  }
}
