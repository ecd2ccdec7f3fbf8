package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.pack.Examples;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.RulePacks;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.TreeText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands for writing rule packs. */
public final class PackSteps {
  public static final Catalogue STEPS =
      new Catalogue(
          "dross lint",
          List.of(
              new Catalogue.Entry(
                  "", "new", "Write a rule pack that works as it is", () -> new New()),
              new Catalogue.Entry(
                  "", "test", "Check packs against their example files", () -> new Test()),
              new Catalogue.Entry(
                  "",
                  "tree",
                  "Print the syntax tree to write a query against",
                  () -> new Syntax())));

  private PackSteps() {}

  /** {@code loaded} says whether the project already names the new pack. */
  public record Made(String schema, List<RepoPath> files, boolean loaded) {}

  public record Tested(
      String schema, boolean passed, List<Examples.Outcome> packs, List<Warning> warnings) {}

  public record Tree(String schema, String text) {}

  @Command(
      description = "It goes into lints/NAME beside Cargo.toml, which is left for you to edit.",
      footer = "  dross lint new house_rules")
  static final class New implements Action {
    @Parameters(paramLabel = "NAME", description = "Letters, digits, dashes and underscores.")
    private String name = "";

    @Override
    public int run(Output output) {
      Session session = output.shell.session();
      RulePacks.Made made = RulePacks.create(session, name);
      if (output.json) {
        output.document(new Made(JsonKinds.id("pack"), made.files(), made.loaded()));
        return 0;
      }
      made.files().forEach(file -> output.out.line("Wrote ", file));
      if (!made.loaded()) {
        boolean shared =
            Manifest.in(session.project().cargoRoot()).map(Manifest::isWorkspace).orElse(true);
        output.out.line(
            "To have it run, add this to Cargo.toml:\n\n[",
            shared ? "workspace" : "package",
            ".metadata.dross]\nlibraries = [{ path = \"lints/*\" }]\n");
      }
      output.out.line("To check it against its examples, run: dross lint test");
      return 0;
    }
  }

  @Command(
      description =
          "In a pack's tests/*.rs, a line that ends in `//~ RULE` must have that finding. NAME.fixed is what the fixes must make of NAME.rs.",
      footer = {"  dross lint test", "  dross lint test lints/house_rules"})
  static final class Test implements Action {
    @Parameters(
        paramLabel = "PACK",
        description = "Folders. Default: the project's packs, and those in lints/.")
    private List<Path> folders = new ArrayList<>();

    @Override
    public int run(Output output) {
      List<Path> packs =
          folders.stream()
              .map(folder -> output.shell.folder().resolve(folder).toAbsolutePath().normalize())
              .toList();
      Answer<List<Examples.Outcome>> answer =
          output.warnOf(RulePacks.test(output.shell.session(), packs));
      List<Examples.Outcome> outcomes = answer.value();
      boolean passed = outcomes.stream().allMatch(outcome -> outcome.failures().isEmpty());
      if (output.json) {
        output.document(
            new Tested(JsonKinds.id("pack-test"), passed, outcomes, answer.fileWarnings()));
      } else {
        outcomes.forEach(outcome -> print(outcome, output.out));
      }
      return passed ? 0 : 1;
    }

    private static void print(Examples.Outcome outcome, Printer out) {
      out.line(
          outcome.failures().isEmpty() ? Ink.GREEN.of("passed  ") : Ink.RED.of("FAILED  "),
          outcome.pack(),
          Ink.DIM.of(
              "  "
                  + Words.count(outcome.rules(), "rule")
                  + ", "
                  + Words.count(outcome.examples(), "example")));
      outcome.failures().forEach(failure -> out.line("  ", failure));
    }
  }

  @Command(footer = "  dross lint tree src/lib.rs:12")
  static final class Syntax implements Action {
    @Parameters(paramLabel = "FILE:LINE", description = "What starts on this line is printed.")
    private String place = "";

    @Override
    public int run(Output output) {
      Matcher parts = Pattern.compile("(?s)(.+?):(\\d{1,9})(:\\d+)?").matcher(place);
      if (!parts.matches()) {
        throw DrossException.input(
            "usage",
            "`" + place + "` is not FILE:LINE",
            "for example: dross lint tree src/lib.rs:12");
      }
      SourceText source =
          SourceText.of(
              DecodedText.readLimited(output.shell.folder().resolve(parts.group(1)), "file")
                  .text());
      int line = Integer.parseInt(parts.group(2));
      String text =
          line < 1 || line > source.lineCount() ? "" : TreeText.at(SyntaxTree.parse(source), line);
      if (text.isEmpty()) {
        throw DrossException.input(
            "bad_range",
            parts.group(1)
                + " has no code on line "
                + line
                + " of its "
                + Words.count(source.lineCount(), "line"),
            "name another line");
      }
      if (output.json) {
        output.document(new Tree(JsonKinds.id("tree"), text));
      } else {
        output.out.line(text.stripTrailing());
      }
      return 0;
    }
  }
}
