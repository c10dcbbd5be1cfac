package dev.tenure.guice.web;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.guice.web.ServletApplicationTest.GUICE_FILTER;
import static dev.tenure.guice.web.ServletApplicationTest.listener;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.Stage;
import com.google.inject.matcher.Matchers;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.ServletModule;
import com.google.inject.servlet.ServletScopes;
import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Site;
import dev.tenure.guice.GuiceWebAppListener;
import dev.tenure.guice.TenureGuice;
import dev.tenure.guice.web.Shop.Diary;
import dev.tenure.guice.web.Shop.Page;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;

/** What a guice-servlet application gains from the listener, and what it refuses. */
public class ServletGainsTest extends ContainerTest {
  private static final Key<Line> SPARE = Key.get(Line.class, Names.named("spare"));

  private final Diary diary = new Diary();

  @RequestScoped
  static class Line implements AutoCloseable {
    private final Diary diary;
    final int number;

    @Inject
    Line(Diary diary) {
      this.diary = diary;
      this.number = diary.orders.incrementAndGet();
    }

    @Override
    public void close() {
      diary.add("closed " + number);
    }
  }

  /** Only a wiring binds it. */
  static class Work {}

  private Module serving(String path, Page page) {
    return new ServletModule() {
      @Override
      protected void configureServlets() {
        serve(path).with(new Shop.PageServlet(page));
      }
    };
  }

  private WebApp.Builder with(Module... pages) {
    Module common =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            bind(Diary.class).toInstance(diary);
            bind(Line.class);
            install(TenureGuice.lifeCycle());
            List.of(pages).forEach(this::install);
          }

          @Provides
          @RequestScoped
          @Named("spare")
          Line spare() {
            return new Line(diary);
          }
        };
    return GuiceWebAppListener.builder(common)
        .wiring(
            b ->
                b.bind(Work.class)
                    .toFactory(Work::new)
                    .in(PER_HTTP_REQUEST)
                    .onSuccess(work -> diary.add("committed")));
  }

  private static String seen(Injector in) {
    return in.getInstance(Line.class).number
        + " "
        + in.getInstance(SPARE).number
        + " "
        + in.getInstance(HttpServletRequest.class).getParameter("a");
  }

  @Test
  void theScopeLastsThroughTasksAndDispatchesAndIsThenClosedOnce() throws Exception {
    Page first =
        (in, request, response) -> {
          diary.add("servlet " + seen(in));
          in.getInstance(Work.class);
          AsyncContext async = request.startAsync();
          async.start(
              () -> {
                diary.add("task " + seen(in));
                async.dispatch("/second");
              });
          return null;
        };
    Site site = serve(with(serving("/first", first), serving("/second", (in, q, r) -> seen(in))));

    assertThat(site.get("/first?a=b").line()).isEqualTo("200 1 2 b");
    awaitIdle(site);
    assertThat(diary.lines)
        .containsExactly("servlet 1 2 b", "task 1 2 b", "committed", "closed 2", "closed 1");
  }

  @Test
  void aListenerIsInTheScopeAndATimeoutCommitsNothing() throws Exception {
    Page stuck =
        (in, request, response) -> {
          in.getInstance(Work.class);
          AsyncContext async = request.startAsync();
          async.setTimeout(1);
          async.addListener(
              new AsyncListener() {
                @Override
                public void onTimeout(AsyncEvent event) throws IOException {
                  response.getWriter().print(seen(in));
                  async.complete();
                }

                @Override
                public void onComplete(AsyncEvent event) {}

                @Override
                public void onError(AsyncEvent event) {}

                @Override
                public void onStartAsync(AsyncEvent event) {}
              });
          return null;
        };
    Site site = serve(with(serving("/stuck", stuck)));

    assertThat(site.get("/stuck?a=b").line()).isEqualTo("200 1 2 b");
    awaitIdle(site);
    assertThat(diary.lines).containsExactly("closed 2", "closed 1");
  }

  @Test
  void theScopeSucceedsWhenAServletAnswersWithAGoodStatus() throws Exception {
    Page work =
        (in, request, response) -> {
          in.getInstance(Work.class);
          response.setStatus(Integer.parseInt(request.getParameter("status")));
          if (request.getParameter("throw") != null) {
            throw new IOException("broken");
          } else if (request.getParameter("async") != null) {
            AsyncContext async = request.startAsync();
            async.start(async::complete);
          }
          return null;
        };
    Site site = serve(with(serving("/work", work)));

    for (String query : List.of("200", "302", "404", "200&throw", "200&async", "409&async")) {
      diary.add(query);
      site.get("/work?status=" + query);
      awaitIdle(site);
    }

    assertThat(String.join(" ", diary.lines))
        .isEqualTo("200 committed 302 committed 404 200&throw 200&async committed 409&async");
  }

  @Test
  void aRequestThatWasTransferredEndsWithTheRequest() throws Exception {
    AtomicReference<Callable<Line>> late = new AtomicReference<>();
    Page keep =
        (in, request, response) -> {
          late.set(ServletScopes.transferRequest(() -> in.getInstance(Line.class)));
          return "kept";
        };
    Site site = serve(with(serving("/keep", keep)));
    site.get("/keep");
    awaitIdle(site);

    assertThat(catchThrowable(late.get()::call)).hasMessageContaining("[closed]");
    assertThat(diary.orders).hasValue(0);
  }

  @Singleton
  static class Pool {
    @Inject
    Pool(Injector in) {
      in.getInstance(Key.get(Line.class, Names.named("own")));
    }
  }

  @Test
  void aTransferredThreadWorksInTheScopeButASingletonTakesNothingFromIt() throws Exception {
    Page page =
        (in, request, response) -> {
          in.getInstance(Pool.class);
          Work there =
              Shop.elsewhere(ServletScopes.transferRequest(() -> in.getInstance(Work.class)));
          return there == in.getInstance(Work.class);
        };
    Module own =
        b -> b.bind(Line.class).annotatedWith(Names.named("own")).toProvider(() -> new Line(diary));
    Site site = serve(with(own, serving("/work", page)));

    assertThat(site.get("/work").line()).isEqualTo("200 true");
    awaitIdle(site);
    assertThat(diary.lines).containsExactly("committed");
  }

  @Test
  void theFirstSeedLastsWhenAnAsyncDispatchRepeatsTheFilter() throws Exception {
    Module signIn =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            filter("/*")
                .through(
                    (request, response, chain) -> {
                      request.setAttribute(SPARE.toString(), new Line(diary));
                      chain.doFilter(request, response);
                    });
          }
        };
    Page page =
        (in, request, response) -> {
          int number = in.getInstance(SPARE).number;
          if (request.getDispatcherType() == DispatcherType.ASYNC) {
            return number + " of " + diary.orders;
          }
          request.startAsync(request, response).dispatch("/again");
          return null;
        };

    assertThat(serve(with(signIn, serving("/again", page))).get("/again").line())
        .isEqualTo("200 1 of 2");
  }

  public static class Native {
    @Get("/native")
    public CompletionStage<String> get(HttpServletRequest request, Scope scope, Injector in) {
      Shop.Greeting greeting = scope.resolve(Shop.Greeting.class);
      String here = greeting + " " + request.getHeader("Marks");
      CompletableFuture<String> answer = new CompletableFuture<>();
      Runnable there =
          () ->
              answer.complete(
                  here
                      + " "
                      + (in.getInstance(Shop.Language.class) == greeting.language())
                      + " "
                      + in.getInstance(HttpServletRequest.class).getHeader("Marks"));
      new Thread(scope.wrap(there)).start();
      return answer;
    }
  }

  public static class Mixed extends GuiceWebAppListener {
    @Override
    protected List<Module> modules(ServletContext context) {
      return List.of(new Shop(), b -> b.bind(Shop.Greeting.class));
    }

    @Override
    protected Stage stage() {
      return Stage.PRODUCTION;
    }

    @Override
    protected void configure(WebApp.Builder builder) {
      builder.controller(Native.class).inspector("/_tenure").wiring(b -> b.fuseAfter(0));
    }
  }

  private Site shop(String path, Diary own, String webXml) throws IOException {
    return site()
        .at(path)
        .webXml(webXml)
        .servlet("/", (request, response) -> response.sendError(404))
        .then(context -> context.setAttribute("diary", own));
  }

  @Test
  void theModulesFiltersGuardRoutesAndTheInspector() throws Exception {
    Site site = shop("", diary, listener(Mixed.class)).start();

    assertThat(site.get("/native?language=cy").line()).isEqualTo("200 ann cy all true all");
    assertThat(site.get("/native?banned").line()).isEqualTo("403");
    assertThat(site.get("/_tenure?banned").line()).isEqualTo("403");
    assertThat(site.get("/_tenure").body()).contains("Greeting", "Handling");
    assertThat(site.get("/threads").line())
        .isEqualTo("200 [true ann /threads, true, false bob /threads, cy]");
    assertThat(logs.errors()).isEmpty();
  }

  public static class Later implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent event) {
      Injector in = (Injector) event.getServletContext().getAttribute(Injector.class.getName());
      in.getInstance(Diary.class).add("listener");
    }
  }

  @Test
  void aLaterListenerFindsTheInjectorBeforeAnyFilterStarts() throws Exception {
    shop("", diary, listener(Mixed.class) + listener(Later.class)).start();

    assertThat(diary.lines).startsWith("listener", "store started");
  }

  @Test
  void theServersForwardsAndIncludesShareTheScopeAndItsErrorPageHasANewOne() throws Exception {
    Page from =
        (in, request, response) -> {
          in.getInstance(Line.class);
          RequestDispatcher to = request.getServletContext().getRequestDispatcher("/to");
          switch (request.getParameter("by")) {
            case "forward" -> to.forward(request, response);
            case "include" -> to.include(request, response);
            default -> throw new IOException("broken");
          }
          return null;
        };
    Page to = (in, request, response) -> in.getInstance(Line.class).number;
    // The server leaves the path of an include as it was, so one servlet takes both parts.
    Page both =
        (in, request, response) ->
            (request.getDispatcherType() == DispatcherType.REQUEST ? from : to)
                .answer(in, request, response);
    Mapping all =
        Mapping.of("/*").withDispatcherTypes(DispatcherType.REQUEST, DispatcherType.values());
    List<Module> modules = List.of(serving("/*", both), b -> b.bind(Diary.class).toInstance(diary));
    Site site =
        site()
            .errorPage("/to")
            .install(GuiceWebAppListener.builder(Stage.DEVELOPMENT, modules, all))
            .start();

    assertThat(site.get("/from?by=forward").line()).isEqualTo("200 1");
    assertThat(site.get("/from?by=include").line()).isEqualTo("200 2");
    assertThat(site.get("/from?by=error").line()).isEqualTo("500 4");
  }

  @Test
  void applicationsThatShareGuicesJarStayApart() throws Exception {
    Diary other = new Diary();
    String onGuice = listener(ServletApplicationTest.OnGuice.class) + GUICE_FILTER;
    Site guice = shop("/guice", new Diary(), onGuice).start();
    Site one = shop("/one", diary, listener(Mixed.class)).start();
    Site two = shop("/two", other, listener(Mixed.class)).start();

    assertThat(one.get("/order").line()).isEqualTo("200 order 1");
    assertThat(two.get("/order").line()).isEqualTo("200 order 1");
    two.close();
    assertThat(one.get("/order").line()).isEqualTo("200 order 2");
    assertThat(one.get("/facts").body()).startsWith("[true, true");
    assertThat(guice.get("/order").line()).isEqualTo("200 order 1");
  }

  @Test
  void guiceKeepsNothingOfAnApplicationThatHasClosed() {
    WeakReference<Injector> injector = startAndClose();

    await(
        "the injector to be collected",
        () -> {
          System.gc();
          return injector.get() == null;
        });
  }

  private WeakReference<Injector> startAndClose() {
    try (WebApp app = with().build()) {
      return new WeakReference<>(app.container().resolve(Injector.class));
    }
  }

  @Test
  void aGuiceFilterThatIsLeftBehindStopsTheStart() throws Exception {
    assertThat(startFailure(shop("", diary, listener(Mixed.class) + GUICE_FILTER)))
        .contains(
            new Problem(
                    "duplicate",
                    "The context still has a GuiceFilter, whose work Tenure's filter does.",
                    List.of("the filter old"),
                    "Remove it. If it was not mapped to /* for REQUEST, give its mapping to"
                        + " GuiceWebAppListener.")
                .toString());
    assertThat(diary.lines).isEmpty();
  }

  @Test
  void aSeedThatWouldBePassedOverIsRefused() throws Exception {
    Page seed =
        (in, request, response) -> {
          if (request.getParameter("late") != null) {
            in.getInstance(SPARE);
          }
          Key<Line> key = request.getParameter("late") != null ? SPARE : Key.get(Line.class);
          return catchThrowable(() -> request.setAttribute(key.toString(), new Line(diary)))
              .getMessage();
        };
    Site site = serve(with(serving("/seed", seed)));

    assertThat(site.get("/seed").body())
        .isEqualTo(
            "Line cannot be seeded, because it is bound to its own constructor and has"
                + " dependencies. Bind it with a @Provides @RequestScoped method.");
    assertThat(site.get("/seed?late").body())
        .isEqualTo(
            "@Named(\"spare\") Line cannot be seeded now, because this request has already used"
                + " another. Seed it once, before its first use.");
  }

  @Singleton
  static class Keeper {
    @Inject HttpServletResponse response;
  }

  @Test
  void aSingletonThatKeepsTheResponseIsAWarning() {
    assertThat(with(b -> b.bind(Keeper.class)).check().warnings())
        .extracting(Problem::claim)
        .containsExactly(
            "Keeper (SINGLETON) would keep @Tag(at first) HttpServletResponse (PER_HTTP_REQUEST)"
                + " after its request ends.");
  }

  @Test
  void strictModulesAndModulesWithNoServletsStart() throws Exception {
    Module strict =
        b -> {
          b.requireExplicitBindings();
          b.bindInterceptor(Matchers.any(), Matchers.any(), MethodInvocation::proceed);
          b.bind(Diary.class).toInstance(diary);
          b.bind(Line.class);
        };
    Site site =
        serve(
            GuiceWebAppListener.builder(strict)
                .get(
                    "/line",
                    (request, response) ->
                        response
                            .getWriter()
                            .print(WebApp.scope(request).resolve(Line.class).number)));

    assertThat(site.get("/line").line()).isEqualTo("200 1");
    assertThat(site.app().container().graph().warnings())
        .extracting(Problem::claim)
        .containsExactly("Nobody closes these request-scoped objects when their request ends.");
  }
}
