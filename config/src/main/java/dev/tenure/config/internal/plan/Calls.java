package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.config.internal.parse.Document;
import dev.tenure.config.internal.parse.Problems;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Targets.Target;
import dev.tenure.config.internal.read.Node;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Plans the call of a constructor, a factory or a configurator. */
record Calls(Arguments arguments, Problems problems) {
  /** Picks the overload for written arguments. */
  Executable select(Target target, List<Node> written, Site site) throws Mistake {
    int count = written.size();
    List<Executable> counted =
        Members.preferPublic(
            target.overloads().stream()
                .filter(
                    e ->
                        e.getParameterCount() == count
                            || (e.isVarArgs() && e.getParameterCount() <= count + 1))
                .toList());
    if (counted.isEmpty()) {
      throw site.mistake(
          "argument-count",
          target.name() + " does not take " + Members.count(count, "argument") + ".",
          Members.listing(Members.preferPublic(target.overloads())),
          "Give one argument for each parameter, or none at all to have them injected by type.");
    } else if (counted.size() == 1) {
      return counted.get(0);
    }
    checkTexts(written, site);
    List<Executable> fitting = new ArrayList<>();
    List<String> misfits = new ArrayList<>();
    for (Executable overload : counted) {
      List<Mistake> mistakes = new ArrayList<>();
      values(arguments.onTrial(), target, overload, written, site, mistakes);
      if (mistakes.isEmpty()) {
        fitting.add(overload);
      } else if (!mistakes.get(0).code().equals("wrong-type")) {
        throw mistakes.get(0);
      } else {
        misfits.add(Members.describe(overload) + ": " + mistakes.get(0).getMessage());
      }
    }
    if (fitting.isEmpty()) {
      throw site.mistake(
          "wrong-type",
          "No overload of " + target.name() + " fits these arguments.",
          misfits,
          "Check their order and their types.");
    } else if (!fitting.stream().allMatch(Executable::isVarArgs)) {
      fitting.removeIf(Executable::isVarArgs);
    }
    return Overloads.mostSpecific(target.with(fitting), site);
  }

  /** Plans a call with written arguments, and reports each that does not fit. */
  Value.Call written(Target target, Executable overload, List<Node> written, Site site)
      throws Mistake {
    List<Mistake> mistakes = new ArrayList<>();
    List<Value> values = values(arguments, target, overload, written, site, mistakes);
    if (!mistakes.isEmpty()) {
      mistakes.forEach(problems::add);
      throw mistakes.get(0);
    }
    return call(target, overload, values, site);
  }

  /** Plans a call whose parameters are all dependencies, found by type and qualifier. */
  static Value.Call injected(Target target, Executable overload, Site site) throws Mistake {
    List<Value> values = new ArrayList<>();
    for (Parameter parameter : overload.getParameters()) {
      Type type = Generics.member(target.owner(), parameter.getParameterizedType());
      List<Annotation> qualifiers =
          Stream.of(parameter.getAnnotations())
              .filter(a -> a.annotationType().isAnnotationPresent(Qualifier.class))
              .toList();
      if (qualifiers.size() > 1) {
        throw site.mistake(
            "unusable",
            "Parameter "
                + (values.size() + 1)
                + " of "
                + Members.describe(overload)
                + " has several qualifiers.",
            "Keep one.");
      }
      values.add(
          new Value.Dependency(
              type,
              qualifiers.isEmpty() ? Key.of(type) : Key.of(type).qualifiedBy(qualifiers.get(0))));
    }
    return call(target, overload, values, site);
  }

  /** Plans a call whose one argument is a new object of a type. */
  static Value.Call configurator(Target target, Type subject, Site site) throws Mistake {
    List<Executable> fitting =
        target.overloads().stream()
            .filter(
                e ->
                    e.getParameterCount() == 1
                        && Generics.isAssignable(
                            Generics.parameters(target.owner(), e).get(0), subject))
            .toList();
    if (fitting.isEmpty()) {
      throw site.mistake(
          "wrong-type",
          target.name() + " does not take " + Generics.name(subject) + " as its only argument.",
          Members.listing(target.overloads()),
          "A configurator is called with the new object alone.");
    }
    Executable method = Overloads.mostSpecific(target.with(fitting), site);
    return call(
        target,
        method,
        List.of(new Value.Subject(Generics.parameters(target.owner(), method).get(0))),
        site);
  }

  private static Value.Call call(Target target, Executable overload, List<Value> values, Site site)
      throws Mistake {
    Target chosen = target.choose(overload, site);
    return new Value.Call(
        target.result(overload),
        chosen.owner(),
        chosen.receiver(),
        chosen.overloads().get(0),
        values);
  }

  /** Reports the faulty placeholders in arguments, whatever the types that they are meant for. */
  void checkTexts(List<Node> written, Site site) throws Mistake {
    List<Mistake> mistakes = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      for (Node.Text text : Document.texts(written.get(i))) {
        try {
          if (!Reference.startsIn(text.text())) {
            arguments.templates().check(text.text(), site.at("argument " + (i + 1), text));
          }
        } catch (Mistake mistake) {
          problems.add(mistake);
          mistakes.add(mistake);
        }
      }
    }
    if (!mistakes.isEmpty()) {
      throw mistakes.get(0);
    }
  }

  private static List<Value> values(
      Arguments arguments,
      Target target,
      Executable overload,
      List<Node> written,
      Site site,
      List<Mistake> mistakes) {
    List<Type> types = Generics.parameters(target.owner(), overload);
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      List<Node> rest = written.subList(i, written.size());
      Site here = new Site(site.owner(), "argument " + (i + 1), site.place());
      boolean spread =
          overload.isVarArgs()
              && i == types.size() - 1
              && !(rest.size() == 1 && arguments.isList(rest.get(0), here));
      try {
        values.add(
            arguments.plan(
                spread ? new Node.Sequence(rest, site.place()) : rest.get(0), types.get(i), here));
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
    return values;
  }
}
