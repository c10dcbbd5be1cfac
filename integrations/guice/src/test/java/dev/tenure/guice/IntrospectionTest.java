package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.matcher.Matchers;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.MapBinderBinding;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.multibindings.MultibindingsTargetVisitor;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.multibindings.OptionalBinderBinding;
import com.google.inject.name.Names;
import com.google.inject.spi.DefaultBindingTargetVisitor;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.ScopeBinding;
import com.google.inject.spi.TypeConverterBinding;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** What tools and libraries see when they look into an injector. */
class IntrospectionTest {
  private static final Module BINDERS =
      b -> {
        Multibinder.newSetBinder(b, String.class).addBinding().toInstance("a");
        MapBinder.newMapBinder(b, String.class, Integer.class)
            .permitDuplicates()
            .addBinding("k")
            .toInstance(1);
        OptionalBinder.newOptionalBinder(b, Long.class).setDefault().toInstance(1L);
        OptionalBinder.newOptionalBinder(b, Byte.class);
      };

  private static final class Views extends DefaultBindingTargetVisitor<Object, Object>
      implements MultibindingsTargetVisitor<Object, Object> {
    @Override
    public Object visit(MultibinderBinding<?> set) {
      return set;
    }

    @Override
    public Object visit(MapBinderBinding<?> map) {
      return map;
    }

    @Override
    public Object visit(OptionalBinderBinding<?> optional) {
      return optional;
    }

    static List<Object> of(Injector injector) {
      return injector.getBindings().values().stream()
          .map(binding -> binding.acceptTargetVisitor(new Views()))
          .filter(Objects::nonNull)
          .toList();
    }
  }

  @OnEachEngine
  void aBindersViewEqualsItselfAndNoOther(Engines engine) {
    Injector injector = engine.create(BINDERS);
    List<Object> views = Views.of(injector);
    List<Object> again = Views.of(injector);
    assertThat(views).hasSize(7).hasSameHashCodeAs(again);
    for (int i = 0; i < views.size(); i++) {
      for (int j = 0; j < views.size(); j++) {
        assertThat(views.get(i).equals(again.get(j))).isEqualTo(i == j);
      }
    }
  }

  @Test
  void theBindingsOfBindersDependOnWhatTheyDoInGuice() {
    assertThat(dependencies(Engines.TENURE))
        .containsExactlyInAnyOrderElementsOf(dependencies(Engines.GUICE));
  }

  private static List<String> dependencies(Engines engine) {
    List<String> all = new ArrayList<>();
    for (Binding<?> binding : engine.create(BINDERS).getBindings().values()) {
      if (binding instanceof HasDependencies dependent) {
        all.add((binding.getKey() + " " + dependent.getDependencies()).replaceAll("Id=\\d+", ""));
      }
    }
    return all;
  }

  @OnEachEngine
  void aProviderOrAConvertedConstantHasTheSourceOfWhatItComesFrom(Engines engine) {
    Key<String> text = Key.get(String.class, Names.named("port"));
    Injector injector = engine.create(b -> b.bind(text).toInstance("80"));
    for (Key<?> derived :
        List.of(text.ofType(Integer.class), text.ofType(new TypeLiteral<Provider<Long>>() {}))) {
      assertThat(injector.getBinding(derived).getSource())
          .isSameAs(injector.getBinding(text).getSource());
    }
  }

  @OnEachEngine
  void onlyTheOutermostInjectorListsTheBuiltInScopesAndConverters(Engines engine) {
    Injector injector = engine.create();
    assertThat(injector.getElements()).filteredOn(ScopeBinding.class::isInstance).hasSize(2);
    assertThat(injector.getElements())
        .filteredOn(TypeConverterBinding.class::isInstance)
        .hasSize(10)
        .containsExactlyInAnyOrderElementsOf(injector.getTypeConverterBindings());
    assertThat(injector.createChildInjector().getElements()).allMatch(Binding.class::isInstance);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Guarded {}

  @Guarded
  public static class Vault {
    public void open() {}
  }

  @OnEachEngine
  void anInterceptedClassRepeatsItsAnnotationsOnlyOnTenure(Engines engine) {
    Vault vault =
        engine
            .create(
                b ->
                    b.bindInterceptor(
                        Matchers.only(Vault.class), Matchers.any(), call -> call.proceed()))
            .getInstance(Vault.class);
    assertThat(vault.getClass().isAnnotationPresent(Guarded.class))
        .isEqualTo(engine != Engines.GUICE);
  }
}
