package dev.tenure.benchmarks.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** The route by the Servlet API and Jackson alone. */
abstract class OrderServlet extends HttpServlet {
  static final String MAPPING = Site.PREFIX + "/*";

  private final JsonMapper mapper = new JsonMapper();
  private final ObjectReader orders = mapper.readerFor(Order.class);
  private final ObjectWriter receipts = mapper.writerFor(Receipt.class);

  /** Builds the graph, uses it and closes it. */
  abstract Receipt place(long customer, String currency, Order order);

  @Override
  protected final void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    long customer = Long.parseLong(request.getPathInfo().substring(1));
    String currency = request.getParameter("currency");
    Order order = orders.readValue(request.getInputStream());
    byte[] body = receipts.writeValueAsBytes(place(customer, currency, order));
    response.setContentType(Site.JSON);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
