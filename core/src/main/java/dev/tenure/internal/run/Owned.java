package dev.tenure.internal.run;

import org.jspecify.annotations.Nullable;

/** An object that an owner must close: a link in its list, which runs from newest to oldest. */
class Owned {
  @Nullable Object object;
  final Disposal disposal;
  @Nullable Owned next;

  /** {@code next} is a guess, which the ledger corrects; a right one saves a barriered store. */
  Owned(@Nullable Object object, Disposal disposal, @Nullable Owned next) {
    this.next = next;
    this.object = object;
    this.disposal = disposal;
  }

  /** Closes the object, and returns {@code failures} with any new ones added. */
  @Nullable Throwable close(Ending ending, @Nullable Throwable failures) {
    return object == null ? failures : disposal.close(object, ending, failures);
  }
}
