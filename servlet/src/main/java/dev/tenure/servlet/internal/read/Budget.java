package dev.tenure.servlet.internal.read;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The heap that one application's request bodies share. An eighth buffers bodies while they arrive,
 * and the rest is for the values made of them. Nobody waits for a buffer, since a file can stand in
 * for it, and a value's share is taken only once its body is whole. So a slow sender delays nobody.
 */
public final class Budget {
  static final int WAIT_SECONDS = 2;

  private final long forValues;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition returned = lock.newCondition();

  // Guarded by lock.
  private long freeForBuffers;
  private long freeForValues;

  private volatile long lastRefusal = System.nanoTime();

  /** Takes the size in bytes. */
  public Budget(long bytes) {
    this.freeForBuffers = bytes / 8;
    this.forValues = bytes - freeForBuffers;
    this.freeForValues = forValues;
  }

  long forValues() {
    return forValues;
  }

  boolean takeForBuffer(long bytes) {
    lock.lock();
    try {
      boolean fits = bytes <= freeForBuffers;
      freeForBuffers -= fits ? bytes : 0;
      return fits;
    } finally {
      lock.unlock();
    }
  }

  /** Waits briefly for a share, and tells whether it was had. */
  boolean takeForValue(long bytes) {
    lock.lock();
    try {
      for (long left = SECONDS.toNanos(WAIT_SECONDS); bytes > freeForValues; ) {
        if (left <= 0) {
          lastRefusal = System.nanoTime();
          return false;
        }
        left = returned.awaitNanos(left);
      }
      freeForValues -= bytes;
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      lock.unlock();
    }
  }

  void give(long buffers, long values) {
    lock.lock();
    try {
      freeForBuffers += buffers;
      freeForValues += values;
      returned.signalAll();
    } finally {
      lock.unlock();
    }
  }

  boolean hasRefusedSince(long nanoTime) {
    return lastRefusal - nanoTime > 0;
  }
}
