package dev.dross.engine.lint;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
    for (Attribute attribute : ItemList.of(tree).descendants(Kind.ATTRIBUTE, Attribute.class)) {
      if (!test.get(attribute.id())) {
        fromAttribute(attribute, found);
      }
    }
    tree.comments().forEach(comment -> fromComment(tree, comment, found));
    return List.copyOf(found);
  }

  private static void fromAttribute(Attribute attribute, List<Directive> found) {
    MacroCall.Tokens arguments = attribute.arguments();
    boolean conditional = attribute.path().is("cfg_attr");
    if (arguments == null || (!conditional && Level.named(attribute.path().text()).isEmpty())) {
      return;
    }
    Node subject = attribute.subject();
    if (subject == null || (conditional && NEVER_HOLDS.matcher(arguments.text()).lookingAt())) {
      return;
    }
    List<MacroCall.Tokens> lists =
        conditional
            ? arguments.descendants(Kind.TOKEN_TREE, MacroCall.Tokens.class)
            : List.of(arguments);
    for (MacroCall.Tokens list : lists) {
      fromList(list, scope(subject), found);
    }
  }

  /** Reads the brackets of {@code allow(clippy::a, warnings)}, if a level stands before them. */
  private static void fromList(MacroCall.Tokens list, Span scope, List<Directive> found) {
    Node word = list.previousToken();
    Level level = word == null ? null : Level.named(word.text()).orElse(null);
    if (level == null) {
      return;
    }
    for (Node name : list.parts()) {
      Node before = name.previousToken();
      if (before != null && before.is("::") && before.isPrecededBy("clippy")) {
        found.add(new Directive(scope, level, Rule.CLIPPY + name.text(), name.line(), false));
      } else if (name.is(LevelTable.WARNINGS) && level == Level.ALLOW) {
        found.add(new Directive(scope, level, name.text(), name.line(), false));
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
    Node subject =
        allow.group(1).isEmpty()
            ? firstFrom(tree, source.lineSpan(line).start())
            : enclosing(tree, comment);
    if (subject == null) {
      return;
    }
    for (String name : allow.group(2).split(",", -1)) {
      if (!name.isBlank()) {
        found.add(
            new Directive(scope(subject), Level.ALLOW, name.strip().replace('-', '_'), line, true));
      }
    }
  }

  private static @Nullable Node enclosing(SyntaxTree tree, Span comment) {
    Node block = Node.at(tree, comment.start());
    return block.role() == Role.BODY ? block.parent() : block;
  }

  private static @Nullable Node firstFrom(SyntaxTree tree, int offset) {
    Node first = ItemList.of(tree).firstFrom(offset);
    // Before a link of a chain, it means that link with its arguments.
    if (first != null && first.is(".") && first.parent() instanceof Expr.Field link) {
      return link.parent();
    }
    return first;
  }

  private static Span scope(Node subject) {
    return subject.parent() == null ? new Span(0, Integer.MAX_VALUE) : subject.span();
  }
}
