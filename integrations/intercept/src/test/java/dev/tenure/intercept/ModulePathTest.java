package dev.tenure.intercept;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Container;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import net.bytebuddy.ByteBuddy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathTest {
  private static final String MAIN =
      """
      package shop;

      import dev.tenure.*;
      import dev.tenure.intercept.Interceptors;
      import jakarta.interceptor.*;
      import java.lang.annotation.*;

      public class Main {
        @InterceptorBinding @Retention(RetentionPolicy.RUNTIME)
        @interface Timed { String value(); }

        @Timed("a")
        static class Timing {
          @AroundInvoke
          private Object around(InvocationContext call) throws Exception {
            return "timed " + call.proceed();
          }
        }

        static class Orders {
          private Orders() {}

          @Timed("a")
          String place() { return "order"; }
        }

        public static void main(String[] args) {
          for (int runs : new int[] {0, Integer.MAX_VALUE}) {
            try (Container container = Container.of(
                b -> { b.fuseAfter(runs); b.bind(Orders.class); }, Interceptors.of(Timing.class))) {
              System.out.println(container.resolve(Orders.class).place());
            }
          }
          try {
            Container.check(
                b -> b.bind(shop.closed.Vault.class), Interceptors.where((t, m) -> true, Timing.class));
          } catch (WiringException e) {
            e.problems().forEach(each -> System.out.println(each.claim() + " " + each.fix()));
          }
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void anOpenPackageNeedsNoFlagsAndAClosedOneIsAProblem() throws Exception {
    List<String> modules = new ArrayList<>();
    for (Class<?> type :
        List.of(
            Interceptors.class,
            Container.class,
            ByteBuddy.class,
            Inject.class,
            Priority.class,
            Interceptor.class)) {
      modules.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    String path = String.join(File.pathSeparator, modules);
    String out = folder.resolve("out").toString();
    String descriptor =
        """
        module shop {
          requires dev.tenure.intercept;
          opens shop to dev.tenure, dev.tenure.intercept;
          opens shop.closed to dev.tenure;
        }
        """;
    String[] javac = {
      "-proc:none",
      "-p",
      path,
      "-d",
      out,
      write("module-info.java", descriptor),
      write("Main.java", MAIN),
      write("Vault.java", "package shop.closed; public class Vault {}")
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();

    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-p",
            path + File.pathSeparator + out,
            "-m",
            "shop/shop.Main");
    // The launcher prints a note about each of these.
    java.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = java.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(
            "timed order",
            "timed order",
            "Interception cannot reach Vault, because module shop does not open shop.closed. Add to"
                + " its module-info.java: opens shop.closed to dev.tenure, dev.tenure.intercept;");
    assertThat(process.waitFor()).isZero();
  }

  private String write(String name, String source) throws Exception {
    return Files.writeString(folder.resolve(name), source).toString();
  }
}
