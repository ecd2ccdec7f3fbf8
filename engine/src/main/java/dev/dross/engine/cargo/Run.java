package dev.dross.engine.cargo;

import java.time.Duration;
import java.util.List;

/** A program that ran. {@code exit} is -1 if it was ended for taking too long. */
public record Run(List<String> command, int exit, Duration time, String out, String err) {
  private static final int TAIL = 30;

  public boolean timedOut() {
    return exit < 0;
  }

  public boolean succeeded() {
    return exit == 0;
  }

  /** "passed", "exit 101" or "timed out". */
  public String outcome() {
    return succeeded() ? "passed" : timedOut() ? "timed out" : "exit " + exit;
  }

  /** The last lines of a text, where programs say what went wrong, without their colours. */
  public static String tail(String text) {
    List<String> lines = text.replaceAll("\033\\[[\\d;]*m", "").strip().lines().toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL), lines.size()));
  }
}
