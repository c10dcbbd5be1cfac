package dev.tenure.servlet.internal.write;

import dev.tenure.servlet.Reply;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells what a result will answer, as far as that shows before any writer has run. */
public final class Forecast {
  private Forecast() {}

  /** Returns the status. */
  public static int status(@Nullable Object result, HttpServletResponse response) {
    if (result instanceof Optional<?> optional) {
      return optional.isEmpty()
          ? HttpServletResponse.SC_NOT_FOUND
          : status(optional.get(), response);
    }
    return result instanceof Reply reply ? reply.status() : response.getStatus();
  }

  /** Returns the location, if the answer is a redirect. */
  public static @Nullable String redirect(
      @Nullable Object result, HttpServletRequest request, HttpServletResponse response) {
    if (result instanceof Optional<?> optional && optional.isPresent()) {
      return redirect(optional.get(), request, response);
    }
    if (status(result, response) / 100 != 3) {
      return null;
    }
    if (result instanceof Reply reply) {
      if (reply.location().isPresent()) {
        return request.getServletContext().getContextPath() + reply.location().get();
      }
      for (Map.Entry<String, String> header : reply.headers()) {
        if (header.getKey().equalsIgnoreCase("Location")) {
          return header.getValue();
        }
      }
    }
    return response.getHeader("Location");
  }
}
