package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.WebApp;
import jakarta.ws.rs.core.Application;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.glassfish.jersey.server.ResourceConfig;

/** Serves Jersey applications, and records what their classes do. */
abstract class JerseyTestBase extends ContainerTest {
  /** What the application's classes have done, in order. */
  public static final class Events {
    final List<String> all = new CopyOnWriteArrayList<>();

    void add(String event) {
      all.add(event);
    }
  }

  final Events events = new Events();

  @Override
  protected WebApp.Builder app() {
    return super.app().wiring(b -> b.bind(Events.class).toInstance(events));
  }

  /** Leaves out the features that take long to start. */
  static ResourceConfig config(Class<?>... classes) {
    return new ResourceConfig(classes)
        .property("jersey.config.server.wadl.disableWadl", true)
        .property("jersey.config.beanValidation.disable.server", true)
        .property("jersey.config.disableAutoDiscovery", true);
  }

  Site serve(Application application, Wiring... wirings) throws Exception {
    return serve(Jersey.servlet(app().wiring(wirings), "/*", application));
  }

  String problems(Application application, Wiring... wirings) {
    return problems(Jersey.servlet(app().wiring(wirings), "/*", application));
  }

  static String problems(WebApp.Builder builder) {
    WiringException thrown = catchThrowableOfType(WiringException.class, builder::check);
    return text(thrown.problems());
  }

  static String text(List<Problem> problems) {
    return String.join("\n", problems.stream().map(Problem::toString).toList())
        .replaceAll("\\.java:\\d+", ".java")
        .replaceAll("\n +", "\n");
  }

  /** Returns how each request ended, once every scope has closed. */
  List<String> endings(Site site) {
    awaitIdle(site);
    List<String> endings = ledger.endings();
    ledger.probes.clear();
    return endings;
  }

  /** Sends a request, and returns its status and how its scope ended. */
  String outcome(Site site, String verb, String path) throws IOException {
    return site.send(verb, path).status() + " " + String.join(" ", endings(site));
  }
}
