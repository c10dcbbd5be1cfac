package dev.tenure.guice.web;

import static jakarta.servlet.DispatcherType.ERROR;
import static jakarta.servlet.DispatcherType.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.servlet.GuiceServletContextListener;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.guice.GuiceWebAppListener;
import dev.tenure.guice.TenureGuice;
import dev.tenure.servlet.Mapping;
import jakarta.servlet.ServletContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One application, the same requests and the same answers. Only the bootstrap differs. */
public class ServletApplicationTest extends ContainerTest {
  static final String GUICE_FILTER =
      """
      <filter><filter-name>old</filter-name>
        <filter-class>com.google.inject.servlet.GuiceFilter</filter-class></filter>
      <filter-mapping><filter-name>old</filter-name><url-pattern>/*</url-pattern>
        <dispatcher>REQUEST</dispatcher><dispatcher>ERROR</dispatcher></filter-mapping>
      """;

  public static class OnGuice extends GuiceServletContextListener {
    @Override
    protected Injector getInjector() {
      return Guice.createInjector(new Shop());
    }
  }

  public static class OnTenuresInjector extends GuiceServletContextListener {
    @Override
    protected Injector getInjector() {
      return TenureGuice.createInjector(new Shop());
    }
  }

  public static class OnTenure extends GuiceWebAppListener {
    @Override
    protected List<Module> modules(ServletContext context) {
      return List.of(new Shop());
    }

    @Override
    protected Mapping mapping() {
      return Mapping.of("/*").withDispatcherTypes(REQUEST, ERROR);
    }
  }

  enum Bootstrap {
    GUICE(listener(OnGuice.class) + GUICE_FILTER),
    TENURES_INJECTOR(listener(OnTenuresInjector.class) + GUICE_FILTER),
    TENURES_LISTENER(listener(OnTenure.class));

    final String webXml;

    Bootstrap(String webXml) {
      this.webXml = webXml;
    }
  }

  @ParameterizedTest
  @EnumSource
  @Retention(RetentionPolicy.RUNTIME)
  @interface OnEachBootstrap {}

  private final Shop.Diary diary = new Shop.Diary();
  private ServletContext context;

  static String listener(Class<?> type) {
    return "<listener><listener-class>" + type.getName() + "</listener-class></listener>";
  }

  private Site shop(Bootstrap bootstrap) throws Exception {
    return site()
        .webXml(bootstrap.webXml)
        .errorPage("/sorry")
        .then(
            starting -> {
              context = starting;
              starting.setAttribute("diary", diary);
            })
        .servlet(
            "/",
            (request, response) -> {
              Injector injector = (Injector) context.getAttribute(Injector.class.getName());
              int order = injector.getInstance(Shop.Order.class).number;
              response.getWriter().print("plain " + order + " " + request.getHeader("Marks"));
            })
        .start();
  }

  @OnEachBootstrap
  void filtersAndServletsApplyByTheirPatternsAndOrder(Bootstrap bootstrap) throws Exception {
    Site shop = shop(bootstrap);

    assertThat(shop.get("/items/7").line()).isEqualTo("200 item all>number /items/7 null");
    assertThat(shop.get("/items/never").line()).isEqualTo("200 rest all /items /never");
    assertThat(shop.get("/a/b.pdf").line()).isEqualTo("200 rest all>some /a/b.pdf null");
    assertThat(shop.get("/other").line()).isEqualTo("200 plain 1 all");
    assertThat(shop.get("/items/7?banned").line()).isEqualTo("403");
  }

  @OnEachBootstrap
  void eachIsInitialisedAndDestroyedOnceWithTheContext(Bootstrap bootstrap) throws Exception {
    Site shop = shop(bootstrap);
    assertThat(String.join(", ", diary.lines))
        .isEqualTo("store started, init all, init number, init some, init item, init rest");
    diary.lines.clear();

    assertThat(shop.get("/stored").line()).isEqualTo("200 work");
    await("the unit of work to end", () -> diary.lines.contains("end"));
    shop.close();

    assertThat(String.join(", ", diary.lines))
        .isEqualTo(
            "begin, work, end, destroy item, destroy rest, store stopped, destroy all,"
                + " destroy number, destroy some");
    assertThat(context.getAttribute(Injector.class.getName())).isNull();
  }

  @OnEachBootstrap
  void objectsLastForTheirRequestOrSession(Bootstrap bootstrap) throws Exception {
    Site shop = shop(bootstrap);

    assertThat(shop.get("/bill").line()).isEqualTo("200 '[postage, handling 1]' true");
    assertThat(shop.get("/bill").line()).isEqualTo("200 '[postage, handling 2]' true");
    Answer first = shop.get("/visits");
    String cookie = "Cookie: " + first.header("Set-Cookie").split(";", -1)[0];
    assertThat(first.line()).isEqualTo("200 1");
    assertThat(shop.get("/visits", cookie).line()).isEqualTo("200 2");
    assertThat(shop.get("/visits").line()).isEqualTo("200 1");
  }

  @OnEachBootstrap
  void theRequestIsInjectedAsFiltersWrappedAndSeededIt(Bootstrap bootstrap) throws Exception {
    Site shop = shop(bootstrap);

    assertThat(shop.get("/parts?a=b").line()).isEqualTo("200 [true, true, true, all>some, b]");
    assertThat(shop.get("/user").line()).isEqualTo("200 ann default");
    assertThat(shop.get("/user?language=cy").line()).isEqualTo("200 ann cy");
    assertThat(shop.get("/facts").line())
        .isEqualTo("200 [true, true, true, true, false, GuiceFilter]");
  }

  @OnEachBootstrap
  void otherThreadsShareOrContinueTheRequest(Bootstrap bootstrap) throws Exception {
    assertThat(shop(bootstrap).get("/threads").line())
        .isEqualTo("200 [true ann /threads, true, false bob /threads, cy]");
  }

  @OnEachBootstrap
  void forwardsIncludesAndErrorsReachTheirServlets(Bootstrap bootstrap) throws Exception {
    Site shop = shop(bootstrap);

    assertThat(shop.get("/forward?to=/order").line()).isEqualTo("200 order 1");
    assertThat(shop.get("/forward?to=/other").line()).isEqualTo("200 plain 2 all");
    assertThat(shop.get("/include").line()).isEqualTo("200 3 in order 3");
    assertThat(shop.get("/broken").line()).isEqualTo("500 sorry, ann");
  }
}
