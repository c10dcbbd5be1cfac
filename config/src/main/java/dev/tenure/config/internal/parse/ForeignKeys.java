package dev.tenure.config.internal.parse;

import java.util.Optional;

/** Says how to do here what a key of Symfony's or Spring's files does there. */
final class ForeignKeys {
  private ForeignKeys() {}

  static Optional<String> ofService(String key) {
    return Optional.ofNullable(
        switch (key.replace('-', '_')) {
          case "class" -> "Did you mean type?";
          case "scope", "shared", "singleton" -> "Did you mean lifetime?";
          case "factory_method" -> "Did you mean factory?";
          case "synthetic" -> "Did you mean external?";
          case "tags" ->
              "Remove it, and list the services where they are needed, as in args: [[\"@a\", \"@b\"]].";
          case "calls", "properties" ->
              "Call the setters from a configurator, or mark them with @Inject.";
          case "init_method", "destroy_method" ->
              "Mark the method with @PostConstruct or @PreDestroy.";
          case "autowire" -> "Remove it: with no arguments, parameters are injected by type.";
          case "public", "autoconfigure" -> "Remove it: every service can be found by its id.";
          case "lazy", "lazy_init" -> "Remove it: a service is lazy unless it has eager: true.";
          case "parent", "abstract" ->
              "Put the shared keys under an anchor in an x- section, and merge them with <<.";
          case "decorates" -> "Give the wrapper an id of its own, and \"@id\" as an argument.";
          default -> null;
        });
  }

  static Optional<String> ofFile(String section) {
    return Optional.ofNullable(
        switch (section) {
          case "services", "beans" -> "Did you mean types?";
          case "imports", "import" -> "Load each file, and pass them all to Container.of.";
          default -> null;
        });
  }
}
