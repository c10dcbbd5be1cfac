package dev.tenure.servlet.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.BadFieldsException;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.Violation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;

/** Writes {@code application/problem+json} (RFC 9457). It is a fixed form, and needs no Jackson. */
public final class ProblemDetails {
  private ProblemDetails() {}

  /** Replaces whatever the response holds with a problem, unless it is committed. */
  public static void write(StatusException problem, HttpServletResponse response)
      throws IOException {
    if (response.isCommitted()) {
      return;
    }
    StringBuilder json = new StringBuilder("{\"type\":\"about:blank\",\"title\":\"");
    json.append(title(problem.status())).append("\",\"status\":").append(problem.status());
    member(json, "detail", problem.detail());
    problem.field().ifPresent(field -> member(json, "field", field));
    if (problem instanceof BadFieldsException fields) {
      errors(json, fields.violations());
    }
    byte[] bytes = json.append('}').toString().getBytes(UTF_8);
    Responses.clear(response, problem.status());
    response.setContentType("application/problem+json");
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }

  private static void errors(StringBuilder json, List<Violation> violations) {
    json.append(",\"errors\":[");
    for (int i = 0; i < violations.size(); i++) {
      quote(json.append(i == 0 ? "" : ",").append("{\"field\":"), violations.get(i).field());
      member(json, "detail", violations.get(i).message());
      json.append('}');
    }
    json.append(']');
  }

  private static void member(StringBuilder json, String name, String value) {
    quote(json.append(",\"").append(name).append("\":"), value);
  }

  private static void quote(StringBuilder json, String value) {
    json.append('"');
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c == '<' || Character.isSurrogate(c)) {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }

  private static String title(int status) {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 402 -> "Payment Required";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 406 -> "Not Acceptable";
      case 408 -> "Request Timeout";
      case 409 -> "Conflict";
      case 410 -> "Gone";
      case 411 -> "Length Required";
      case 412 -> "Precondition Failed";
      case 413 -> "Content Too Large";
      case 414 -> "URI Too Long";
      case 415 -> "Unsupported Media Type";
      case 416 -> "Range Not Satisfiable";
      case 422 -> "Unprocessable Content";
      case 423 -> "Locked";
      case 428 -> "Precondition Required";
      case 429 -> "Too Many Requests";
      case 500 -> "Internal Server Error";
      case 501 -> "Not Implemented";
      case 502 -> "Bad Gateway";
      case 503 -> "Service Unavailable";
      case 504 -> "Gateway Timeout";
      default -> status < 500 ? "Client Error" : "Server Error";
    };
  }
}
