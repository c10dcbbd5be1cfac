package dev.tenure.annotations;

import static dev.tenure.annotations.Databases.built;
import static dev.tenure.annotations.Databases.problems;
import static dev.tenure.annotations.Databases.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.BindingAnnotation;
import com.google.inject.assistedinject.Assisted;
import com.google.inject.name.Names;
import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Wiring;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.interceptor.InterceptorBinding;
import jakarta.transaction.Transactional;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Guice's, Spring's, CDI's and {@code javax}'s annotations are honoured, refused or warned of. */
@SuppressWarnings("UnnecessaryQualifier") // Error Prone does not see that a record is injected.
class OtherContainersTest {
  @BindingAnnotation
  @Retention(RetentionPolicy.RUNTIME)
  @interface OfGuice {}

  @javax.inject.Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface OfJavax {}

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface OfSpring {}

  record Marked(@OfGuice String guice, @OfJavax String javax, @OfSpring String spring) {}

  record ByName(
      @com.google.inject.name.Named("replica") String guice,
      @javax.inject.Named("replica") String javax,
      @Qualifier("replica") String spring) {}

  @Test
  void qualifiersAreHonoured() {
    assertThat(built(ByName.class))
        .isEqualTo("ByName[guice=replica, javax=replica, spring=replica]");
    assertThat(Key.of(String.class).qualifiedBy(Names.named("replica")))
        .isEqualTo(Key.of(String.class, "replica"));
    Wiring each =
        b ->
            List.of(OfGuice.class, OfJavax.class, OfSpring.class)
                .forEach(
                    mark -> b.bind(Key.of(String.class, mark)).toInstance(mark.getSimpleName()));
    assertThat(built(Marked.class, each))
        .isEqualTo("Marked[guice=OfGuice, javax=OfJavax, spring=OfSpring]");
    assertThat(problems(b -> b.bind(Marked.class)))
        .containsExactly(
            "Nothing is bound to @OfGuice String.",
            "Nothing is bound to @OfJavax String.",
            "Nothing is bound to @OfSpring String.");
  }

  record Transfer(
      @Assisted("to") String x, String db, @Assisted("from") String y, @Assisted String note) {}

  interface Transfers {
    Transfer create(String note, @Assisted("from") String x, @Assisted("to") String y);
  }

  interface Misspelt {
    Transfer create(String note, @Assisted("from") String x, @Assisted("too") String y);
  }

  interface TooFew {
    Transfer create(@Assisted("from") String x, @Assisted("to") String y);
  }

  record Teller(Transfers transfers) {
    @Override
    public String toString() {
      return transfers.create("rent", "ann", "bob").toString();
    }
  }

  @Test
  void assistedArgumentsGoByTheirNames() {
    assertThat(built(Teller.class, b -> b.bind(Transfers.class).toAssistedFactory()))
        .isEqualTo("Transfer[x=bob, db=primary, y=ann, note=rent]");
    String constructor = "Transfer(String, String, String, String)";
    assertThat(
            problems(
                b ->
                    List.of(Misspelt.class, TooFew.class)
                        .forEach(type -> b.bind(type).toAssistedFactory())))
        .containsExactly(
            "No parameter of "
                + constructor
                + " has the @Assisted name of the String from parameter 3 of Misspelt.create(String, String, String).",
            "There is @Assisted on parameter 4 of "
                + constructor
                + ", but TooFew.create(String, String) has no argument for it.");
    assertThat(problems(b -> b.bind(Transfer.class)))
        .contains(
            "There is @Assisted on parameter 1 of "
                + constructor
                + ", but no factory gives it an argument.");
  }

  record WithValue(@Value("${host}") String host) {}

  @com.google.inject.Singleton
  static class GuiceSingleton {}

  static class GuiceField {
    @com.google.inject.Inject String db;
  }

  static class JavaxCallback {
    @javax.annotation.PostConstruct
    void start() {}
  }

  @Test
  void whatWouldGiveAWrongObjectIsAProblem() {
    assertThat(
            problems(
                b ->
                    List.of(
                            WithValue.class,
                            GuiceSingleton.class,
                            GuiceField.class,
                            JavaxCallback.class)
                        .forEach(b::bind)))
        .containsExactly(
            "There is @Value on parameter 1 of WithValue(String), which Tenure does not read.",
            "GuiceSingleton has @com.google.inject.Singleton, which is not one of Tenure's lifetimes.",
            "GuiceField.db has @com.google.inject.Inject, which Tenure does not read.",
            "JavaxCallback.start() has @javax.annotation.PostConstruct, which Tenure does not read.");
  }

  @InterceptorBinding
  @Retention(RetentionPolicy.RUNTIME)
  @interface Timed {}

  interface Api {
    @org.springframework.transaction.annotation.Transactional
    default void save() {}
  }

  @Service
  @Timed
  static class Orders implements Api, InitializingBean {
    @Autowired String db;

    @Value("${host}")
    String host;

    @Resource String resource;

    @Transactional
    void place() {}

    @Scheduled(fixedRate = 1)
    void tidy() {}

    @Override
    public void afterPropertiesSet() {}
  }

  @ApplicationScoped
  static class Cdi {}

  static class Configuration implements Wiring {
    @Override
    public void declare(Binder b) {
      b.bind(Orders.class);
      b.bind(Cdi.class);
    }

    @Bean
    Long port() {
      return 80L;
    }
  }

  @Test
  void whatIsMerelyNotDoneIsAWarning() {
    String noLifetime =
        " has no effect: Tenure takes no lifetime from it, and builds a new object each time.";
    assertThat(warnings(new Configuration()))
        .containsExactlyInAnyOrder(
            "@Bean in Configuration has no effect: Tenure takes no binding from it.",
            "@Autowired in Orders has no effect: Tenure does not inject by it.",
            "@Value in Orders has no effect: Tenure does not inject by it.",
            "@Resource in Orders has no effect: Tenure does not inject by it.",
            "@Timed on Orders has no effect: nothing intercepts the calls.",
            "@Transactional in Orders has no effect: nothing intercepts the calls.",
            "@Transactional in Api has no effect: nothing intercepts the calls.",
            "@Scheduled in Orders has no effect: Tenure never calls such a method.",
            "@Service on Orders" + noLifetime,
            "@ApplicationScoped on Cdi" + noLifetime,
            "Orders implements InitializingBean, but Tenure never calls afterPropertiesSet().");
  }

  @Service
  record Ported(String db) {
    @Autowired
    Ported {}
  }

  @Test
  void whatIsDoneAnywayIsNot() {
    assertThat(warnings(b -> b.bind(Ported.class).in(Lifetime.SINGLETON))).isEmpty();
  }
}
