package dev.dross.engine.syntax;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The syntactic class of every byte of a file, for colouring. */
public final class Highlights {
  /** What a theme gives a colour to. */
  public enum Syntax {
    PLAIN,
    KEYWORD,
    TYPE,
    FUNCTION,
    MACRO,
    STRING,
    CONSTANT,
    COMMENT,
    ATTRIBUTE,
    LIFETIME,
    PUNCTUATION
  }

  private static final Syntax[] CLASSES = Syntax.values();

  private final SourceText source;
  private final byte[] classes;

  /** A stretch of one line in one class. */
  public record Run(String text, Syntax syntax) {}

  public Highlights(SyntaxTree tree) {
    source = tree.source();
    classes = new byte[source.length()];
    for (int node = 0; node < tree.size(); ) {
      Syntax syntax = classify(tree, node);
      if (syntax == Syntax.PLAIN) {
        node++;
      } else {
        paint(tree.span(node), syntax);
        node = tree.after(node);
      }
    }
    tree.comments().forEach(comment -> paint(comment, Syntax.COMMENT));
  }

  public SourceText source() {
    return source;
  }

  /** The runs of a line, counted from 1. */
  public List<Run> line(int line) {
    Span span = source.lineSpan(line);
    List<Run> runs = new ArrayList<>();
    int start = span.start();
    for (int at = start + 1; at <= span.end(); at++) {
      if (at == span.end() || classes[at] != classes[start]) {
        runs.add(new Run(source.slice(start, at), CLASSES[classes[start]]));
        start = at;
      }
    }
    return runs;
  }

  private void paint(Span span, Syntax syntax) {
    Arrays.fill(classes, span.start(), span.end(), (byte) syntax.ordinal());
  }

  private static Syntax classify(SyntaxTree tree, int node) {
    return switch (tree.kind(node)) {
      case KEYWORD, SELF, SUPER, CRATE, MUTABLE_SPECIFIER -> Syntax.KEYWORD;
      case TYPE_IDENTIFIER, PRIMITIVE_TYPE -> Syntax.TYPE;
      case STRING_LITERAL, RAW_STRING_LITERAL, CHAR_LITERAL -> Syntax.STRING;
      case INTEGER_LITERAL, FLOAT_LITERAL, BOOLEAN_LITERAL -> Syntax.CONSTANT;
      case ATTRIBUTE_ITEM, INNER_ATTRIBUTE_ITEM -> Syntax.ATTRIBUTE;
      case LIFETIME, LABEL, METAVARIABLE -> Syntax.LIFETIME;
      case SHEBANG -> Syntax.COMMENT;
      case TOKEN ->
          tree.kind(tree.parent(node)) == Kind.MACRO_INVOCATION ? Syntax.MACRO : Syntax.PUNCTUATION;
      case IDENTIFIER, FIELD_IDENTIFIER -> classifyName(tree, node);
      default -> Syntax.PLAIN;
    };
  }

  private static Syntax classifyName(SyntaxTree tree, int node) {
    int next = node + 1 < tree.size() ? node + 1 : SyntaxTree.NONE;
    Kind parent = tree.kind(tree.parent(node));
    if (parent == Kind.MACRO_DEFINITION
        || (tree.is(next, "!") && tree.start(next) == tree.end(node))) {
      return Syntax.MACRO;
    }
    String name = tree.name(node);
    if (!name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
      return name.length() > 1 && name.equals(name.toUpperCase(Locale.ROOT))
          ? Syntax.CONSTANT
          : Syntax.TYPE;
    }
    boolean declares = parent == Kind.FUNCTION_ITEM || parent == Kind.FUNCTION_SIGNATURE_ITEM;
    boolean called =
        tree.opensWith(next, "(")
            || (tree.is(next, "::") && tree.kind(tree.parent(next)) == Kind.GENERIC_FUNCTION);
    return declares || called ? Syntax.FUNCTION : Syntax.PLAIN;
  }
}
