package dev.dross.tui.term;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Rect;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/**
 * The calls into the C library that Java has no counterpart for. JLine has them too, but setting a
 * terminal's attributes through it drops the line speed, so it cannot restore them exactly.
 */
public final class Posix {
  private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");

  /** Larger than any platform's {@code termios}, whose layout is never looked at. */
  private static final int TERMIOS_BYTES = 256;

  /**
   * Each shape of call takes milliseconds to link, so all share one. A function ignores the
   * arguments that it does not take.
   */
  private static final FunctionDescriptor THREE_WORDS =
      FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG);

  private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(THREE_WORDS);

  /** Linux passes a variadic integer as any other, and macOS on ARM does not. */
  private static final MethodHandle VARIADIC_CALL =
      MAC
          ? Linker.nativeLinker().downcallHandle(THREE_WORDS, Linker.Option.firstVariadicArg(2))
          : CALL;

  private static final Map<String, MemorySegment> FUNCTIONS = new ConcurrentHashMap<>();

  private Posix() {}

  /** The settings of the terminal on stdin at one moment. */
  public static final class Mode {
    private final byte[] termios = new byte[TERMIOS_BYTES];

    public static Mode current() {
      Mode mode = new Mode();
      lend(mode.termios, address -> call("tcgetattr", 0, address, 0));
      return mode;
    }

    /** No echo, no line editing and no signals from keys. */
    Mode raw() {
      Mode raw = new Mode();
      System.arraycopy(termios, 0, raw.termios, 0, TERMIOS_BYTES);
      lend(raw.termios, address -> call("cfmakeraw", address, 0, 0));
      return raw;
    }

    public void apply() {
      lend(termios, address -> call("tcsetattr", 0, 0, address));
    }
  }

  /** Whether stdin (0), stdout (1) or stderr (2) is a terminal. */
  public static boolean isTerminal(int descriptor) {
    return call("isatty", descriptor, 0, 0) == 1;
  }

  /** The size of the terminal on stdout; 80 by 24 if nobody has set it. */
  static Rect window() {
    ByteBuffer size = ByteBuffer.allocate(4 * Short.BYTES).order(ByteOrder.nativeOrder());
    lend(size.array(), address -> call("ioctl", 1, MAC ? 0x40087468L : 0x5413L, address));
    int rows = size.getShort();
    int columns = size.getShort();
    return rows > 0 && columns > 0 ? new Rect(0, 0, columns, rows) : new Rect(0, 0, 80, 24);
  }

  /** Leaves the terminal and the process group, whose signals are meant for others. */
  @Internal
  public static void leaveSession() {
    call("setsid", 0, 0, 0);
  }

  /** Stops the process group, as Ctrl-Z does in a shell. */
  static void stop() {
    call("kill", 0, MAC ? 18 : 20, 0);
  }

  private static int call(String name, long first, long second, long third) {
    MemorySegment function =
        FUNCTIONS.computeIfAbsent(name, Linker.nativeLinker().defaultLookup()::findOrThrow);
    try {
      return (int)
          (name.equals("ioctl") ? VARIADIC_CALL : CALL).invokeExact(function, first, second, third);
    } catch (Throwable e) {
      throw new IllegalStateException(name + " failed", e);
    }
  }

  /** Lets a call read and change these bytes at an address. */
  private static void lend(byte[] bytes, LongConsumer call) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment lent =
          arena.allocate(bytes.length, Long.BYTES).copyFrom(MemorySegment.ofArray(bytes));
      call.accept(lent.address());
      MemorySegment.ofArray(bytes).copyFrom(lent);
    }
  }
}
