package dev.dross.skelebuild;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.Words;
import dev.dross.skelebuild.budget.Choice;
import dev.dross.skelebuild.budget.CutText;
import dev.dross.skelebuild.budget.Fame;
import dev.dross.skelebuild.budget.Trimmable;
import dev.dross.skelebuild.budget.Unit;
import dev.dross.skelebuild.excerpt.Piece;
import dev.dross.skelebuild.items.Finder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Renders a document within a number of tokens, and says in it what was left out. */
final class Fitting {
  private final String name;
  private final List<Content.Resolved> entries;
  private final int limit;
  private final IdentityHashMap<Piece, Trimmable> pieces = new IdentityHashMap<>();
  private final IdentityHashMap<Content, CutText> texts = new IdentityHashMap<>();
  private final List<Unit> units = new ArrayList<>();

  private Fitting(String name, List<Content.Resolved> entries, int limit, Finder finder) {
    this.name = name;
    this.entries = entries;
    this.limit = limit;
    List<Piece> all = piecesIn(entries).toList();
    boolean hasModules = all.stream().anyMatch(piece -> piece.place().equals(Piece.Place.FILE));
    Fame fame =
        new Fame(
            all.stream().map(piece -> piece.text(_ -> false)),
            hasModules ? Optional.of(finder.own()) : Optional.empty());
    entries.forEach(entry -> entry.contents().forEach(content -> add(content, fame)));
  }

  /** With a {@code limit} of 0, all of it. */
  static Rendering render(String name, List<Content.Resolved> entries, int limit, Finder finder) {
    Rendering whole = Renderer.render(name, entries, "", List.of());
    if (limit == 0 || Tokens.countUpTo(whole.markdown(), limit + 1) <= limit) {
      return whole;
    }
    Fitting fitting = new Fitting(name, entries, limit, finder);
    return fitting.render(
        Choice.within(
            limit,
            fitting.units,
            choice -> Tokens.countUpTo(fitting.render(choice).markdown(), limit + 1)));
  }

  private void add(Content content, Fame fame) {
    switch (content) {
      case Content.Code code -> {
        // A type's impls and a module's files only come along with what was named.
        for (Piece piece : code.pieces()) {
          pieces.put(
              piece,
              new Trimmable(
                  piece,
                  piece.equals(code.pieces().getFirst()) && !piece.place().equals(Piece.Place.FILE),
                  fame));
          units.addAll(trimmable(piece).units());
        }
      }
      case Content.Verbatim block ->
          add(content, new CutText(block.text(), Unit.Kind.QUOTED_LINES));
      case Content.Prose prose -> add(content, new CutText(prose.markdown(), Unit.Kind.NOTE_LINES));
      case Content.Missing _ -> {}
    }
  }

  private void add(Content content, CutText text) {
    texts.put(content, text);
    units.addAll(text.units());
  }

  private Rendering render(Choice choice) {
    List<Content.Resolved> trimmed =
        entries.stream()
            .map(
                entry ->
                    new Content.Resolved(
                        entry.entry(),
                        entry.contents().stream()
                            .flatMap(content -> trimmed(content, choice).stream())
                            .toList()))
            .toList();
    List<Unit> gone = units.stream().filter(unit -> !choice.kept().contains(unit)).toList();
    return Renderer.render(
        name,
        trimmed,
        summaryOf(gone, filesIn(entries) - filesIn(trimmed)),
        gone.stream()
            .filter(unit -> unit.kind() == Unit.Kind.BODY)
            .sorted(Comparator.comparingInt(Unit::size).reversed())
            .map(Unit::name)
            .toList());
  }

  private Optional<Content> trimmed(Content content, Choice choice) {
    Predicate<Unit> kept = choice.kept()::contains;
    return switch (content) {
      case Content.Code code -> {
        List<Piece> left =
            code.pieces().stream()
                .flatMap(piece -> trimmable(piece).trimmed(kept, choice::openingOf).stream())
                .toList();
        yield left.isEmpty()
            ? Optional.empty()
            : Optional.of(new Content.Code(left, code.suffix()));
      }
      case Content.Verbatim block ->
          requireNonNull(texts.get(content))
              .trimmed(kept)
              .map(text -> new Content.Verbatim(block.heading(), block.language(), text));
      case Content.Prose _ ->
          requireNonNull(texts.get(content)).trimmed(kept).map(Content.Prose::new);
      case Content.Missing _ -> Optional.of(content);
    };
  }

  private String summaryOf(List<Unit> gone, long files) {
    Map<Unit.Kind, Long> counts =
        gone.stream().collect(groupingBy(Unit::kind, TreeMap::new, counting()));
    List<String> parts = new ArrayList<>();
    counts.forEach(
        (kind, count) ->
            parts.add(
                switch (kind) {
                  case BODY -> Words.format("%,d %s", count, count == 1 ? "body" : "bodies");
                  case PRIVATE_ITEM -> Words.count(count, "private item");
                  case DOCS -> Words.count(count, "comment");
                  case PUBLIC_ITEM -> Words.count(count, "public item");
                  case QUOTED_LINES -> "some quoted lines";
                  case NOTE_LINES -> "some lines of notes";
                }));
    if (files > 0) {
      parts.add(Words.count(files, "whole file"));
    }
    return Words.format("Left out to fit %,d tokens: %s.", limit, Words.some(parts, parts.size()));
  }

  private static long filesIn(List<Content.Resolved> all) {
    return piecesIn(all).map(Piece::file).distinct().count();
  }

  private Trimmable trimmable(Piece piece) {
    return requireNonNull(pieces.get(piece));
  }

  private static Stream<Piece> piecesIn(List<Content.Resolved> all) {
    return all.stream()
        .flatMap(entry -> entry.contents().stream())
        .flatMap(
            content ->
                content instanceof Content.Code code ? code.pieces().stream() : Stream.empty());
  }
}
