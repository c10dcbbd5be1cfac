package dev.tenure.internal.declare;

import static java.util.Objects.requireNonNull;

import dev.tenure.Binder;
import dev.tenure.Binding;
import dev.tenure.Call;
import dev.tenure.Dialect;
import dev.tenure.Fallback;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.Subclasser;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.internal.make.Hierarchy;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The binder: it writes down what the wirings say. */
final class Recorder implements Binder {
  private final Declarations out;
  private final List<Declaration> bindings = new ArrayList<>();
  private final List<Declaration> contributions = new ArrayList<>();

  /** For each wiring, its bindings and map entries, with those of the wirings that it installs. */
  private final Map<Object, Set<Declaration>> installed = new HashMap<>();

  private Set<Declaration> current = new LinkedHashSet<>();
  private final List<Runnable> afterAll = new ArrayList<>(0);
  private boolean finished;

  Recorder(Declarations out) {
    this.out = out;
  }

  @Override
  public <T> Binding<T> bind(Key<T> key) {
    Declaration declaration = declare(key, bindings);
    out.bound.bindings.add(key);
    current.add(declaration);
    return new BindingBuilder<>(declaration);
  }

  @Override
  public <T> Binding<T> bindDefault(Key<T> key) {
    Binding<T> binding = bind(key);
    bindings.get(bindings.size() - 1).isDefault = true;
    return binding;
  }

  @Override
  public <T> Binding<T> extend(Key<T> key) {
    return new BindingBuilder<>(declare(key, out.extensions));
  }

  @Override
  public <T> Binding<T> contribute(Key<T> element) {
    return new BindingBuilder<>(contribution(element));
  }

  @Override
  public <T> Binding<T> contribute(Key<T> element, Object mapKey) {
    Declaration declaration = contribution(element);
    declaration.mapKey = requireNonNull(mapKey, "mapKey");
    current.add(declaration);
    return new BindingBuilder<>(declaration);
  }

  private Declaration contribution(Key<?> element) {
    Declaration declaration = declare(element, contributions);
    out.bound.elements.add(element);
    return declaration;
  }

  @Override
  public void allowEmpty(Key<?> element) {
    open().emptyCollections.add(requireNonNull(element, "element"));
    out.bound.elements.add(element);
  }

  @Override
  public void install(Wiring wiring) {
    Set<Declaration> declared = run(wiring);
    current.addAll(declared);
  }

  @Override
  public void install(Wiring base, Wiring overrides) {
    Set<Declaration> originals = run(base);
    Set<Declaration> replacements = run(overrides);
    open().unmatchedOverrides.addAll(Overrides.apply(originals, replacements));
    current.addAll(originals);
    current.addAll(replacements);
  }

  @Override
  public void require(Key<?> key) {
    open().requiredKeys.add(here(key));
  }

  @Override
  public void require(Call call) {
    open().calls.add(requireNonNull(call, "call"));
  }

  @Override
  public void justInTime() {
    open().settings.justInTime = true;
  }

  @Override
  public void justInTime(Predicate<? super Class<?>> withDefaultConstructor) {
    justInTime();
    out.settings.pickedUp.add(requireNonNull(withDefaultConstructor, "withDefaultConstructor"));
  }

  @Override
  public void acknowledge(Class<? extends Annotation> annotation) {
    open().settings.acknowledged.add(requireNonNull(annotation, "annotation"));
  }

  @Override
  public void injectStatics(Class<?>... types) {
    for (Class<?> type : types) {
      open().statics.addAll(new Hierarchy(type).classes());
    }
  }

  @Override
  public void fallback(Fallback fallback) {
    open().fallbacks.add(here(fallback));
  }

  @Override
  public void dialect(Dialect dialect) {
    open().settings.dialects.add(requireNonNull(dialect, "dialect"));
  }

  @Override
  public void subclass(Subclasser subclasser) {
    open().settings.add(here(subclasser));
  }

  @Override
  public void afterAll(Runnable action) {
    open();
    afterAll.add(requireNonNull(action, "action"));
  }

  @Override
  public boolean isBound(Key<?> key) {
    return out.bound.contains(key);
  }

  @Override
  public void rule(Rule rule) {
    open().rules.add(here(rule));
  }

  @Override
  public void report(Problem problem) {
    open().problems.add(requireNonNull(problem, "problem"));
  }

  @Override
  public void warn(Problem warning) {
    open().warnings.add(requireNonNull(warning, "warning"));
  }

  @Override
  public void strict() {
    open().settings.strict = true;
  }

  @Override
  public void fuseAfter(int runs) {
    if (runs < 0) {
      throw new IllegalArgumentException("The number of runs cannot be negative: " + runs + ".");
    }
    open().settings.fuseAfter = runs;
  }

  void finish() {
    // An action may add another.
    for (int i = 0; i < afterAll.size(); i++) {
      try {
        afterAll.get(i).run();
      } catch (WiringException e) {
        out.problems.addAll(e.problems());
      }
    }
    finished = true;
    seal(bindings, out.bindings);
    seal(contributions, out.contributions);
    for (Declaration extension : out.extensions) {
      extension.sealed = true;
      if (extension.saysHowToMake()) {
        extension.fault(
            "is extended with a target, a lifetime or an option, which only its binding can set",
            "Move that call to the binding, or replace the binding with overriddenBy.");
      }
    }
  }

  private static void seal(List<Declaration> all, List<Declaration> kept) {
    for (Declaration declaration : all) {
      declaration.sealed = true;
      if (!declaration.replaced) {
        kept.add(declaration);
      }
    }
  }

  private Set<Declaration> run(Wiring wiring) {
    Object identity = isStateless(wiring.getClass()) ? wiring.getClass() : wiring;
    Set<Declaration> own = new LinkedHashSet<>();
    Set<Declaration> earlier = installed.putIfAbsent(identity, own);
    if (earlier != null) {
      return earlier;
    }
    Set<Declaration> outer = current;
    current = own;
    try {
      List<Declaration> provided = ProviderMethods.of(wiring, open());
      out.wirings.add(wiring.getClass());
      bindings.addAll(provided);
      own.addAll(provided);
      for (Declaration declaration : provided) {
        out.bound.bindings.add(declaration.key());
      }
      wiring.declare(this);
    } catch (WiringException e) {
      out.problems.addAll(e.problems());
    } finally {
      current = outer;
    }
    return own;
  }

  private static boolean isStateless(Class<?> type) {
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          return false;
        }
      }
    }
    return true;
  }

  private Declaration declare(Key<?> key, List<Declaration> list) {
    Declaration declaration =
        new Declaration(requireNonNull(key, "key"), Source.ofCaller(), open().level);
    list.add(declaration);
    return declaration;
  }

  private <T> Declared<T> here(T value) {
    return new Declared<>(requireNonNull(value), Source.ofCaller(), out.level);
  }

  private Declarations open() {
    if (finished) {
      throw new IllegalStateException("Nothing can be declared once the container is built.");
    }
    return out;
  }
}
