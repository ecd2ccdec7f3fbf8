package dev.dross.engine.syntax;

import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The growing arrays behind a {@link SyntaxTree}. */
final class Nodes {
  final List<Span> comments = new ArrayList<>();
  int size;
  byte[] kinds;
  byte[] roles;
  short[] symbols;
  int[] starts;
  int[] ends;
  int[] parents;
  int[] afters;

  Nodes(int capacity) {
    kinds = new byte[capacity];
    roles = new byte[capacity];
    symbols = new short[capacity];
    starts = new int[capacity];
    ends = new int[capacity];
    parents = new int[capacity];
    afters = new int[capacity];
  }

  /** Appends a leaf. It becomes a branch if it is {@linkplain #close closed} after later nodes. */
  int add(Kind kind, int symbol, Role role, int start, int end, int parent) {
    makeRoom(1);
    kinds[size] = (byte) kind.ordinal();
    roles[size] = (byte) role.ordinal();
    symbols[size] = (short) symbol;
    starts[size] = start;
    ends[size] = end;
    parents[size] = parent;
    afters[size] = size + 1;
    return size++;
  }

  /** Appends a node of another tree with all its descendants. */
  void addAll(Nodes from, int top, int parent) {
    int count = from.afters[top] - top;
    makeRoom(count);
    System.arraycopy(from.kinds, top, kinds, size, count);
    System.arraycopy(from.roles, top, roles, size, count);
    System.arraycopy(from.symbols, top, symbols, size, count);
    System.arraycopy(from.starts, top, starts, size, count);
    System.arraycopy(from.ends, top, ends, size, count);
    for (int at = 0; at < count; at++) {
      parents[size + at] = from.parents[top + at] - top + size;
      afters[size + at] = from.afters[top + at] - top + size;
    }
    parents[size] = parent;
    size += count;
  }

  private void makeRoom(int count) {
    if (size + count > kinds.length) {
      grow(2 * (size + count));
    }
  }

  private void grow(int capacity) {
    kinds = Arrays.copyOf(kinds, capacity);
    roles = Arrays.copyOf(roles, capacity);
    symbols = Arrays.copyOf(symbols, capacity);
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    parents = Arrays.copyOf(parents, capacity);
    afters = Arrays.copyOf(afters, capacity);
  }

  /** Moves every node, for text that was parsed out of its place. */
  void shift(int offset) {
    for (int node = 0; node < size; node++) {
      starts[node] += offset;
      ends[node] += offset;
    }
  }

  void close(int node) {
    afters[node] = size;
  }

  boolean is(int node, Kind kind) {
    return node != SyntaxTree.NONE && kinds[node] == (byte) kind.ordinal();
  }
}
