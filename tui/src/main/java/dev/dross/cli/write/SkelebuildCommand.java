package dev.dross.cli.write;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;

/** Finds and runs a skelebuild command. */
@Command
@CommandEffects(
    prints = "skelebuild",
    saves = {".dross/documents/", "skeleton.md"})
public final class SkelebuildCommand implements Action {
  public static final Set<String> VALUED = Set.of("--color", "--doc", "-O", "--output");
  public static final Catalogue STEPS =
      new Catalogue(
          "dross skelebuild",
          List.of(
              new Catalogue.Entry("Add", "add", "Add items by path", () -> new AddSteps.Targets()),
              new Catalogue.Entry(
                  "Add", "add-file", "Add a whole file", () -> new AddSteps.WholeFile()),
              new Catalogue.Entry(
                  "Add",
                  "add-raw",
                  "Add a range of lines, which follows its code",
                  () -> new AddSteps.Lines()),
              new Catalogue.Entry(
                  "Add",
                  "add-changed",
                  "Add changed hunks and the items around them",
                  () -> new AddChangedStep()),
              new Catalogue.Entry(
                  "Add",
                  "add-hotspots",
                  "Add the worst items, with their reasons",
                  () -> new AddSteps.Hotspots()),
              new Catalogue.Entry(
                  "Add", "inject", "Insert a Markdown note", () -> new EditSteps.Inject()),
              new Catalogue.Entry(
                  "Edit",
                  List.of("new", "reset"),
                  "Start an empty document",
                  () -> new EditSteps.New()),
              new Catalogue.Entry(
                  "Edit",
                  "update",
                  "Change a note, or how a target is shown",
                  () -> new EditSteps.Update()),
              new Catalogue.Entry("Edit", "remove", "Remove entries", () -> new EditSteps.Remove()),
              new Catalogue.Entry("Edit", "move", "Move an entry", () -> new EditSteps.Move()),
              new Catalogue.Entry(
                  "Edit", "undo", "Take back the last change", () -> new EditSteps.Undo()),
              new Catalogue.Entry(
                  "Output",
                  List.of("build", "rebuild"),
                  "Write the document from today's source",
                  () -> new OutputSteps.Build()),
              new Catalogue.Entry(
                  "Output",
                  "preview",
                  "Print the document without writing it",
                  () -> new OutputSteps.Preview()),
              new Catalogue.Entry(
                  "Output",
                  "status",
                  "List the entries, their keys and their tokens",
                  () -> new OutputSteps.Status()),
              new Catalogue.Entry(
                  "Output",
                  "check",
                  "Exit 1 if the written document is stale, or lacks an item",
                  () -> new OutputSteps.Check()),
              new Catalogue.Entry(
                  "Script",
                  "run",
                  "Run many of these commands, all or nothing",
                  () -> new ScriptStep()),
              new Catalogue.Entry(
                  "Script",
                  "shell",
                  "Type them with history and completion",
                  () -> new ShellStep())));

  @Override
  public int run(Output output) {
    output.out.line("Builds a Markdown document of real Rust code, with notes in between.");
    STEPS.list(output.out);
    output.out.line(
        "Examples:\n  dross skelebuild add crate::store::load\n  dross skelebuild inject --help");
    return 0;
  }

  /** Removes the command's name from its arguments, and finds it. */
  static Catalogue.Entry take(List<String> arguments) {
    int at = Catalogue.firstWord(arguments, VALUED);
    String name = at < arguments.size() ? arguments.remove(at) : "";
    return STEPS.find(name).orElseThrow(() -> STEPS.unknown(name, "skelebuild command"));
  }
}
