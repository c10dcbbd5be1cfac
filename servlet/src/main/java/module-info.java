import org.jspecify.annotations.NullMarked;

/** Routes, controllers and a scope for each request. Start at {@link dev.tenure.servlet.WebApp}. */
@NullMarked
module dev.tenure.servlet {
  requires transitive dev.tenure;
  requires transitive jakarta.servlet;
  requires java.xml;
  requires static jakarta.validation;
  requires static org.jspecify;
  requires static tools.jackson.databind;

  exports dev.tenure.servlet;
}
