package dev.tenure.jersey.internal;

import dev.tenure.Graph;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.servlet.Policy;
import jakarta.annotation.Priority;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.Feature;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.internal.inject.Providers;
import org.glassfish.jersey.server.ExtendedResourceContext;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature;
import org.glassfish.jersey.server.model.ModelProcessor;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.server.model.ResourceModel;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the access checks that nothing would enforce. It looks at each resource as early as that
 * shows: with the wiring, when Jersey has started, or when a locator first returns it.
 */
@Priority(Integer.MAX_VALUE)
final class AccessChecks implements ModelProcessor {
  private static final String OWN_ROLE_CHECKS = "dev.tenure.jersey.ownRoleChecks";
  private static final Pattern RESTRICTION =
      Pattern.compile("(jakarta|javax)\\.annotation\\.security\\.(RolesAllowed|DenyAll)");
  private static final Pattern RULE =
      Pattern.compile("jakarta\\.annotation\\.security\\.(RolesAllowed|DenyAll|PermitAll)");

  private final ResourceConfig config;
  private final Policy policy;
  private final List<String> basePaths;
  private volatile List<Operation> declared = List.of();
  private volatile @Nullable Graph startedGraph;
  private volatile boolean hasRolesFeature;

  AccessChecks(ResourceConfig config, Policy policy, List<String> basePaths) {
    this.policy = policy;
    this.basePaths = basePaths;
    this.config = config;
  }

  /** Checks what shows before Jersey runs. */
  List<Problem> ofDeclared(Registrations registrations, Graph graph) {
    // Until a feature has run, it may be the one that registers Jersey's.
    hasRolesFeature =
        Stream.concat(
                config.getClasses().stream().filter(Objects::nonNull),
                config.getSingletons().stream().filter(Objects::nonNull).map(Object::getClass))
            .anyMatch(
                type ->
                    RolesAllowedDynamicFeature.class.isAssignableFrom(type)
                        || (Feature.class.isAssignableFrom(type) && !Role.isJerseys(type)));
    List<Operation> all = operations(config.getResources(), true, graph);
    for (Class<?> type : registrations.reached()) {
      Resource resource = Resource.from(type, /* disableValidation= */ true);
      if (resource != null) {
        all.addAll(Operation.of(resource, registrations.isRegistered(type), graph));
      }
    }
    declared = List.copyOf(all);
    return check(all);
  }

  /** Checks again, with what the features have added. */
  List<Problem> ofStarted(InjectionManager jersey, Graph graph) {
    boolean found = false;
    for (DynamicFeature feature : Providers.getAllProviders(jersey, DynamicFeature.class)) {
      found |= feature instanceof RolesAllowedDynamicFeature;
    }
    hasRolesFeature = found;
    startedGraph = graph;
    ResourceModel model = jersey.getInstance(ExtendedResourceContext.class).getResourceModel();
    List<Operation> all = operations(model.getRootResources(), true, graph);
    all.addAll(declared);
    return check(all);
  }

  @Override
  public ResourceModel processResourceModel(ResourceModel model, Configuration configuration) {
    return model;
  }

  @Override
  public ResourceModel processSubResource(ResourceModel model, Configuration configuration) {
    List<Problem> problems =
        check(operations(model.getResources(), false, Objects.requireNonNull(startedGraph)));
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    return model;
  }

  private static List<Operation> operations(
      Collection<Resource> resources, boolean areRoots, Graph graph) {
    List<Operation> all = new ArrayList<>();
    resources.forEach(resource -> all.addAll(Operation.of(resource, areRoots, graph)));
    return all;
  }

  private List<Problem> check(List<Operation> operations) {
    Findings findings = new Findings();
    for (Operation operation : operations) {
      if (!config.isProperty(OWN_ROLE_CHECKS)) {
        checkRoles(operation, findings);
      }
      checkPolicy(operation, findings);
    }
    return findings.problems();
  }

  private void checkPolicy(Operation operation, Findings findings) {
    List<AnnotatedElement> places = operation.places();
    if (policy.requiresAccessRules()
        && !operation.isLocator()
        && places.stream().allMatch(place -> annotations(place, RULE).isEmpty())) {
      findings.add(
          "no-access-rule",
          "Some of Jersey's methods do not say who may use them.",
          operation,
          "Put @RolesAllowed, @PermitAll or @DenyAll on each.");
    }
    for (String base : basePaths) {
      // A sub-resource's paths have been checked as those of its locator.
      String pattern = operation.path() == null ? "" : base + operation.path();
      for (String guard : policy.guardsOf(pattern, places)) {
        findings.add(
            "unenforced-guard",
            "Jersey would not run the guard " + guard + ", which covers some of its methods.",
            operation,
            "Do its work for them in a ContainerRequestFilter, and give the guard a prefix or an"
                + " annotation that only Tenure's routes have.");
      }
    }
  }

  private void checkRoles(Operation operation, Findings findings) {
    Optional<Annotation> read = operation.jerseysRule();
    for (AnnotatedElement place : operation.places()) {
      if (operation.isLocator() && !(place instanceof Method)) {
        // In Jersey, a class's rule is for its own methods.
        continue;
      }
      for (Annotation rule : annotations(place, RESTRICTION)) {
        String name = "@" + rule.annotationType().getSimpleName();
        boolean applies = read.filter(rule::equals).isPresent();
        if (applies && !hasRolesFeature) {
          findings.add(
              "unenforced-guard",
              "Nothing would enforce " + name + " in the Jersey application.",
              operation,
              "Register RolesAllowedDynamicFeature. If a filter of yours enforces it, set the"
                  + " property "
                  + OWN_ROLE_CHECKS
                  + " to true.");
        } else if (!applies && (read.isEmpty() || operation.isHidden(place))) {
          findings.add(
              "unenforced-guard",
              "Jersey does not read " + name + " where it stands.",
              operation,
              "Move it, as jakarta.annotation.security's own annotation, to each method that has"
                  + " @GET or the like.");
        }
      }
    }
  }

  /** Returns those of a place, and of its annotations, whose names match. */
  private static List<Annotation> annotations(AnnotatedElement place, Pattern names) {
    return Stream.of(place.getDeclaredAnnotations())
        .flatMap(
            each ->
                Stream.concat(
                    Stream.of(each), Stream.of(each.annotationType().getDeclaredAnnotations())))
        .filter(each -> names.matcher(each.annotationType().getName()).matches())
        .toList();
  }

  /** Makes one problem of each claim, however many methods it is true of. */
  private static final class Findings {
    private final Map<Problem, Set<String>> found =
        new TreeMap<>(Comparator.comparing(Problem::claim));

    void add(String code, String claim, Operation operation, String fix) {
      found
          .computeIfAbsent(new Problem(code, claim, List.of(), fix), unused -> new TreeSet<>())
          .add(operation.toString());
    }

    List<Problem> problems() {
      List<Problem> all = new ArrayList<>();
      found.forEach(
          (each, path) ->
              all.add(new Problem(each.code(), each.claim(), List.copyOf(path), each.fix())));
      return all;
    }
  }
}
