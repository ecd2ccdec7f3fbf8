package dev.dross.cli.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.cli.output.Output;
import dev.dross.cli.resident.Client;
import dev.dross.engine.DrossException;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.UserCache;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Script;
import dev.dross.skelebuild.session.Documents;
import dev.dross.tui.term.Posix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;

@Command(
    description =
        "Tab completes commands, options, targets and keys. Each command is stored at once. Ctrl-D or `exit` leaves.",
    footer = "  dross skelebuild shell --doc review")
final class ShellStep extends Step {
  @Override
  void apply(Draft draft, Reply reply) {}

  @Override
  public int run(Output output) {
    if (output.shell.served().isPresent()) {
      return Client.DECLINED;
    }
    if (!output.shell.isTerminal().test(0) || !output.shell.isTerminal().test(1)) {
      ScriptStep script = new ScriptStep();
      script.doc = doc;
      script.outputFile = outputFile;
      script.force = force;
      return script.run(output);
    }
    Documents documents = open(output.shell);
    if (outputFile != null) {
      run(documents, output);
    }
    Posix.Mode mode = Posix.Mode.current();
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).provider("ffm").encoding(UTF_8).build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              // Script decides what is unfinished, and must get the text as it was typed.
              .parser(new DefaultParser().escapeChars(null))
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, false)
              .completer(
                  (_, line, candidates) ->
                      choices(line, documents, output)
                          .distinct()
                          .map(Candidate::new)
                          .forEach(candidates::add))
              .variable(LineReader.HISTORY_FILE, UserCache.folder().resolve("skelebuild-history"))
              .build();
      for (Optional<List<Script.Line>> lines = read(reader, output);
          lines.isPresent();
          lines = read(reader, output)) {
        if (!lines.get().stream().allMatch(line -> execute(line, documents, output))) {
          break;
        }
      }
    } catch (IOException e) {
      throw DrossException.io("use the terminal", e);
    } finally {
      mode.apply();
    }
    return 0;
  }

  /**
   * The next commands, read until their quotes and heredocs are closed; empty at the end of input.
   */
  private static Optional<List<Script.Line>> read(LineReader reader, Output output) {
    String text = "";
    while (true) {
      try {
        text += reader.readLine(text.isEmpty() ? "skelebuild> " : "> ") + "\n";
        if (!text.endsWith("\\\n")) {
          return Optional.of(Script.parse(text));
        }
      } catch (EndOfFileException e) {
        return Optional.empty();
      } catch (UserInterruptException e) {
        text = "";
      } catch (DrossException e) {
        if (!e.code().equals("unfinished")) {
          output.fail(e);
          output.flush();
          text = "";
        }
      }
    }
  }

  /** Runs a line, and says whether to go on. */
  private boolean execute(Script.Line line, Documents documents, Output output) {
    String word = line.words().getFirst();
    Output own = line.heredoc().map(output::reading).orElseGet(() -> new Output(output.shell));
    try {
      if (word.equals("help")) {
        SkelebuildCommand.STEPS.list(own.out);
      } else if (!word.matches("exit|quit")) {
        Step step = ScriptStep.parse(line, own);
        if (own.help) {
          own.out.raw(
              SkelebuildCommand.STEPS
                  .parser(SkelebuildCommand.take(new ArrayList<>(line.words())), own)
                  .getUsageMessage());
        } else {
          Documents target = step.doc == null ? documents : step.open(own.shell);
          step.doc = target.name();
          step.prepare(own);
          step.run(target, own);
        }
      }
    } catch (DrossException e) {
      own.fail(e);
    }
    own.flush();
    return !word.matches("exit|quit");
  }

  private static Stream<String> choices(ParsedLine line, Documents documents, Output output) {
    if (line.wordIndex() == 0) {
      return Stream.concat(
          SkelebuildCommand.STEPS.entries().stream().map(entry -> entry.names().getFirst()),
          Stream.of("help", "exit"));
    }
    String command = line.words().getFirst();
    if (line.word().startsWith("-")) {
      return SkelebuildCommand.STEPS.find(command).stream()
          .flatMap(
              entry ->
                  SkelebuildCommand.STEPS
                      .parser(entry, new Output(output.shell))
                      .getCommandSpec()
                      .optionsMap()
                      .keySet()
                      .stream());
    }
    try {
      return documents
          .look(draft -> arguments(command, line.word(), draft).toList())
          .value()
          .stream();
    } catch (DrossException e) {
      // The command itself will report it.
      return Stream.empty();
    }
  }

  private static Stream<String> arguments(String command, String typed, Draft draft) {
    return switch (command) {
      case "add" ->
          draft
              .finder()
              .own()
              .items()
              .map(Decl::path)
              .flatMap(
                  path ->
                      typed.startsWith("crate:")
                          ? Stream.of(path.replaceFirst("^\\w+", "crate"))
                          : suffixes(path));
      case "add-file", "add-raw" ->
          draft.finder().own().workspace().tree().files().stream().map(RepoPath::value);
      default -> draft.entries().stream().map(Entry::key);
    };
  }

  /** A path, and each of its tails: any of them may be what the user is typing. */
  private static Stream<String> suffixes(String path) {
    return path.startsWith("<")
        ? Stream.of(path)
        : Stream.iterate(
            path,
            rest -> !rest.isEmpty(),
            rest -> rest.contains("::") ? rest.substring(rest.indexOf("::") + 2) : "");
  }
}
