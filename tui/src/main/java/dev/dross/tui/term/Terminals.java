package dev.dross.tui.term;

import dev.dross.engine.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Tells terminals from pipes and files. Linking a call into the C library would cost a short run a
 * third of its time.
 */
@Internal
public final class Terminals {
  private Terminals() {}

  /** Whether stdin (0), stdout (1) or stderr (2) is a terminal. */
  public static boolean is(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      if (target.startsWith("/dev/pts/")) {
        return true;
      }
      return target.startsWith("/dev/")
          && !target.equals("/dev/null")
          && Posix.isTerminal(descriptor);
    } catch (IOException | InvalidPathException notLinux) {
      return Posix.isTerminal(descriptor);
    }
  }
}
