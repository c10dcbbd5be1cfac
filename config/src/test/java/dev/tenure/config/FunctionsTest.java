package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acme.Geo.Logger;
import acme.Odd;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Wiring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

class FunctionsTest extends BothModes {
  @Test
  @SuppressWarnings("unchecked")
  void aMethodFitsAnyMatchingFunctionalInterface() throws Exception {
    try (Container container =
        start(
            """
        types:
          logger: {type: acme.Geo.SimpleLogger}
          log: {func: "@logger::log"}
          same: {alias: "@log"}
          direct: {type: acme.Odd.Callbacks, args: ["@logger::log", "@logger::log", "@logger::lines"]}
          named: {type: acme.Odd.Callbacks, args: ["@log", "@same", "@logger::lines"]}
          raw: {type: acme.Odd.Raw, args: ["@logger::log", [a]]}
          builder: {type: StringBuilder}
          overloaded: {type: acme.Odd.Callbacks, args: ["@builder::append", "@builder::append", null]}
          parsers: {type: acme.Odd.Parsers, args: ["Integer::parseInt", "Integer::toString"]}
        """)) {
      for (String id : List.of("direct", "named", "overloaded")) {
        container.resolve(id, Odd.Callbacks.class).consumer().accept(id);
        container.resolve(id, Odd.Callbacks.class).sink().twice("!");
      }
      container.resolve("raw", Odd.Raw.class).consumer().accept("raw");
      container.resolve("log", Consumer.class).accept("by hand");
      Odd.Parsers parsers = container.resolve("parsers", Odd.Parsers.class);

      assertThat(container.resolve("direct", Odd.Callbacks.class).lines().get())
          .containsExactly("direct", "!", "!", "named", "!", "!", "raw", "by hand");
      assertThat(container.resolve("builder", StringBuilder.class)).hasToString("overloaded!!");
      assertThat(parsers.print().apply(parsers.parse().applyAsInt("0255"))).isEqualTo("255");
    }
  }

  @Test
  void aFuncMayBeStaticTypedOrThrowing() throws Exception {
    try (Container container =
        start(
            """
        types:
          parse: {func: "Integer::parseInt", signature: [String]}
          typed: {func: "Integer::parseInt", as: java.util.function.ToIntFunction<String>}
          read: {type: acme.Odd, func: read}
        """)) {
      assertThat(
              container.resolve(new Key<Function<String, Integer>>() {}.named("parse")).apply("1"))
          .isOne();
      assertThat(
              container.resolve(new Key<ToIntFunction<String>>() {}.named("parse")).applyAsInt("1"))
          .isOne();
      assertThat(container.resolve(new Key<ToIntFunction<String>>() {}).applyAsInt("1")).isOne();
      assertThat(container.find(Key.of(IntSupplier.class, "parse"))).isEmpty();
      assertThat(container.find(new Key<Function<String, String>>() {}.named("read"))).isEmpty();

      Odd.Risky read = container.resolve("read", Odd.Risky.class);
      assertThat(read.read("a")).isEqualTo("read a");
      assertThatThrownBy(() -> read.read("")).isExactlyInstanceOf(IOException.class);
    }
  }

  @Test
  void overridingAFuncReachesEveryInterfaceThatItIsUsedAs() throws Exception {
    List<String> seen = new ArrayList<>();
    Wiring file =
        wiring(
            """
        types:
          logger: {type: acme.Geo.SimpleLogger}
          log: {func: "@logger::log"}
          callbacks: {type: acme.Odd.Callbacks, args: ["@log", "@log", null]}
        """);
    Wiring fake = b -> b.bind(new Key<Consumer<String>>() {}.named("log")).toInstance(seen::add);
    try (Container container = Container.of(file.overriddenBy(fake))) {
      container.resolve("callbacks", Odd.Callbacks.class).sink().take("a");
      assertThat(seen).containsExactly("a");
      assertThat(container.resolve("logger", Logger.class).lines()).isEmpty();
    }
  }
}
