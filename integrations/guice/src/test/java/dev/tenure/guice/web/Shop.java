package dev.tenure.guice.web;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.matcher.Matchers;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.persist.PersistFilter;
import com.google.inject.persist.PersistService;
import com.google.inject.persist.UnitOfWork;
import com.google.inject.servlet.GuiceFilter;
import com.google.inject.servlet.RequestParameters;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.ScopingOnly;
import com.google.inject.servlet.ServletModule;
import com.google.inject.servlet.ServletScopes;
import com.google.inject.servlet.SessionScoped;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** A guice-servlet application that knows nothing of Tenure. */
final class Shop extends ServletModule {
  static final Key<String> USER = Key.get(String.class, Names.named("user"));

  @Override
  protected void configureServlets() {
    Diary diary = (Diary) getServletContext().getAttribute("diary");
    bind(Diary.class).toInstance(diary);
    bind(PersistService.class).toInstance(diary);
    bind(UnitOfWork.class).toInstance(diary);
    bind(Banner.class).asEagerSingleton();

    Multibinder<Fee> fees = Multibinder.newSetBinder(binder(), Fee.class);
    fees.addBinding().toInstance(() -> "postage");
    fees.addBinding().to(Handling.class).in(RequestScoped.class);
    bindInterceptor(
        Matchers.any(), Matchers.annotatedWith(Quoted.class), call -> "'" + call.proceed() + "'");

    filter("/stored").through(PersistFilter.class);
    filter("/*").through(new Stamp(diary), Map.of("mark", "all"));
    filterRegex("/items/[0-9]+").through(Stamp.class, Map.of("mark", "number"));
    filter("*.pdf", "/parts").through(new Stamp(diary), Map.of("mark", "some"));
    filter("/*").through(SignIn.class);

    serveRegex("/items/[0-9]+").with(Paths.class, Map.of("name", "item"));
    serve("/items/*", "*.pdf").with(new Paths(diary), Map.of("name", "rest"));
    serve("/items/never").with(Paths.class);
    page("/bill", Shop::bill);
    page("/parts", Shop::parts);
    page("/visits", (in, request, response) -> ++in.getInstance(Visits.class).count);
    page("/user", (in, request, response) -> in.getInstance(Greeting.class));
    page("/threads", Shop::threads);
    page("/stored", (in, request, response) -> diary.add("work"));
    page("/facts", Shop::facts);
    page("/order", (in, request, response) -> "order " + in.getInstance(Order.class).number);
    page("/forward", Shop::forward);
    page("/include", Shop::include);
    page("/broken", Shop::broken);
    page("/sorry", (in, request, response) -> "sorry, " + in.getInstance(USER));
  }

  private void page(String path, Page page) {
    serve(path).with(new PageServlet(page));
  }

  @Provides
  @RequestScoped
  @Named("user")
  String user() {
    throw new IllegalStateException("The user is seeded by a filter.");
  }

  private static Object bill(
      Injector in, HttpServletRequest request, HttpServletResponse response) {
    Bill bill = in.getInstance(Bill.class);
    return bill.text() + " " + (bill.order == in.getInstance(Order.class));
  }

  private static Object parts(
      Injector in, HttpServletRequest request, HttpServletResponse response) {
    Parts parts = in.getInstance(Parts.class);
    return List.of(
        parts.request == request && parts.plainRequest == request,
        parts.response == response && parts.plainResponse == response,
        parts.session.getId().equals(request.getSession().getId()),
        parts.request.getHeader("Marks"),
        parts.parameters.get("a")[0]);
  }

  private static Object threads(
      Injector in, HttpServletRequest request, HttpServletResponse response) throws Exception {
    Order order = in.getInstance(Order.class);
    Callable<String> look =
        () ->
            (in.getInstance(Order.class) == order)
                + " "
                + in.getInstance(USER)
                + " "
                + in.getInstance(HttpServletRequest.class).getRequestURI();
    Handling builtThere =
        elsewhere(ServletScopes.transferRequest(() -> in.getInstance(Bill.class).handling()));
    @SuppressWarnings("deprecation") // Applications still call it.
    Callable<String> continued = ServletScopes.continueRequest(look, Map.of(USER, "bob"));
    return List.of(
        elsewhere(ServletScopes.transferRequest(look)),
        builtThere == in.getInstance(Bill.class).handling(),
        elsewhere(continued),
        elsewhere(ServletScopes.scopeRequest(() -> in.getInstance(USER), Map.of(USER, "cy"))));
  }

  static <T> T elsewhere(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task.get();
  }

  private static Object facts(
      Injector in, HttpServletRequest request, HttpServletResponse response) {
    return List.of(
        request.getServletContext().getAttribute(Injector.class.getName()) == in,
        in.getInstance(Banner.class).context.getAttribute("diary") == in.getInstance(Diary.class),
        ServletScopes.isRequestScoped(in.getBinding(Order.class)),
        ServletScopes.isRequestScoped(in.getBinding(USER)),
        ServletScopes.isRequestScoped(in.getBinding(Bill.class)),
        in.getInstance(Key.get(GuiceFilter.class, ScopingOnly.class)).getClass().getSimpleName());
  }

  private static Object forward(
      Injector in, HttpServletRequest request, HttpServletResponse response) throws Exception {
    in.getInstance(Order.class);
    request.getRequestDispatcher(request.getParameter("to")).forward(request, response);
    return null;
  }

  private static Object include(
      Injector in, HttpServletRequest request, HttpServletResponse response) throws Exception {
    response.getWriter().print(in.getInstance(Order.class).number + " in ");
    request.getRequestDispatcher("/order").include(request, response);
    return null;
  }

  private static Object broken(
      Injector in, HttpServletRequest request, HttpServletResponse response) throws IOException {
    throw new IOException("broken");
  }

  /** What has happened, and a store for {@link PersistFilter}. */
  static final class Diary implements PersistService, UnitOfWork {
    final List<String> lines = new CopyOnWriteArrayList<>();
    final AtomicInteger orders = new AtomicInteger();

    String add(String line) {
      lines.add(line);
      return line;
    }

    @Override
    public void start() {
      add("store started");
    }

    @Override
    public void stop() {
      add("store stopped");
    }

    @Override
    public void begin() {
      add("begin");
    }

    @Override
    public void end() {
      add("end");
    }
  }

  @Retention(RUNTIME)
  @interface Quoted {}

  interface Fee {
    String name();
  }

  static class Handling implements Fee {
    @Inject Order order;

    @Override
    public String name() {
      return "handling " + order.number;
    }
  }

  @RequestScoped
  static class Order {
    final int number;

    @Inject
    Order(Diary diary) {
      number = diary.orders.incrementAndGet();
    }
  }

  static class Bill {
    @Inject Order order;
    @Inject Set<Fee> fees;

    @Quoted
    String text() {
      return fees.stream().map(Fee::name).toList().toString();
    }

    Handling handling() {
      return (Handling) new ArrayList<>(fees).get(1);
    }
  }

  @SessionScoped
  static class Visits implements Serializable {
    private static final long serialVersionUID = 1;
    int count;
  }

  @RequestScoped
  static class Language {
    String name = "default";
  }

  @RequestScoped
  record Greeting(String user, Language language) {
    @Inject
    Greeting(@Named("user") String user, Language language) {
      this.user = user;
      this.language = language;
    }

    @Override
    public String toString() {
      return user + " " + language.name;
    }
  }

  static class Parts {
    @Inject HttpServletRequest request;
    @Inject ServletRequest plainRequest;
    @Inject HttpServletResponse response;
    @Inject ServletResponse plainResponse;
    @Inject HttpSession session;
    @Inject @RequestParameters Map<String, String[]> parameters;
  }

  static class Banner {
    @Inject ServletContext context;
  }

  /** Adds its mark to a header, by wrapping the request. */
  @Singleton
  static class Stamp implements Filter {
    private final Diary diary;
    private String mark;
    @Inject Provider<HttpServletRequest> current;

    @Inject
    Stamp(Diary diary) {
      this.diary = diary;
    }

    @Override
    public void init(FilterConfig config) {
      mark = config.getInitParameter("mark");
      diary.add("init " + mark);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      String before = current.get().getHeader("Marks");
      String marks = before == null ? mark : before + ">" + mark;
      chain.doFilter(
          new HttpServletRequestWrapper((HttpServletRequest) request) {
            @Override
            public String getHeader(String name) {
              return name.equals("Marks") ? marks : super.getHeader(name);
            }
          },
          response);
    }

    @Override
    public void destroy() {
      diary.add("destroy " + mark);
    }
  }

  @Singleton
  static class SignIn implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      if (request.getParameter("banned") != null) {
        ((HttpServletResponse) response).setStatus(403);
        return;
      }
      request.setAttribute(USER.toString(), "ann");
      if (request.getParameter("language") != null) {
        Language language = new Language();
        language.name = request.getParameter("language");
        request.setAttribute(Key.get(Language.class).toString(), language);
      }
      chain.doFilter(request, response);
    }
  }

  @Singleton
  @SuppressWarnings("serial")
  static class Paths extends HttpServlet {
    private final Diary diary;

    @Inject
    Paths(Diary diary) {
      this.diary = diary;
    }

    @Override
    public void init() {
      diary.add("init " + getInitParameter("name"));
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response
          .getWriter()
          .printf(
              "%s %s %s %s",
              getInitParameter("name"),
              request.getHeader("Marks"),
              request.getServletPath(),
              request.getPathInfo());
    }

    @Override
    public void destroy() {
      diary.add("destroy " + getInitParameter("name"));
    }
  }

  interface Page {
    /** Returns the text to write, if any. */
    Object answer(Injector in, HttpServletRequest request, HttpServletResponse response)
        throws Exception;
  }

  @SuppressWarnings("serial")
  static final class PageServlet extends HttpServlet {
    private final Page page;
    @Inject Injector injector;

    PageServlet(Page page) {
      this.page = page;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws ServletException {
      try {
        Object text = page.answer(injector, request, response);
        if (text != null) {
          response.getWriter().print(text);
        }
      } catch (Exception e) {
        throw new ServletException(e);
      }
    }
  }
}
