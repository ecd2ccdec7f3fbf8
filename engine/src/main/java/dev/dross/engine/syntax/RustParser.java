package dev.dross.engine.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree.Problem;
import java.util.ArrayList;
import java.util.List;

/** Gets the best tree that can be had from a file, whatever state it is in. */
final class RustParser {
  private static final int MAX_NESTING = 2_000;

  /** Chains such as {@code a + b + ..} deepen the tree without a bracket. */
  private static final int MAX_TREE_DEPTH = 10 * MAX_NESTING;

  private static final String TOO_DEEP = "skipped: nested deeper than the limit of 2,000";

  private RustParser() {}

  static SyntaxTree parse(SourceText source) {
    String text = new String(source.bytes(), ISO_8859_1);
    if (text.indexOf('\n') < 0) {
      text = text.replace('\r', '\n');
    }
    if (openers(source) > MAX_NESTING && new Brackets(text).depth() > MAX_NESTING) {
      return skipped(source);
    }
    List<Problem> problems = new ArrayList<>();
    Flattener parsed = whole(text);
    if (parsed.firstError() >= 0) {
      int conflict = Disguises.firstConflict(text);
      if (conflict >= 0) {
        problems.add(
            new Problem(
                source.lineOf(conflict), "merge conflict: only the first side is analysed"));
      }
      parsed = conflict >= 0 ? recover(Disguises.ourSide(text)) : bridge(text, parsed);
      if (conflict < 0 && parsed.firstError() >= 0) {
        problems.add(
            new Problem(
                source.lineOf(parsed.firstError()),
                "syntax error, or syntax that dross does not know: the rest is analysed"));
      }
    }
    return parsed.depth() > MAX_TREE_DEPTH
        ? skipped(source)
        : new SyntaxTree(source, parsed.nodes(), problems);
  }

  /** Text that may well not be Rust, so nothing is recovered but the grammar's known gaps. */
  static Flattener fragment(String text) {
    Flattener parsed = whole(text);
    String bridged =
        parsed.firstError() < 0 ? text : Disguises.withoutGapsNear(parsed.errors(), text);
    return bridged.equals(text) ? parsed : whole(bridged);
  }

  private static int openers(SourceText source) {
    int count = 0;
    for (int at = 0; at < source.length(); at++) {
      byte next = source.at(at);
      count += next == '(' || next == '[' || next == '{' ? 1 : 0;
    }
    return count;
  }

  private static Flattener bridge(String text, Flattener flawed) {
    String near = Disguises.withoutGapsNear(flawed.errors(), text);
    Flattener parsed = near.equals(text) ? flawed : whole(near);
    return parsed.firstError() < 0 ? parsed : recover(text);
  }

  private static Flattener recover(String broken) {
    String text = Disguises.withoutGaps(broken);
    Flattener parsed = whole(text);
    Brackets brackets = new Brackets(text);
    if (parsed.firstError() < 0) {
      return parsed;
    }
    if (brackets.balanced()) {
      String bare = Disguises.withoutOdditiesAt(parsed.errors(), text);
      Flattener again = bare.equals(text) ? parsed : whole(bare);
      return again.firstError() < 0 ? again : parsed;
    }
    Flattener pieces = new Flattener(text.getBytes(ISO_8859_1));
    brackets.pieces().forEach(piece -> pieces.append(piece.span(), piece.closers()));
    return pieces;
  }

  private static Flattener whole(String text) {
    return new Flattener(text.getBytes(ISO_8859_1)).append(new Span(0, text.length()), "");
  }

  private static SyntaxTree skipped(SourceText source) {
    return new SyntaxTree(
        source, new Flattener(new byte[0]).nodes(), List.of(new Problem(1, TOO_DEEP)));
  }
}
