package dev.dross.cli.write;

import dev.dross.cli.Shell;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.store.DecodedText;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Script;
import dev.dross.skelebuild.session.Documents;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "One command a line, with or without `dross skelebuild` before it. Quotes, comments and heredocs work as in a shell, but nothing is expanded. If a line fails, nothing changes.",
    footer = {
      "  dross skelebuild run <<'END'",
      "  new",
      "  add crate::store::load",
      "  inject --at 0 <<'EOF'",
      "  ## How the book is loaded",
      "  EOF",
      "  END"
    })
final class ScriptStep extends Step {
  @Parameters(paramLabel = "FILE", arity = "0..1", description = "The script. Default: stdin.")
  private String file = "-";

  private boolean isGuessed;
  private final Map<Script.Line, Step> steps = new LinkedHashMap<>();

  @Override
  void prepare(Output output) {
    Shell shell = output.shell;
    if (file.equals("-") && shell.isTerminal().test(0)) {
      throw DrossException.input(
          "no_content",
          "no script was given, and stdin is a terminal",
          "name a file, pipe one in, or run: dross skelebuild shell");
    }
    DecodedText text =
        file.equals("-")
            ? DecodedText.readLimited(shell.in(), "script")
            : DecodedText.readLimited(shell.folder().resolve(file), "script");
    isGuessed = text.isGuessed();
    for (Script.Line line : Script.parse(text.text())) {
      at(
          line,
          () -> {
            Output own = output.reading(line.heredoc().orElse(""));
            Step step = parse(line, own);
            if (own.help) {
              throw DrossException.input(
                  "usage", "a script cannot ask for help", "run it outside the script");
            }
            step.prepare(own);
            steps.put(line, step);
          });
    }
    chooseDocument();
  }

  /** Its lines may name any path, and it starts only once for all of them. */
  @Override
  boolean suitsAResident(Documents documents) {
    return false;
  }

  @Override
  void apply(Draft draft, Reply reply) {
    if (isGuessed) {
      draft.warn("the script is " + Draft.GUESSED);
    }
    steps.forEach((line, step) -> at(line, () -> step.perform(draft, reply)));
  }

  /** The command on a line. */
  static Step parse(Script.Line line, Output output) {
    List<String> words = new ArrayList<>(line.words());
    CommandLine parser = SkelebuildCommand.STEPS.parser(SkelebuildCommand.take(words), output);
    Catalogue.parse(parser, words);
    Step step = parser.getCommand();
    if (step instanceof ScriptStep || step instanceof ShellStep) {
      throw DrossException.input(
          "usage", "`run` and `shell` cannot be nested", "put the commands here instead");
    }
    return step;
  }

  /** All or nothing holds for one document, which the lines may name instead of {@code run}. */
  private void chooseDocument() {
    Set<String> named =
        steps.values().stream()
            .map(step -> step.doc != null ? step.doc : document())
            .collect(Collectors.toCollection(TreeSet::new));
    if (named.size() > 1 || (doc != null && !named.isEmpty() && !named.contains(doc))) {
      throw DrossException.input(
          "usage",
          "a script edits one document, and this one names others: " + String.join(", ", named),
          "run a script for each, with --doc");
    }
    doc = named.stream().findFirst().orElse(document());
    for (Step step : steps.values()) {
      step.doc = doc;
      force |= step.force;
    }
  }

  private static void at(Script.Line line, Runnable work) {
    try {
      work.run();
    } catch (DrossException e) {
      throw e.within("line " + line.number() + " (nothing was changed)");
    }
  }
}
