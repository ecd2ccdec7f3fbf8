package dev.dross.engine;

import java.util.List;
import java.util.Map;

/**
 * Starts other programs in the user's own locale, which the launcher may have replaced for the
 * JVM's sake.
 */
public final class Programs {
  private static final String USERS_LC_ALL = "dross.lcAll";

  private Programs() {}

  /** Whether the user's locale is a UTF-8 one. */
  public static boolean isUtf8Locale() {
    return System.getProperty(USERS_LC_ALL) == null
        && System.getProperty("native.encoding", "").equals("UTF-8");
  }

  /** A program, ready to start. */
  public static ProcessBuilder command(List<String> command, Map<String, String> environment) {
    ProcessBuilder program = new ProcessBuilder(command);
    program.environment().keySet().retainAll(environment.keySet());
    program.environment().putAll(environment);
    String users = System.getProperty(USERS_LC_ALL);
    if (users != null && users.isEmpty()) {
      program.environment().remove("LC_ALL");
    } else if (users != null) {
      program.environment().put("LC_ALL", users);
    }
    return program;
  }
}
