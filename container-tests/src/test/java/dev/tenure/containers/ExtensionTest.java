package dev.tenure.containers;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Key;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.StatusException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class ExtensionTest extends ContainerTest {
  interface View {}

  record Page(String name) implements View {}

  record ViewWriter(Probe probe) implements ResultWriter<View> {
    @Override
    public void write(View view, Destination to) throws Exception {
      switch (((Page) view).name()) {
        case "forward" ->
            to.request().getRequestDispatcher("/jsp").forward(to.request(), to.response());
        case "broken" -> throw new IOException("No such template.");
        case "reply" -> to.write(Reply.html("inner").header("X-Inner", "1"));
        default -> to.send("text/html", "é " + probe.state() + " " + probe.commits);
      }
    }
  }

  static class Views {
    @Get("/bare")
    CompletionStage<Optional<View>> bare(Probe probe) {
      return CompletableFuture.supplyAsync(() -> Optional.of(new Page("plain")));
    }

    @Get("/in/{name}")
    Reply inReply(@PathParam String name) {
      return Reply.status(422).body(new Page(name)).header("X-Outer", "1");
    }
  }

  @Test
  void aWriterHasTheRequestsObjectsAndTheReplysHead() throws Exception {
    Site site =
        site()
            .servlet("/jsp", (request, response) -> response.getWriter().print("forwarded"))
            .install(
                app()
                    .controller(Views.class)
                    .writer(View.class, ViewWriter.class)
                    .onError(
                        IOException.class,
                        (e, request, response) -> response.getWriter().print(e.getMessage())))
            .start();

    Answer bare = site.get("/bare");
    assertThat(bare.type() + " " + bare.line()).isEqualTo("text/html;charset=utf-8 200 é open 1");
    assertThat(site.get("/in/forward").line()).isEqualTo("422 forwarded");
    Answer nested = site.get("/in/reply");
    assertThat(List.of(nested.line(), nested.header("X-Outer"), nested.header("X-Inner")))
        .containsExactly("422 inner", "1", "1");
    Answer broken = site.get("/in/broken");
    assertThat(broken.line()).isEqualTo("500 No such template.");
    assertThat(broken.header("X-Outer")).isNull();
  }

  @Retention(RUNTIME)
  @interface Tenant {
    String value() default "X-Tenant";
  }

  record TenantReader(Probe probe) implements ParameterReader<String> {
    @Override
    public String read(Source from) {
      return probe.request.getHeader(from.parameter().getAnnotation(Tenant.class).value());
    }
  }

  record Lines(List<String> all) {}

  record Owner(long id) {}

  record Owners(Probe probe) {
    Owner find(String id) throws SQLException {
      if (id.equals("down")) {
        throw new SQLException("The database is down.");
      }
      return Long.parseLong(id) == 1 ? new Owner(1) : null;
    }
  }

  static class Inputs {
    @Get("/tenant")
    String tenant(@Tenant String tenant, @Tenant("X-Other") Optional<String> other, Probe probe) {
      return tenant + " " + other;
    }

    @Post("/lines")
    String lines(@Body Lines lines) {
      return lines.all().toString();
    }

    @Get("/owners/{owner}")
    String owner(@PathParam Owner owner, @QueryParam List<Owner> also, Probe probe) {
      return owner + " " + also;
    }
  }

  @Test
  void readersAndConvertersHaveTheRequestsObjects() throws Exception {
    Site site =
        serve(
            app()
                .controller(Inputs.class)
                .maxBodyBytes(100)
                .reader(Tenant.class, TenantReader.class)
                .bodyReader(
                    Lines.class,
                    body -> new Lines(new BufferedReader(body.text()).lines().toList()))
                .converter(Owner.class, "an owner's id", Owners.class, Owners::find)
                .onError(
                    SQLException.class,
                    (e, request, response) -> {
                      throw new StatusException(503, e.getMessage());
                    }));

    assertThat(site.get("/tenant", "X-Tenant: a").body()).isEqualTo("a Optional.empty");
    assertThat(site.get("/owners/1?also=1").body()).isEqualTo("Owner[id=1] [Owner[id=1]]");
    assertThat(ledger.endings()).containsExactly("committed", "committed");
    assertThat(site.get("/tenant").problem()).isEqualTo("400 The request has no 'tenant'.");
    assertThat(site.get("/owners/2").problem())
        .isEqualTo("404 [owner] There is nothing at this address.");
    assertThat(site.get("/owners/x").problem())
        .isEqualTo("400 [owner] The path variable 'owner' must be an owner's id.");
    assertThat(site.get("/owners/1?also=2").problem())
        .isEqualTo("400 [also] The query parameter 'also' must be an owner's id.");
    assertThat(site.get("/owners/down").problem()).isEqualTo("503 The database is down.");

    assertThat(site.send("POST", "/lines", "text/csv", "é\nb".getBytes(UTF_16)).body())
        .isEqualTo("[é, b]");
    assertThat(site.send("POST", "/lines", "text/csv", new byte[] {-23}).problem())
        .isEqualTo("400 The body is not valid UTF-8.");
    assertThat(site.send("POST", "/lines", "text/csv", new byte[101]).status()).isEqualTo(413);
  }

  static class Anything {
    @Post("/echo")
    Optional<List<String>> echo(@Body List<String> words) {
      return Optional.of(words);
    }

    @Post("/text")
    String text(@Body String text) {
      return text;
    }

    @Get("/count")
    int count() {
      return 1;
    }

    @Get("/reply")
    Reply reply() {
      return Reply.ok(List.of(1)).bodyType(new Key<List<Integer>>() {});
    }
  }

  @Test
  void aWriterAndAReaderForObjectTakeThePlaceOfJsonAlone() throws Exception {
    Site site =
        serve(
            app()
                .controller(Anything.class)
                .bodyReader(
                    Object.class,
                    body ->
                        List.of(Key.of(body.type()).toString(), new String(body.bytes(), UTF_8)))
                .writer(
                    Object.class,
                    (value, to) -> to.send("a/b", Key.of(to.type()).toString() + value)));

    assertThat(site.json("/echo", "no JSON").body())
        .isEqualTo("List<String>[List<String>, no JSON]");
    assertThat(site.get("/reply").body()).isEqualTo("List<Integer>[1]");
    assertThat(site.get("/count").body()).isEqualTo("Integer1");
    assertThat(site.json("/text", "plain").body()).isEqualTo("plain");
  }
}
