package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.tenure.Features;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import java.util.List;

/** Tenure's site, with other routes that use what the measured one does not. */
final class FeaturesSite extends TenureSite {
  /** A request to another route, and what shows that its feature is at work. */
  record Probe(String path, String body, int status, String answerPart) {}

  static final List<Probe> PROBES =
      List.of(
          new Probe("/other/ledger", "{\"count\":1}", 200, "guarded " + Features.ANSWER),
          new Probe("/other/ledger", "{\"count\":0}", 400, "count"),
          new Probe("/other/bytes", "12345", 200, "guarded 5 bytes"),
          new Probe("/admin", "", 401, "401"));

  record Entry(@Positive int count) {}

  static final class Others {
    @Post("/other/ledger")
    String enter(@Body @Valid Entry entry, Features.Ledger ledger) {
      return ledger.handle();
    }

    @Post("/other/bytes")
    String measure(@Body byte[] body) {
      return body.length + " bytes";
    }

    @Post("/admin")
    @RolesAllowed("admin")
    String administer() {
      return "done";
    }
  }

  @Override
  WebApp.Builder application() throws ReflectiveOperationException {
    return super.application()
        .wiring(new Features())
        .controller(Others.class)
        .guard("/other", chain -> "guarded " + chain.proceed());
  }
}
