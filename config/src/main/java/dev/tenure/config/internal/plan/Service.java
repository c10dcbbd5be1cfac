package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.config.internal.parse.Site;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One named binding.
 *
 * @param type the type that it is bound as
 * @param as the types that find it without its name
 */
public record Service(Site site, Type type, List<Type> as, Recipe recipe, Options options) {
  public String id() {
    return site.owner();
  }

  public Key<?> key() {
    return Key.of(type).named(id());
  }

  /** What happens to a new object. An entry that makes none has no lifetime. */
  public record Options(
      @Nullable Lifetime lifetime,
      boolean eager,
      boolean unowned,
      Value.@Nullable Call configurator) {
    static final Options NONE = new Options(null, false, false, null);
  }

  /** Where the object comes from. */
  public sealed interface Recipe {}

  /**
   * From a call or a function.
   *
   * @param members whether core must then fill {@code @Inject} members and run callbacks
   */
  public record Built(Value value, boolean members) implements Recipe {}

  /**
   * From core, by the class's constructor.
   *
   * @param direct a plain call that does the same, if there is one
   */
  public record Injected(Value.@Nullable Call direct) implements Recipe {}

  /**
   * From another service.
   *
   * @param forwards whether the target may answer for types that the alias is not bound as
   */
  public record Alias(String target, boolean forwards) implements Recipe {}

  /** From the one of {@code ids} that {@code text} expands to. */
  public record Choice(String text, int line, List<String> ids) implements Recipe {}

  /** From another wiring. Core checks it wherever it is used. */
  public record External() implements Recipe {}

  /** From nowhere: its problem is reported, and it is bound only to prevent follow-on problems. */
  public record Broken(List<String> references) implements Recipe {}
}
