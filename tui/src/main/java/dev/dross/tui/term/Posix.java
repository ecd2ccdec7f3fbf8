package dev.dross.tui.term;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Rect;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The calls into the C library that Java has no counterpart for. JLine has them too, but setting a
 * terminal's attributes through it drops the line speed, so it cannot restore them exactly.
 */
public final class Posix {
  private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");

  /** Larger than any platform's {@code termios}, whose layout is never looked at. */
  private static final int TERMIOS_BYTES = 256;

  private static final Map<String, MethodHandle> LINKED = new ConcurrentHashMap<>();

  private Posix() {}

  /** The settings of the terminal on stdin at one moment. */
  public static final class Mode {
    private final MemorySegment termios = Arena.ofAuto().allocate(TERMIOS_BYTES, Long.BYTES);

    public static Mode current() {
      Mode mode = new Mode();
      call("tcgetattr", 0, mode.termios);
      return mode;
    }

    /** No echo, no line editing and no signals from keys. */
    Mode raw() {
      Mode raw = new Mode();
      call("cfmakeraw", raw.termios.copyFrom(termios));
      return raw;
    }

    public void apply() {
      call("tcsetattr", 0, 0, termios);
    }
  }

  /** Whether stdin (0), stdout (1) or stderr (2) is a terminal. */
  public static boolean isTerminal(int descriptor) {
    return call("isatty", descriptor) == 1;
  }

  /** The size of the terminal on stdout; 80 by 24 if nobody has set it. */
  static Rect window() {
    MemorySegment size = Arena.ofAuto().allocate(ValueLayout.JAVA_SHORT, 4);
    call("ioctl", 1, MAC ? 0x40087468L : 0x5413L, size);
    int rows = size.getAtIndex(ValueLayout.JAVA_SHORT, 0);
    int columns = size.getAtIndex(ValueLayout.JAVA_SHORT, 1);
    return rows > 0 && columns > 0 ? new Rect(0, 0, columns, rows) : new Rect(0, 0, 80, 24);
  }

  /** Leaves the terminal and the process group, whose signals are meant for others. */
  @Internal
  public static void leaveSession() {
    call("setsid");
  }

  /** Stops the process group, as Ctrl-Z does in a shell. */
  static void stop() {
    call("kill", 0, MAC ? 18 : 20);
  }

  private static int call(String name, Object... arguments) {
    try {
      return (int)
          LINKED.computeIfAbsent(name, _ -> link(name, arguments)).invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new IllegalStateException(name + " failed", e);
    }
  }

  private static MethodHandle link(String name, Object[] arguments) {
    MemoryLayout[] parameters =
        Arrays.stream(arguments)
            .map(
                argument ->
                    argument instanceof Integer
                        ? ValueLayout.JAVA_INT
                        : argument instanceof Long ? ValueLayout.JAVA_LONG : ValueLayout.ADDRESS)
            .toArray(MemoryLayout[]::new);
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(
        linker.defaultLookup().findOrThrow(name),
        FunctionDescriptor.of(ValueLayout.JAVA_INT, parameters),
        name.equals("ioctl")
            ? new Linker.Option[] {Linker.Option.firstVariadicArg(2)}
            : new Linker.Option[0]);
  }
}
