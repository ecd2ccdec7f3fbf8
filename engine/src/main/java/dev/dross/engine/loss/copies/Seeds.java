package dev.dross.engine.loss.copies;

import java.util.Arrays;

/** Leads from a place to the earlier places that have the same hash, nearest first. */
final class Seeds {
  /** An open hash table of the last place with each seed. */
  private final int[] latest;

  private final int[] earlier;
  private final int[] seeds;

  Seeds(int places) {
    this.latest = new int[Integer.highestOneBit(Math.max(1, places)) * 4];
    this.earlier = new int[places];
    this.seeds = new int[places];
    Arrays.fill(latest, -1);
  }

  /** Places are added in rising order. */
  void add(int place, int seed) {
    seeds[place] = seed;
    int slot = (seed ^ seed >>> 16) & (latest.length - 1);
    while (latest[slot] >= 0 && seeds[latest[slot]] != seed) {
      slot = (slot + 1) & (latest.length - 1);
    }
    earlier[place] = latest[slot];
    latest[slot] = place;
  }

  /** The last place before one that was added, with the same seed; -1 if there is none. */
  int before(int place) {
    return earlier[place];
  }
}
