package dev.tenure.intercept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.intercept.Interceptors.Around;
import dev.tenure.intercept.library.Base;
import jakarta.inject.Named;
import jakarta.interceptor.InvocationContext;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ChosenByTest extends TierTest {
  private Wiring loggingAll() {
    Around logging =
        call -> {
          log.lines.add(call.getMethod().getName());
          return call.proceed();
        };
    return Interceptors.chosenBy((key, type, method) -> List.of(logging));
  }

  private static Wiring around(String name, Around... arounds) {
    return Interceptors.chosenBy(
        (key, type, method) -> method.getName().equals(name) ? List.of(arounds) : List.of());
  }

  interface Greeting {
    default String greet() {
      return "hello";
    }
  }

  interface Warm extends Greeting {
    @Override
    default String greet() {
      return "dear";
    }
  }

  static class Store<T> extends Base {
    T keep(T item) {
      return item;
    }

    T swap(T item) {
      return null;
    }

    // The bridge that a subclass gets for this calls it with invokespecial.
    public String get() {
      return inherited();
    }
  }

  public static class Texts extends Store<String>
      implements Greeting, Warm, Supplier<String>, Function<String, Integer>, Cloneable {
    @Override
    String swap(String item) {
      return secret() + item;
    }

    @Override
    public Integer apply(String text) {
      return text.length();
    }

    private String secret() {
      return "s";
    }

    final Object copy() throws CloneNotSupportedException {
      return clone();
    }

    static void shared() {}
  }

  @Test
  void eachOverridableMethodIsOfferedOnce() {
    List<String> offered = new ArrayList<>();
    Texts texts =
        build(
            Texts.class,
            Interceptors.chosenBy(
                (key, type, method) -> {
                  offered.add(method.getDeclaringClass().getSimpleName() + "." + method.getName());
                  return List.of();
                }));

    assertThat(texts.getClass()).isEqualTo(Texts.class);
    assertThat(String.join(" ", offered))
        .isEqualTo(
            "Texts.apply Texts.swap Store.get Store.keep Base.inherited Object.clone Object.equals"
                + " Object.hashCode Object.toString Warm.greet Function.andThen Function.compose");
  }

  @Test
  void aCallIsInterceptedOnceThroughAnyBridgeAndOnThis() throws Exception {
    Texts texts = build(Texts.class, loggingAll());
    Store<String> store = texts;
    Supplier<String> supplier = texts;
    Function<String, Integer> function = texts;

    assertThat(store.swap("a") + store.keep("b") + supplier.get() + function.apply("abc"))
        .isEqualTo("sabinternal3");
    assertThat(((Texts) texts.copy()).greet()).isEqualTo("dear");
    assertThat(log.lines)
        .containsExactly("swap", "keep", "get", "inherited", "apply", "clone", "greet");
  }

  static class Shelf<U extends Number> extends Store<U> {
    @Override
    U swap(U item) {
      return keep(item);
    }
  }

  @Test
  void aGenericClassOverridesByItsBounds() {
    Store<Long> shelf =
        start(b -> b.bind(new Key<Shelf<Long>>() {}), loggingAll())
            .resolve(new Key<Shelf<Long>>() {});

    assertThat(shelf.swap(1L)).isEqualTo(1);
    assertThat(log.lines).containsExactly("swap", "keep");
  }

  static class Names extends ArrayList<String> {}

  static class Index<V> extends ConcurrentSkipListMap<String, V> {}

  static class Worker extends Thread {}

  @Test
  void methodsThatAreInheritedFromTheJdkAreIntercepted() {
    Wiring passing = Interceptors.chosenBy((k, t, m) -> List.of(InvocationContext::proceed));
    Names names = build(Names.class, passing);
    names.add("a");

    assertThat(names.stream().toList()).containsExactly("a");
    assertThat(build(Index.class, loggingAll()).keySet().isEmpty()).isTrue();
    assertThat(log.lines).containsExactly("keySet", "isEmpty");
    // On JDK 17 this method asks who its caller is.
    assertThat(build(Worker.class, passing).getContextClassLoader())
        .isSameAs(Thread.currentThread().getContextClassLoader());
  }

  private static class Kinds<N extends Number> {
    private Kinds() {}

    double sum(byte a, short b, char c, int d, long e, float f, double g, boolean h) {
      return h ? a + b + c + d + (double) e + f + g : 0;
    }

    String join(String glue, Object... parts) {
      return parts[0] + glue + parts[1];
    }

    <T extends Comparable<T>> T first(List<T> all, N unused) {
      return all.get(0);
    }

    synchronized boolean locked() {
      return Thread.holdsLock(this);
    }

    void fail() throws IOException {
      throw new IOException("own");
    }
  }

  @Test
  void primitivesVarargsGenericsAndAPrivateConstructorWork() {
    Kinds<?> kinds = build(Kinds.class, loggingAll());

    assertThat(kinds.sum((byte) 1, (short) 2, (char) 3, 4, 5, 6, 7, true)).isEqualTo(28);
    assertThat(kinds.join("-", "a", 1)).isEqualTo("a-1");
    assertThat(kinds.first(List.of("x"), null)).isEqualTo("x");
    assertThat(log.lines).containsExactly("sum", "join", "first");
  }

  @Test
  void theLockIsHeldOnlyInsideTheMethod() {
    Around outside = call -> !Thread.holdsLock(call.getTarget()) && (boolean) call.proceed();

    assertThat(build(Kinds.class, around("locked", outside)).locked()).isTrue();
  }

  @Test
  void argumentsAreLiveAndEachProceedRunsTheRestAgain() {
    Around twice =
        call -> {
          Object first = call.proceed();
          call.getParameters()[0] = "+";
          return first + " " + call.proceed();
        };
    Kinds<?> kinds = build(Kinds.class, around("join", twice, call -> "(" + call.proceed() + ")"));

    assertThat(kinds.join("-", 1, 2)).isEqualTo("(1-2) (1+2)");
  }

  @Test
  void aCallCanProceedAfterItsInterceptorHasReturned() throws Exception {
    List<InvocationContext> later = new ArrayList<>();
    Around defer = call -> later.add(call) ? "queued" : null;
    Kinds<?> kinds = build(Kinds.class, around("join", defer, call -> "(" + call.proceed() + ")"));

    assertThat(kinds.join("-", 1, 2)).isEqualTo("queued");
    assertThat(later.get(0).proceed()).isEqualTo("(1-2)");
  }

  @SuppressWarnings("unchecked") // Throws as Kotlin and Guice's interceptors may.
  private static <T extends Throwable> Object raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Test
  void anyThrowablePassesUnchanged() {
    Throwable odd = new Throwable("undeclared");
    Kinds<?> kinds =
        build(
            Kinds.class,
            around("locked", InvocationContext::proceed, call -> raise(odd)),
            around("fail", InvocationContext::proceed));

    assertThatThrownBy(kinds::locked).isSameAs(odd);
    assertThatThrownBy(kinds::fail).isExactlyInstanceOf(IOException.class).hasMessage("own");
  }

  static class Eager {
    final String early = name();

    String name() {
      return "name";
    }
  }

  @Test
  void eachKeyHasItsOwnChainFromTheConstructorOn() {
    Container container =
        start(
            b -> List.of("a", "b").forEach(name -> b.bind(Key.of(Eager.class, name))),
            b -> b.bind(Eager.class),
            Interceptors.chosenBy(
                (key, type, method) ->
                    key.name().isPresent() && method.getName().equals("name")
                        ? List.of(call -> key.name().get() + call.proceed())
                        : List.of()));

    assertThat(container.resolve(Key.of(Eager.class, "a")).early).isEqualTo("aname");
    assertThat(container.resolve(Key.of(Eager.class, "b")).early).isEqualTo("bname");
    assertThat(container.resolve(Eager.class).getClass()).isEqualTo(Eager.class);
  }

  @Test
  void containersThatStartAtOnceKeepTheirOwnChains() {
    Function<Integer, String> inOwnContainer =
        n -> {
          try (Container container =
              Container.of(b -> b.bind(Eager.class), around("name", call -> "c" + n))) {
            return container.resolve(Eager.class).name();
          }
        };

    assertThat(IntStream.range(0, 4).boxed().parallel().map(inOwnContainer))
        .containsExactly("c0", "c1", "c2", "c3");
  }

  @JsonPropertyOrder({"z", "names"})
  public static class Card implements Serializable {
    @JsonProperty(value = "z", access = JsonProperty.Access.READ_ONLY)
    public int getSize() {
      return 1;
    }

    public List<String> getNames() {
      return List.of("a");
    }

    public void rename(@Named("to") String to) {}
  }

  @Test
  void theSubclassShowsTheOriginalsAnnotationsAndSignatures() throws Exception {
    Card card = build(Card.class, loggingAll());
    Class<?> subclass = card.getClass();
    Method rename = subclass.getDeclaredMethod("rename", String.class);

    assertThat(subclass.getAnnotations()).isEqualTo(Card.class.getAnnotations());
    assertThat(subclass.getDeclaredMethod("getSize").getAnnotations())
        .isEqualTo(Card.class.getMethod("getSize").getAnnotations());
    assertThat(rename.getParameters()[0].getAnnotation(Named.class).value()).isEqualTo("to");
    assertThat(rename.getParameters()[0].getName()).isEqualTo("to");
    assertThat(subclass.getDeclaredMethod("getNames").getGenericReturnType())
        .hasToString("java.util.List<java.lang.String>");
    assertThat(new JsonMapper().writeValueAsString(card)).isEqualTo("{\"z\":1,\"names\":[\"a\"]}");
  }

  static class Replaced implements Serializable {
    protected Object writeReplace() {
      return "plain";
    }
  }

  @Test
  void serializationFailsAtOnceUnlessTheClassReplacesItself() throws Exception {
    try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      out.writeObject(build(Replaced.class, loggingAll()));
      assertThat(log.lines).containsExactly("writeReplace");

      Card card = build(Card.class, loggingAll());
      assertThatThrownBy(() -> out.writeObject(card))
          .isInstanceOf(NotSerializableException.class)
          .hasMessage(
              "Card is intercepted, so it cannot be serialized. Give it a protected writeReplace()"
                  + " that returns a plain object.");
    }
  }

  static class Counting {
    int count() {
      return 1;
    }
  }

  @Test
  void aResultThatTheMethodCannotReturnIsRefusedWithTheMethodsName() {
    assertThatThrownBy(build(Counting.class, around("count", call -> null))::count)
        .isInstanceOf(NullPointerException.class)
        .hasMessage("Counting.count() returns int, but an interceptor gave null.");
    assertThatThrownBy(build(Counting.class, around("count", call -> 1L))::count)
        .isInstanceOf(ClassCastException.class)
        .hasMessage("Counting.count() returns int, but an interceptor gave a java.lang.Long.");
  }

  @Test
  void aChooserThatDeclinesAClassIsNotAskedAboutItThoughAnotherIs() {
    Interceptors.Chooser declining =
        new Interceptors.Chooser() {
          @Override
          public boolean considers(Key<?> binding, Class<?> type) {
            return false;
          }

          @Override
          public List<Around> choose(Key<?> binding, Class<?> type, Method method) {
            return List.of(call -> 2);
          }
        };

    assertThat(build(Counting.class, loggingAll(), Interceptors.chosenBy(declining)).count())
        .isEqualTo(1);
    assertThat(log.lines).containsExactly("count");
  }

  static class Numbers<N extends Number> extends Store<N> {
    @Override
    @SuppressWarnings("unchecked") // An override by the erasure is the case under test.
    N keep(Number item) {
      return (N) item;
    }
  }

  static class Integers extends Numbers<Integer> {}

  @Test
  void anOverrideByErasureInAClassBetweenIsInterceptedOnce() {
    Store<Integer> store = build(Integers.class, loggingAll());

    assertThat(store.keep(1)).isEqualTo(1);
    assertThat(log.lines).containsExactly("keep");
  }
}
