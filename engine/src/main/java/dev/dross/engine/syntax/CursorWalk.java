package dev.dross.engine.syntax;

import io.github.treesitter.jtreesitter.Node;
import io.github.treesitter.jtreesitter.Tree;
import io.github.treesitter.jtreesitter.TreeCursor;
import java.lang.foreign.Arena;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Parses through jtreesitter, and lists the nodes with its cursor. */
final class CursorWalk {
  /** Room for a {@code TSNode}, which is 32 bytes. */
  private static final int NODE_BYTES = 64;

  private CursorWalk() {}

  static RawTree parse(byte[] text) {
    try (Tree tree = Core.rust().parse(text);
        TreeCursor cursor = tree.walk();
        Arena arena = Arena.ofConfined()) {
      // Each node is read before the next is made, so they can all share one piece of memory.
      SegmentAllocator shared =
          SegmentAllocator.prefixAllocator(arena.allocate(NODE_BYTES, Long.BYTES));
      return new RawTree(rows(cursor, shared), tree.getRootNode().hasError(), true);
    }
  }

  private static int[] rows(TreeCursor cursor, SegmentAllocator memory) {
    int[] rows = new int[256 * RawTree.COLUMNS];
    int used = 0;
    Deque<Integer> open = new ArrayDeque<>();
    boolean more = cursor.gotoFirstChild();
    while (more) {
      rows = used == rows.length ? Arrays.copyOf(rows, used * 2) : rows;
      Node node = cursor.getCurrentNode(memory);
      rows[used++] = Short.toUnsignedInt(node.getSymbol()) | cursor.getCurrentFieldId() << 16;
      rows[used++] = node.getStartByte();
      rows[used++] = node.getEndByte();
      int after = used++;
      rows[after] = used / RawTree.COLUMNS;
      if (cursor.gotoFirstChild()) {
        open.push(after);
        continue;
      }
      more = cursor.gotoNextSibling();
      while (!more && !open.isEmpty() && cursor.gotoParent()) {
        rows[open.pop()] = used / RawTree.COLUMNS;
        more = cursor.gotoNextSibling();
      }
    }
    return Arrays.copyOf(rows, used);
  }
}
