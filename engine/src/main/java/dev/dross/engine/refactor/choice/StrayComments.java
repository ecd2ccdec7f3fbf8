package dev.dross.engine.refactor.choice;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.stream.Stream;

/** Finds comments that would no longer be where they belong once a region has moved. */
final class StrayComments {
  /** "A length above the limit" points nowhere. */
  private static final String NO_OBJECT =
      "\\b(?! (the |an? |its? |this |that |`|\\d|\\w+::|[A-Z]))";

  private StrayComments() {}

  /** Whether a comment of the region points at code that stays behind, and so becomes untrue. */
  static boolean pointOutside(Contract contract) {
    String text = contract.tree().source().slice(contract.region().span());
    // Further down, what is above may well be in the region too.
    String start = text.substring(0, text.length() / 2);
    String heading =
        contract
            .tree()
            .source()
            .slice(contract.region().span().start(), contract.region().code().start());
    return Rust.matches(text, "//.*\\bbelow" + NO_OBJECT)
        || Rust.matches(heading, "\\b(above|below)\\b")
        || Rust.matches(text, "//.*\\b(guard|check|loop|code|test|call|branch|arm) above\\b")
        || Rust.matches(start, "//.*\\babove" + NO_OBJECT)
        || Rust.matches(text, "//.*\\b(this (function|method)|earlier|fall(s)? ?through)\\b")
        || Rust.matches(text, "^(let .*;\\s*)?// Otherwise");
  }

  /**
   * A comment on the loop or the variables around it, or a trace of its caller's, is out of place
   * in a helper.
   */
  static boolean speakOfTheirPlace(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    return (!region.isWholeBlock() && Rust.matches(region.text(), "^(\\w+::)?(trace|debug|info)!"))
        || namesWhatStaysBehind(contract)
        || Rust.matches(
            region.text(),
            "(trace|debug|info)!\\(\\s*\"[\\w:]*::" + contract.subject().decl().name() + "\\b")
        || (region.nodes().noneMatch(node -> Rust.isLoop(tree, node))
            && Rust.matches(
                tree.source().slice(region.span()), "(?i)//.*\\b(iteration|the loop)\\b"));
  }

  /** Whether its author says that it was written out in place on purpose. */
  static boolean defendTheirPlace(Contract contract) {
    Region region = contract.region();
    SyntaxTree tree = contract.tree();
    int from = tree.source().lineSpan(Math.max(1, region.line() - 2)).start();
    return Rust.matches(
        tree.source().slice(from, region.span().end()),
        "(?i)//.*\\b(manual(ly)? inlin|inlined\\b)");
  }

  /** Whether it is an initialiser whose explanation would stay above the call. */
  static boolean stayBehind(Region region) {
    SyntaxTree tree = region.tree();
    int statement = tree.parent(region.whole());
    return region.isExpression()
        && tree.kind(statement) == Kind.LET_DECLARATION
        && !Region.ofStatements(tree, statement, statement).heading().isEmpty()
        && tree.line(tree.next(statement)) > tree.endLine(statement) + 1;
  }

  private static boolean namesWhatStaysBehind(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    String text =
        Stream.concat(
                region.adopted().stream().map(let -> Region.ofStatements(tree, let, let)),
                Stream.of(region))
            .map(part -> tree.source().slice(part.span()))
            .collect(joining());
    return contract.subject().variables().stream()
        .anyMatch(
            variable ->
                text.contains("`" + variable.name() + "`")
                    && !Rust.hasWord(region.text(), variable.name()));
  }
}
