package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Page;
import java.io.IOException;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

/** {@code DispatcherServlet}, and a singleton controller that asks for the graph's root. */
final class SpringSite extends ServletSite {
  @Override
  void install(ServletContextHandler context) throws ReflectiveOperationException {
    GenericWebApplicationContext beans = new GenericWebApplicationContext();
    new AnnotatedBeanDefinitionReader(beans).register(Mvc.class, PageController.class);
    DispatcherServlet servlet = new DispatcherServlet(beans);
    servlet.setContextInitializers(
        (ApplicationContextInitializer<?>) Site.bindings(Contender.SPRING));
    context.addServlet(servlet, "/");
  }

  @Configuration(proxyBeanMethods = false)
  @EnableWebMvc
  static final class Mvc implements WebMvcConfigurer {
    @Override
    public void configureMessageConverters(List<HttpMessageConverter<?>> converters) {
      converters.add(new Jackson3Converter());
    }
  }

  /** Spring 6 comes with a converter for Jackson 2 only. */
  private static final class Jackson3Converter extends AbstractHttpMessageConverter<Object> {
    private final JsonMapper mapper = new JsonMapper();

    Jackson3Converter() {
      super(MediaType.APPLICATION_JSON);
    }

    @Override
    protected boolean supports(Class<?> type) {
      return true;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage input) throws IOException {
      return mapper.readValue(input.getBody(), type);
    }

    @Override
    protected void writeInternal(Object value, HttpOutputMessage output) throws IOException {
      byte[] body = mapper.writeValueAsBytes(value);
      output.getHeaders().setContentLength(body.length);
      output.getBody().write(body);
    }
  }

  @RestController
  static final class PageController {
    private final BeanFactory beans;

    PageController(BeanFactory beans) {
      this.beans = beans;
    }

    @PostMapping(ROUTE)
    Receipt place(
        @PathVariable("customer") long customer,
        @RequestParam("currency") String currency,
        @RequestBody Order order) {
      return Receipt.of(customer, currency, order, beans.getBean(ROOT, Page.class));
    }
  }
}
