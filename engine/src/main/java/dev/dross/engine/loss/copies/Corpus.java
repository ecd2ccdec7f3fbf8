package dev.dross.engine.loss.copies;

import dev.dross.engine.facts.logic.Statements;
import java.util.Arrays;
import java.util.List;

/**
 * The statements of many bodies in one row of flat arrays, for comparing any two by their indexes.
 */
final class Corpus {
  final int length;

  /** What two statements must share to match. A table's row must be the same to the letter. */
  final int[] keys;

  /** The body that each statement is in, as an index of the list given. */
  final int[] owners;

  private final List<Statements> bodies;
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
    long[] order = new long[bodies.size()];
    for (int body = 0; body < order.length; body++) {
      order[body] = rank(bodies.get(body)) << Integer.SIZE | body;
    }
    Arrays.sort(order);
    int next = 0;
    for (long entry : order) {
      int body = (int) entry;
      Statements statements = bodies.get(body);
      starts[body] = next;
      for (int at = 0; at < statements.count(); at++, next++) {
        keys[next] = statements.isRow(at) ? statements.exact(at) : statements.calls(at);
        owners[next] = body;
      }
    }
  }

  Statements body(int at) {
    return bodies.get(owners[at]);
  }

  /** A statement's index in its own body. */
  int local(int at) {
    return at - starts[owners[at]];
  }

  int start(int at) {
    return starts[owners[at]];
  }

  int end(int at) {
    return start(at) + body(at).count();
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
