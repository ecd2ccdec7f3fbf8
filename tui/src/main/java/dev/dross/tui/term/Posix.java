package dev.dross.tui.term;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The two calls into the C library that Java has no counterpart for. */
public final class Posix {
  private Posix() {}

  /** Whether stdin (0), stdout (1) or stderr (2) is a terminal. */
  public static boolean isTerminal(int descriptor) {
    return call("isatty", descriptor) == 1;
  }

  /** Stops the process group, as Ctrl-Z does in a shell. */
  static void stop() {
    call("kill", 0, System.getProperty("os.name").startsWith("Mac") ? 18 : 20);
  }

  private static int call(String name, Integer... arguments) {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> function = linker.defaultLookup().find(name);
    if (function.isEmpty()) {
      return -1;
    }
    MemoryLayout[] parameters =
        Collections.nCopies(arguments.length, ValueLayout.JAVA_INT).toArray(MemoryLayout[]::new);
    try {
      return (int)
          linker
              .downcallHandle(
                  function.get(), FunctionDescriptor.of(ValueLayout.JAVA_INT, parameters))
              .invokeWithArguments(List.of(arguments));
    } catch (Throwable e) {
      throw new IllegalStateException(name + " failed", e);
    }
  }
}
