package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Parses through the prebuilt core, with a few direct calls a node and no object for any. */
final class CursorWalk {
  static final SymbolLookup CORE = NativeLibraries.load("tree-sitter");
  private static final MemoryLayout NODE = Library.NODE;
  private static final MemoryLayout CURSOR = MemoryLayout.sequenceLayout(4, JAVA_LONG);

  // Pointers travel as longs: every supported platform has 64-bit ones, and few shapes link faster.
  private static final MethodHandle PARSER_NEW = call("ts_parser_new", JAVA_LONG);
  private static final MethodHandle SET_LANGUAGE =
      call("ts_parser_set_language", JAVA_BOOLEAN, JAVA_LONG, JAVA_LONG);
  private static final MethodHandle PARSE =
      Linker.nativeLinker()
          .downcallHandle(
              CORE.findOrThrow("ts_parser_parse_string"),
              FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT));
  private static final MethodHandle PARSER_DELETE = procedure("ts_parser_delete", JAVA_LONG);
  private static final MethodHandle TREE_DELETE = procedure("ts_tree_delete", JAVA_LONG);
  private static final MethodHandle ROOT_NODE = call("ts_tree_root_node", NODE, JAVA_LONG);
  private static final MethodHandle HAS_ERROR = call("ts_node_has_error", JAVA_BOOLEAN, NODE);
  private static final MethodHandle SYMBOL = call("ts_node_symbol", JAVA_SHORT, NODE);
  private static final MethodHandle END_BYTE = call("ts_node_end_byte", JAVA_INT, NODE);
  private static final MethodHandle CURSOR_RESET =
      procedure("ts_tree_cursor_reset", JAVA_LONG, NODE);
  private static final MethodHandle CURSOR_DELETE = procedure("ts_tree_cursor_delete", JAVA_LONG);
  private static final MethodHandle CURRENT_NODE =
      call("ts_tree_cursor_current_node", NODE, JAVA_LONG);
  private static final MethodHandle CURRENT_FIELD =
      call("ts_tree_cursor_current_field_id", JAVA_SHORT, JAVA_LONG);
  private static final MethodHandle FIRST_CHILD =
      call("ts_tree_cursor_goto_first_child", JAVA_BOOLEAN, JAVA_LONG);
  private static final MethodHandle NEXT_SIBLING =
      call("ts_tree_cursor_goto_next_sibling", JAVA_BOOLEAN, JAVA_LONG);
  private static final MethodHandle PARENT =
      call("ts_tree_cursor_goto_parent", JAVA_BOOLEAN, JAVA_LONG);

  private CursorWalk() {}

  static RawTree parse(byte[] text) {
    try (Arena arena = Arena.ofConfined()) {
      long parser = (long) PARSER_NEW.invokeExact();
      if (!(boolean) SET_LANGUAGE.invokeExact(parser, Core.rust().address())) {
        throw new IllegalStateException("the Rust grammar does not fit the tree-sitter core");
      }
      long tree =
          (long)
              PARSE.invokeExact(
                  parser, 0L, arena.allocateFrom(JAVA_BYTE, text).address(), text.length);
      PARSER_DELETE.invokeExact(parser);
      MemorySegment node = arena.allocate(NODE);
      SegmentAllocator intoNode = (_, _) -> node;
      long cursor = arena.allocate(CURSOR).address();
      MemorySegment root = (MemorySegment) ROOT_NODE.invokeExact(intoNode, tree);
      boolean hasError = (boolean) HAS_ERROR.invokeExact(root);
      CURSOR_RESET.invokeExact(cursor, root);
      int[] rows = walk(cursor, intoNode);
      CURSOR_DELETE.invokeExact(cursor);
      TREE_DELETE.invokeExact(tree);
      return new RawTree(rows, hasError);
    } catch (Throwable e) {
      throw new IllegalStateException("tree-sitter failed", e);
    }
  }

  private static int[] walk(long cursor, SegmentAllocator intoNode) throws Throwable {
    int[] rows = new int[256 * RawTree.COLUMNS];
    int used = 0;
    Deque<Integer> open = new ArrayDeque<>();
    boolean more = (boolean) FIRST_CHILD.invokeExact(cursor);
    while (more) {
      rows = used == rows.length ? Arrays.copyOf(rows, used * 2) : rows;
      MemorySegment node = (MemorySegment) CURRENT_NODE.invokeExact(intoNode, cursor);
      rows[used++] =
          (0xffff & (short) SYMBOL.invokeExact(node))
              | (short) CURRENT_FIELD.invokeExact(cursor) << 16;
      // A node's first word is its start byte.
      rows[used++] = node.get(JAVA_INT, 0);
      rows[used++] = (int) END_BYTE.invokeExact(node);
      int after = used++;
      rows[after] = used / RawTree.COLUMNS;
      if ((boolean) FIRST_CHILD.invokeExact(cursor)) {
        open.push(after);
        continue;
      }
      more = (boolean) NEXT_SIBLING.invokeExact(cursor);
      while (!more && !open.isEmpty() && (boolean) PARENT.invokeExact(cursor)) {
        rows[open.pop()] = used / RawTree.COLUMNS;
        more = (boolean) NEXT_SIBLING.invokeExact(cursor);
      }
    }
    return Arrays.copyOf(rows, used);
  }

  private static MethodHandle call(String name, MemoryLayout result, MemoryLayout... parameters) {
    return link(name, FunctionDescriptor.of(result, parameters));
  }

  private static MethodHandle procedure(String name, MemoryLayout... parameters) {
    return link(name, FunctionDescriptor.ofVoid(parameters));
  }

  private static MethodHandle link(String name, FunctionDescriptor shape) {
    return Linker.nativeLinker()
        .downcallHandle(CORE.findOrThrow(name), shape, Linker.Option.critical(false));
  }
}
