package dev.dross.serve.tools;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.session.Answer;
import dev.dross.serve.Effect;
import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Rendering;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.items.Query;
import dev.dross.skelebuild.session.Additions;
import dev.dross.skelebuild.session.Documents;
import dev.dross.skelebuild.session.Neighbours;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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

  static final ServerTool<Arguments> TOOL =
      new ServerTool<>(
          "skelebuild",
          Effect.READS,
          "Builds a Markdown document of items, changed hunks and notes. It changes no source.",
          new Arguments(
              "status",
              Skelebuild.DEFAULT,
              List.of(),
              "",
              "",
              "",
              false,
              false,
              false,
              1,
              0,
              0,
              200),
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
      @JsonPropertyDescription("For add, also the signatures of its callers.") boolean callers,
      @JsonPropertyDescription("For add, also the signatures of its callees.") boolean callees,
      @JsonPropertyDescription("For add, also the types in its signature.") boolean types,
      @JsonPropertyDescription("How many steps to follow those.") int depth,
      @JsonPropertyDescription(
              "For build, leave out what matters least until it fits. 0 for no limit.")
          int maxTokens,
      int offset,
      int limit) {}

  private static Page run(ServedRoot root, Arguments asked) {
    Documents documents = new Documents(root.whole(), asked.doc());
    if (asked.action().equals("preview")) {
      Answer<Rendering> answer = documents.look(Draft::render);
      return Page.of(
          answer,
          Map.of(),
          answer.value().markdown().lines().toList(),
          asked.offset(),
          asked.limit());
    }
    Answer<Document> answer =
        asked.action().equals("status")
            ? documents.look(DocumentTool::rendered)
            : documents
                .edit(Documents.Force.NONE, draft -> edit(draft, asked))
                .map(Skelebuild.Outcome::document);
    List<String> keys = answer.value().entries().stream().map(Entry::key).toList();
    return Page.of(
        answer, Map.of("output", answer.value().output()), keys, asked.offset(), asked.limit());
  }

  /** Rendering it shows which entries are left out. */
  private static Document rendered(Draft draft) {
    draft.render();
    return draft.document();
  }

  private static void edit(Draft draft, Arguments asked) {
    if (asked.targets().isEmpty() && Set.of("add", "add_file", "remove").contains(asked.action())) {
      throw DrossException.input(
          "usage", "`" + asked.action() + "` needs `targets`", "give a list of one or more");
    }
    switch (asked.action()) {
      case "new" -> draft.clear();
      case "add" -> asked.targets().forEach(typed -> add(draft, typed, asked));
      case "add_file" -> asked.targets().forEach(typed -> draft.put(draft.range(typed)));
      case "add_changed" -> {
        Additions.Changes which =
            asked.git().isEmpty()
                ? new Additions.Uncommitted()
                : new Additions.Revisions(asked.git());
        Additions.changed(draft, Additions.changes(draft, which), _ -> true);
      }
      case "inject" ->
          draft.inject(
              asked.text(),
              asked.after().isEmpty() ? draft.entries().size() : draft.indexOf(asked.after()) + 1,
              Optional.empty());
      case "remove" -> draft.remove(asked.targets().stream().map(draft::indexOf).toList());
      case "undo" -> draft.undo();
      case "build" -> draft.buildWithin(asked.maxTokens());
      default ->
          throw DrossException.input(
              "usage",
              "there is no action `" + asked.action() + "`",
              "did you mean `" + Words.nearest(asked.action(), ACTIONS) + "`?");
    }
  }

  private static void add(Draft draft, String typed, Arguments asked) {
    Neighbours around =
        new Neighbours(asked.callers(), asked.callees(), asked.types(), asked.depth());
    Additions.target(draft, new Query(typed, draft.place().folder(), false), Entry.View.FULL, false)
        .match()
        .ifPresent(match -> around.addTo(draft, match.path(), match.home()));
  }
}
