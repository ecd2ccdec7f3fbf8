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
    if (size == kinds.length) {
      int capacity = size * 2;
      kinds = Arrays.copyOf(kinds, capacity);
      roles = Arrays.copyOf(roles, capacity);
      symbols = Arrays.copyOf(symbols, capacity);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      parents = Arrays.copyOf(parents, capacity);
      afters = Arrays.copyOf(afters, capacity);
    }
    kinds[size] = (byte) kind.ordinal();
    roles[size] = (byte) role.ordinal();
    symbols[size] = (short) symbol;
    starts[size] = start;
    ends[size] = end;
    parents[size] = parent;
    afters[size] = size + 1;
    return size++;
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
