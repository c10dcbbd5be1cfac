import org.jspecify.annotations.NullMarked;

/** Wiring from a YAML file. Start at {@link dev.tenure.config.YamlWiring}. */
@NullMarked
@SuppressWarnings("requires-automatic") // JavaPoet has a stable name, but no descriptor.
module dev.tenure.config {
  requires transitive dev.tenure;
  requires org.snakeyaml.engine;
  requires static org.jspecify;

  // For the generator, which runs from its own jar.
  requires static com.palantir.javapoet;
  requires static info.picocli;
  requires static java.compiler;

  exports dev.tenure.config;
}
