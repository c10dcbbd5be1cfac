package dev.tenure.internal.run.ownership;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.internal.run.failure.Failures;
import dev.tenure.internal.run.failure.Refusals;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a scope or a container owns, newest first, and whether it is still open. Safe
 * for use by many threads.
 *
 * <p>Entries join only at the head, by one compare-and-set, and only closed ones are ever unlinked.
 * So any thread can walk the list, and no race loses an entry.
 */
public final class CloseList {
  /** Comparing with this many entries is quicker than hashing. */
  private static final int FEW = 8;

  private static final AtomicReferenceFieldUpdater<CloseList, Object> HEAD =
      AtomicReferenceFieldUpdater.newUpdater(CloseList.class, Object.class, "head");

  private final Waiters waiters;
  private final @Nullable CloseList around;

  /** Null or the newest entry, and from the start of closing a {@link Seal}. */
  private volatile @Nullable Object head;

  /** Whether entries have been closed before the rest, so that two threads may meet at one. */
  private volatile boolean closedEarly;

  private volatile @Nullable Index index;
  private volatile @Nullable LookUps lookUps;

  /**
   * {@code around} is the list of the container, or of its parent, whose singletons are in reach.
   */
  public CloseList(Waiters waiters, @Nullable CloseList around) {
    this.around = around;
    this.waiters = waiters;
  }

  public boolean isOpen() {
    return !(head instanceof Seal);
  }

  public boolean isClosingOnThisThread() {
    return head instanceof Seal seal && seal.closer == Thread.currentThread();
  }

  private @Nullable Owned newest() {
    Object now = head;
    return now instanceof Seal seal ? seal.newest : (Owned) now;
  }

  public boolean isEmpty() {
    return newest() == null;
  }

  public boolean isShort() {
    return Integer.compareUnsigned(mark(), FEW) < 0;
  }

  /** Names the present point of the list, for {@link #heldOnlyBy}. */
  public int mark() {
    Owned head = newest();
    return head == null ? 0 : head.number;
  }

  /**
   * Takes an object, or if closing has begun, closes it and refuses.
   *
   * @param scope whether to name a scope or a container in the refusal
   */
  public void add(Object object, Disposal disposal, Holder holder, boolean scope) {
    while (true) {
      Object now = head;
      if (now instanceof Seal) {
        throw Failures.suppress(Refusals.closed(scope), disposal.close(object, Ending.OPEN, null));
      } else if (HEAD.compareAndSet(this, now, new Owned(object, disposal, holder, (Owned) now))) {
        return;
      }
    }
  }

  /** Notes an object that is not to be closed, so that a factory can pass it on. */
  public void addUnowned(Object object) {
    index().objects.add(object);
  }

  /** Tells whether an object is owned here, or noted as not to be closed. */
  public boolean knows(Object object) {
    Index known = index;
    int indexed = known == null ? 0 : known.upTo;
    int passed = 0;
    for (Owned entry = newest(); entry != null && entry.isNewerThan(indexed); entry = entry.older) {
      if (++passed > FEW) {
        return index().update().contains(object);
      } else if (entry.object == object && !entry.early) {
        return true;
      }
    }
    return known != null && known.objects.contains(object);
  }

  /** Tells whether anything built for this list has been given a {@code Resolver}. */
  public boolean expectsLookUps() {
    return lookUps != null;
  }

  public LookUps lookUps() {
    LookUps made = lookUps;
    return made != null ? made : firstLookUps();
  }

  private synchronized LookUps firstLookUps() {
    LookUps made = Objects.requireNonNullElseGet(lookUps, LookUps::new);
    lookUps = made;
    return made;
  }

  /** Withholds {@code @PreDestroy} from an object of a binding, since its set-up failed. */
  public void markUnready(Object object, Vertex vertex) {
    Owned entry =
        find(object, disposal -> disposal.vertex() == vertex && disposal.closesTheObject());
    if (entry != null) {
      entry.disposal = entry.disposal.unready(object);
    }
  }

  /**
   * Points an alias's hooks at the decorator that the alias has put around an object. {@code
   * onSuccess} keeps its place behind all of the object's dependents, but {@code onClose} has to
   * come before the decorator is closed.
   *
   * @return what is to be owned with the decorator, if anything
   */
  public @Nullable Disposal redirectHooks(
      Object object, Object alias, Object decorator, Vertex vertex) {
    Owned entry = find(object, disposal -> disposal.isFor(alias));
    if (entry == null) {
      return null;
    }
    Disposal hooks = entry.disposal;
    entry.object = decorator;
    entry.disposal = hooks.onlySuccessHooks();
    return hooks.onlyCloseHooks(vertex, entry);
  }

  private @Nullable Owned find(Object object, Predicate<Disposal> test) {
    Owned entry = newest();
    while (entry != null && !(entry.object == object && test.test(entry.disposal))) {
      entry = entry.older;
    }
    return entry;
  }

  /** Tells whether any object here has, or had, an {@code onSuccess} hook. */
  public boolean hasSuccessHooks() {
    Owned head = newest();
    return head != null && head.anyAwaitsSuccess;
  }

  /** Returns the keys of the objects whose {@code onSuccess} hooks have not run. */
  public List<Key<?>> awaitingSuccess() {
    return select(Owned::awaitsSuccess).stream()
        .<Key<?>>map(entry -> entry.vertex().key())
        .toList();
  }

  /** Runs all {@code onSuccess} hooks, dependents first. {@code check} runs before each. */
  public void succeed(Runnable check) {
    int mark = mark();
    int edges = edges().size();
    DependentsFirst due =
        new DependentsFirst(edges()).add(upTo(mark, select(Owned::awaitsSuccess)));
    for (Owned entry = due.poll(); entry != null; entry = due.poll()) {
      entry.succeed(check, waiters);
      // What a hook has built may depend on what is still to come.
      int now = mark();
      if (edges != edges().size()) {
        edges = edges().size();
        due = new DependentsFirst(edges()).add(upTo(now, select(Owned::awaitsSuccess)));
      } else {
        due.add(upTo(now, since(mark, Owned::awaitsSuccess)));
      }
      mark = now;
    }
  }

  private static List<Owned> upTo(int mark, List<Owned> entries) {
    entries.removeIf(entry -> entry.isNewerThan(mark));
    return entries;
  }

  /** Runs the {@code onSuccess} hooks of the objects since a mark that only one holder keeps. */
  public void succeedEarly(Holder holder, int mark, Runnable check) {
    if (hasSuccessHooks()) {
      List<Owned> due = heldOnlyBy(holder, mark);
      due.removeIf(entry -> !entry.awaitsSuccess());
      for (Owned entry : inOrder(due)) {
        // A hook may have passed the object to something that keeps it.
        if (entry.holder.endsOnlyAt(holder, new HashSet<>())) {
          entry.succeed(check, waiters);
        }
      }
    }
  }

  /** Closes the objects since a mark that only one holder keeps, and returns the failures. */
  public @Nullable Throwable closeEarly(Holder holder, int mark, Ending ending) {
    // Set first and checked second, so that either this or the closing thread sees the other.
    closedEarly = true;
    if (!isOpen()) {
      return null;
    }
    List<Owned> entries = inOrder(heldOnlyBy(holder, mark));
    // Before close(), after which a pool may lend the same object again.
    for (Owned entry : entries) {
      entry.early = true;
    }
    VarHandle.fullFence();
    Index known = index;
    if (known != null) {
      known.remove(entries);
    }
    Throwable failures = null;
    for (Owned entry : entries) {
      failures = entry.close(ending, failures, waiters);
    }
    unlinkClosedSince(mark);
    return failures;
  }

  private List<Owned> heldOnlyBy(Holder holder, int mark) {
    Set<Holder> proven = new HashSet<>();
    return since(mark, entry -> entry.holder == holder || entry.holder.endsOnlyAt(holder, proven));
  }

  /** The head stays, even if closed, so that the numbers only ever rise. */
  private void unlinkClosedSince(int mark) {
    for (Owned entry = newest(); entry != null && entry.isNewerThan(mark); entry = entry.older) {
      Owned older = entry.older;
      while (older != null && older.isClosed()) {
        older = older.older;
        entry.older = older;
      }
    }
  }

  /** Returns true if this thread is the one to close the list. */
  public boolean beginClosing() {
    for (Object now = head; !(now instanceof Seal); now = head) {
      if (HEAD.compareAndSet(this, now, new Seal((Owned) now))) {
        waiters.wake(this);
        return true;
      }
    }
    return false;
  }

  /** Closes every object, dependents first, and returns {@code failures} with any new ones. */
  public @Nullable Throwable closeAll(Ending ending, @Nullable Throwable failures) {
    if (newestFirstIsRight()) {
      // Only hooks and early closing bring another thread to an entry.
      boolean alone = !closedEarly && !hasSuccessHooks();
      for (Owned entry = newest(); entry != null; entry = entry.older) {
        failures =
            alone
                ? entry.disposal.close(requireNonNull(entry.object), ending, failures)
                : entry.close(ending, failures, waiters);
      }
      return failures;
    }
    for (Owned entry : inOrder(select(entry -> !entry.isClosed()))) {
      failures = entry.close(ending, failures, waiters);
    }
    return failures;
  }

  public void finishClosing() {
    Seal.CLOSER.lazySet((Seal) requireNonNull(head), null);
    waiters.wake(this);
  }

  /** Waits, for a bounded time, while another thread is closing the list. */
  public void awaitClosed() {
    if (!isClosed() && !isClosingOnThisThread()) {
      waiters.awaitBriefly(this::isClosed, this);
    }
  }

  private boolean isClosed() {
    return head instanceof Seal seal && seal.closer == null;
  }

  private boolean newestFirstIsRight() {
    Owned head = newest();
    for (CloseList list = this; list != null; list = list.around) {
      LookUps made = list.lookUps;
      if (made != null && made.leadToNewer()) {
        return false;
      }
    }
    return head == null || !head.anyDefers;
  }

  /** Returns the look-ups that can bear on the order here. */
  private List<LookUp> edges() {
    List<LookUp> edges = new ArrayList<>(0);
    for (CloseList list = this; list != null; list = list.around) {
      LookUps made = list.lookUps;
      if (made != null && (list == this || made.leadToNewer())) {
        edges.addAll(made.all());
      }
    }
    return edges;
  }

  private List<Owned> inOrder(List<Owned> newestFirst) {
    if (newestFirst.size() < 2 || newestFirstIsRight()) {
      return newestFirst;
    }
    DependentsFirst order = new DependentsFirst(edges()).add(newestFirst);
    List<Owned> sorted = new ArrayList<>(newestFirst.size());
    for (Owned entry = order.poll(); entry != null; entry = order.poll()) {
      sorted.add(entry);
    }
    return sorted;
  }

  private List<Owned> select(Predicate<Owned> test) {
    List<Owned> found = new ArrayList<>();
    for (Owned entry = newest(); entry != null; entry = entry.older) {
      if (test.test(entry)) {
        found.add(entry);
      }
    }
    return found;
  }

  private List<Owned> since(int mark, Predicate<Owned> test) {
    List<Owned> found = new ArrayList<>();
    for (Owned entry = newest(); entry != null && entry.isNewerThan(mark); entry = entry.older) {
      if (test.test(entry)) {
        found.add(entry);
      }
    }
    return found;
  }

  private synchronized Index index() {
    Index known = index;
    if (known == null) {
      known = new Index();
      index = known;
    }
    return known;
  }

  /** Takes the head's place, after which no entry can join. */
  private static final class Seal {
    static final AtomicReferenceFieldUpdater<Seal, Thread> CLOSER =
        AtomicReferenceFieldUpdater.newUpdater(Seal.class, Thread.class, "closer");

    final @Nullable Owned newest;

    /** Null once closing is over. */
    volatile @Nullable Thread closer;

    Seal(@Nullable Owned newest) {
      this.newest = newest;
      CLOSER.lazySet(this, Thread.currentThread());
    }
  }

  /** The unowned objects, and the owned ones up to some entry. */
  private final class Index {
    final KnownObjects objects = new KnownObjects();
    volatile int upTo;

    synchronized KnownObjects update() {
      int mark = mark();
      for (Owned entry : since(upTo, entry -> !entry.early)) {
        Object object = entry.object;
        if (object != null) {
          objects.add(object);
        }
      }
      upTo = mark;
      return objects;
    }

    synchronized void remove(List<Owned> entries) {
      for (Owned entry : entries) {
        Object object = entry.object;
        if (object != null && entry.disposal.closesTheObject()) {
          objects.remove(object);
        }
      }
    }
  }
}
