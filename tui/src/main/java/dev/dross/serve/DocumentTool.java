package dev.dross.serve;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Rendering;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.items.Query;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** skelebuild as one tool. A document is always written to its own Markdown file in the root. */
final class DocumentTool {
  private static final List<String> ACTIONS =
      List.of(
          "new",
          "add",
          "add_file",
          "add_changed",
          "inject",
          "remove",
          "undo",
          "build",
          "status",
          "preview");

  static final AgentTool<Arguments> TOOL =
      new AgentTool<>(
          "skelebuild",
          Effect.READS,
          "Builds a Markdown document of items, changed hunks and notes. It changes no source.",
          new Arguments("status", Skelebuild.DEFAULT, List.of(), "", "", "", 0, 0, 200),
          DocumentTool::run);

  private DocumentTool() {}

  record Arguments(
      @JsonPropertyDescription(
              "new, add, add_file, add_changed, inject, remove, undo, build, status or preview.")
          String action,
      @JsonPropertyDescription("The document's name.") String doc,
      @JsonPropertyDescription(
              "For add, item paths; for add_file, FILE or FILE:START:END; for remove, keys.")
          List<String> targets,
      @JsonPropertyDescription("For inject, the Markdown.") String text,
      @JsonPropertyDescription("For inject, the key to go after. Empty for the end.") String after,
      @JsonPropertyDescription(
              "For add_changed, a revision or A..B. Empty for what is uncommitted.")
          String git,
      @JsonPropertyDescription("For build, drop bodies until it fits. 0 for no limit.")
          int maxTokens,
      int offset,
      int limit) {}

  private static Page run(Confines confines, Arguments asked) {
    Skelebuild skelebuild =
        new Skelebuild(confines.at("").project(), asked.doc(), confines.environment());
    if (asked.action().equals("preview")) {
      Rendering rendering = skelebuild.read().render();
      return Page.of(
          Map.of("warnings", rendering.warnings()),
          rendering.markdown().lines().toList(),
          asked.offset(),
          asked.limit());
    }
    Skelebuild.Outcome outcome =
        asked.action().equals("status")
            ? new Skelebuild.Outcome(skelebuild.read().document(), Optional.empty(), List.of())
            : skelebuild.edit(false, draft -> edit(draft, asked));
    return Page.of(
        Map.of(
            "output",
            outcome.document().output(),
            "warnings",
            Stream.concat(
                    outcome.warnings().stream(),
                    outcome.written().stream().flatMap(written -> written.warnings().stream()))
                .toList()),
        outcome.document().entries().stream().map(Entry::key).toList(),
        asked.offset(),
        asked.limit());
  }

  private static void edit(Draft draft, Arguments asked) {
    if (asked.targets().isEmpty() && Set.of("add", "add_file", "remove").contains(asked.action())) {
      throw DrossException.input(
          "usage", "`" + asked.action() + "` needs `targets`", "give a list of one or more");
    }
    switch (asked.action()) {
      case "new" -> draft.clear();
      case "add" ->
          asked.targets().stream()
              .map(typed -> draft.finder().find(new Query(typed, draft.place().folder(), false)))
              .forEach(
                  match ->
                      draft.put(new Entry.Target(match.path(), match.home(), Entry.View.FULL)));
      case "add_file" -> asked.targets().forEach(typed -> draft.put(draft.range(typed)));
      case "add_changed" -> {
        ChangeSet changes =
            ChangeSet.of(
                draft.finder(),
                git -> asked.git().isEmpty() ? git.uncommitted() : git.compare(asked.git()));
        draft.addChanges(changes.revisions(), changes.picks(), _ -> true);
      }
      case "inject" ->
          draft.inject(
              asked.text(),
              asked.after().isEmpty() ? draft.entries().size() : draft.indexOf(asked.after()) + 1,
              Optional.empty());
      case "remove" -> draft.remove(asked.targets().stream().map(draft::indexOf).toList());
      case "undo" -> draft.undo();
      case "build" -> draft.build(asked.maxTokens());
      default ->
          throw DrossException.input(
              "usage",
              "there is no action `" + asked.action() + "`",
              "did you mean `" + Words.nearest(asked.action(), ACTIONS) + "`?");
    }
  }
}
