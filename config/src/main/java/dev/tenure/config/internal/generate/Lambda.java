package dev.tenure.config.internal.generate;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Members;
import dev.tenure.config.internal.plan.Value;
import dev.tenure.config.internal.support.Adapters;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the lambda of one factory or configurator, and the list of keys that goes with it. */
final class Lambda {
  /**
   * Some Java, and its static type.
   *
   * @param type {@code void} for a lambda or a null, which has none
   */
  private record Expression(CodeBlock code, Type type) {}

  private final Uses uses;
  private final Locals locals;
  private final Type service;
  private final List<CodeBlock> keys = new ArrayList<>();
  private final List<CodeBlock> statements = new ArrayList<>();
  private int size;

  Lambda(Uses uses, Locals locals, Type service) {
    this.uses = uses;
    this.locals = locals;
    this.service = service;
  }

  /** Returns the arguments of {@code toFactory}. */
  CodeBlock factory(Value value) throws Mistake {
    CodeBlock result = write(value).code();
    if (!Generics.isAssignable(service, value.type())) {
      result = uses.cast(service, result);
    }
    return finish(keys.isEmpty() ? "()" : "found", "return ", result);
  }

  /** Returns the arguments of {@code configure}. */
  CodeBlock configurator(Value.Call call) throws Mistake {
    CodeBlock result = write(call).code();
    return finish(keys.isEmpty() ? "object" : "(object, found)", "", result);
  }

  /** Counts the values written. */
  int size() {
    return size;
  }

  private CodeBlock finish(String parameters, String keyword, CodeBlock result) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (!keys.isEmpty()) {
      code.add("\n$>$>$T.of($L),\n", List.class, Literals.list(keys));
    }
    if (statements.isEmpty()) {
      code.add("$L -> $L", parameters, result);
    } else {
      code.add("$L -> {\n$>", parameters);
      statements.forEach(statement -> code.add("$L;\n", statement));
      code.add("$L$L;\n$<}", keyword, result);
    }
    return code.add(keys.isEmpty() ? "" : "$<$<").build();
  }

  private Expression write(Value value) throws Mistake {
    size++;
    Type type = value.type();
    if (value instanceof Value.Dependency dependency) {
      return dependency(dependency);
    } else if (value instanceof Value.OrNull orNull) {
      return expression(type, "$L.orElse(null)", dependency(orNull.optional()).code());
    } else if (value instanceof Value.Present present) {
      Type content = present.value().type();
      return present.value() instanceof Value.Null
          ? expression(void.class, "$T.empty()", Optional.class)
          : expression(
              Generics.parameterized(Optional.class, List.of(content)),
              "$T.<$T>ofNullable($L)",
              Optional.class,
              uses.type(content),
              write(present.value()).code());
    } else if (value instanceof Value.Setting setting) {
      return setting(setting);
    } else if (value instanceof Value.Elements elements) {
      return elements(elements);
    } else if (value instanceof Value.Entries entries) {
      return entries(entries);
    } else if (value instanceof Value.Function function) {
      return function(function);
    } else if (value instanceof Value.Call call) {
      return call(call);
    }
    return value instanceof Value.Subject
        ? expression(service, "object")
        : expression(void.class, "null");
  }

  private Expression dependency(Value.Dependency dependency) throws Mistake {
    Type type = dependency.key().type();
    CodeBlock key = CodeBlock.of("$L", locals.key(dependency.key()));
    // A repeated key may be another object, which only its position can get.
    CodeBlock code =
        keys.contains(key)
            ? CodeBlock.of("found.get($L)", keys.size())
            : CodeBlock.of("found.get($L)", key);
    if (keys.contains(key) && type != Object.class) {
      code = CodeBlock.of("($L)", uses.cast(type, code));
    }
    keys.add(key);
    return new Expression(code, type);
  }

  private Expression setting(Value.Setting setting) throws Mistake {
    Optional<Literals.Literal> literal = Literals.of(setting.constant(), uses);
    if (literal.isPresent()) {
      return new Expression(literal.get().code(), literal.get().type());
    }
    String format =
        Generics.raw(setting.type()).isArray() ? "($1L == null ? null : $1L.clone())" : "$L";
    return expression(Generics.boxed(setting.type()), format, locals.setting(setting));
  }

  private Expression elements(Value.Elements elements) throws Mistake {
    Class<?> raw = Generics.raw(elements.type());
    boolean gaps = elements.items().stream().anyMatch(Value.OrNull.class::isInstance);
    CodeBlock items = Literals.list(all(elements.items()));
    if (raw.isArray() && !gaps) {
      return expression(raw, "new $T {$L}", uses.type(raw), items);
    }
    TypeName element = uses.type(elements.element());
    CodeBlock present =
        CodeBlock.of(
            "$T.<$T>of($L)$Z.filter($T::nonNull)", Stream.class, element, items, Objects.class);
    if (raw.isArray()) {
      return expression(raw, "$L$Z.toArray($T::new)", present, uses.type(raw));
    }
    CodeBlock list =
        gaps
            ? CodeBlock.of("$L$Z.toList()", present)
            : CodeBlock.of("$T.<$T>of($L)", List.class, element, items);
    Type type =
        Generics.parameterized(
            raw == Set.class ? Set.class : List.class, List.of(elements.element()));
    return raw == Set.class
        ? expression(
            type,
            "$T.<$T>unmodifiableSet($Znew $T<>($L))",
            Collections.class,
            element,
            LinkedHashSet.class,
            list)
        : new Expression(list, type);
  }

  private Expression entries(Value.Entries entries) throws Mistake {
    Type type = Generics.parameterized(Map.class, List.of(entries.key(), entries.value()));
    List<CodeBlock> names = all(entries.keys());
    List<CodeBlock> values = all(entries.values());
    String name = locals.name("entries", "Map");
    statements.add(CodeBlock.of("$T $L = new $T<>()", uses.type(type), name, LinkedHashMap.class));
    for (int i = 0; i < names.size(); i++) {
      statements.add(CodeBlock.of("$L.put($L,$W$L)", name, names.get(i), values.get(i)));
    }
    return expression(
        type,
        "$T.<$T, $T>unmodifiableMap($L)",
        Collections.class,
        entries.key(),
        entries.value(),
        name);
  }

  private Expression function(Value.Function function) throws Mistake {
    Method method = function.method();
    uses.call(method);
    uses.type(function.type());
    CodeBlock receiver =
        function.receiver() == null
            ? CodeBlock.of("$T", uses.bare(Generics.raw(function.owner())))
            : dependency(function.receiver()).code();
    Type[] declared =
        Adapters.abstractMethod(Generics.raw(function.type()))
            .orElseThrow()
            .getGenericParameterTypes();
    List<Type> passed =
        Stream.of(declared)
            .map(Key.of(function.type())::memberType)
            .map(Adapters::bound)
            .map(t -> Generics.hasVariable(t) ? Generics.raw(t) : t)
            .toList();
    List<Type> taken = Generics.parameters(function.owner(), method);
    // Type::name may also mean an instance method, with one parameter fewer.
    boolean plain =
        Members.methods(function.owner()).stream()
                .filter(m -> m.getName().equals(method.getName()))
                .count()
            == 1;
    for (int i = 0; i < taken.size(); i++) {
      plain &= Generics.isAssignable(taken.get(i), passed.get(i));
    }
    if (plain) {
      return expression(void.class, "$L::$L", receiver, method.getName());
    }
    if (function.receiver() != null) {
      String name = locals.name("target", "Service");
      statements.add(CodeBlock.of("$T $L = $L", uses.type(function.owner()), name, receiver));
      receiver = CodeBlock.of("$L", name);
    }
    List<String> names = new ArrayList<>();
    List<CodeBlock> arguments = new ArrayList<>();
    for (int i = 0; i < taken.size(); i++) {
      names.add("a" + (i + 1));
      arguments.add(exactly(taken.get(i), expression(passed.get(i), "$L", names.get(i))));
    }
    return expression(
        void.class,
        "($L) -> $L.$L($L)",
        String.join(", ", names),
        receiver,
        method.getName(),
        Literals.list(arguments));
  }

  private Expression call(Value.Call call) throws Mistake {
    Executable executable = call.executable();
    uses.call(executable);
    CodeBlock target;
    if (!(executable instanceof Method)) {
      target = CodeBlock.of("new $T", uses.type(call.owner()));
    } else if (call.receiver() == null) {
      target = CodeBlock.of("$T.$L", uses.bare(Generics.raw(call.owner())), executable.getName());
    } else {
      target = CodeBlock.of("$L.$L", dependency(call.receiver()).code(), executable.getName());
    }
    // With arguments of exactly the declared types, the compiler picks the plan's overload.
    boolean exact =
        isOverloaded(call.owner(), executable)
            || executable.isVarArgs()
            || executable.getTypeParameters().length > 0;
    List<CodeBlock> arguments = new ArrayList<>();
    for (Value argument : call.arguments()) {
      uses.type(argument.type());
      Expression written = write(argument);
      arguments.add(exact ? exactly(argument.type(), written) : written.code());
    }
    return expression(
        call.type(), arguments.isEmpty() ? "$L($L)" : "$L($Z$L)", target, Literals.list(arguments));
  }

  private CodeBlock exactly(Type type, Expression value) throws Mistake {
    if (type.equals(value.type())) {
      return value.code();
    }
    boolean negative = value.code().toString().startsWith("-");
    return uses.cast(type, negative ? CodeBlock.of("($L)", value.code()) : value.code());
  }

  private List<CodeBlock> all(List<Value> values) throws Mistake {
    List<CodeBlock> written = new ArrayList<>();
    for (Value value : values) {
      written.add(write(value).code());
    }
    return written;
  }

  private static boolean isOverloaded(Type owner, Executable chosen) {
    Stream<? extends Executable> all =
        chosen instanceof Method
            ? Members.methods(owner).stream()
            : Stream.of(Generics.raw(owner).getDeclaredConstructors());
    return all.anyMatch(
        other ->
            !other.equals(chosen)
                && other.getName().equals(chosen.getName())
                && (other.isVarArgs() || other.getParameterCount() == chosen.getParameterCount()));
  }

  private static Expression expression(Type type, String format, Object... arguments) {
    return new Expression(CodeBlock.of(format, arguments), type);
  }
}
