package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Page;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** {@code DispatcherServlet}, and a singleton controller that asks for the graph's root. */
final class SpringSite implements Site {
  @Override
  public void install(ServletContextHandler context) throws ReflectiveOperationException {
    GenericWebApplicationContext beans = new GenericWebApplicationContext();
    new AnnotatedBeanDefinitionReader(beans).register(Mvc.class, PageController.class);
    DispatcherServlet servlet = new DispatcherServlet(beans);
    servlet.setContextInitializers(
        (ApplicationContextInitializer<?>) Site.bindings(Contender.SPRING));
    context.addServlet(servlet, "/");
  }

  @Configuration(proxyBeanMethods = false)
  @EnableWebMvc
  static final class Mvc {}

  @RestController
  static final class PageController {
    private final BeanFactory beans;

    PageController(BeanFactory beans) {
      this.beans = beans;
    }

    @GetMapping(path = PATH, produces = TYPE)
    String page() {
      return beans.getBean(ROOT, Page.class).page();
    }
  }
}
