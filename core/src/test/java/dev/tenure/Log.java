package dev.tenure;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Records what is opened and closed. */
final class Log {
  private final List<String> events = new CopyOnWriteArrayList<>();

  void add(String event) {
    events.add(event);
  }

  Probe open(String name) {
    add("+" + name);
    return new Probe(name, this);
  }

  /** Binds a probe under a name, which needs the probes with some other names. */
  Binding<Probe> bind(Binder b, String name, String... needs) {
    return b.bind(key(name)).toFactory(Stream.of(needs).map(Log::key).toList(), all -> open(name));
  }

  /** Binds a probe that needs the {@code Provider}s of some others. */
  Binding<Probe> bindLater(Binder b, String name, String... later) {
    return b.bind(key(name))
        .toFactory(
            Stream.of(later).map(other -> key(other).asProvider()).toList(),
            all -> {
              Probe probe = open(name);
              probe.later = other -> all.get(key(other).asProvider()).get();
              return probe;
            });
  }

  void commit(Probe probe) {
    add("commit:" + probe.name);
  }

  static Key<Probe> key(String name) {
    return Key.of(Probe.class, name);
  }

  /** Returns the events since the last call. */
  String take() {
    String text = String.join(" ", events);
    events.clear();
    return text;
  }

  interface Later {
    Probe get(String name);
  }

  static final class Probe implements AutoCloseable {
    final String name;
    Later later;
    private final Log log;

    Probe(String name, Log log) {
      this.name = name;
      this.log = log;
    }

    @Override
    public void close() {
      log.add("-" + name);
    }
  }
}
