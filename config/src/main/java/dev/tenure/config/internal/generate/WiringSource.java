package dev.tenure.config.internal.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.tenure.Binder;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.config.internal.parse.Problems;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.plan.Plan;
import dev.tenure.config.internal.plan.Service;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes a plan that has no problems as one Java file. */
final class WiringSource {
  // These two keep the class and each of its methods within the limits of a class file.
  static final int MAX_VALUES = 3000;
  private static final int MAX_SERVICES = 1000;

  private static final TypeName GIVEN =
      ParameterizedTypeName.get(
          ClassName.get(Map.class),
          ClassName.get(String.class),
          WildcardTypeName.subtypeOf(Object.class));

  private final Plan plan;
  private final ClassName name;
  private final Support support;
  private final Set<Class<?>> used = new HashSet<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private int values;
  private boolean hasMaps;

  private WiringSource(Plan plan, ClassName name) {
    this.plan = plan;
    this.name = name;
    this.support = new Support(name);
  }

  /**
   * Returns the source, in ASCII so that it compiles with any encoding.
   *
   * @throws WiringException if the plan cannot be written as Java
   */
  static String write(Plan plan, ClassName name, String header) {
    StringBuilder ascii = new StringBuilder();
    new WiringSource(plan, name)
        .write(header)
        .chars()
        .forEach(c -> ascii.append(c < 0x7F ? Character.toString(c) : "\\u%04x".formatted(c)));
    return ascii.toString();
  }

  private String write(String header) {
    CodeBlock calls = services();
    CodeBlock definitions = parameters();
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("The services of a YAML file, as direct calls.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addSuperinterface(Wiring.class);
    MethodSpec.Builder declare = override("declare").addParameter(Binder.class, "binder");
    MethodSpec.Builder plain =
        MethodSpec.constructorBuilder()
            .addJavadoc("Makes the wiring.\n")
            .addModifiers(Modifier.PUBLIC);
    if (support.hasParameters() || !plan.parameters().isEmpty()) {
      type.addField(GIVEN, "given", Modifier.PRIVATE, Modifier.FINAL)
          .addMethod(plain.addStatement("this($T.of())", Map.class).build())
          .addMethod(constructor());
      declare
          .addStatement(
              "$1T parameters = new $1T($2S, given, $3T::getenv)",
              support.parameters(),
              plan.file(),
              System.class)
          .addCode(definitions)
          .addStatement("parameters.declare(binder)")
          .addCode("\n");
      methods.addAll(equality());
    } else {
      type.addMethod(plain.build());
    }
    type.addMethod(declare.addCode(calls).addCode(warnings()).build())
        .addMethods(methods)
        .addTypes(support.placeholders());
    if (hasMaps) {
      type.addMethod(inOrder());
    }
    JavaFile file =
        JavaFile.builder(name.packageName(), type.build())
            .addFileComment("$L", header)
            .skipJavaLangImports(true)
            .build();
    return support.fill(file.toString(), used);
  }

  private CodeBlock services() {
    requireAtMost(MAX_SERVICES, plan.services().size(), "services");
    Problems problems = new Problems();
    NameAllocator names = new NameAllocator();
    CodeBlock.Builder calls = CodeBlock.builder();
    for (Service service : plan.services()) {
      try {
        ServiceMethod writer = new ServiceMethod(service, support, name.packageName());
        MethodSpec method = writer.write(names.newName("bind" + Locals.camel(service.id())));
        if (method.code().isEmpty()) {
          continue;
        }
        methods.add(method);
        used.addAll(writer.classes());
        calls.addStatement(
            method.parameters().size() == 1 ? "$N(binder)" : "$N(binder, parameters)", method);
      } catch (Mistake mistake) {
        problems.add(mistake);
      }
    }
    if (!problems.inOrder().isEmpty()) {
      throw new WiringException(problems.inOrder());
    }
    return calls.build();
  }

  /** The class warns as the loaded file would, so that a strict container refuses both. */
  private CodeBlock warnings() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Problem warning : plan.warnings()) {
      code.addStatement(
          "binder.warn(new $T($S,$W$L,$W$T.of($L),$W$L))",
          Problem.class,
          warning.code(),
          Literals.text(warning.claim()),
          List.class,
          Literals.list(warning.path().stream().map(Literals::text).toList()),
          Literals.text(warning.fix()));
    }
    return code.build();
  }

  private CodeBlock parameters() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Plan.Parameter parameter : plan.parameters()) {
      CodeBlock value = data(parameter.value());
      if (parameter.required()) {
        code.addStatement("parameters.require($S, $L)", parameter.name(), parameter.line());
      } else {
        code.addStatement(
            "parameters.define($S, $L,$W$L)", parameter.name(), parameter.line(), value);
      }
    }
    return code.build();
  }

  private CodeBlock data(@Nullable Object value) {
    requireAtMost(MAX_VALUES, ++values, "values in its parameters");
    if (value instanceof List<?> list) {
      return CodeBlock.of(
          "$T.<$T>of($L)",
          List.class,
          Object.class,
          Literals.list(list.stream().map(this::data).toList()));
    } else if (value instanceof Map<?, ?> map) {
      hasMaps = true;
      return CodeBlock.of(
          "inOrder($L)",
          Literals.list(
              map.entrySet().stream()
                  .map(e -> CodeBlock.of("$L, $L", data(e.getKey()), data(e.getValue())))
                  .toList()));
    }
    return value == null ? CodeBlock.of("null") : Literals.text(value.toString());
  }

  private static MethodSpec constructor() {
    return MethodSpec.constructorBuilder()
        .addJavadoc("Makes the wiring with other parameters.\n\n")
        .addJavadoc(
            "@param parameters values that add to or replace the file's, taken as they are\n")
        .addModifiers(Modifier.PUBLIC)
        .addParameter(GIVEN, "parameters")
        .addStatement("this.given = $T.copyOf(parameters)", Map.class)
        .build();
  }

  /** Equal wirings are installed once. */
  private List<MethodSpec> equality() {
    return List.of(
        override("equals")
            .returns(boolean.class)
            .addParameter(Object.class, "other")
            .addStatement("return other instanceof $T that && given.equals(that.given)", name)
            .build(),
        override("hashCode").returns(int.class).addStatement("return given.hashCode()").build());
  }

  private static MethodSpec inOrder() {
    TypeName map = ParameterizedTypeName.get(Map.class, Object.class, Object.class);
    return MethodSpec.methodBuilder("inOrder")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(map)
        .addParameter(Object[].class, "keysAndValues")
        .varargs()
        .addStatement("$T map = new $T<>()", map, LinkedHashMap.class)
        .beginControlFlow("for (int i = 0; i < keysAndValues.length; i += 2)")
        .addStatement("map.put(keysAndValues[i], keysAndValues[i + 1])")
        .endControlFlow()
        .addStatement("return map")
        .build();
  }

  private static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }

  private void requireAtMost(int limit, int count, String what) {
    if (count > limit) {
      String claim =
          plan.file() + " has more than " + limit + " " + what + ", too many for one class.";
      throw new WiringException(
          List.of(new Problem("too-large", claim, List.of(), "Split it, or load it at run time.")));
    }
  }
}
