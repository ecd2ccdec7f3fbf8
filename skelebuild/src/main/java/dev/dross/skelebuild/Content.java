package dev.dross.skelebuild;

import dev.dross.engine.DrossException;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import dev.dross.skelebuild.excerpt.Excerpts;
import dev.dross.skelebuild.excerpt.Markdown;
import dev.dross.skelebuild.excerpt.Piece;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What an entry comes to, given the source as it is now. */
sealed interface Content {
  /** Items; {@code suffix} follows their file's name in the heading. */
  record Code(List<Piece> pieces, String suffix) implements Content {}

  /** Text for a fenced block of its own. */
  record Verbatim(String heading, String language, String text) implements Content {}

  record Prose(String markdown) implements Content {}

  record Missing(String reason) implements Content {}

  /** The same with its secrets hidden. */
  default Content masked(UnaryOperator<String> mask) {
    return switch (this) {
      case Code code ->
          new Code(code.pieces().stream().map(piece -> piece.mapped(mask)).toList(), code.suffix());
      case Verbatim block ->
          new Verbatim(block.heading(), block.language(), mask.apply(block.text()));
      case Prose prose -> new Prose(mask.apply(prose.markdown()));
      case Missing _ -> this;
    };
  }

  /** An entry, brought up to date, and its content; none, if another entry shows it. */
  record Resolved(Entry entry, List<Content> contents) {}

  static Resolved of(Entry entry, Place place, Finder finder, PieceCache cache) {
    try {
      return switch (entry) {
        case Entry.Target target ->
            new Resolved(
                entry,
                cache
                    .get(target)
                    .map(pieces -> List.of(code(pieces, target.view().bodies(), "")))
                    .orElseGet(() -> target(target, finder, cache)));
        case Entry.Pinned pinned ->
            new Resolved(
                entry,
                List.of(code(pinned.pieces(), pinned.bodies(), " (" + pinned.revision() + ")")));
        case Entry.WholeFile(String file) ->
            new Resolved(
                entry,
                List.of(
                    new Verbatim(
                        file, language(file), String.join("\n", place.lines(new RepoPath(file))))));
        case Entry.Range range -> range(range, place);
        case Entry.Change change ->
            new Resolved(
                entry,
                List.of(
                    change.diff().isEmpty()
                        ? new Prose("### " + Markdown.escape(change.heading()))
                        : new Verbatim(change.heading(), "diff", change.diff())));
        case Entry.Note note -> new Resolved(entry, List.of(new Prose(note.text())));
      };
    } catch (DrossException e) {
      // Broken settings or a missing parser are no fault of the entry, and must not empty the
      // document.
      if (!Set.of(
              "no_path_match",
              "ambiguous_target",
              "dependency_missing",
              "unreadable",
              "binary_file",
              "too_large")
          .contains(e.code())) {
        throw e;
      }
      return new Resolved(
          entry, List.of(new Missing(e.getMessage().replace(place.root() + "/", ""))));
    }
  }

  private static List<Content> target(Entry.Target target, Finder finder, PieceCache cache) {
    Match match = finder.find(new Query(target.key(), target.folder(), true));
    Codebase code = match.codebase();
    Entry.View view = target.view();
    if (view.rawSource()) {
      return match.decls().stream()
          .map(decl -> decl.file().path())
          .distinct()
          .<Content>map(
              file ->
                  new Verbatim(
                      code.name(file),
                      "rust",
                      DecodedText.of(code.syntax(file).source().bytes()).withPlainLineEnds()))
          .toList();
    }
    // Without the private items, what is shown also depends on the exports of other files.
    List<Piece> pieces =
        finder.isOwn(code) && view.withPrivate()
            ? cache.unlessChanged(withImpls(match), view, () -> cut(match, view))
            : cut(match, view);
    if (finder.isOwn(code)) {
      cache.put(target, pieces);
    }
    return List.of(code(pieces, view.bodies(), ""));
  }

  private static List<Decl> withImpls(Match match) {
    return match.decls().stream()
        .flatMap(decl -> Stream.concat(Stream.of(decl), match.codebase().implsOf(decl).stream()))
        .toList();
  }

  private static List<Piece> cut(Match match, Entry.View view) {
    Excerpts excerpts = new Excerpts(match.codebase(), view.withPrivate());
    return match.decls().stream()
        .flatMap(
            decl ->
                view.alone() && (decl.kind() != ItemKind.MODULE || decl.isFileModule())
                    ? Stream.of(excerpts.own(decl))
                    : excerpts.of(decl).stream())
        .distinct()
        .toList();
  }

  private static Content code(List<Piece> pieces, boolean bodies, String suffix) {
    return new Code(bodies ? pieces : pieces.stream().map(Piece::skeleton).toList(), suffix);
  }

  private static Resolved range(Entry.Range range, Place place) {
    String file = range.file().value();
    return range
        .anchor()
        .follow(place.lines(range.file()))
        .map(
            now ->
                new Resolved(
                    new Entry.Range(range.key(), range.file(), now),
                    List.of(
                        new Verbatim(
                            file + ":" + now.start() + "-" + now.end(),
                            language(file),
                            now.text()))))
        .orElseGet(
            () -> new Resolved(range, List.of(new Missing("its code is gone from " + file))));
  }

  private static String language(String file) {
    String extension = file.substring(file.lastIndexOf('.') + 1);
    return extension.equals("rs")
        ? "rust"
        : extension.equals("md")
            ? "markdown"
            : file.contains(".") && extension.matches("[a-z0-9]{1,8}") ? extension : "text";
  }
}
