package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Parses through {@code walk.c}: one native call a file. */
final class NativeWalk {
  private static final int ROW_BYTES = RawTree.COLUMNS * Integer.BYTES;
  private static final MethodHandle WALK =
      Linker.nativeLinker()
          .downcallHandle(
              Core.tuned().findOrThrow("dross_walk"),
              FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT));
  private static final MethodHandle FREE =
      Linker.nativeLinker()
          .downcallHandle(
              Core.tuned().findOrThrow("dross_free"), FunctionDescriptor.ofVoid(JAVA_LONG));

  private NativeWalk() {}

  static RawTree parse(byte[] text) {
    try (Arena arena = Arena.ofConfined()) {
      long address =
          (long)
              WALK.invokeExact(
                  Core.rust().address(),
                  arena.allocateFrom(JAVA_BYTE, text).address(),
                  text.length);
      if (address == 0) {
        throw new IllegalStateException("the Rust grammar does not fit the tree-sitter core");
      }
      MemorySegment result = MemorySegment.ofAddress(address).reinterpret(Long.MAX_VALUE);
      int[] header = result.asSlice(0, ROW_BYTES).toArray(JAVA_INT);
      RawTree tree =
          new RawTree(
              result.asSlice(ROW_BYTES, (long) header[0] * ROW_BYTES).toArray(JAVA_INT),
              header[1] != 0);
      FREE.invokeExact(address);
      return tree;
    } catch (Throwable e) {
      throw new IllegalStateException("tree-sitter failed", e);
    }
  }
}
