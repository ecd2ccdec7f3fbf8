package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.AddressLayout;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The fast path: parses through {@code walk.c}, which lists a whole tree in one native call. */
final class NativeWalk {
  private static final long ROW_BYTES = RawTree.COLUMNS * JAVA_INT.byteSize();

  /** The same layout as jtreesitter's pointers, so that the JVM links a shared signature once. */
  private static final AddressLayout POINTER =
      ADDRESS.withTargetLayout(MemoryLayout.sequenceLayout(Long.MAX_VALUE, JAVA_BYTE));

  /** {@code Row *dross_walk( const char *text, uint32_t length)} */
  private static final MethodHandle WALK =
      link("dross_walk", FunctionDescriptor.of(POINTER, POINTER, JAVA_INT));

  /** {@code void dross_free(Row *rows)} */
  private static final MethodHandle FREE = link("dross_free", FunctionDescriptor.ofVoid(POINTER));

  private NativeWalk() {}

  static RawTree parse(byte[] text) {
    try (Arena arena = Arena.ofConfined()) {

      MemorySegment bytes = arena.allocateFrom(JAVA_BYTE, text);
      MemorySegment rows = (MemorySegment) WALK.invokeExact(bytes, text.length);
      if (rows.address() == 0) {
        throw new IllegalStateException("the Rust grammar does not fit the tree-sitter core");
      }
      try {
        return read(rows);
      } finally {
        FREE.invokeExact(rows);
      }
    } catch (Throwable e) {
      throw new IllegalStateException("tree-sitter failed", e);
    }
  }

  /** The first row holds the count of the others, and the two flags. */
  private static RawTree read(MemorySegment rows) {
    int[] header = rows.asSlice(0, ROW_BYTES).toArray(JAVA_INT);
    return new RawTree(
        rows.asSlice(ROW_BYTES, header[0] * ROW_BYTES).toArray(JAVA_INT),
        header[1] != 0,
        header[2] != 0);
  }

  private static MethodHandle link(String name, FunctionDescriptor signature) {
    return Linker.nativeLinker().downcallHandle(Core.symbols().findOrThrow(name), signature);
  }
}
