package dev.tenure.websocket.internal;

import dev.tenure.Binder;
import dev.tenure.Problem;
import java.util.List;

/** Reports what is wrong with one endpoint. */
record Findings(Settings settings, Binder binder) {
  static final String BAD_ENDPOINT = "bad-endpoint";

  void problem(String claim, String fix) {
    binder.report(new Problem(BAD_ENDPOINT, claim, List.of(settings.label()), fix));
  }

  void warning(String claim, String fix) {
    binder.warn(new Problem("ignored", claim, List.of(settings.label()), fix));
  }
}
