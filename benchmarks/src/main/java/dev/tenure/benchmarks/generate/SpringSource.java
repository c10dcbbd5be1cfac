package dev.tenure.benchmarks.generate;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.Map;

/** Spring with registered beans, so no scan; its request scope, with no scoped proxies. */
final class SpringSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    String bindings =
        """
        import org.springframework.beans.factory.support.RootBeanDefinition;
        import org.springframework.context.ApplicationContextInitializer;
        import org.springframework.context.support.GenericApplicationContext;
        public final class Bindings
            implements ApplicationContextInitializer<GenericApplicationContext> {
          @Override public void initialize(GenericApplicationContext b) { declareAll(b); }
          private static void bean(GenericApplicationContext b, Class<?> type, String scope) {
            RootBeanDefinition definition = new RootBeanDefinition(type);
            definition.setScope(scope);
            b.registerBeanDefinition(type.getSimpleName(), definition);
          }
          %s
        }
        """
            .formatted(
                Java.declareAll("GenericApplicationContext", shape.parts(), SpringSource::bean));
    String work =
        """
        import org.springframework.context.annotation.AnnotationConfigApplicationContext;
        import org.springframework.web.context.request.*;
        public final class Work implements Workload<SpringRequest> {
          private final AnnotationConfigApplicationContext context =
              new AnnotationConfigApplicationContext();
          public Work() {
            context.getBeanFactory().registerScope("request", new RequestScope());
            new Bindings().initialize(context);
            context.refresh();
          }
          @Override public SpringRequest open() {
            SpringRequest scope = new SpringRequest();
            RequestContextHolder.setRequestAttributes(scope);
            return scope;
          }
          @Override public Page resolve(SpringRequest scope, int root) { return %s; }
          @Override public void close(SpringRequest scope) {
            RequestContextHolder.resetRequestAttributes();
            scope.requestCompleted();
          }
          @Override public Object singleton() { return context.getBean("%s"); }
        }
        """
            .formatted(
                Java.chosenRoot(shape, root -> "context.getBean(\"" + root + "\", Page.class)"),
                Shape.SINGLETON_NAME);
    return Map.of("Bindings", bindings, "Work", work);
  }

  private static String bean(Part part) {
    String scope =
        switch (part.lifetime()) {
          case SINGLETON -> "singleton";
          case PER_HTTP_REQUEST -> "request";
          default -> "prototype";
        };
    return "bean(b, %s.class, \"%s\");".formatted(part.name(), scope);
  }
}
