package dev.tenure.jersey.internal;

import dev.tenure.servlet.StatusException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Gives Tenure's own refusals their status, such as the 401 for an absent {@code Principal}. */
final class StatusMapper implements ExceptionMapper<StatusException> {
  @Override
  public Response toResponse(StatusException refusal) {
    return Response.status(refusal.status()).build();
  }
}
