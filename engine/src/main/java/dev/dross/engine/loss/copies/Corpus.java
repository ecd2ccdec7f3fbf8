package dev.dross.engine.loss.copies;

import dev.dross.engine.facts.logic.Statements;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The statements of many bodies in one row of flat arrays, for comparing any two by their indexes.
 */
final class Corpus {
  private static final int MEASURES = 6;

  final List<Statements> bodies;

  /** The indexes of the bodies, as they are laid out. */
  final int[] order;

  final int length;

  /** What two statements must share to match. A table's row must be the same to the letter. */
  final int[] keys;

  /** The body that each statement is in, as an index of the list given. */
  final int[] owners;

  /**
   * Each statement's measures side by side, since runs are compared at random places of a large
   * corpus.
   */
  private final int[] measures;

  private final int[] ends;

  private final int[] starts;

  /**
   * Bodies are laid out by their own measures, so that moving or renaming one does not change what
   * is found.
   */
  Corpus(List<Statements> bodies) {
    this.bodies = bodies;
    this.starts = new int[bodies.size()];
    this.length = bodies.stream().mapToInt(Statements::count).sum();
    this.keys = new int[length];
    this.owners = new int[length];
    this.measures = new int[length * MEASURES];
    this.ends = new int[bodies.size()];
    this.order =
        IntStream.range(0, bodies.size())
            .mapToLong(body -> rank(bodies.get(body)) << Integer.SIZE | body)
            .sorted()
            .mapToInt(entry -> (int) entry)
            .toArray();
    int next = 0;
    for (int body : order) {
      Statements statements = bodies.get(body);
      starts[body] = next;
      ends[body] = next + statements.count();
      for (int at = 0; next < ends[body]; at++, next++) {
        keys[next] = statements.isRow(at) ? statements.exact(at) : statements.calls(at);
        owners[next] = body;
        int own = next * MEASURES;
        measures[own] = statements.exact(at);
        measures[own + 1] = statements.words(at);
        measures[own + 2] = statements.size(at);
        measures[own + 3] = statements.bulk(at);
        measures[own + 4] = statements.operations(at);
        measures[own + 5] = statements.isRow(at) ? 1 : 0;
      }
    }
  }

  int exact(int at) {
    return measures[at * MEASURES];
  }

  int words(int at) {
    return measures[at * MEASURES + 1];
  }

  int size(int at) {
    return measures[at * MEASURES + 2];
  }

  int bulk(int at) {
    return measures[at * MEASURES + 3];
  }

  int operations(int at) {
    return measures[at * MEASURES + 4];
  }

  boolean isRow(int at) {
    return measures[at * MEASURES + 5] != 0;
  }

  /** A statement's index in its own body. */
  int local(int at) {
    return at - starts[owners[at]];
  }

  int startOf(int body) {
    return starts[body];
  }

  int start(int at) {
    return starts[owners[at]];
  }

  int end(int at) {
    return ends[owners[at]];
  }

  /** Whether a stretch of hashes has at least so many different ones. */
  static boolean hasDifferent(int wanted, int[] hashes, int from, int to) {
    int[] seen = new int[wanted];
    int count = 0;
    for (int at = from; at < to && count < wanted; at++) {
      int known = 0;
      while (known < count && seen[known] != hashes[at]) {
        known++;
      }
      if (known == count) {
        seen[count++] = hashes[at];
      }
    }
    return count == wanted;
  }

  /** Longest first. */
  private static long rank(Statements body) {
    int detail = 0;
    for (int at = 0; at < body.count(); at++) {
      detail += body.bulk(at) + body.operations(at);
    }
    return Integer.MAX_VALUE
        - ((long) Math.min(body.count(), 0x7fff) << Short.SIZE | Math.min(detail, 0xffff));
  }
}
