package dev.tenure.jersey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Scope;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.MessageBodyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.concurrent.TimeoutException;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;

class OutcomeTest extends JerseyTestBase {
  public record Unwritable() {}

  @Path("work")
  public static class Work {
    @Inject Probe probe;
    @Inject Scope scope;

    @GET
    @Path("{how}")
    public Response get(@PathParam("how") String how) {
      switch (how) {
        case "throw" -> throw new IllegalStateException();
        case "error" -> throw new AssertionError();
        case "mapped" -> throw new ArithmeticException();
        case "redirect" -> throw new WebApplicationException(303);
        case "fail" -> scope.fail(new TimeoutException());
        case "bad-commit" -> probe.commitFailure = new IOException();
        case "mapped-commit" -> probe.commitFailure = new ArithmeticException();
        default -> {}
      }
      StreamingOutput commits = out -> out.write((probe.commits + probe.state()).getBytes(UTF_8));
      return switch (how) {
        case "conflict" -> Response.status(409).entity("no").build();
        case "unwritable" -> Response.ok(new Unwritable()).build();
        case "flood" -> Response.ok((StreamingOutput) Work::flood).build();
        default -> Response.ok(commits).build();
      };
    }

    @POST
    @Path("void")
    public void nothing() {
      probe.commitFailure = new IOException();
    }

    private static void flood(OutputStream out) throws IOException {
      for (int i = 0; i < 8192; i++) {
        out.write(new byte[32 * 1024]);
      }
    }
  }

  @Path("unbuildable")
  public static class Unbuildable {
    @Inject
    Unbuildable(Probe probe) {
      throw new ArithmeticException(probe.state());
    }

    @GET
    public void get() {}
  }

  public static class Forgiving implements ExceptionMapper<ArithmeticException> {
    @Override
    public Response toResponse(ArithmeticException e) {
      return Response.ok("forgiven").build();
    }
  }

  /** The first to see the request, and by its priority the last to see the response. */
  @PreMatching
  @Priority(1)
  public static class Gate implements ContainerRequestFilter, ContainerResponseFilter {
    @Inject Provider<Probe> probe;

    @Override
    public void filter(ContainerRequestContext request) {
      String state = probe.get().state();
      if (request.getUriInfo().getPath().equals("abort")) {
        request.abortWith(Response.status(401).entity(state).build());
      }
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
      if (request.getUriInfo().getPath().endsWith("bad-filter") && response.getStatus() == 200) {
        throw new WebApplicationException(418);
      }
    }
  }

  public static class BadWriter implements MessageBodyWriter<Unwritable> {
    @Override
    public boolean isWriteable(Class<?> raw, Type type, Annotation[] marks, MediaType media) {
      return raw == Unwritable.class;
    }

    @Override
    public void writeTo(
        Unwritable value,
        Class<?> raw,
        Type type,
        Annotation[] marks,
        MediaType media,
        MultivaluedMap<String, Object> headers,
        OutputStream out) {
      throw new IllegalStateException();
    }
  }

  private static ResourceConfig work() {
    return config(Work.class, Unbuildable.class, Forgiving.class, Gate.class, BadWriter.class);
  }

  @Test
  void anAnswerWithNoExceptionCommitsBeforeItIsWritten() throws Exception {
    Site site = serve(work());

    assertThat(site.get("/work/well").line()).isEqualTo("200 1open");
    assertThat(endings(site)).containsExactly("committed");
    assertThat(outcome(site, "GET", "/work/conflict")).isEqualTo("409 committed");
    assertThat(outcome(site, "GET", "/abort")).isEqualTo("401 committed");
    assertThat(outcome(site, "GET", "/work/unwritable")).isEqualTo("500 committed");
    try (Connection connection = site.connect()) {
      connection.send("GET", "/work/flood").hangUp();
    }
    assertThat(endings(site)).containsExactly("committed");
  }

  @Test
  void anExceptionFailsTheScopeWhoeverAnswers() throws Exception {
    Site site = serve(work());

    assertThat(outcome(site, "GET", "/work/throw")).isEqualTo("500 IllegalStateException");
    assertThat(outcome(site, "GET", "/work/error")).isEqualTo("500 AssertionError");
    assertThat(outcome(site, "GET", "/work/mapped")).isEqualTo("200 ArithmeticException");
    assertThat(outcome(site, "GET", "/unbuildable")).isEqualTo("200 ArithmeticException");
    assertThat(outcome(site, "GET", "/work/redirect")).isEqualTo("303 WebApplicationException");
    assertThat(outcome(site, "GET", "/work/bad-filter")).isEqualTo("418 WebApplicationException");
    assertThat(outcome(site, "GET", "/work/fail")).isEqualTo("200 TimeoutException");
    assertThat(outcome(site, "GET", "/nowhere")).isEqualTo("404 NotFoundException");
    assertThat(outcome(site, "DELETE", "/work/well")).isEqualTo("405 NotAllowedException");
  }

  @Test
  void aFailedCommitIsA500EvenIfAMapperForgivesIt() throws Exception {
    Site site = serve(work());

    assertThat(outcome(site, "GET", "/work/bad-commit")).isEqualTo("500 IOException");
    assertThat(outcome(site, "POST", "/work/void")).isEqualTo("500 IOException");
    assertThat(outcome(site, "GET", "/work/mapped-commit")).isEqualTo("500 ArithmeticException");
  }

  public static class NoCommitOnError implements ContainerResponseFilter {
    @Inject Provider<Scope> scope;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
      if (response.getStatus() >= 400) {
        scope.get().fail(new IllegalStateException());
      }
    }
  }

  @Test
  void aResponseFilterCanFailTheScopeOnAnErrorStatus() throws Exception {
    Site site = serve(work().register(NoCommitOnError.class));

    assertThat(outcome(site, "GET", "/work/conflict")).isEqualTo("409 IllegalStateException");
  }

  @Test
  void aResourceThatServesAnErrorPageNeverCommits() throws Exception {
    Site site =
        site()
            .errorPage("/work/well")
            .servlet("/plain", (request, response) -> response.sendError(410))
            .install(Jersey.servlet(app(), "/*", work()))
            .start();

    assertThat(site.get("/plain").body()).isEqualTo("0open");
    assertThat(endings(site)).containsExactly("abandoned");
  }
}
