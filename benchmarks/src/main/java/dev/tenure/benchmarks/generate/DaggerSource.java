package dev.tenure.benchmarks.generate;

import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.Map;

/** A singleton component, and a subcomponent with a scope annotation for each request. */
final class DaggerSource implements Source {
  @Override
  public String annotation(Part part) {
    return switch (part.lifetime()) {
      case SINGLETON -> "@jakarta.inject.Singleton";
      case PER_HTTP_REQUEST -> "@PerRequest";
      default -> "";
    };
  }

  @Override
  public Map<String, String> wiring(Shape shape) {
    String app =
        """
        @jakarta.inject.Singleton @dagger.Component
        public interface App {
          Request.Factory requests();
          %s singleton();
        }
        """
            .formatted(Shape.SINGLETON_NAME);
    String request =
        """
        @PerRequest @dagger.Subcomponent(modules = Request.Closeables.class)
        public interface Request {
          %s
          Closer closer();
          @dagger.Subcomponent.Factory interface Factory {
            Request open(@dagger.BindsInstance Closer closer);
          }
          @dagger.Module interface Closeables {
            %s
          }
        }
        """
            .formatted(
                lines(shape.roots(), root -> root + " " + variable(root) + "();"),
                lines(
                    shape.parts().stream().filter(Part::closeable).toList(),
                    part -> Java.providerMethod("@dagger.Provides @PerRequest", part)));
    String work =
        """
        public final class Work implements Workload<Request> {
          private final App app = DaggerApp.create();
          private final Request.Factory requests = app.requests();
          @Override public Request open() { return requests.open(new Closer()); }
          @Override public Page resolve(Request scope, int root) { return %s; }
          @Override public void close(Request scope) { scope.closer().closeAll(); }
          @Override public Object singleton() { return app.singleton(); }
        }
        """
            .formatted(Java.chosenRoot(shape, root -> "scope." + variable(root) + "()"));
    String scope = "@jakarta.inject.Scope public @interface PerRequest {}";
    return Map.of("PerRequest", scope, "App", app, "Request", request, "Work", work);
  }
}
