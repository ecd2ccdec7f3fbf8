package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.util.Objects.requireNonNull;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Calls into the tree-sitter core by name, for the work that is too rare to need a fixed handle.
 */
final class Library {
  static final MemoryLayout NODE =
      MemoryLayout.structLayout(MemoryLayout.sequenceLayout(4, JAVA_INT), JAVA_LONG, JAVA_LONG);

  private static final Map<String, MethodHandle> LINKED = new ConcurrentHashMap<>();

  private Library() {}

  /** Pointers travel as longs, 32-bit numbers as ints, and a node as its segment. */
  static Object call(MemoryLayout result, String name, Object... arguments) {
    return requireNonNull(invoke(result, name, arguments));
  }

  static void run(String name, Object... arguments) {
    invoke(null, name, arguments);
  }

  static long pointer(String name, Object... arguments) {
    return (long) call(JAVA_LONG, name, arguments);
  }

  static MemorySegment at(long address, long size) {
    return MemorySegment.ofAddress(address).reinterpret(size);
  }

  private static @Nullable Object invoke(
      @Nullable MemoryLayout result, String name, Object... arguments) {
    MethodHandle handle =
        LINKED.computeIfAbsent(
            name,
            _ -> {
              MemoryLayout[] parameters =
                  Arrays.stream(arguments)
                      .filter(argument -> !(argument instanceof Arena))
                      .map(
                          argument ->
                              argument instanceof Long
                                  ? JAVA_LONG
                                  : argument instanceof Integer ? JAVA_INT : NODE)
                      .toArray(MemoryLayout[]::new);
              return Linker.nativeLinker()
                  .downcallHandle(
                      Core.symbols().findOrThrow(name),
                      result == null
                          ? FunctionDescriptor.ofVoid(parameters)
                          : FunctionDescriptor.of(result, parameters));
            });
    try {
      return handle.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new IllegalStateException("tree-sitter failed in " + name, e);
    }
  }
}
