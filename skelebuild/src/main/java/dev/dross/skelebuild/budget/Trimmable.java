package dev.dross.skelebuild.budget;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Words;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.skelebuild.excerpt.Piece;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A piece of code with its items, docs and bodies, each of which can be left out. */
public final class Trimmable {
  private static final Pattern REPEATED_MARK = Pattern.compile("(?m)^( *// …)\\n+(?=\\1$)");

  private final Piece piece;
  private final String text;
  private final SyntaxTree tree;
  private final SourceText source;
  private final Fame fame;
  private final NavigableMap<Integer, Body> bodies = new TreeMap<>();
  private final NavigableMap<Integer, Span> comments = new TreeMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final Member top;

  private record Body(Span span, String of) {}

  /**
   * An item, or the whole piece.
   *
   * @param lines whole ones, with its docs
   * @param own null for a block, such as an impl, that is there only for what it holds
   */
  private record Member(
      Span lines, @Nullable Unit own, Map<Span, Unit> parts, List<Member> members) {
    boolean isShown(Predicate<Unit> kept) {
      return own != null
          ? kept.test(own)
          : members.stream().anyMatch(member -> member.isShown(kept));
    }
  }

  /** With {@code isNamed}, the piece is an item that the user has asked for by name. */
  public Trimmable(Piece piece, boolean isNamed, Fame fame) {
    this.piece = piece;
    this.fame = fame;
    this.text = piece.text(_ -> false);
    this.source = SourceText.of(text);
    this.tree = SyntaxTree.parse(source);
    int at = 0;
    for (Piece.Part part : piece.parts()) {
      int end = at + part.text().getBytes(UTF_8).length;
      if (part.bodyOf() != null && part.text().length() > 2 * Piece.NO_BODY.length()) {
        bodies.put(at, new Body(new Span(at, end), part.bodyOf()));
      }
      at = end;
    }
    tree.comments()
        .forEach(
            comment ->
                wholeLines(comment.start(), comment.end())
                    .ifPresent(lines -> comments.put(lines.start(), lines)));
    this.top = topOf(isNamed);
  }

  public List<Unit> units() {
    return units;
  }

  /**
   * Empty if nothing of it is kept. {@code opening} is how many lines to show of a body that is
   * not.
   */
  public Optional<Piece> trimmed(Predicate<Unit> kept, ToIntFunction<Unit> opening) {
    if (!top.isShown(kept)) {
      return Optional.empty();
    }
    List<Edit> cuts = new ArrayList<>();
    cut(top, kept, opening, cuts);
    String left = Edit.apply(text, cuts).stripTrailing().replaceFirst("^\n+", "");
    return Optional.of(piece.withText(REPEATED_MARK.matcher(left).replaceAll("")));
  }

  private Member topOf(boolean isNamed) {
    Span all = new Span(0, source.length());
    List<Integer> items = itemsIn(0);
    if (!piece.place().equals(Piece.Place.FILE) && items.size() == 1) {
      return member(items.getFirst(), all, null, isNamed, isNamed);
    }
    List<Member> members = membersOf(0, null, false);
    double worth =
        units.stream()
            .filter(unit -> unit.kind == Unit.Kind.PUBLIC_ITEM)
            .mapToDouble(unit -> unit.worth)
            .max()
            .orElse(0);
    Unit own =
        members.isEmpty()
            ? unit(Unit.Kind.PRIVATE_ITEM, isNamed, piece.file(), all, null, 0)
            : null;
    return new Member(all, own, partsOf(all, members, false, own, worth), members);
  }

  private Member member(
      int node, Span lines, @Nullable Unit holder, boolean isNamed, boolean isOpen) {
    String name = nameOf(node);
    boolean isBlock =
        switch (tree.kind(node)) {
          case IMPL_ITEM, MOD_ITEM, FOREIGN_MOD_ITEM, MACRO_INVOCATION, EXPRESSION_STATEMENT ->
              !itemsIn(node).isEmpty();
          default -> false;
        };
    boolean isPublic =
        isOpen
            || (tree.is(tree.child(node, Kind.VISIBILITY_MODIFIER), "pub")
                && (holder != null
                    || (tree.kind(node) == Kind.USE_DECLARATION && fame.isOpen(piece.file()))
                    || fame.isExported(piece.file(), name)));
    double worth = Math.min(worthOf(node, name), holder == null ? Double.MAX_VALUE : holder.worth);
    Unit own =
        isBlock && !isNamed
            ? null
            : unit(
                isPublic ? Unit.Kind.PUBLIC_ITEM : Unit.Kind.PRIVATE_ITEM,
                isNamed,
                name,
                lines,
                holder,
                worth);
    List<Member> members =
        membersOf(node, own == null ? holder : own, tree.kind(node) == Kind.TRAIT_ITEM);
    return new Member(lines, own, partsOf(lines, members, isNamed, own, worth), members);
  }

  /** A method of a type that is used everywhere counts for more than its own name does. */
  private double worthOf(int node, String name) {
    int block = tree.parent(node) == 0 ? 0 : tree.parent(tree.parent(node));
    if (tree.kind(block) != Kind.IMPL_ITEM) {
      return fame.of(name);
    }
    double type =
        fame.of(
            tree.text(tree.child(block, Role.TYPE))
                .replaceFirst("(?s)<.*", "")
                .replaceFirst(".*\\W", ""));
    return Math.min(type, Math.sqrt(type * (1 + fame.of(name))));
  }

  /** Those that have their lines to themselves. */
  private List<Member> membersOf(int node, @Nullable Unit holder, boolean isOpen) {
    List<Member> members = new ArrayList<>();
    int floor = 0;
    for (int item : itemsIn(node)) {
      int end =
          tree.is(tree.next(item), ",") || tree.is(tree.next(item), ";")
              ? tree.end(tree.next(item))
              : tree.end(item);
      int start = Attributes.start(tree, item);
      // A plain comment just above is about the item too.
      for (Map.Entry<Integer, Span> above = comments.lowerEntry(lineStart(start));
          above != null
              && above.getValue().end() == lineStart(start)
              && !source.slice(above.getValue()).strip().startsWith("//!");
          above = comments.lowerEntry(start)) {
        start = above.getKey();
      }
      Optional<Span> lines = wholeLines(start, end);
      if (lines.isPresent() && lines.get().start() >= floor) {
        members.add(member(item, lines.get(), holder, false, isOpen));
        floor = lines.get().end();
      }
    }
    return members;
  }

  /** The body and the docs that lie in these lines, and in none of their members. */
  private Map<Span, Unit> partsOf(
      Span lines, List<Member> members, boolean isNamed, @Nullable Unit holder, double worth) {
    NavigableMap<Integer, Span> taken = new TreeMap<>();
    members.forEach(member -> taken.put(member.lines().start(), member.lines()));
    Predicate<Span> isOwn =
        span ->
            lines.contains(span)
                && (taken.floorEntry(span.start()) == null
                    || taken.floorEntry(span.start()).getValue().end() <= span.start());
    Map<Span, Unit> parts = new LinkedHashMap<>();
    for (Body body : bodies.subMap(lines.start(), lines.end()).values()) {
      if (isOwn.test(body.span())) {
        // What the user has named counts alike, so there the largest goes first.
        parts.put(
            body.span(),
            unit(
                Unit.Kind.BODY,
                isNamed,
                body.of(),
                body.span(),
                holder,
                isNamed ? -body.span().length() : worth));
        taken.put(body.span().start(), body.span());
      }
    }
    List<Span> docs =
        comments.subMap(lines.start(), lines.end()).values().stream()
            .filter(isOwn)
            .filter(line -> !source.slice(line).strip().equals("// …"))
            .toList();
    if (!docs.isEmpty()) {
      Unit all =
          new Unit(
              Unit.Kind.DOCS,
              isNamed,
              "",
              docs.stream().mapToInt(Span::length).sum(),
              holder,
              worth);
      units.add(all);
      docs.forEach(line -> parts.put(line, all));
    }
    return parts;
  }

  private void cut(
      Member member, Predicate<Unit> kept, ToIntFunction<Unit> opening, List<Edit> cuts) {
    member
        .parts()
        .forEach(
            (span, unit) -> {
              if (!kept.test(unit)) {
                cuts.add(
                    new Edit(
                        span,
                        unit.kind == Unit.Kind.BODY
                            ? openingOf(span, opening.applyAsInt(unit))
                            : ""));
              }
            });
    Edit omission = null;
    for (Member inner : member.members()) {
      if (inner.isShown(kept)) {
        cut(inner, kept, opening, cuts);
        continue;
      }
      // Neighbours share one mark.
      boolean joins =
          omission != null && source.slice(omission.span().end(), inner.lines().start()).isBlank();
      int start = joins ? cuts.removeLast().span().start() : inner.lines().start();
      omission =
          Edit.replace(
              start,
              inner.lines().end(),
              source.indentAt(source.lineSpan(source.lineOf(start)).end()) + "// …\n");
      cuts.add(omission);
    }
  }

  private String openingOf(Span body, int count) {
    List<String> lines = source.slice(body).lines().toList();
    if (count < 2 || lines.size() < 3) {
      return Piece.NO_BODY;
    }
    int shown = Math.min(count, lines.size() - 2);
    String last = lines.getLast();
    return String.join("\n", lines.subList(0, shown))
        + "\n"
        + last.replaceFirst("\\S.*", "")
        + "    // … "
        + Words.count(lines.size() - 1L - shown, "more line")
        + "\n"
        + last;
  }

  /** The items or fields directly in a file, or in an item's braces. */
  private List<Integer> itemsIn(int node) {
    if (node == 0) {
      return tree.operands(0).stream().filter(item -> !tree.is(item, ";")).toList();
    }
    int call = tree.kind(node) == Kind.EXPRESSION_STATEMENT ? tree.operand(node) : node;
    int tokens = tree.child(call, Kind.TOKEN_TREE);
    return tree.operands(tokens == NONE ? call : tokens).stream()
        .filter(
            list ->
                tree.kind(list) == Kind.DECLARATION_LIST
                    || tree.kind(list) == Kind.MACRO_ITEMS
                    || tree.kind(list) == Kind.FIELD_DECLARATION_LIST)
        .flatMap(list -> tree.operands(list).stream())
        .toList();
  }

  /** A re-export goes by the last name in it. */
  private String nameOf(int node) {
    return tree.kind(node) == Kind.USE_DECLARATION
        ? tree.text(node).replaceAll("\\W+$", "").replaceFirst("(?s).*\\W", "")
        : tree.name(tree.child(node, Role.NAME));
  }

  private Unit unit(
      Unit.Kind kind,
      boolean isNamed,
      String name,
      Span span,
      @Nullable Unit holder,
      double worth) {
    units.add(new Unit(kind, isNamed, name, span.length(), holder, worth));
    return units.getLast();
  }

  private Optional<Span> wholeLines(int start, int end) {
    int last = source.lineOf(Math.max(start, end - 1));
    int after = source.startOf(last + 1);
    String rest = source.slice(Math.min(end, after), after).strip();
    boolean isAlone =
        source.slice(lineStart(start), start).isBlank()
            && (rest.isEmpty() || rest.startsWith("//"));
    return isAlone ? Optional.of(new Span(lineStart(start), after)) : Optional.empty();
  }

  private int lineStart(int offset) {
    return source.lineSpan(source.lineOf(offset)).start();
  }
}
