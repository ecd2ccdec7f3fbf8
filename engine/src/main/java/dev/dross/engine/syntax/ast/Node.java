package dev.dross.engine.syntax.ast;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A typed view of one node of a {@link SyntaxTree}. Each node has one view, which {@link #of}
 * gives, so {@code instanceof} is the cast, and two views are equal if they show the same node.
 */
public interface Node {
  SyntaxTree tree();

  /** Its index in the tree. */
  int id();

  static Node of(SyntaxTree tree, int id) {
    return Views.of(tree, id);
  }

  /** The innermost node that holds an offset. */
  static Node at(SyntaxTree tree, int offset) {
    return of(tree, tree.nodeAt(offset));
  }

  default Kind kind() {
    return tree().kind(id());
  }

  /** The part that it plays in its parent. */
  default Role role() {
    return tree().role(id());
  }

  /** Its kind as queries name it. */
  default String grammarName() {
    return tree().grammarName(id());
  }

  /** The grammar's number for its kind. */
  default int symbol() {
    return tree().symbol(id());
  }

  default Span span() {
    return tree().span(id());
  }

  default int start() {
    return tree().start(id());
  }

  default int end() {
    return tree().end(id());
  }

  /** Where it starts, counting its attributes and doc comments. */
  default int startWithDocs() {
    return Attributes.start(tree(), id());
  }

  default int line() {
    return tree().line(id());
  }

  default int endLine() {
    return tree().endLine(id());
  }

  default String text() {
    return tree().text(id());
  }

  /** Its text on one line. */
  default String flatText() {
    return text().replaceAll("\\s*\n\\s*", "");
  }

  /** Whether its text is exactly this ASCII text. */
  default boolean is(String text) {
    return tree().is(id(), text);
  }

  /** Whether its text starts with this ASCII text. */
  default boolean startsWith(String text) {
    return tree().opensWith(id(), text);
  }

  /** Whether the two are written alike. */
  default boolean readsLike(Node other) {
    return end() - start() == other.end() - other.start() && text().equals(other.text());
  }

  default boolean hasComment() {
    return hasCommentBetween(start(), end());
  }

  /** Whether a comment of its file lies between two offsets, where an edit would lose it. */
  default boolean hasCommentBetween(int start, int end) {
    List<Span> comments = tree().comments();
    int found =
        Collections.binarySearch(
            comments, new Span(start, start), Comparator.comparingInt(Span::start));
    int first = found >= 0 ? found : -found - 1;
    return first < comments.size() && comments.get(first).end() <= end;
  }

  /** Whether a {@code #[cfg]} is on it. */
  default boolean isConditional() {
    return !Attributes.conditions(tree(), id()).isEmpty();
  }

  default @Nullable Node parent() {
    return Views.orNull(tree(), tree().parent(id()));
  }

  /** Its next sibling, which may be punctuation or an attribute. */
  default @Nullable Node next() {
    return Views.orNull(tree(), tree().next(id()));
  }

  /** The largest node that comes right after it, at whatever depth. */
  default @Nullable Node following() {
    int after = tree().after(id());
    return after < tree().size() ? of(tree(), after) : null;
  }

  default boolean isFollowedBy(String text) {
    int after = tree().after(id());
    return after < tree().size() && tree().is(after, text);
  }

  /** The last token of its previous sibling. */
  default @Nullable Node previousToken() {
    return Views.orNull(tree(), tree().previousLeaf(id()));
  }

  default boolean isPrecededBy(String token) {
    return tree().is(tree().previousLeaf(id()), token);
  }

  /** All its children, punctuation and attributes too. */
  default List<Node> children() {
    return Views.all(this, Node.class);
  }

  /** Itself, and then each node around it. */
  default Stream<Node> ancestors() {
    SyntaxTree tree = tree();
    return IntStream.iterate(id(), at -> at != NONE, tree::parent).mapToObj(at -> of(tree, at));
  }

  /** Itself, and then each node inside it, in source order. */
  default Stream<Node> descendants() {
    SyntaxTree tree = tree();
    return IntStream.range(id(), tree.after(id())).mapToObj(at -> of(tree, at));
  }

  /** Those of one kind, whose view must be {@code view}. Much faster than filtering them all. */
  default <N extends Node> List<N> descendants(Kind kind, Class<N> view) {
    SyntaxTree tree = tree();
    int end = tree.after(id());
    List<N> found = new ArrayList<>();
    for (int at = tree.find(kind, id(), end); at < end; at = tree.find(kind, at + 1, end)) {
      found.add(view.cast(of(tree, at)));
    }
    return found;
  }

  /** The names inside it that are spelled so, with or without {@code r#}. */
  default Stream<Name> mentions(String identifier) {
    SyntaxTree tree = tree();
    return tree.mentions(id(), identifier).mapToObj(at -> new Name(tree, at));
  }

  /** Its whole file. */
  default ItemList file() {
    return ItemList.of(tree());
  }

  /** The file, or the body of the inline module, that it is in. */
  default ItemList module() {
    for (Node at = this; at != null; at = at.parent()) {
      if (at instanceof ItemList items && items.parent() instanceof Item.Mod) {
        return items;
      }
    }
    return file();
  }
}
