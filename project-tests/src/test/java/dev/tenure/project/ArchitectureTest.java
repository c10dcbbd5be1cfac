package dev.tenure.project;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "core", List.of("dev.tenure.internal.."),
          "servlet",
              List.of(
                  "dev.tenure.servlet..",
                  "jakarta.servlet..",
                  "jakarta.validation..",
                  "tools.jackson..",
                  "com.fasterxml.jackson.annotation",
                  "javax.xml..",
                  "org.w3c.dom",
                  "org.xml.sax.."),
          "jetty",
              List.of(
                  "dev.tenure.jetty..",
                  "dev.tenure.servlet",
                  "jakarta.servlet..",
                  "org.eclipse.jetty..",
                  "org.slf4j.."),
          "config",
              List.of(
                  "dev.tenure.config..",
                  "org.snakeyaml.engine..",
                  "picocli",
                  "com.palantir.javapoet",
                  "javax.lang.model..",
                  "javax.tools"),
          "intercept", List.of("dev.tenure.intercept", "jakarta.interceptor", "net.bytebuddy.."),
          "jersey",
              List.of(
                  "dev.tenure.jersey..",
                  "dev.tenure.servlet",
                  "jakarta.servlet..",
                  "jakarta.validation..",
                  "jakarta.ws.rs..",
                  "jakarta.annotation.security",
                  "org.glassfish.."),
          "websocket",
              List.of(
                  "dev.tenure.websocket..",
                  "dev.tenure.servlet",
                  "jakarta.annotation.security",
                  "jakarta.servlet..",
                  "jakarta.websocket.."),
          "guice",
              List.of(
                  "dev.tenure.guice..",
                  "dev.tenure.intercept",
                  "dev.tenure.servlet",
                  "com.google..",
                  "jakarta.interceptor",
                  "jakarta.servlet..",
                  "org.aopalliance.."));
  private static final List<String> ALL_MAY_USE =
      List.of(
          "java..",
          "dev.tenure",
          "jakarta.inject",
          "jakarta.annotation",
          "org.jspecify.annotations");

  static List<String> libraries() {
    return Project.LIBRARIES;
  }

  private static JavaClasses of(String library) {
    return new ClassFileImporter().importPath(Project.classesOf(library));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aModuleUsesOnlyThePublicApiOfThoseBelowIt(String library) {
    classes()
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(
                Stream.concat(ALL_MAY_USE.stream(), MAY_USE.get(library).stream())
                    .toArray(String[]::new)))
        .check(of(library));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aModuleExportsItsOnePackage(String library) {
    ModuleDescriptor module =
        ModuleFinder.of(Project.classesOf(library)).findAll().iterator().next().descriptor();
    assertThat(module.exports())
        .map(ModuleDescriptor.Exports::source)
        .containsExactly(Project.packageOf(library));
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "servlet", "config"})
  void internalPackagesHaveNoCycles(String library) {
    slices()
        .matching(Project.packageOf(library) + ".internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(of(library));
  }

  @Test
  void corePackagesFollowTheFlow() {
    List<String> flow =
        Stream.of(
                "reflect",
                "make",
                "declare",
                "link",
                "view",
                "check",
                "run.failure",
                "run.ownership",
                "run.resolution",
                "run.step",
                "run.call",
                "run.scope",
                "fuse",
                "plan")
            .map(name -> "dev.tenure.internal." + name)
            .toList();
    JavaClasses core = of("core");
    classes()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .resideInAnyPackage(flow.toArray(String[]::new))
        .check(core);
    for (int i = 1; i < flow.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(flow.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(flow.get(i))
          .check(core);
    }
    noClasses()
        .that()
        .resideInAnyPackage("..run..", "..fuse")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..declare", "..link", "..check")
        .check(core);
    noClasses()
        .that()
        .resideInAPackage("dev.tenure")
        .and()
        .doNotHaveSimpleName("Container")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(flow.subList(1, flow.size()).toArray(String[]::new))
        .check(core);
  }

  @Test
  void optionalLibrariesStayInTheirOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.generate")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli", "com.palantir.javapoet")
        .check(of("config"));
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .and()
        .resideOutsideOfPackage("..internal.json")
        .should()
        .accessClassesThat()
        .resideInAPackage("tools.jackson..")
        .check(of("servlet"));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void staticFieldsAreFinal(String library) {
    fields().that().areStatic().should().beFinal().allowEmptyShould(true).check(of(library));
  }
}
