package dev.dross.engine;

import org.jspecify.annotations.Nullable;

/**
 * A map from hashes. Boxing them was most of the time that linking and counting references took.
 */
@Internal
public final class LongMap<V> {
  private long[] keys;
  private @Nullable Object[] values;
  private int size;

  public LongMap(int expected) {
    int slots = Integer.highestOneBit(Math.max(4, expected)) * 4;
    keys = new long[slots];
    values = new Object[slots];
  }

  @SuppressWarnings("unchecked")
  public @Nullable V get(long key) {
    return (V) values[slotOf(key)];
  }

  /** Says whether the key is new. */
  public boolean put(long key, V value) {
    int slot = slotOf(key);
    boolean isNew = values[slot] == null;
    keys[slot] = key;
    values[slot] = value;
    if (isNew && ++size * 2 > keys.length) {
      grow();
    }
    return isNew;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Integer.SIZE) & mask;
    while (keys[slot] != key && values[slot] != null) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    keys = new long[oldKeys.length * 2];
    values = new Object[keys.length];
    for (int at = 0; at < oldKeys.length; at++) {
      if (oldValues[at] != null) {
        int slot = slotOf(oldKeys[at]);
        keys[slot] = oldKeys[at];
        values[slot] = oldValues[at];
      }
    }
  }
}
