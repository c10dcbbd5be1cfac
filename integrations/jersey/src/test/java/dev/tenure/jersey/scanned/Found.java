package dev.tenure.jersey.scanned;

import dev.tenure.containers.Ledger.Probe;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** A resource that only a scan of this package registers. */
@Path("found")
public class Found {
  /** Scanning finds this too, and Jersey skips it. */
  @Path("template")
  public abstract static class Template {}

  @Inject Probe probe;

  @GET
  public String get() {
    return probe.state();
  }
}
