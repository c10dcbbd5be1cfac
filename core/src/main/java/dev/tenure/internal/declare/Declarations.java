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

/** What one container's wirings declared, in order, after overriding. */
public final class Declarations {
  /** In place of a number of runs: the wirings did not say. */
  public static final int UNSET = -1;

  public final List<Declaration> bindings = new ArrayList<>();
  public final List<Declaration> extensions = new ArrayList<>();
  public final List<Declaration> contributions = new ArrayList<>();

  /** The overrides that replace no declared binding; they may yet replace an implied one. */
  public final List<Declaration> unmatchedOverrides = new ArrayList<>();

  public final List<Key<?>> emptyCollections = new ArrayList<>();
  public final List<Declared<Key<?>>> requiredKeys = new ArrayList<>();
  public final Set<Call> calls = new LinkedHashSet<>();
  public final List<Class<?>> statics = new ArrayList<>();
  public final List<Declared<Fallback>> fallbacks = new ArrayList<>();
  public final List<Declared<Rule>> rules = new ArrayList<>();
  public final List<Problem> problems = new ArrayList<>();
  public final List<Problem> warnings = new ArrayList<>();
  public final int level;
  public boolean strict;
  int fuseAfter = UNSET;

  private Declarations(int level) {
    this.level = level;
  }

  /** Runs the wirings of a container that has {@code level} parents. */
  public static Declarations of(List<Wiring> wirings, int level) {
    Declarations declarations = new Declarations(level);
    Recorder recorder = new Recorder(declarations);
    for (Wiring wiring : wirings) {
      recorder.install(wiring);
    }
    recorder.finish();
    return declarations;
  }

  public int fuseAfter() {
    return fuseAfter;
  }
}
