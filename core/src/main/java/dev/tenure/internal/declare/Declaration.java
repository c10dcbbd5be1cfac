package dev.tenure.internal.declare;

import dev.tenure.Fallback;
import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.make.Hooks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that was said about one binding, extension or contribution. */
public final class Declaration {
  private Key<?> key;
  private final @Nullable Source source;
  private final int level;
  private final List<Stage> stages = new ArrayList<>();
  private final Hooks hooks = new Hooks();
  private @Nullable Recipe recipe;
  private @Nullable Lifetime lifetime;
  private @Nullable String faultClaim;
  private String faultFix = "";

  boolean eager;
  boolean unowned;
  boolean mayBeAbsent;
  @Nullable Supplier<? extends RuntimeException> whenNeeded;
  Fn.@Nullable Of0<?, Exception> outsideAScope;
  boolean acknowledged;
  boolean isDefault;
  boolean overrides;
  boolean asInterfaces;
  boolean injectMembers;
  @Nullable Object mapKey;
  boolean replaced;
  boolean sealed;

  Declaration(Key<?> key, @Nullable Source source, int level) {
    this.key = key;
    this.source = source;
    this.level = level;
  }

  /** A binding that nobody wrote, but that follows from the others. */
  public static Declaration implied(Key<?> key, Recipe recipe) {
    Declaration declaration = new Declaration(key, null, 0);
    declaration.recipe = recipe;
    return declaration;
  }

  /** Returns a fallback's binding for a key, or null if it declines. */
  public static @Nullable Declaration offeredBy(Declared<Fallback> fallback, Key<?> key)
      throws Exception {
    Declaration declaration = new Declaration(key, fallback.source().copy(), fallback.level());
    boolean accepted = fallback.value().offer(key, new BindingBuilder<>(declaration));
    declaration.sealed = true;
    return accepted ? declaration : null;
  }

  public Key<?> key() {
    return key;
  }

  /** Null if the binding is implied. */
  public @Nullable Source source() {
    return source;
  }

  /** How many parents the declaring container has. */
  public int level() {
    return level;
  }

  public Recipe recipe() {
    return recipe == null ? new Recipe.Itself() : recipe;
  }

  /** Null unless a lifetime was stated. */
  public @Nullable Lifetime lifetime() {
    return lifetime;
  }

  public List<Stage> stages() {
    return stages;
  }

  public Hooks hooks() {
    return hooks;
  }

  public boolean isEager() {
    return eager;
  }

  public @Nullable Supplier<? extends RuntimeException> whenNeeded() {
    return whenNeeded;
  }

  public boolean mayBeAbsent() {
    return mayBeAbsent;
  }

  /** Null unless a singleton may hold the object. */
  public Fn.@Nullable Of0<?, Exception> outsideAScope() {
    return outsideAScope;
  }

  public boolean isAcknowledged() {
    return acknowledged;
  }

  /** Tells whether it yields to any other binding of its key. */
  public boolean isDefault() {
    return isDefault;
  }

  /** Tells whether it was given as an override, as a test's mock would be. */
  public boolean isOverride() {
    return overrides;
  }

  public boolean isUnowned() {
    return unowned;
  }

  public boolean isOfferedAsInterfaces() {
    return asInterfaces;
  }

  public boolean injectsMembers() {
    return injectMembers;
  }

  public @Nullable Object mapKey() {
    return mapKey;
  }

  /** Returns the first contradiction in the calls that made this declaration. */
  public @Nullable Problem fault() {
    return faultClaim == null
        ? null
        : new Problem("invalid", key + " " + faultClaim + ".", List.of(toString()), faultFix);
  }

  /** Takes over what the aliases of this class say about its object. */
  public void adopt(@Nullable Lifetime lifetime, boolean unowned) {
    if (this.lifetime == null) {
      this.lifetime = lifetime;
    }
    this.unowned |= unowned;
  }

  void setRecipe(Recipe recipe) {
    if (this.recipe != null) {
      fault("is given two targets", "Keep one of its to... calls.");
    }
    this.recipe = recipe;
  }

  /** Makes this alias one of a wider type, which is all that its target's replacement has. */
  void widenTo(Key<?> target) {
    key = key.withType(target.type());
    recipe = new Recipe.Alias(target);
  }

  void setLifetime(Lifetime lifetime) {
    if (this.lifetime != null && this.lifetime != lifetime) {
      fault(
          "is given two lifetimes, " + this.lifetime + " and " + lifetime,
          "Keep one of its in() calls.");
    }
    this.lifetime = lifetime;
  }

  boolean saysHowToMake() {
    return recipe != null
        || lifetime != null
        || mayBeAbsent
        || outsideAScope != null
        || acknowledged
        || unowned
        || asInterfaces
        || injectMembers;
  }

  void rename(String place) {
    if (source != null) {
      source.rename(place);
    }
  }

  void fault(String claim, String fix) {
    if (faultClaim == null) {
      faultClaim = claim;
      faultFix = fix;
    }
  }

  @Override
  public String toString() {
    return source == null ? key.toString() : key + ", bound at " + source;
  }
}
