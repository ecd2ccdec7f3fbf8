package dev.dross.cli;

import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.Commands;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.cli.write.SkelebuildCommand;
import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.store.Toml;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The program's entry: finds the command, runs it, and turns what goes wrong into an exit code. */
public final class Main {

  private static final Set<String> VALUED =
      Set.of("--color", "--theme", "--policy", "--doc", "--sock");

  /**
   * Commands that are newer than {@code dross FOLDER}, and so give way to a folder of their name.
   */
  private static final Set<String> ONCE_PATHS = Set.of("cache", "calls", "layout", "mir");

  private Main() {}

  public static void main(String[] arguments) {
    // Otherwise picocli searches every jar for Groovy, and loads types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // Nearly every command reads a manifest, and the second core is idle while options are parsed.
    var _ = Workers.start("preload", () -> Toml.parse("[a]\nb = \"c\"", ""));
    int code = run(List.of(arguments), Shell.ofProcess());
    // An exit first searches every jar for a logger, and returning does not.
    if (code != 0
        || Thread.getAllStackTraces().keySet().stream().filter(other -> !other.isDaemon()).count()
            > 1) {
      System.exit(code);
    }
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(List<String> arguments, Shell shell) {
    Output output = new Output(shell);
    // Known before parsing, because a usage error must be JSON too.
    output.json =
        arguments.stream().takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
    try {
      int code = Workers.await(Workers.start("command", () -> dispatch(arguments, output)));
      output.flush();
      return code;
    } catch (Printer.PipeClosed e) {
      return 0;
    } catch (DrossException e) {
      return fail(output, e, e);
    } catch (OutOfMemoryError e) {
      return fail(
          output,
          DrossException.environment(
              "out_of_memory",
              "out of memory",
              "name a smaller folder, or exclude some in dross.toml"),
          e);
    } catch (RuntimeException | Error e) {
      return fail(
          output,
          DrossException.environment(
              "internal",
              "this is a bug in dross: "
                  + e
                  + (e.getCause() == null ? "" : ", caused by " + e.getCause()),
              "run it again with --verbose, and report what it prints"),
          e);
    }
  }

  private static int fail(Output output, DrossException failure, Throwable cause) {
    output.fail(failure);
    output.trace(cause);
    try {
      output.flush();
    } catch (Printer.PipeClosed | DrossException e) {
      // There is nowhere left to say it, and the exit code still does.
    }
    return failure.exitCode();
  }

  private static int dispatch(List<String> arguments, Output output) throws InterruptedException {
    List<String> rest = new ArrayList<>(arguments);
    int at = Catalogue.firstWord(rest, VALUED);
    if (at < rest.size() && rest.get(at).equals("help")) {
      rest.remove(at);
      rest.add("--help");
    }
    at = Catalogue.firstWord(rest, VALUED);
    if (rest.subList(0, Math.min(at, rest.size())).stream()
        .anyMatch(Set.of("--version", "-V")::contains)) {
      version(output);
      return 0;
    }
    if (at >= rest.size() && (rest.contains("--help") || rest.contains("-h"))) {
      Commands.help(output.out);
      return 0;
    }
    String word = at < rest.size() ? rest.get(at) : ".";
    Optional<Catalogue.Entry> named = Commands.ALL.find(word);
    if (named.isPresent() && !meansAFolder(word, rest, output)) {
      rest.remove(at);
      return dispatch(named.get(), rest, output);
    }
    if (word.matches("[\\w-]+") && !Files.exists(output.shell.folder().resolve(word))) {
      throw Commands.ALL.unknown(word, "command or path");
    }
    return Commands.ALL.run(Commands.ALL.entries().getFirst(), rest, output);
  }

  /** Whether a word that has become a command's name is still meant as a path to explore. */
  private static boolean meansAFolder(String word, List<String> arguments, Output output) {
    return ONCE_PATHS.contains(word)
        && Files.exists(output.shell.folder().resolve(word))
        && arguments.stream().noneMatch(Set.of("--help", "-h", "--json")::contains)
        && isLastWord(word, arguments)
        && Commands.under(word).stream()
            .noneMatch(steps -> arguments.stream().anyMatch(next -> steps.find(next).isPresent()));
  }

  private static boolean isLastWord(String word, List<String> arguments) {
    List<String> after = arguments.subList(arguments.indexOf(word) + 1, arguments.size());
    return Catalogue.firstWord(after, VALUED) >= after.size();
  }

  private static int dispatch(Catalogue.Entry command, List<String> rest, Output output)
      throws InterruptedException {
    Catalogue steps = Commands.under(command.names().getFirst()).orElse(null);
    int at = steps == null ? rest.size() : Catalogue.firstWord(rest, SkelebuildCommand.VALUED);
    // `lint` is a command itself, and its first word may be a path or an option's value.
    boolean alone = steps == null || command.names().contains("lint");
    if (steps != null
        && at < rest.size()
        && (!alone
            || (steps.find(rest.get(at)).isPresent()
                && rest.subList(0, at).stream().allMatch("--json"::equals)))) {
      String name = rest.remove(at);
      return steps.run(
          steps
              .find(name)
              .orElseThrow(() -> steps.unknown(name, command.names().getFirst() + " command")),
          rest,
          output);
    }
    return alone || command.names().contains("cache")
        ? Commands.ALL.run(command, rest, output)
        : command.create().get().run(output);
  }

  private static void version(Output output) {
    Version version = Version.current();
    output.show(
        version, out -> out.line("dross ", version.version(), " (", version.parser(), " parser)"));
  }
}
