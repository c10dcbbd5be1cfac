package acme;

import dev.tenure.PerHttpRequest;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The services of an ordinary application. */
public final class Geo {
  private Geo() {}

  public interface Logger {
    void log(String line);

    List<String> lines();
  }

  public static class SimpleLogger implements Logger {
    private final List<String> lines = new ArrayList<>();

    @Override
    public void log(String line) {
      lines.add(line);
    }

    @Override
    public List<String> lines() {
      return lines;
    }
  }

  public static final class LoudLogger extends SimpleLogger {}

  public static final class LoggerProvider {
    public Logger getLogger(String name) {
      Logger logger = new SimpleLogger();
      logger.log("I am " + name);
      return logger;
    }
  }

  public static final class Metrics {}

  public static final class Client {
    public final List<Object> settings = new ArrayList<>();
    public Logger logger;
    public Metrics metrics;

    private Client() {}

    public static Client create(String url, double timeout, Logger logger, Metrics metrics) {
      Client client = new Client();
      client.settings.addAll(List.of(url, timeout));
      client.logger = logger;
      client.metrics = metrics;
      return client;
    }
  }

  public static final class Tls {
    public void configure(Client client) {
      client.settings.add("tls");
    }

    public static void greet(Logger logger) {
      logger.log("hello");
    }
  }

  public record Server(String host, int port) {}

  public record Audit(Logger logger) {}

  public record Pair(Object left, Object right) {}

  public record Later(Provider<Object> other) {}

  public record Maybe(Optional<Logger> logger) {}

  public record Report(Logger logger, @Named("timeout") Duration timeout, Optional<Clock> clock) {
    public static Report of(Logger logger, @Named("timeout") Duration timeout) {
      return new Report(logger, timeout, Optional.empty());
    }
  }

  public record Settings(
      @Named("port") int port,
      @Named("hosts") List<String> hosts,
      @Named("port") Optional<String> text) {}

  @PerHttpRequest
  public static final class Basket {}

  public static final class Connection implements AutoCloseable {
    private final Logger logger;

    public Connection(Logger logger) {
      this.logger = logger;
      logger.log("opened");
    }

    @Override
    public void close() {
      logger.log("closed");
    }
  }

  public static final class Mailer {
    private final String host;
    @Inject private Logger logger;

    public Mailer(@Named("host") String host) {
      this.host = host;
    }

    @PostConstruct
    void start() {
      logger.log("started " + host);
    }

    @PreDestroy
    void stop() {
      logger.log("stopped " + host);
    }
  }

  public interface Repo<T> {}

  public static final class Servers implements Repo<Server> {}

  public record Fleet(Repo<Server> servers) {}
}
