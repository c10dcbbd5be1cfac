package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tenure.Binder;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Form;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Constraints, and forms that are shown again. */
class ValidationTest extends ContainerTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = NotTakenValidator.class)
  @interface NotTaken {
    String message() default "is taken";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  record NotTakenValidator(Probe probe) implements ConstraintValidator<NotTaken, String> {
    @Override
    public boolean isValid(String name, ConstraintValidatorContext context) {
      return !name.equals(probe.request.getHeader("Taken"));
    }
  }

  record Line(@NotBlank String item, @Positive int count) {}

  record Order(
      @NotBlank @NotTaken @JsonProperty("full_name") @FormParam("full-name") String name,
      LocalDate day,
      @Size(max = 2000) List<@Valid Line> lines) {}

  interface Tagged {
    List<@Size(max = 3) String> getTags();
  }

  static class Tags implements Tagged {
    public List<String> tags;

    @Override
    public List<String> getTags() {
      return tags;
    }
  }

  static class Bean {
    public int count;
    @NotBlank private String eMail;
    @AssertTrue private boolean isAgreed;
    private String city = "Bern";
    public Set<@Valid Line> lines;

    public void setEMail(String eMail) {
      this.eMail = eMail;
    }

    public void setAgreed(boolean agreed) {
      isAgreed = agreed;
    }

    public void setCity(@FormParam("home-town") String city) {
      this.city = city;
    }

    @Override
    public String toString() {
      return eMail + isAgreed + city;
    }
  }

  static class Routes {
    @Post("/array")
    void array(@Body @Valid Line[] lines) {}

    @Post("/tags")
    void tags(@FormParam Form<Tags> form) {
      form.value();
    }

    @Post("/bean")
    void bean(@FormParam Form<Bean> form) {
      form.value();
    }

    @Post("/json")
    String json(
        @Body @Valid Order order, @QueryParam @Max(9) @DefaultValue("1") int copies, Probe probe) {
      return order.name();
    }

    @Post("/batch")
    void batch(@Body List<@Valid Line> lines) {}

    @Get("/find/{id}")
    void find(
        @PathParam @Positive long id,
        @QueryParam Optional<@Size(min = 2) String> q,
        @QueryParam List<@Min(1) Integer> n) {}

    @Post("/form")
    void form(@FormParam @Valid Order order) {}

    @Post("/again")
    Object again(@FormParam Form<Order> form, Probe probe) {
      if (form.isValid() && form.value().day().getYear() < 2000) {
        form.reject("day", "is too long ago");
      }
      return form.isValid()
          ? "saved"
          : form.text("day")
              + " "
              + form.text("lines[5].count")
              + " "
              + form.errors("day")
              + " "
              + form.errors();
    }

    @Get("/status/{code}")
    Optional<Reply> status(@PathParam int code, Probe probe) {
      return Optional.of(Reply.status(code)).filter(reply -> code != 404);
    }
  }

  private WebApp.Builder routes() {
    return app().controller(Routes.class);
  }

  private static List<String> fields(Answer answer) {
    return JsonMapper.shared().readTree(answer.body()).get("errors").findValuesAsString("field");
  }

  @Test
  void oneAnswerListsEveryViolationAsTheClientNamesIt() throws Exception {
    Site site = serve(routes());

    Answer answer =
        site.json(
            "/json?copies=10",
            """
            {"full_name": " ", "day": "2025-01-01", "lines": [{"item": "a", "count": 1}, {"item": "", "count": 0}]}
            """);

    assertThat(answer.problem())
        .isEqualTo(
            "400 [full_name] The field 'full_name' must not be blank. The field 'lines[1].item' must not be blank."
                + " The field 'lines[1].count' must be greater than 0."
                + " The query parameter 'copies' must be less than or equal to 9.");
    assertThat(answer.body())
        .contains("{\"field\":\"lines[1].count\",\"detail\":\"must be greater than 0\"}");
    assertThat(fields(site.json("/batch", "[{\"item\":\"\",\"count\":1}]")))
        .containsExactly("[0].item");
    assertThat(fields(site.json("/batch", "[{\"item\":\"\",\"count\":0},{\"item\":null}]")))
        .containsExactly("[1].item", "[0].item", "[0].count", "[1].count");
    assertThat(
            fields(
                site.json(
                    "/json", "{\"full_name\":\"\",\"lines\":[{\"item\":\"a\",\"count\":0}]}")))
        .containsExactly("day", "full_name", "lines[0].count");
    assertThat(fields(site.get("/find/0?q=a&n=1&n=0"))).containsExactly("id", "q", "n[1]");
    assertThat(site.get("/find/1").status()).isEqualTo(200);
    assertThat(fields(site.form("/form", "full-name=&day=x&lines[0].item=&lines[0].count=1")))
        .containsExactly("full-name", "day", "lines[0].item");
    assertThat(ledger.endings()).containsOnly("BadFieldsException");
  }

  @Test
  void constraintsAreFoundWhereverTheyStandAndErrorsGoByThePagesNames() throws Exception {
    Site site = serve(routes());

    assertThat(fields(site.json("/array", "[{\"item\":\"\",\"count\":1}]")))
        .containsExactly("[0].item");
    assertThat(fields(site.form("/tags", "tags=long"))).containsExactly("tags[0]");
    assertThat(fields(site.form("/bean", "eMail=a&lines[4].item=&lines[4].count=1")))
        .containsExactly("agreed", "lines[4].item");
    assertThat(fields(site.form("/bean", "count=x&agreed=on"))).containsExactly("count", "eMail");
    assertThat(Form.of(new Bean()).text("home-town")).isEqualTo("Bern");
  }

  @Test
  void aValidatorHasItsOwnRequestsDependencies() throws Exception {
    Site site = serve(routes());
    byte[] body =
        "{\"full_name\":\"ann\",\"day\":\"2025-01-01\",\"lines\":[]}"
            .getBytes(StandardCharsets.UTF_8);

    for (String taken : List.of("ann", "bob", "ann")) {
      try (Connection client = site.connect()) {
        client.send(
            "POST",
            "/json",
            "Content-Type: application/json",
            "Content-Length: " + body.length,
            "Taken: " + taken);
        assertThat(client.write(body).read().status()).isEqualTo(taken.equals("ann") ? 400 : 200);
      }
    }
  }

  static class Wrapper<T> {
    public T data;

    public void setNote(@NotBlank String note) {}
  }

  static class Names {
    @Get("/b")
    static void count(@QueryParam @Positive int n) {}

    @Post("/c")
    void line(@Body Line line) {}

    @Post("/d")
    void wrapped(@FormParam Form<Wrapper<Tags>> form) {}
  }

  @Test
  void whatCouldNotBeEnforcedIsFoundAtStartUp() {
    assertThat(routes().check().whoNeeds(Key.of(Probe.class)))
        .map(Graph.Node::name)
        .contains("NotTakenValidator");
    assertThatThrownBy(app().controller(Names.class).wiring(Binder::strict)::check)
        .hasMessageContainingAll(
            "[unenforced-constraint] Jakarta Validation does not check the parameters of a static method.",
            "The constraints of Tags are not checked here.",
            "The constraints of Wrapper.note are on a parameter, where they are not checked.",
            "[unenforced-constraint] The constraints of Line are not checked here.");
  }

  @Test
  void aFloodOfViolationsIsCutOff() throws Exception {
    Site site = serve(routes());

    Answer rows =
        site.json(
            "/batch",
            "[" + "{\"item\":\"\",\"count\":0},".repeat(30_000) + "{\"item\":\"\",\"count\":0}]");

    assertThat(rows.problem())
        .startsWith("400 [[0].item] ")
        .endsWith(" There are at least 980 more.");
    assertThat(fields(rows)).hasSize(1000);
    assertThat(site.form("/tags", "tags=long&".repeat(5000)).problem())
        .isEqualTo("400 More than 1000 values are wrong.");
  }

  @Test
  void aFormComesWithAllItsErrorsAndItsTextAndDoesNotCommit() throws Exception {
    Site site = serve(routes());
    String rows = "&lines[2].item=&lines[2].count=1&lines[5].item=b&lines[5].count=";

    assertThat(site.form("/again", "full-name=&day=30.2." + rows + "two").line())
        .isEqualTo(
            "200 30.2. two [must be a date such as 2025-12-31] [Violation[field=full-name, message=must not be blank],"
                + " Violation[field=day, message=must be a date such as 2025-12-31],"
                + " Violation[field=lines[2].item, message=must not be blank],"
                + " Violation[field=lines[5].count, message=must be a whole number]]");
    assertThat(site.form("/again", "full-name=a&day=2025-01-01" + rows + "0").body())
        .isEqualTo(
            "2025-01-01 0 [] [Violation[field=lines[2].item, message=must not be blank],"
                + " Violation[field=lines[5].count, message=must be greater than 0]]");
    assertThat(site.form("/again", "full-name=a&day=").body()).contains("[is required]");
    assertThat(site.form("/again", "full-name=a&day=1999-01-01").body())
        .startsWith("1999-01-01  [is too long ago]");
    assertThat(site.form("/again", "full-name=a&day=2025-01-01").body()).isEqualTo("saved");
    assertThat(ledger.endings())
        .containsExactly(
            "BadFieldsException",
            "BadFieldsException",
            "BadFieldsException",
            "BadFieldsException",
            "committed");
  }

  @Test
  void aFormOfAValueShowsItsProperties() {
    Form<Order> form =
        Form.of(new Order("ann", LocalDate.of(2025, 1, 2), List.of(new Line("a", 3))));

    assertThat(Stream.of("full-name", "day", "lines[0].count", "lines[1].item").map(form::text))
        .containsExactly("ann", "2025-01-02", "3", "");
    assertThatThrownBy(() -> form.text("dya")).hasMessage("Order has no property dya.");
    assertThat(Form.ofTexts(Map.of("a", "b")).text("a") + Form.empty().text("a")).isEqualTo("b");
  }

  @Test
  void byChoiceNoErrorStatusCommits() throws Exception {
    Site site = serve(routes().failOnErrorStatus());

    for (int code : new int[] {303, 400, 404, 503}) {
      assertThat(site.get("/status/" + code).status()).isEqualTo(code);
    }
    assertThat(ledger.endings())
        .containsExactly("committed", "StatusException", "StatusException", "StatusException");
  }
}
