package dev.dross.cli.automate;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.engine.session.MarkedSection;
import dev.dross.engine.session.SettingUp;
import dev.dross.serve.tools.ServerTool;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What coding agents read. */
@Command
@CommandEffects(
    prints = {"guide", "contract"},
    saves = {"AGENTS.md", "CLAUDE.md"})
public final class AgentCommand implements Action {
  public static final Catalogue STEPS =
      new Catalogue(
          "dross agent",
          List.of(
              new Catalogue.Entry("", "guide", "Print how to work with dross", () -> new Guide()),
              new Catalogue.Entry(
                  "",
                  "contract",
                  "List each command's effect, schema and artifacts",
                  () -> new Terms()),
              new Catalogue.Entry(
                  "",
                  "pack",
                  "Add a section to an agent's instruction file",
                  () -> new Instructions())));

  private static final String LOOP =
      """
      Lower the loss (0 is perfect), and stop when it no longer moves:

          dross map                          # loss, evidence, and what to do next
          dross analyze > /tmp/before.json   # 1. score
          dross heatmap --top 5              # 2. fix the worst one: each says why and how
          dross analyze > /tmp/after.json    # 3. score again
          dross diff /tmp/before.json /tmp/after.json

      Go round again until the change is under 0.005 (`converged`). Keep behaviour: run the tests.
      Never lower the loss by excluding files, loosening the policy or adding `dross:allow`.

      Land changes through the gates, which compile in a scratch copy first:

          dross plan --json                  # candidates; add your own with --patch FILE
          dross apply-plan latest --all      # validate; --candidate ID for review-only ones
          dross apply-plan latest --all --test --apply
          dross undo

      Let dross split, flatten and merge. Each diff has compiled; read it, and improve its names.
      To gain more, read the parts that `name_helpers` lists, and name each that does one job:

          dross plan --structural --top 5 --diff
          dross plan --structural --top 5 --name OLD=NEW --name FILE:START:END=NAME
          dross apply-plan latest --structural --test --apply
          dross extract FILE:START:END --name NAME --apply   # lines of your own choice

      Only --apply and undo change source. Ask before using --apply on review-only candidates.
      Every command takes --json. Exit 1 means no, 2 bad input, 3 a fault of the environment.
      """;
  private static final String HAND_OVER =
      """
      Hand context over as one Markdown file, skeleton.md, of real code and your notes:

          dross items --search 'parse|read'  # find paths; add --private for all
          dross skelebuild new
          dross skelebuild add crate::book::Book
          dross skelebuild add-changed --git HEAD~1..HEAD
          dross skelebuild status --keys
          dross skelebuild inject --at 0 --from-stdin <<'EOF'
          ## What changed, and why
          EOF
          dross skelebuild build --max-tokens 8000

      Put a note beside its code with `inject --after-target KEY`. Give many commands to
      `dross skelebuild run` on stdin: it is faster, and all or nothing.

      More: `dross agent contract --json`, `dross schema KIND`, `dross explain FILE`, and
      `dross mcp --stdio` for the same as MCP tools.
      """;

  /** {@code file} is where a section was written, if it was. */
  public record Text(String schema, String text, @Nullable String file) {}

  @Override
  public int run(Output output) {
    output.out.line("Usage: dross agent COMMAND");
    STEPS.list(output.out);
    output.out.line("Examples:\n  dross agent guide\n  dross agent pack claude --write");
    return 0;
  }

  private static int print(String text, Output output) {
    if (output.json) {
      output.document(new Text(JsonKinds.id("guide"), text, null));
    } else {
      output.out.raw(text);
    }
    return 0;
  }

  @Command(footer = "  dross agent guide")
  static final class Guide implements Action {
    @Override
    public int run(Output output) {
      return print("# dross for coding agents\n\n" + LOOP + "\n" + HAND_OVER, output);
    }
  }

  @Command(footer = "  dross agent contract --json")
  static final class Terms implements Action {
    @Override
    public int run(Output output) {
      Contract contract = Contract.of(output);
      if (output.json) {
        output.document(contract);
        return 0;
      }
      contract
          .commands()
          .forEach(
              command ->
                  output.out.line(
                      Ink.CYAN.of(Words.format("%-13s", command.name())),
                      Words.format("%-16s", command.effect().id()),
                      command.effectWith().entrySet().stream()
                          .map(flag -> flag.getValue().id() + " with " + flag.getKey() + "; ")
                          .collect(joining()),
                      Ink.DIM.of(String.join(" ", command.schemas()))));
      output.out.line(
          "Server tools: ",
          contract.tools().stream().map(ServerTool.Listed::name).collect(joining(", ")));
      return 0;
    }
  }

  @Command(
      description =
          "codex and generic use AGENTS.md, and claude uses CLAUDE.md. The rest of the file is left alone.",
      footer = {"  dross agent pack codex", "  dross agent pack claude --write"})
  static final class Instructions implements Action {
    private enum Agent {
      CODEX,
      CLAUDE,
      GENERIC
    }

    @Parameters(index = "0", paramLabel = "AGENT", description = "codex, claude or generic.")
    private Agent agent = Agent.GENERIC;

    @Option(
        names = "--write",
        description = "Put it into the file in the root, instead of printing it.")
    private boolean write;

    @Override
    public int run(Output output) {
      String server =
          switch (agent) {
            case CODEX -> "\nTo add the tools: `codex mcp add dross -- dross mcp --stdio`.\n";
            case CLAUDE -> "\nTo add the tools: `claude mcp add dross -- dross mcp --stdio`.\n";
            case GENERIC -> "";
          };
      MarkedSection section =
          new MarkedSection(
              "## Rust maintainability with dross\n\n"
                  + LOOP
                  + "\nFor hand-over documents, run `dross agent guide`.\n"
                  + server);
      if (!write) {
        return print(section.text(), output);
      }
      String name = agent == Agent.CLAUDE ? "CLAUDE.md" : "AGENTS.md";
      boolean changed = SettingUp.putSection(output.shell.session(), name, section);
      if (output.json) {
        output.document(new Text(JsonKinds.id("guide"), section.text(), name));
      } else {
        output.out.line(changed ? "Wrote the dross section of " + name : name + " is up to date");
      }
      return 0;
    }
  }
}
