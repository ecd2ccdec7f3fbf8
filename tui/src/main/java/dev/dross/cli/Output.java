package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Failure;
import dev.dross.engine.store.Json;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** A run's two streams, and the options that every command takes. */
final class Output {
  /** When to use colour. */
  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(names = "--json", order = 90, description = "Print one JSON document, also on failure.")
  boolean json;

  @Option(
      names = "--color",
      order = 91,
      paramLabel = "WHEN",
      description = "auto, always or never.")
  When colour = When.AUTO;

  @Option(names = "--verbose", order = 92, description = "Show the stack trace of a failure.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 93,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  final Shell shell;
  final Printer out;
  final Printer err;

  Output(Shell shell) {
    this.shell = shell;
    this.out = new Printer(shell.out(), () -> wantsColour(1));
    this.err = new Printer(shell.err(), () -> wantsColour(2));
  }

  /** Another command's output, with {@code stdin} as its stdin. */
  Output reading(String stdin) {
    return new Output(
        new Shell(
            new ByteArrayInputStream(stdin.getBytes(UTF_8)),
            shell.out(),
            shell.err(),
            shell.folder(),
            shell.environment(),
            descriptor -> descriptor != 0 && shell.isTerminal().test(descriptor)));
  }

  boolean wantsColour(int descriptor) {
    return colour == When.ALWAYS
        || (colour == When.AUTO && shell.variable("NO_COLOR").isEmpty() && isCapable(descriptor));
  }

  /** Whether a descriptor is a terminal that can move its cursor. */
  boolean isCapable(int descriptor) {
    return !shell.variable("TERM").orElse("").equals("dumb") && shell.isTerminal().test(descriptor);
  }

  /** Prints a value as the run's JSON document. */
  void document(Object value) {
    out.json(Json.pretty(value));
  }

  /**
   * Prints a value as JSON if that was asked for, and else as {@code text} does. Gives the exit
   * code of success.
   */
  int show(Object value, Consumer<Printer> text) {
    if (json) {
      document(value);
    } else {
      text.accept(out);
    }
    return 0;
  }

  void warn(Object message) {
    err.line(Ink.YELLOW.of("warning: "), message);
  }

  void fail(DrossException failure) {
    if (json) {
      document(Failure.of(failure));
    }
    err.line(Ink.RED.of("error: "), failure.getMessage());
    if (!failure.hint().isEmpty()) {
      // A hint of several lines is laid out already, and its commands must stay ready to copy.
      err.line(Ink.CYAN.of(failure.hint().contains("\n") ? "" : "hint: "), failure.hint());
    }
  }

  void trace(Throwable failure) {
    if (verbose) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      err.line(trace);
    }
  }

  /**
   * Sends what was printed: results first, so that warnings and errors are the last thing on
   * screen.
   */
  void flush() {
    try {
      out.flush();
    } finally {
      err.flush();
    }
  }
}
