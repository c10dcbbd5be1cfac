package dev.tenure.internal.declare;

import dev.tenure.Call;
import dev.tenure.Fallback;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.Wiring;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one container's wirings declared, in order, after overriding. */
public final class Declarations {
  public final List<Declaration> bindings = new ArrayList<>();
  public final List<Declaration> extensions = new ArrayList<>();
  public final List<Declaration> contributions = new ArrayList<>();

  /** The overrides that replace no declared binding; they may yet replace an implied one. */
  public final List<Declaration> unmatchedOverrides = new ArrayList<>();

  public final List<Key<?>> emptyCollections = new ArrayList<>();
  public final List<Declared<Key<?>>> requiredKeys = new ArrayList<>();
  public final Set<Call> calls = new LinkedHashSet<>();
  public final Set<Class<?>> statics = new LinkedHashSet<>();
  public final Set<Class<?>> wirings = new LinkedHashSet<>();
  public final List<Declared<Fallback>> fallbacks = new ArrayList<>();
  public final List<Declared<Rule>> rules = new ArrayList<>();
  public final List<Problem> problems = new ArrayList<>();
  public final List<Problem> warnings = new ArrayList<>();
  public final int level;
  public final Settings settings;

  final BoundKeys bound;

  private Declarations(@Nullable Declarations parent) {
    this.bound = new BoundKeys(parent == null ? null : parent.bound);
    this.level = parent == null ? 0 : parent.level + 1;
    this.settings = new Settings(parent == null ? null : parent.settings);
  }

  /** Runs the wirings of a container. */
  public static Declarations of(List<Wiring> wirings, @Nullable Declarations parent) {
    Declarations declarations = new Declarations(parent);
    Recorder recorder = new Recorder(declarations);
    for (Wiring wiring : wirings) {
      recorder.install(wiring);
    }
    recorder.finish();
    return declarations;
  }
}
