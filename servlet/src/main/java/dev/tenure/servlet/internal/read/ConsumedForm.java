package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recovers a form whose body the container has read, because a filter asked for a parameter. */
final class ConsumedForm {
  private static final String TOMCAT_FAILURE = "org.apache.catalina.parameter_parse_failed_reason";

  private ConsumedForm() {}

  static Fields read(HttpServletRequest request, boolean multipart, Limits limits)
      throws IOException, ServletException {
    Map<String, String[]> parameters = request.getParameterMap();
    refuseIfDropped(request.getAttribute(TOMCAT_FAILURE));
    // With no charset declared, the specification says ISO-8859-1; Jetty alone takes UTF-8.
    boolean misread =
        request.getCharacterEncoding() == null
            && !request
                .getServletContext()
                .getServerInfo()
                .toLowerCase(Locale.ROOT)
                .contains("jetty");
    List<Fields> queries = Input.queries(request);
    Fields fields = new Fields(Source.FORM);
    int count = 0;
    for (Map.Entry<String, String[]> parameter : parameters.entrySet()) {
      // The container lists the query's values before the body's.
      int fromQuery = 0;
      for (Fields query : queries) {
        fromQuery += query.count(parameter.getKey());
      }
      String[] values = parameter.getValue();
      for (int i = fromQuery; i < values.length; i++) {
        if (++count > limits.maxFormFields()) {
          throw limits.tooManyFields();
        }
        String name = parameter.getKey();
        try {
          name = misread && !multipart ? repair(name) : name;
          fields.add(name, misread ? repair(values[i]) : values[i]);
        } catch (CharacterCodingException e) {
          fields.addFlawed(name, StrictText.complaint(UTF_8));
        }
      }
    }
    if (multipart) {
      request.getParts().forEach(fields::addPart);
    }
    return fields;
  }

  private static void refuseIfDropped(@Nullable Object reason) {
    if (reason == null) {
      return;
    }
    switch (reason.toString()) {
      case "POST_TOO_LARGE", "TOO_MANY_PARAMETERS", "TOO_MANY_PARTS" ->
          throw new StatusException(413, "The form is larger than the server accepts.");
      default -> throw new StatusException(400, "The form is malformed.");
    }
  }

  private static String repair(String misread) throws CharacterCodingException {
    if (!ISO_8859_1.newEncoder().canEncode(misread)) {
      return misread;
    }
    return StrictText.decode(misread.getBytes(ISO_8859_1), 0, misread.length(), UTF_8);
  }
}
