package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Definition;
import dev.tenure.config.internal.parse.Document;
import dev.tenure.config.internal.parse.Problems;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.parse.Spelling;
import dev.tenure.config.internal.read.YamlFile;
import dev.tenure.config.internal.support.Parameters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Plans a file's services, each after those that it refers to. */
public final class Planner implements Catalog {
  private static final int MAX_DEPTH = 100;

  private final Document document;
  private final Problems problems;
  private final boolean alone;
  private final Map<String, ServicePlanner> planners = new HashMap<>();
  private final Map<String, Service> planned = new HashMap<>();
  private final List<Definition> open = new ArrayList<>();

  private Planner(Document document, Problems problems, boolean alone) {
    this.document = document;
    this.problems = problems;
    this.alone = alone;
  }

  /**
   * Plans a file.
   *
   * @param given the names of the caller's parameters
   * @param alone whether no other wiring is at hand, so that the file must list every id it needs
   */
  public static Plan plan(YamlFile file, ClassLoader loader, Set<String> given, boolean alone) {
    Problems problems = new Problems();
    Document document = Document.parse(file, problems);
    Templates templates = new Templates(document.parameters(), given, problems);
    List<Plan.Parameter> parameters = templates.parameters();
    Parameters defaults =
        new Plan(file.name(), parameters, List.of(), List.of(), List.of())
            .expansion(Map.of(), name -> null);

    Map<String, Optional<Class<?>>> classes = new HashMap<>();
    Planner planner = new Planner(document, problems, alone);
    for (Definition definition : document.services().values()) {
      Targets targets =
          new Targets(
              planner,
              new TypeNames(loader, classes, definition.text("package").replaceFirst("\\.$", "")));
      ServicePlanner service =
          new ServicePlanner(
              definition, new Calls(new Arguments(targets, templates, defaults, false), problems));
      service.readTypes();
      planner.planners.put(definition.id(), service);
    }
    planner.inOrder().forEach(planner::plan);
    List<Service> services =
        document.services().values().stream().map(planner::plan).map(planner::withChoices).toList();
    return new Plan(file.name(), parameters, services, problems.inOrder(), problems.warnings());
  }

  /** Puts each service after those it refers to, without recursion, since chains may be long. */
  private List<Definition> inOrder() {
    record Visit(Definition definition, Iterator<Reference> references) {}
    List<Definition> order = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<Visit> stack = new ArrayDeque<>();
    for (Definition root : document.services().values()) {
      Definition next = root;
      do {
        if (next != null && seen.add(next.id())) {
          stack.push(new Visit(next, next.references().iterator()));
        }
        Visit top = stack.peek();
        next = null;
        if (top != null && top.references().hasNext()) {
          next = document.services().get(top.references().next().id());
        } else if (top != null) {
          order.add(stack.pop().definition());
        }
      } while (!stack.isEmpty());
    }
    return order;
  }

  private Service plan(Definition definition) {
    Service service = planned.get(definition.id());
    if (service == null) {
      open.add(definition);
      service = planner(definition).plan();
      open.remove(open.size() - 1);
      planned.put(definition.id(), service);
    }
    return service;
  }

  /** Lists what a chosen alias may choose, now that every type is known. */
  private Service withChoices(Service service) {
    if (!(service.recipe() instanceof Service.Choice choice)) {
      return service;
    }
    List<String> ids =
        document.services().keySet().stream()
            .filter(id -> !id.equals(service.id()))
            .filter(id -> peek(id).map(entry -> entry.fits(service.type())).orElse(true))
            .toList();
    Service.Recipe recipe = new Service.Choice(choice.text(), choice.line(), ids);
    if (ids.isEmpty()) {
      recipe = new Service.Broken(List.of());
      problems.add(
          service
              .site()
              .mistake(
                  "unknown-choice",
                  "The file has no service of the type "
                      + Generics.name(service.type())
                      + " to choose.",
                  "Add one, or list one from another wiring with external: true."));
    }
    return new Service(service.site(), service.type(), service.as(), recipe, service.options());
  }

  @Override
  public Optional<Entry> peek(String id) {
    return Optional.ofNullable(planners.get(id)).flatMap(ServicePlanner::entry);
  }

  @Override
  public Optional<Entry> resolve(String id, Site site) throws Mistake {
    Definition definition = document.services().get(id);
    if (definition == null || peek(id).isPresent()) {
      return peek(id);
    }
    int start = open.indexOf(definition);
    if (start >= 0) {
      List<Definition> loop = new ArrayList<>(open.subList(start + 1, open.size()));
      loop.add(definition);
      throw definition
          .site()
          .mistake(
              "cycle",
              id + " needs itself.",
              loop.stream().map(next -> "-> " + next.site()).toList(),
              "Give one of them another source.");
    } else if (open.size() > MAX_DEPTH) {
      throw site.mistake(
          "too-deep",
          "More than " + MAX_DEPTH + " aliases and factories wait for each other's types.",
          "Look for a loop, or give some of them a type.");
    }
    plan(definition);
    return peek(id);
  }

  @Override
  public Entry receiver(String id, Site site) throws Mistake {
    Optional<Entry> entry = resolve(id, site);
    if (entry.isPresent()) {
      return entry.get();
    }
    Definition definition = document.services().get(id);
    if (definition == null) {
      throw unknown(id, site);
    }
    throw planner(definition)
        .mistake()
        .orElseGet(
            () ->
                site.mistake(
                    "invalid",
                    "The type of " + id + " is not known, so neither are its methods.",
                    "Give " + id + " a type."));
  }

  @Override
  public void expect(String id, Site site) {
    if (alone && !document.services().containsKey(id)) {
      problems.add(unknown(id, site));
    }
  }

  private Mistake unknown(String id, Site site) {
    String fix =
        document.parameters().containsKey(id)
            ? "Did you mean the parameter, \"%" + id + "%\"?"
            : Spelling.suggest(
                id,
                document.services().keySet(),
                "Add it. If another wiring binds it, list it with its type and external: true.");
    return site.mistake("missing", "The file has no service " + id + ".", fix);
  }

  private ServicePlanner planner(Definition definition) {
    return Objects.requireNonNull(planners.get(definition.id()));
  }
}
