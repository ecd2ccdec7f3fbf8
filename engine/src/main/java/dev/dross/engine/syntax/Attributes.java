package dev.dross.engine.syntax;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Reads the attributes and doc comments above a node. */
public final class Attributes {
  /** Attributes that never cause a call. */
  private static final Set<String> INERT =
      Set.of(
          "allow",
          "warn",
          "deny",
          "forbid",
          "expect",
          "inline",
          "cold",
          "must_use",
          "doc",
          "deprecated",
          "track_caller",
          "cfg",
          "skip",
          "target_feature",
          "instrument");

  private Attributes() {}

  /** The {@code ATTRIBUTE} nodes of the run of attributes before {@code node}, in source order. */
  public static List<Integer> of(SyntaxTree tree, int node) {
    List<Integer> attributes = new ArrayList<>();
    for (int at = tree.previous(node);
        tree.kind(at) == Kind.ATTRIBUTE_ITEM;
        at = tree.previous(at)) {
      attributes.add(tree.child(at, Kind.ATTRIBUTE));
    }
    return attributes.reversed();
  }

  /** The first attribute above {@code node}, or the node itself. */
  public static int first(SyntaxTree tree, int node) {
    int first = node;
    for (int at = tree.previous(node);
        tree.kind(at) == Kind.ATTRIBUTE_ITEM;
        at = tree.previous(at)) {
      first = at;
    }
    return first;
  }

  /**
   * What an inner or outer attribute is on. The grammar puts those of arms and field values inside
   * them.
   */
  public static int subject(SyntaxTree tree, int attributeItem) {
    int parent = tree.parent(attributeItem);
    if (tree.kind(attributeItem) == Kind.INNER_ATTRIBUTE_ITEM) {
      return tree.role(parent) == Role.BODY ? tree.parent(parent) : parent;
    }
    if (parent != NONE
        && tree.kind(parent) != Kind.SOURCE_FILE
        && tree.start(parent) == tree.start(first(tree, attributeItem))) {
      return tree.kind(parent) == Kind.ERROR ? NONE : parent;
    }
    int subject = attributeItem;
    while (tree.kind(subject) == Kind.ATTRIBUTE_ITEM) {
      subject = tree.next(subject);
    }
    return subject;
  }

  /** The last segment of an attribute's path. */
  public static String name(SyntaxTree tree, int attribute) {
    int path = tree.firstChild(attribute);
    return tree.text(
        tree.kind(path) == Kind.SCOPED_IDENTIFIER ? tree.child(path, Role.NAME) : path);
  }

  public static boolean has(SyntaxTree tree, int node, String name) {
    return of(tree, node).stream().anyMatch(attribute -> name(tree, attribute).equals(name));
  }

  /**
   * The {@code cfg} attributes on a node, as written. The grammar puts those of arms and fields
   * inside them.
   */
  public static List<String> conditions(SyntaxTree tree, int node) {
    List<Integer> attributes = new ArrayList<>(of(tree, node));
    if (tree.kind(node) != Kind.SOURCE_FILE) {
      for (int at = tree.firstChild(node);
          tree.kind(at) == Kind.ATTRIBUTE_ITEM;
          at = tree.next(at)) {
        attributes.add(tree.child(at, Kind.ATTRIBUTE));
      }
    }
    return attributes.stream()
        .filter(attribute -> name(tree, attribute).equals("cfg"))
        .map(attribute -> "#[" + tree.text(attribute) + "]")
        .toList();
  }

  /** Whether an attribute may export or register the item, as {@code #[no_mangle]} does. */
  public static boolean mayRegister(SyntaxTree tree, int node) {
    return of(tree, node).stream()
        .anyMatch(
            attribute -> {
              String name = name(tree, attribute);
              return name.equals("cfg_attr")
                  ? conditional(tree, attribute).stream()
                      .anyMatch(inner -> !INERT.contains(tree.text(inner)))
                  : !INERT.contains(name);
            });
  }

  /** The values of {@code #[path = ".."]} and {@code #[cfg_attr(.., path = "..")]}. */
  public static List<String> paths(SyntaxTree tree, int module) {
    List<String> paths = new ArrayList<>();
    for (int attribute : of(tree, module)) {
      for (int name :
          name(tree, attribute).equals("cfg_attr")
              ? conditional(tree, attribute)
              : List.of(tree.firstChild(attribute))) {
        int value = tree.next(tree.next(name));
        if (tree.is(name, "path") && tree.kind(value).isString()) {
          paths.add(unquote(tree.text(value)));
        }
      }
    }
    return List.copyOf(paths);
  }

  /** Where the item starts, counting its attributes and the doc comments above them. */
  public static int start(SyntaxTree tree, int item) {
    int first = first(tree, item);
    int previous = tree.previous(first);
    int floor = previous == NONE ? 0 : tree.end(previous);
    int start = tree.start(first);
    List<Span> comments = tree.comments();
    int found =
        Collections.binarySearch(
            comments, new Span(start, start), Comparator.comparingInt(Span::start));
    for (int at = (found >= 0 ? found : -found - 1) - 1;
        at >= 0 && comments.get(at).start() >= floor;
        at--) {
      String text = tree.source().slice(comments.get(at));
      if ((text.startsWith("///") && !text.startsWith("////"))
          || (text.startsWith("/**") && !text.startsWith("/***") && !text.equals("/**/"))) {
        start = comments.get(at).start();
      }
    }
    return start;
  }

  public static String unquote(String literal) {
    int open = literal.indexOf('"');
    return literal.substring(open + 1, Math.max(open + 1, literal.lastIndexOf('"')));
  }

  /** The first token of each attribute that a {@code cfg_attr} applies. */
  private static List<Integer> conditional(SyntaxTree tree, int attribute) {
    List<Integer> names = new ArrayList<>();
    for (int at = tree.firstChild(tree.child(attribute, Role.ARGUMENTS));
        at != NONE;
        at = tree.next(at)) {
      if (tree.is(at, ",")
          && (tree.kind(tree.next(at)).isOperand() || tree.is(tree.next(at), "unsafe"))) {
        names.add(tree.next(at));
      }
    }
    return names;
  }
}
