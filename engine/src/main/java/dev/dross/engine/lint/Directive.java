package dev.dross.engine.lint;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A level that the source sets for a stretch of itself.
 *
 * @param name {@code clippy::…} or {@code warnings} from an attribute; any name from a comment
 * @param comment whether it is a {@code dross:allow}, which also reaches what Clippy does not know
 */
public record Directive(Span scope, Level level, String name, int line, boolean comment) {
  /** An offset that only directives for a whole file cover. */
  public static final int WHOLE_FILE = Integer.MAX_VALUE - 1;

  private static final Pattern COMMENT = Pattern.compile("/[/*](!?)\\s*dross:allow\\(([^)]*)\\)");
  private static final Pattern NEVER_HOLDS =
      Pattern.compile("\\(\\s*(test|doc|not\\(clippy\\)|any\\(\\))\\s*,");

  public boolean covers(int offset) {
    return scope.start() <= offset && offset < scope.end();
  }

  /** Those of a file's non-test code, outermost first. */
  public static List<Directive> of(SyntaxTree tree, BitSet test) {
    List<Directive> found = new ArrayList<>();
    RustFile.each(tree, test, Kind.ATTRIBUTE, node -> fromAttribute(tree, node, found));
    tree.comments().forEach(comment -> fromComment(tree, comment, found));
    return List.copyOf(found);
  }

  private static void fromAttribute(SyntaxTree tree, int attribute, List<Directive> found) {
    int arguments = tree.child(attribute, Role.ARGUMENTS);
    boolean conditional = tree.is(attribute + 1, "cfg_attr");
    boolean setsLevels = conditional || Level.named(tree.text(attribute + 1)).isPresent();
    int subject =
        arguments == NONE || !setsLevels ? NONE : Attributes.subject(tree, tree.parent(attribute));
    if (subject == NONE || (conditional && NEVER_HOLDS.matcher(tree.text(arguments)).lookingAt())) {
      return;
    }
    for (int list = arguments;
        list < (conditional ? tree.after(attribute) : arguments + 1);
        list++) {
      Optional<Level> level =
          tree.kind(list) == Kind.TOKEN_TREE ? Level.named(tree.text(list - 1)) : Optional.empty();
      for (int name : level.isPresent() ? tree.operands(list) : List.<Integer>of()) {
        boolean clippy = tree.is(name - 1, "::") && tree.is(name - 2, "clippy");
        if (clippy || (tree.is(name, LevelTable.WARNINGS) && level.get() == Level.ALLOW)) {
          found.add(
              new Directive(
                  scope(tree, subject),
                  level.get(),
                  (clippy ? Rule.CLIPPY : "") + tree.text(name),
                  tree.line(name),
                  false));
        }
      }
    }
  }

  private static void fromComment(SyntaxTree tree, Span comment, List<Directive> found) {
    SourceText source = tree.source();
    int word = comment.start() + 2;
    while (word < comment.end() && (source.at(word) == '!' || source.at(word) == ' ')) {
      word++;
    }
    if (word >= comment.end() || source.at(word) != 'd') {
      return;
    }
    Matcher allow = COMMENT.matcher(source.slice(comment));
    if (!allow.lookingAt()) {
      return;
    }
    int line = source.lineOf(comment.start());
    // From the line's start, so that a comment after code means that code.
    int subject =
        allow.group(1).isEmpty()
            ? firstFrom(tree, source.lineSpan(line).start())
            : enclosing(tree, comment);
    for (String name : allow.group(2).split(",", -1)) {
      if (subject != NONE && !name.isBlank()) {
        found.add(
            new Directive(
                scope(tree, subject), Level.ALLOW, name.strip().replace('-', '_'), line, true));
      }
    }
  }

  private static int enclosing(SyntaxTree tree, Span comment) {
    int block = tree.nodeAt(comment.start());
    return tree.role(block) == Role.BODY ? tree.parent(block) : block;
  }

  private static int firstFrom(SyntaxTree tree, int offset) {
    int node = 1;
    while (node < tree.size()
        && (tree.start(node) < offset || tree.kind(node) == Kind.ATTRIBUTE_ITEM)) {
      node =
          tree.end(node) <= offset || tree.kind(node) == Kind.ATTRIBUTE_ITEM
              ? tree.after(node)
              : node + 1;
    }
    if (node >= tree.size()) {
      return NONE;
    }
    // Before a link of a chain, it means that link with its arguments.
    return tree.is(node, ".") && tree.kind(tree.parent(node)) == Kind.FIELD_EXPRESSION
        ? tree.parent(tree.parent(node))
        : node;
  }

  private static Span scope(SyntaxTree tree, int subject) {
    return subject == 0 ? new Span(0, Integer.MAX_VALUE) : tree.span(subject);
  }
}
