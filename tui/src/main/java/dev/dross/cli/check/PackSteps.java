package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.pack.Examples;
import dev.dross.engine.pack.Pack;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.pack.Starter;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Settings;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.TreeText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  private static Project here(Output output) {
    return Project.locate(List.of(output.shell.folder().toAbsolutePath()));
  }

  @Command(
      description = "It goes into lints/NAME beside Cargo.toml, which is left for you to edit.",
      footer = "  dross lint new house_rules")
  static final class New implements Action {
    @Parameters(paramLabel = "NAME", description = "Letters, digits, dashes and underscores.")
    private String name = "";

    @Override
    public int run(Output output) {
      if (!name.matches("[A-Za-z][\\w-]*")
          || LevelTable.isGroup(name)
          || Words.distance(name, Words.nearest(name, Settings.KEYS)) <= 2) {
        throw DrossException.input(
            "usage",
            "`" + name + "` cannot name a pack",
            "use letters, digits, dashes and underscores, and nothing like a category or a setting");
      }
      Project project = here(output);
      Path workspace = project.cargoRoot();
      Path folder = workspace.resolve("lints").resolve(name);
      List<RepoPath> files =
          Starter.write(folder).stream().map(file -> RepoPath.of(project.root(), file)).toList();
      boolean loaded =
          Packs.of(project, Settings.of(project.root())).all().stream()
              .anyMatch(pack -> pack.folder().equals(folder));
      if (output.json) {
        output.document(new Made(JsonKinds.id("pack"), files, loaded));
        return 0;
      }
      files.forEach(file -> output.out.line("Wrote ", file));
      if (!loaded) {
        boolean shared = Manifest.in(workspace).map(Manifest::isWorkspace).orElse(true);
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
      Project project = here(output);
      // With each rule's own defaults, which its examples are written for.
      Packs named =
          folders.isEmpty()
              ? Packs.of(project, Settings.of(project.root()))
              : new Packs(List.of(), List.of());
      Stream<Path> chosen =
          folders.isEmpty()
              ? Stream.concat(
                  named.all().stream().map(Pack::folder),
                  Stream.of(project.cargoRoot().resolve("lints")))
              : folders.stream()
                  .map(
                      folder -> output.shell.folder().resolve(folder).toAbsolutePath().normalize());
      List<Examples.Outcome> outcomes =
          Packs.in(chosen.toList(), project.root()).all().stream()
              .map(pack -> Examples.check(pack, project.root()))
              .toList();
      if (outcomes.isEmpty()) {
        throw DrossException.input(
            "no_packs",
            "there is no rule pack to test",
            "name a pack's folder, or make one with: dross lint new NAME");
      }
      List<Warning> warnings =
          named.warnings().stream()
              .filter(
                  warning ->
                      outcomes.stream().noneMatch(outcome -> outcome.failures().contains(warning)))
              .toList();
      warnings.forEach(output::warn);
      boolean passed = outcomes.stream().allMatch(outcome -> outcome.failures().isEmpty());
      if (output.json) {
        output.document(new Tested(JsonKinds.id("pack-test"), passed, outcomes, warnings));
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
