package dev.dross.cli.write;

import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.session.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The skelebuild commands that write notes and rearrange entries. */
final class EditSteps {
  private static final String KEY = "An entry's key or index, as `status --keys` lists them.";

  private EditSteps() {}

  @Command(
      description =
          "Without CONTENT it reads stdin, unless that is a terminal. With CONTENT it never does. It goes last unless told where.",
      footer = {
        "  dross skelebuild inject --at 0 \"## Title\\nWhy this matters.\"",
        "  git log -1 --format=%%B | dross skelebuild inject --label commit",
        "  dross skelebuild inject --after-target src/lib.rs --from-stdin <<'EOF'",
        "  Any `Markdown`, verbatim.",
        "  EOF"
      })
  static final class Inject extends Step {
    @Parameters(
        paramLabel = "CONTENT",
        arity = "0..1",
        description = "The note; \\n and \\t in it are unescaped.")
    private @Nullable String content;

    @Mixin private NoteOptions note = new NoteOptions();
    @Mixin private PositionOptions position = new PositionOptions();
    private String text = "";

    @Override
    void prepare(Output output) {
      text = note.read(content, true, output).orElseThrow();
    }

    @Override
    void apply(Draft draft, Reply reply) {
      int index = position.index(draft, draft.entries().size()).orElse(draft.entries().size());
      String key = draft.inject(text, index, note.label()).key();
      reply.key = key;
      reply.say("Injected " + key + " at " + index);
    }
  }

  @Command(
      description =
          "`undo` brings the old entries back. With --force, a damaged state is set aside.",
      footer = {"  dross skelebuild new", "  dross skelebuild new --doc review -O docs/review.md"})
  static final class New extends Step {
    @Override
    Documents.Force whenForced() {
      return Documents.Force.OUTPUT_AND_STATE;
    }

    @Override
    void apply(Draft draft, Reply reply) {
      draft.clear();
    }
  }

  @Command(
      footer = {
        "  dross skelebuild update Book::merge --no-implementation",
        "  dross skelebuild update intro \"A better introduction.\""
      })
  static final class Update extends Step {
    @Parameters(index = "0", paramLabel = "KEY", description = KEY)
    private String key = "";

    @Parameters(
        index = "1",
        paramLabel = "CONTENT",
        arity = "0..1",
        description = "A note's new text.")
    private @Nullable String content;

    @Mixin private NoteOptions note = new NoteOptions();
    @Mixin private ViewOptions view = new ViewOptions();
    private Optional<String> text = Optional.empty();

    @Override
    void prepare(Output output) {
      text =
          note.read(
              content,
              !view.isGiven() && note.label().isEmpty() && !output.shell.isTerminal().test(0),
              output);
    }

    @Override
    void apply(Draft draft, Reply reply) {
      int index = draft.indexOf(key);
      if (view.isGiven()) {
        draft.review(index, view::over);
      }
      if (text.isPresent() || note.label().isPresent()) {
        draft.rewrite(index, text, note.label());
      } else if (!view.isGiven()) {
        throw DrossException.input(
            "usage", "nothing to update was given", "run: dross skelebuild update --help");
      }
      reply.say("Updated " + draft.entries().get(index).key());
    }
  }

  @Command(footer = "  dross skelebuild remove src/store.rs note-1")
  static final class Remove extends Step {
    @Parameters(paramLabel = "KEY", arity = "1..*", description = KEY)
    private List<String> keys = new ArrayList<>();

    @Override
    void apply(Draft draft, Reply reply) {
      List<Integer> indexes = keys.stream().map(draft::indexOf).distinct().toList();
      indexes.forEach(index -> reply.say("Removed " + draft.entries().get(index).key()));
      draft.remove(indexes);
    }
  }

  @Command(
      footer = {
        "  dross skelebuild move intro 0",
        "  dross skelebuild move note-2 --after-target Book::merge"
      })
  static final class Move extends Step {
    @Parameters(index = "0", paramLabel = "KEY", description = KEY)
    private String key = "";

    @Parameters(index = "1", paramLabel = "N", arity = "0..1", description = "The same as --at N.")
    private @Nullable Integer to;

    @Mixin private PositionOptions position = new PositionOptions();

    @Override
    void apply(Draft draft, Reply reply) {
      int from = draft.indexOf(key);
      int index =
          position
              .index(draft, from)
              .or(() -> Optional.ofNullable(to))
              .orElseThrow(
                  () ->
                      DrossException.input(
                          "usage",
                          "no place to move it to was given",
                          "add an index, --after-target KEY or --before-target KEY"));
      draft.move(from, index);
      reply.say("Moved " + draft.entries().get(index).key() + " to " + index);
    }
  }

  @Command(
      description = "The last 50 changes are kept. A script is one change.",
      footer = "  dross skelebuild undo")
  static final class Undo extends Step {
    @Override
    void apply(Draft draft, Reply reply) {
      draft.undo();
      reply.say("Undid the last change");
    }
  }
}
