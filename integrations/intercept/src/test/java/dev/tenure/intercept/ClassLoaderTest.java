package dev.tenure.intercept;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.containers.ContainerTest;
import dev.tenure.intercept.library.Audited;
import dev.tenure.intercept.library.Shared;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InvocationContext;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassLoaderTest {
  /** The application, which is loaded again for each deployment. */
  public static class App implements IntFunction<String> {
    @Audited
    static class Auditing {
      @AroundInvoke
      Object around(InvocationContext call) throws Exception {
        return "audited " + call.proceed();
      }
    }

    static class Own {
      @Audited
      String name() {
        return "own";
      }
    }

    @Override
    public String apply(int fuseAfter) {
      try (Container container =
          Container.of(
              b -> {
                b.fuseAfter(fuseAfter);
                b.bind(Shared.class);
                b.bind(Own.class);
              },
              Interceptors.of(Auditing.class))) {
        return container.resolve(Shared.class).describe()
            + ", "
            + container.resolve(Own.class).name();
      }
    }
  }

  /** Defines some classes of the test's class path itself. */
  private static final class ChildFirst extends ClassLoader {
    private final Predicate<String> own;

    ChildFirst(ClassLoader parent, Predicate<String> own) {
      super(parent);
      this.own = own;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null || !own.test(name)) {
        return loaded != null ? loaded : super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anApplicationsLoaderIsCollectedThoughItInterceptedAClassOfItsParent(boolean bringsTenure)
      throws Exception {
    String library = Shared.class.getPackageName();
    ClassLoader server =
        new ChildFirst(getClass().getClassLoader(), name -> name.startsWith(library));
    Predicate<String> inWar =
        bringsTenure
            ? name -> name.matches("(dev.tenure|net.bytebuddy).*") && !name.startsWith(library)
            : name -> name.startsWith(ClassLoaderTest.class.getName());

    try {
      for (int fuseAfter : new int[] {0, Integer.MAX_VALUE}) {
        WeakReference<ClassLoader> war = deploy(new ChildFirst(server, inWar), fuseAfter);
        ContainerTest.await(
            "the loader to be collected",
            () -> {
              System.gc();
              return war.refersTo(null);
            });
      }
    } finally {
      Reference.reachabilityFence(server);
    }
  }

  private static WeakReference<ClassLoader> deploy(ClassLoader war, int fuseAfter)
      throws Exception {
    Object app = war.loadClass(App.class.getName()).getConstructor().newInstance();
    assertThat(app.getClass().getClassLoader()).isSameAs(war);
    assertThat(((IntFunction<?>) app).apply(fuseAfter)).isEqualTo("audited shared, audited own");
    return new WeakReference<>(war);
  }

  /** An application whose chooser declines its one class. */
  public static class Declining implements Supplier<Class<?>>, Interceptors.Chooser {
    @Override
    public boolean considers(Key<?> binding, Class<?> type) {
      return !(binding.equals(Key.of(Shared.class)) && type == Shared.class);
    }

    @Override
    public List<Interceptors.Around> choose(Key<?> binding, Class<?> type, Method method) {
      return List.of(InvocationContext::proceed);
    }

    @Override
    public Class<?> get() {
      try (Container container =
          Container.of(
              b -> b.bind(Shared.class),
              b -> b.acknowledge(Audited.class),
              Interceptors.chosenBy(this))) {
        return container.resolve(Shared.class).getClass();
      }
    }
  }

  @Test
  void whereNoChooserConsidersAClassNoMethodIsListedAndByteBuddyIsNotLoaded() throws Exception {
    List<String> loaded = new ArrayList<>();
    ClassLoader war =
        new ChildFirst(
            getClass().getClassLoader(),
            name -> loaded.add(name) && name.matches("dev.tenure.intercept.[A-Z].*"));
    Object app = war.loadClass(Declining.class.getName()).getConstructor().newInstance();

    assertThat(((Supplier<?>) app).get()).isEqualTo(Shared.class);
    assertThat(loaded)
        .contains(Interception.class.getName())
        .doesNotContain(Methods.class.getName())
        .noneMatch(name -> name.startsWith("net.bytebuddy"));
  }
}
