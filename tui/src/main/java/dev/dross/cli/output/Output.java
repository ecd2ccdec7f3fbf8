package dev.dross.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.cli.Shell;
import dev.dross.engine.DrossException;
import dev.dross.engine.Failure;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** A run's two streams, and the options that every command takes. */
public final class Output {
  /** When to use colour. */
  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(names = "--json", order = 90, description = "Print one JSON document, also on failure.")
  public boolean json;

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
  public boolean help;

  public final Shell shell;
  public final Printer out;
  public final Printer err;

  public Output(Shell shell) {
    this.shell = shell;
    this.out = new Printer(shell.out(), () -> wantsColour(1));
    this.err = new Printer(shell.err(), () -> wantsColour(2));
  }

  /** Another command's output, with {@code stdin} as its stdin. */
  public Output reading(String stdin) {
    return new Output(
        new Shell(
            new ByteArrayInputStream(stdin.getBytes(UTF_8)),
            shell.out(),
            shell.err(),
            shell.folder(),
            shell.environment(),
            descriptor -> descriptor != 0 && shell.isTerminal().test(descriptor)));
  }

  public boolean wantsColour(int descriptor) {
    return colour == When.ALWAYS
        || (colour == When.AUTO && shell.variable("NO_COLOR").isEmpty() && isCapable(descriptor));
  }

  /** Whether a descriptor is a terminal that can move its cursor. */
  public boolean isCapable(int descriptor) {
    return !shell.variable("TERM").orElse("").equals("dumb") && shell.isTerminal().test(descriptor);
  }

  /** Prints a value as the run's JSON document. */
  public void document(Object value) {
    out.json(Json.pretty(value));
  }

  /**
   * Prints a value as JSON if that was asked for, and else as {@code text} does. Gives the exit
   * code of success.
   */
  public int show(Object value, Consumer<Printer> text) {
    if (json) {
      document(value);
    } else {
      text.accept(out);
    }
    return 0;
  }

  /** Runs a use case, with its progress and its warnings on stderr. */
  public <T> Answer<T> ask(Session session, Function<Session, Answer<T>> useCase) {
    try (ProgressLine progress = new ProgressLine(this)) {
      return warnOf(useCase.apply(session.reportingTo(progress)));
    }
  }

  public <T> Answer<T> warnOf(Answer<T> answer) {
    answer.warnings().forEach(this::warn);
    return answer;
  }

  /**
   * Prints an answer as JSON, with its warnings, if that was asked for, and else as {@code text}
   * does.
   */
  public <T> void print(Answer<T> answer, BiConsumer<T, Printer> text) {
    if (json) {
      document(Json.withWarnings(answer.value(), answer.warnings()));
    } else {
      text.accept(answer.value(), out);
    }
  }

  public void warn(Object message) {
    err.line(Ink.YELLOW.of("warning: "), message);
  }

  public void fail(DrossException failure) {
    if (json) {
      document(Failure.withWarnings(failure));
    }
    failure.warnings().forEach(this::warn);
    err.line(
        Ink.RED.of("error: "),
        Secrets.maskingFor(shell.environment()).apply(String.valueOf(failure.getMessage())));
    if (!failure.hint().isEmpty()) {
      // A hint of several lines is laid out already, and its commands must stay ready to copy.
      err.line(Ink.CYAN.of(failure.hint().contains("\n") ? "" : "hint: "), failure.hint());
    }
  }

  public void trace(Throwable failure) {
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
  public void flush() {
    try {
      out.flush();
    } finally {
      err.flush();
    }
  }
}
