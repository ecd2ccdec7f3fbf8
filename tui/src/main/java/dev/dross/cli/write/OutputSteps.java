package dev.dross.cli.write;

import static java.util.Objects.requireNonNull;

import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Rendering;
import dev.dross.skelebuild.Tokens;
import dev.dross.skelebuild.session.Documents;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The skelebuild commands that render the document. */
final class OutputSteps {
  private OutputSteps() {}

  @Command(
      description =
          "A limit holds for later changes too, until the next `build`. It exits 1 if the limit is too small even for the lines that say what was left out.",
      footer = {"  dross skelebuild build", "  dross skelebuild build --max-tokens 8000"})
  static final class Build extends Step {
    @Option(
        names = "--max-tokens",
        paramLabel = "N",
        converter = PositiveNumber.class,
        description = "Leave out what matters least, until it fits.")
    private int maxTokens;

    @Override
    void apply(Draft draft, Reply reply) {
      if (maxTokens == 0) {
        draft.build(0);
        return;
      }
      int tokens = draft.buildWithin(maxTokens);
      reply.tokens = tokens;
      if (tokens > maxTokens) {
        reply.refuse();
      }
    }
  }

  @Command(footer = "  dross skelebuild preview | less")
  static final class Preview extends Step {
    private boolean toTerminal;

    @Override
    boolean looks() {
      return true;
    }

    @Override
    void prepare(Output output) {
      toTerminal = output.shell.isTerminal().test(1);
    }

    @Override
    void apply(Draft draft, Reply reply) {
      reply.markdown(draft.render().markdown(), toTerminal);
    }
  }

  @Command(
      description = "Tokens are counted in the cl100k_base encoding.",
      footer = {"  dross skelebuild status", "  dross skelebuild status --keys | cut -f3"})
  static final class Status extends Step {
    @Option(names = "--keys", description = "Only index, type and key, with tabs between.")
    private boolean keysOnly;

    @Override
    boolean looks() {
      return true;
    }

    @Override
    void apply(Draft draft, Reply reply) {
      if (keysOnly) {
        List<Entry> entries = draft.entries();
        IntStream.range(0, entries.size())
            .forEach(
                at ->
                    reply.say(
                        at
                            + "\t"
                            + entries.get(at).type()
                            + "\t"
                            + entries.get(at).key().replaceAll("[\t\n]", " ")));
        return;
      }
      Documents.Status status = Documents.Status.of(draft);
      List<Entry> entries = draft.entries();
      Rendering rendering = status.rendering();
      int tokens = status.tokens();
      List<Reply.Listed> rows =
          IntStream.range(0, entries.size())
              .mapToObj(
                  at ->
                      new Reply.Listed(
                          at,
                          entries.get(at).type(),
                          entries.get(at).key(),
                          Tokens.count(rendering.entries().get(at).text()),
                          rendering.entries().get(at).problem().isEmpty()))
              .toList();

      reply.entries = rows;
      reply.tokens = tokens;
      reply.say(
          Words.format(
              "%s: %s, %s, %s",
              draft.document().output(),
              Words.count(rendering.lines(), "line"),
              Words.count(tokens, "token"),
              entries.isEmpty() ? "no entries" : status.stale() ? "stale" : "up to date"));
      rows.forEach(
          row ->
              reply.say(
                  Words.format(
                      "%4d  %-10s %13s  %s",
                      row.index(),
                      row.type(),
                      Boolean.TRUE.equals(row.resolves())
                          ? Words.count(requireNonNull(row.tokens()), "token")
                          : "missing",
                      row.key())));
    }
  }

  @Command(footer = "  dross skelebuild check || dross skelebuild build")
  static final class Check extends Step {
    @Override
    boolean looks() {
      return true;
    }

    @Override
    void apply(Draft draft, Reply reply) {
      Rendering rendering = draft.render();
      if (!rendering.warnings().isEmpty()) {
        reply.stale = true;
        reply.say(
            draft.document().output()
                + " lacks "
                + rendering.warnings().size()
                + " of its entries. Mend or remove them; for their keys, run: dross skelebuild status");
        reply.refuse();
        return;
      }
      boolean fresh = draft.isWritten(rendering);
      reply.stale = !fresh;
      reply.say(
          draft.document().output()
              + (fresh
                  ? " is up to date"
                  : " is stale. Run: dross skelebuild build"
                      + (doc == null ? "" : " --doc " + doc)));
      if (!fresh) {
        reply.refuse();
      }
    }
  }
}
