package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A request's form, read when a parameter or {@code getParts} first needs it. */
final class RequestForm {
  static final String MULTIPART = "multipart/form-data";

  /** The size past which a multipart body goes to a temporary file. */
  private static final long UPLOAD_THRESHOLD = 64 * 1024;

  private @Nullable Fields fields;
  private boolean exposed;

  /** The container has read the body, so its own getters are right. */
  private boolean consumed;

  /** The latest route that may ask for the parts, and how the request reached it. */
  private @Nullable Input route;

  private @Nullable DispatcherType dispatch;

  Fields read(Input input) throws IOException, ServletException {
    if (fields == null) {
      fields = parse(input);
      if (!consumed && (!fields.names().isEmpty() || !fields.parts().isEmpty())) {
        expose(input);
      }
    }
    return fields;
  }

  /** Makes {@code getParts} work for a route, without reading anything yet. */
  void offerParts(Input input) {
    route = input;
    dispatch = input.request().getDispatcherType();
    expose(input);
  }

  private void expose(Input input) {
    if (!exposed) {
      exposed = true;
      input.replaceRequest(FormRequest.expose(input.request(), this));
    }
  }

  void forget() {
    fields = new Fields(Source.FORM);
  }

  /** Returns the form if Tenure has read it. */
  @Nullable Fields known() {
    return consumed ? null : fields;
  }

  /** Returns the form for {@code getParts}, or null if that is the container's to answer. */
  @Nullable Fields withParts() throws IOException, ServletException {
    Input input = route;
    // A servlet that the route dispatches to has a multipart configuration of its own.
    if (fields == null
        && !consumed
        && input != null
        && input.scope().resolve(HttpServletRequest.class).getDispatcherType() == dispatch) {
      try {
        read(input);
      } catch (StatusException e) {
        input.refused();
        throw e;
      }
    }
    return known();
  }

  private Fields parse(Input input) throws IOException, ServletException {
    HttpServletRequest request = input.request();
    HeaderValue type = RequestBody.type(request);
    boolean multipart = type.word().equals(MULTIPART);
    if (!multipart && !type.word().equals("application/x-www-form-urlencoded")) {
      if (request.getContentLengthLong() <= 0 && input.body().whole(input).size() == 0) {
        return new Fields(Source.FORM);
      }
      throw new StatusException(
          415,
          "The body must be a form: application/x-www-form-urlencoded or multipart/form-data.");
    }
    FormCharset charset = FormCharset.of(request, type);
    Spool body = input.body().received(input, multipart ? UPLOAD_THRESHOLD : Long.MAX_VALUE);
    if (body.size() == 0) {
      return recover(request, multipart, input.body().limits());
    }
    return multipart
        ? Multipart.form(body, type.parameters().get("boundary"), charset, input)
        : UrlEncoding.form(RequestBody.fitsAnArray(body), charset, input);
  }

  private Fields recover(HttpServletRequest request, boolean multipart, Limits limits)
      throws IOException, ServletException {
    long declared = request.getContentLengthLong();
    if (declared == 0) {
      return new Fields(Source.FORM);
    }
    consumed = true;
    Fields recovered = ConsumedForm.read(request, multipart && declared > 0, limits);
    if (declared > 0 && !multipart && recovered.names().isEmpty()) {
      throw RequestBody.consumed();
    }
    return recovered;
  }
}
