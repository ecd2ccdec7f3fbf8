package dev.dross.cli.output;

import java.util.List;

/** The headed parts of a briefing. */
public final class Sections {
  private Sections() {}

  public static void next(List<String> steps, Printer out) {
    if (!steps.isEmpty()) {
      heading("Next", out);
    }
    steps.forEach(step -> out.line("  ", Ink.CYAN.of(step)));
  }

  public static void heading(String text, Printer out) {
    out.line();
    out.line(Ink.BOLD.of(text));
  }
}
