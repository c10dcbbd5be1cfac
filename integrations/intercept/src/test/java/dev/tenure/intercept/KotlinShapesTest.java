package dev.tenure.intercept;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.intercept.library.Audited;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InvocationContext;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.ModifierAdjustment;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.modifier.MethodManifestation;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.implementation.StubMethod;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;

/** Classes in the shapes that the Kotlin compiler gives them, without its cost to the build. */
class KotlinShapesTest {
  @Audited
  static class Auditing {
    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      return "audited " + call.proceed();
    }
  }

  private static final Wiring LISTED = Interceptors.of(Auditing.class);
  private static final AnnotationDescription AUDITED =
      AnnotationDescription.Builder.ofType(Audited.class).build();

  /** Like Kotlin's, it is not retained at run time. */
  @interface JvmOverloads {}

  static class Overloaded {
    @Audited
    @JvmOverloads
    String greet(String name) {
      return name;
    }

    @Audited
    @JvmOverloads
    final String greet() {
      return greet("you");
    }
  }

  static class HandWritten extends Overloaded {
    @Audited
    final String greet(int times) {
      return "!".repeat(times);
    }
  }

  @Test
  void aGeneratedOverloadIsInterceptedOnceThroughTheFullFunction() {
    try (Container container = Container.of(b -> b.bind(Overloaded.class), LISTED)) {
      assertThat(container.resolve(Overloaded.class).greet()).isEqualTo("audited you");
    }
    assertThatThrownBy(() -> Container.check(b -> b.bind(HandWritten.class), LISTED))
        .isInstanceOfSatisfying(
            WiringException.class,
            e ->
                assertThat(e.problems())
                    .extracting(Problem::claim)
                    .containsExactly(
                        "@Audited on HandWritten.greet(int) cannot take effect: the method is"
                            + " final."));
  }

  public static class Shelf {
    public String first() {
      return "first";
    }

    public String last() {
      return "last";
    }
  }

  private static DynamicType.Builder<Shelf> books() {
    return new ByteBuddy().subclass(Shelf.class).name("shop.Books");
  }

  private static <T> Class<? extends T> load(DynamicType.Builder<T> type, ClassLoader parent) {
    return type.make().load(parent, ClassLoadingStrategy.Default.WRAPPER).getLoaded();
  }

  private static List<String> warningsOf(Class<?> type) {
    return Container.check(b -> b.bind(type), LISTED).warnings().stream()
        .map(warning -> warning.claim() + " " + warning.fix())
        .toList();
  }

  @Test
  void aMethodBehindAFinalBridgeIsLeftAlone() {
    Class<? extends Shelf> type =
        load(
            books()
                .annotateType(AUDITED)
                .method(named("first"))
                .intercept(FixedValue.value("bridged"))
                .visit(
                    new ModifierAdjustment()
                        .withMethodModifiers(named("first"), MethodManifestation.FINAL_BRIDGE)),
            Shelf.class.getClassLoader());

    try (Container container = Container.of(b -> b.bind(type), LISTED)) {
      assertThat(container.resolve(type).first()).isEqualTo("bridged");
      assertThat(container.resolve(type).last()).isEqualTo("audited last");
    }
  }

  @Test
  void aBindingOnAPropertyIsAWarning() {
    Class<?> type =
        load(
            books()
                .defineMethod(
                    "getTitle$annotations", void.class, Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)
                .intercept(StubMethod.INSTANCE)
                .annotateMethod(AUDITED),
            Shelf.class.getClassLoader());

    assertThat(warningsOf(type))
        .containsExactly(
            "@Audited on Books.getTitle() cannot take effect: only methods are intercepted. Move it"
                + " to a method; on a Kotlin property, write @get: or @set: before its name.");
  }

  @Test
  void anInterceptedSuspendFunctionIsAWarning() {
    Class<?> continuation =
        load(
            new ByteBuddy().makeInterface().name("kotlin.coroutines.Continuation"),
            Shelf.class.getClassLoader());
    Class<?> type =
        load(
            books()
                .defineMethod("order", Object.class, Opcodes.ACC_PUBLIC)
                .withParameters(continuation)
                .intercept(StubMethod.INSTANCE)
                .annotateMethod(AUDITED),
            continuation.getClassLoader());

    assertThat(warningsOf(type))
        .containsExactly(
            "Books.order(Continuation) is a suspend function, so its interceptors end when it first"
                + " suspends. Intercept a function that does not suspend, or wrap the continuation"
                + " through chosenBy.");
  }
}
