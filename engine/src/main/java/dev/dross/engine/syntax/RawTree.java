package dev.dross.engine.syntax;

/**
 * A tree as tree-sitter made it, without its root: four numbers a node, in source order.
 *
 * @param rows symbol and field number, start byte, end byte, and the first node after its
 *     descendants
 * @param fromCore whether tree-sitter's core made it, and not the quicker parser in {@code
 *     single.h}
 */
record RawTree(int[] rows, boolean hasError, boolean fromCore) {
  static final int COLUMNS = 4;

  int size() {
    return rows.length / COLUMNS;
  }

  int symbol(int node) {
    return rows[node * COLUMNS] & 0xffff;
  }

  int field(int node) {
    return rows[node * COLUMNS] >>> 16;
  }

  int start(int node) {
    return rows[node * COLUMNS + 1];
  }

  int end(int node) {
    return rows[node * COLUMNS + 2];
  }

  int after(int node) {
    return rows[node * COLUMNS + 3];
  }
}
