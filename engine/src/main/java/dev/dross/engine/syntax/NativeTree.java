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

/**
 * One tree-sitter tree and a cursor on it. The calls are direct, since an object for each of a
 * megabyte's 220,000 nodes costs as much as the parse.
 */
final class NativeTree implements AutoCloseable {
  private static final int ERROR_SYMBOL = 0xffff;
  private static final SymbolLookup CORE = NativeLibraries.load("tree-sitter");
  private static final MemoryLayout NODE =
      MemoryLayout.structLayout(MemoryLayout.sequenceLayout(4, JAVA_INT), JAVA_LONG, JAVA_LONG);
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

  private static final Grammar RUST = new Grammar(CORE);

  private final Arena arena = Arena.ofConfined();
  private final MemorySegment node = arena.allocate(NODE);
  private final SegmentAllocator intoNode = (_, _) -> node;
  private final long cursor = arena.allocate(CURSOR).address();
  private final long tree;
  private final boolean hasError;
  private int symbol;

  /** Parses {@code text} and puts the cursor on the root. */
  NativeTree(byte[] text) {
    try {
      long parser = (long) PARSER_NEW.invokeExact();
      if (!(boolean) SET_LANGUAGE.invokeExact(parser, RUST.address())) {
        throw new IllegalStateException("the Rust grammar does not fit the tree-sitter core");
      }
      tree =
          (long)
              PARSE.invokeExact(
                  parser, 0L, arena.allocateFrom(JAVA_BYTE, text).address(), text.length);
      PARSER_DELETE.invokeExact(parser);
      MemorySegment root = (MemorySegment) ROOT_NODE.invokeExact(intoNode, tree);
      hasError = (boolean) HAS_ERROR.invokeExact(root);
      CURSOR_RESET.invokeExact(cursor, root);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  boolean hasError() {
    return hasError;
  }

  boolean toFirstChild() {
    try {
      return (boolean) FIRST_CHILD.invokeExact(cursor) && load();
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  boolean toNextSibling() {
    try {
      return (boolean) NEXT_SIBLING.invokeExact(cursor) && load();
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  /** Moves up. The node there cannot be read again; only its next sibling can. */
  boolean toParent() {
    try {
      return (boolean) PARENT.invokeExact(cursor);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  int symbol() {
    return symbol;
  }

  Kind kind() {
    return symbol == ERROR_SYMBOL ? Kind.ERROR : RUST.kind(symbol);
  }

  Role role() {
    try {
      return RUST.role((short) CURRENT_FIELD.invokeExact(cursor));
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  /** A node's first word is its start byte. */
  int start() {
    return node.get(JAVA_INT, 0);
  }

  int end() {
    try {
      return (int) END_BYTE.invokeExact(node);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try (arena) {
      CURSOR_DELETE.invokeExact(cursor);
      TREE_DELETE.invokeExact(tree);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  private boolean load() throws Throwable {
    symbol =
        0xffff
            & (short)
                SYMBOL.invokeExact((MemorySegment) CURRENT_NODE.invokeExact(intoNode, cursor));
    return true;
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

  private static IllegalStateException failure(Throwable cause) {
    return new IllegalStateException("tree-sitter failed", cause);
  }
}
