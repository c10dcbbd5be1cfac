package dev.tenure.config.internal.generate;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Service;
import dev.tenure.config.internal.plan.Value;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Writes the method that binds one service. It mirrors what a loaded wiring declares. */
final class ServiceMethod {
  /** A lambda can capture no more variables than a method has parameters, which is 255. */
  private static final int MAX_LOCALS = 200;

  private final Service service;
  private final Support support;
  private final String packageName;
  private final Uses uses;
  private final Locals locals;
  private int values;

  ServiceMethod(Service service, Support support, String packageName) {
    this.service = service;
    this.support = support;
    this.packageName = packageName;
    this.uses = new Uses(packageName, service.site());
    this.locals = new Locals(uses);
  }

  MethodSpec write(String name) throws Mistake {
    CodeBlock.Builder body = CodeBlock.builder();
    CodeBlock key = uses.key(service.key());
    Service.Recipe recipe = service.recipe();
    if (recipe instanceof Service.Choice choice) {
      String own = locals.key(service.key());
      CodeBlock ids = Literals.list(choice.ids().stream().map(Literals::text).toList());
      body.addStatement(
          "parameters.choose($Zbinder.bind($L).declaredAt($S),$W$L,$W$L,$W$L,$W$T.of($L))",
          own,
          service.site().place(),
          own,
          Literals.text(choice.text()),
          choice.line(),
          List.class,
          ids);
    } else if (!(recipe instanceof Service.External)) {
      body.add(statement(key, CodeBlock.join(List.of(target(), options()), "")));
    }
    if (recipe instanceof Service.Built built && built.value() instanceof Value.Function) {
      body.addStatement("$T.adapt(binder,$W$L)", support.adapters(), key);
    } else if (recipe instanceof Service.Alias alias && alias.forwards()) {
      body.addStatement(
          "$T.forward(binder, $S, $S)", support.adapters(), service.id(), alias.target());
    }
    for (Type view : service.as()) {
      body.add(
          statement(
              uses.key(Key.of(view)),
              CodeBlock.of("\n.to($L)", uses.key(Key.of(view).named(service.id())))));
    }
    if (locals.count() > MAX_LOCALS || values > WiringSource.MAX_VALUES) {
      throw service
          .site()
          .mistake(
              "too-large",
              "A generated service can have "
                  + MAX_LOCALS
                  + " references and placeholders, and "
                  + WiringSource.MAX_VALUES
                  + " values.",
              "Split it, or load the file at run time.");
    }

    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .addParameter(Binder.class, "binder");
    if (locals.hasSettings() || recipe instanceof Service.Choice) {
      method.addParameter(support.parameters(), "parameters");
    }
    uses.suppression().ifPresent(method::addAnnotation);
    return method.addCode(locals.declarations()).addCode(body.build()).build();
  }

  Set<Class<?>> classes() {
    return uses.classes();
  }

  private CodeBlock statement(CodeBlock key, CodeBlock calls) {
    return CodeBlock.of(
        "binder.bind($L)$>$>\n.declaredAt($S)$L;\n$<$<", key, service.site().place(), calls);
  }

  private CodeBlock target() throws Mistake {
    if (service.recipe() instanceof Service.Alias alias) {
      return CodeBlock.of("\n.to($L)", uses.key(service.key().named(alias.target())));
    } else if (service.recipe() instanceof Service.Built built) {
      return CodeBlock.of(built.members() ? "$L\n.injectMembers()" : "$L", factory(built.value()));
    } else if (service.recipe() instanceof Service.Injected injected
        && injected.direct() != null
        && canWrite(injected.direct())) {
      return factory(injected.direct());
    }
    return CodeBlock.of("\n.toConstructorOf($T.class)", uses.bare(Generics.raw(service.type())));
  }

  private boolean canWrite(Value.Call call) {
    Uses trial = new Uses(packageName, service.site());
    try {
      new Lambda(trial, new Locals(trial), service.type()).factory(call);
      return true;
    } catch (Mistake e) {
      return false;
    }
  }

  private CodeBlock factory(Value value) throws Mistake {
    Lambda lambda = new Lambda(uses, locals, service.type());
    CodeBlock code = CodeBlock.of("\n.toFactory($L)", lambda.factory(value));
    values += lambda.size();
    return code;
  }

  private CodeBlock options() throws Mistake {
    Service.Options options = service.options();
    CodeBlock.Builder code = CodeBlock.builder();
    if (options.configurator() != null) {
      code.add(
          "\n.configure($L)",
          new Lambda(uses, locals, service.type()).configurator(options.configurator()));
    }
    if (options.lifetime() != null) {
      code.add("\n.in($T.$L)", Lifetime.class, options.lifetime());
    }
    return code.add(options.eager() ? "\n.eager()" : "")
        .add(options.unowned() ? "\n.unowned()" : "")
        .build();
  }
}
