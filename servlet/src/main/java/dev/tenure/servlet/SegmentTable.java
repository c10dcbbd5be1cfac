package dev.tenure.servlet;

import org.jspecify.annotations.Nullable;

/** A hash table that is asked with a region of a path, so that no substring is made. */
final class SegmentTable<V> {
  private record Entry<V>(String segment, int hash, V value, @Nullable Entry<V> next) {}

  private @Nullable Entry<V>[] buckets = newBuckets(1);
  private int size;

  @Nullable V get(String path, int start, int end) {
    if (size == 0) {
      return null;
    }
    int hash = hash(path, start, end);
    for (Entry<V> at = buckets[hash & (buckets.length - 1)]; at != null; at = at.next) {
      if (at.hash == hash
          && at.segment.length() == end - start
          && path.startsWith(at.segment, start)) {
        return at.value;
      }
    }
    return null;
  }

  /** Adds a segment that is not yet in the table. */
  void add(String segment, V value) {
    if (++size * 2 > buckets.length) {
      @Nullable Entry<V>[] old = buckets;
      buckets = newBuckets(old.length * 4);
      for (Entry<V> first : old) {
        for (Entry<V> at = first; at != null; at = at.next) {
          link(at.segment, at.value);
        }
      }
    }
    link(segment, value);
  }

  private void link(String segment, V value) {
    int hash = hash(segment, 0, segment.length());
    int index = hash & (buckets.length - 1);
    buckets[index] = new Entry<>(segment, hash, value, buckets[index]);
  }

  private static int hash(String text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + text.charAt(i);
    }
    // Names that differ in a digit or two would otherwise crowd into neighbouring buckets.
    hash *= 0x9E3779B9;
    return hash ^ (hash >>> 16);
  }

  @SuppressWarnings("unchecked") // The array holds only this table's entries.
  private static <V> @Nullable Entry<V>[] newBuckets(int count) {
    return (Entry<V>[]) new Entry<?>[count];
  }
}
