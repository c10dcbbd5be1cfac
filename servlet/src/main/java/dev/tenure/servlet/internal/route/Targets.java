package dev.tenure.servlet.internal.route;

import dev.tenure.Container;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.internal.declare.Declarations;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.declare.Routes;
import dev.tenure.servlet.internal.read.Limits;
import dev.tenure.servlet.internal.write.Output;
import dev.tenure.servlet.internal.write.Results;
import java.io.IOException;

/** Makes the targets of one application's routes. */
public final class Targets {
  private final Container container;
  private final Limits limits;
  private final Results results;

  /** Takes the checked routes and their container. */
  public Targets(Declarations declared, Routes routes, Container container) {
    this.container = container;
    this.limits = new Limits(declared.maxBodyBytes, declared.maxFormFields);
    this.results = routes.results();
  }

  /** Returns the target of a route. */
  public Target of(Endpoint endpoint) {
    return new Target(endpoint, container.invoker(endpoint.call()), limits, results);
  }

  /** Writes an answer with no body that no route gave, such as a redirect. */
  public void write(Reply reply, Output output) throws IOException {
    results.write(reply, Reply.class, output);
  }
}
