package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.internal.declare.Endpoint;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The list of routes that the start-up logs. */
final class RouteTable {
  private static final int MAX_ROWS = 40;

  private RouteTable() {}

  static void log(String contextPath, List<Endpoint> endpoints) {
    System.getLogger("dev.tenure.servlet").log(Level.INFO, () -> format(contextPath, endpoints));
  }

  private static String format(String contextPath, List<Endpoint> endpoints) {
    List<Endpoint> rows = new ArrayList<>(endpoints);
    rows.sort(Comparator.comparing(Endpoint::pattern).thenComparing(Endpoint::verb));
    rows = rows.subList(0, Math.min(rows.size(), MAX_ROWS));
    int verbs = 0;
    int paths = 0;
    for (Endpoint row : rows) {
      verbs = Math.max(verbs, row.verb().length());
      paths = Math.max(paths, row.pattern().length());
    }
    StringBuilder table = new StringBuilder().append(endpoints.size());
    table
        .append(endpoints.size() == 1 ? " route" : " routes")
        .append(" at ")
        .append(contextPath.isEmpty() ? "/" : contextPath);
    for (Endpoint row : rows) {
      table
          .append("\n  ")
          .append(pad(row.verb(), verbs))
          .append(pad(row.pattern(), paths))
          .append(row.handler());
    }
    if (rows.size() < endpoints.size()) {
      table.append("\n  and ").append(endpoints.size() - rows.size()).append(" more");
    }
    return table.toString();
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length() + 2);
  }
}
