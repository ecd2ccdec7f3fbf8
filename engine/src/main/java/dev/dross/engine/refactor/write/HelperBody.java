package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Jumps.Way;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Temporaries;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A region's text as the body of a function: with its jumps rewritten, and ending in its result.
 */
final class HelperBody {
  /** With more ways to end than this, one `Ok` around them all reads better than one on each. */
  private static final int FEW_ENDS = 4;

  private final Contract contract;
  private final SyntaxTree tree;
  private final Region region;
  private final String indent;
  private final List<Edit> edits = new ArrayList<>();
  private String ending = "";

  private HelperBody(Contract contract, String indent) {
    this.contract = contract;
    this.tree = contract.tree();
    this.region = contract.region();
    this.indent = indent;
  }

  /**
   * Its lines, each with {@code indent}. {@code start} leaves out a comment that has gone above.
   */
  static String of(Contract contract, List<Edit> rebindings, int start, String indent) {
    HelperBody body = new HelperBody(contract, indent);
    body.edits.addAll(rebindings);
    body.rewriteJumps();
    body.end();
    return body.text(start);
  }

  private String text(int start) {
    String imports =
        contract.imports().stream()
            .filter(this::mayNeed)
            .map(
                use ->
                    indent
                        + Indents.moved(
                            tree,
                            tree.span(use),
                            List.of(),
                            tree.source().indentAt(tree.start(use)),
                            indent)
                        + "\n")
            .collect(joining());
    String from =
        tree.source().indentAt(region.isExpression() ? tree.start(region.first()) : start);
    String code =
        Indents.moved(tree, new Span(start, region.span().end()), edits, from, indent)
            .stripTrailing();
    String adopted =
        region.adopted().stream()
            .map(let -> Region.ofStatements(tree, let, let).span())
            .map(
                let ->
                    indent
                        + Indents.moved(
                            tree, let, List.of(), tree.source().indentAt(let.start()), indent)
                        + "\n")
            .collect(joining());
    String gap = code.contains("\n\n") ? "\n\n" : "\n";
    return (imports.isEmpty() ? "" : imports + "\n")
        + adopted
        + indent
        + code
        + (ending.isEmpty() ? "" : gap + indent + ending);
  }

  /** A trait or a glob is used without being named. The compiler says if it is not. */
  private boolean mayNeed(int use) {
    String text = tree.text(use);
    return Rust.matches(text, "\\*|\\b[A-Z]")
        || Pattern.compile("\\w+(?=[;,}]|\\s*})")
            .matcher(text)
            .results()
            .anyMatch(
                name -> name.group().equals("self") || Rust.hasWord(region.text(), name.group()));
  }

  private void rewriteJumps() {
    boolean fails = contract.jumps().way() == Way.FAILING;
    String skip =
        contract.signalsByFlag()
            ? "return " + success("false")
            : fails ? "return " + wrapped("()") : "return";
    String leave = "return " + success(contract.signalsByFlag() ? "true" : "None");
    contract.jumps().skips().forEach(jump -> edits.add(new Edit(tree.span(jump), skip)));
    contract.jumps().leaves().forEach(jump -> edits.add(new Edit(tree.span(jump), leave)));
  }

  private String success(String value) {
    return contract.jumps().way() == Way.FAILING ? wrapped(value) : value;
  }

  private void end() {
    Way way = contract.jumps().way();
    int last = Rust.core(tree, region.last());
    if (way == Way.TAIL || way == Way.RETURNING) {
      dropReturn(last);
    } else if (!contract.outputs().isEmpty()) {
      endInOutputs(way, last);
    } else if (contract.signalsByFlag()) {
      closeStatement(last);
      ending = success("false");
    } else if (way == Way.FAILING && !Rust.diverges(tree, region.last())) {
      endInSuccess(last);
    }
    if (region.isExpression() && way != Way.FAILING) {
      keepWhole(last);
    }
  }

  /**
   * At the start of a statement, {@code if a { b } else { c } >> 1} would end at its last brace.
   */
  private void keepWhole(int tail) {
    int first = tail;
    while (first != NONE && !isBlockLike(first)) {
      first = tree.firstChild(first);
    }
    if (first != NONE && first != tail && tree.kind(tree.parent(first)) != Kind.FIELD_EXPRESSION) {
      edits.add(Edit.insert(tree.start(first), "("));
      edits.add(Edit.insert(tree.end(first), ")"));
    }
  }

  private void dropReturn(int last) {
    if (tree.kind(last) == Kind.RETURN_EXPRESSION) {
      int value = tree.operand(last);
      edits.add(
          Edit.replace(tree.start(last), value == NONE ? tree.end(last) : tree.start(value), ""));
      edits.add(Edit.replace(tree.end(last), region.code().end(), ""));
    }
  }

  private void endInOutputs(Way way, int last) {
    List<Variable> outputs = contract.outputs();
    int value = tree.child(last, Role.VALUE);
    boolean mayLeave = !contract.jumps().leaves().isEmpty();
    boolean endsInItsLet =
        !mayLeave && outputs.size() == 1 && isPlainLetOf(last, outputs.getFirst());
    if (endsInItsLet && way == Way.THROUGH) {
      edits.add(Edit.replace(tree.start(last), tree.start(value), ""));
      keepWhole(value);
      edits.add(Edit.replace(tree.end(value), tree.end(last), ""));
      return;
    }
    if (endsInItsLet && way == Way.FAILING && hasShortEnds(value)) {
      edits.add(Edit.replace(tree.start(last), tree.start(value), ""));
      wrapEnds(value);
      edits.add(Edit.replace(tree.end(value), tree.end(last), ""));
      return;
    }
    for (Variable output : outputs) {
      boolean changesHere =
          contract.subject().touches(output).stream()
              .anyMatch(touch -> touch.mutates() && isAfterDeclaration(output, touch));
      if (tree.is(output.node() - 1, "mut") && !tree.is(output.node() - 2, "ref") && !changesHere) {
        edits.add(Edit.replace(tree.start(output.node() - 1), tree.start(output.node()), ""));
      }
    }
    String names = outputs.stream().map(Variable::name).collect(joining(", "));
    String result = outputs.size() == 1 ? names : "(" + names + ")";
    ending = success(mayLeave ? "Some(" + result + ")" : result);
  }

  /** Anything longer reads better under its name than inside an {@code Ok}, as does a {@code ?}. */
  private boolean hasShortEnds(int value) {
    List<Integer> ends = endsOf(value);
    return ends.size() <= FEW_ENDS
        && ends.stream()
            .allMatch(
                end ->
                    tree.line(end) == tree.endLine(end) && tree.kind(end) != Kind.TRY_EXPRESSION);
  }

  /** A branch that returned an error now simply ends in it. */
  private void wrapEnds(int value) {
    for (int end : lastStepsOf(value)) {
      if (!Rust.diverges(tree, end)) {
        wrap(end);
      } else if (tree.kind(end) == Kind.RETURN_EXPRESSION
          && !Temporaries.matterIn(contract.subject(), end)) {
        int statement =
            tree.kind(tree.parent(end)) == Kind.EXPRESSION_STATEMENT ? tree.parent(end) : end;
        edits.add(Edit.replace(tree.start(end), tree.start(tree.operand(end)), ""));
        edits.add(Edit.replace(tree.end(end), tree.end(statement), ""));
      }
    }
  }

  private void wrap(int value) {
    edits.add(Edit.insert(tree.start(value), wrapper() + "("));
    edits.add(Edit.insert(tree.end(value), ")"));
  }

  private boolean isAfterDeclaration(Variable output, Subject.Touch touch) {
    return !contract.subject().isOwn(touch.span())
        || (touch.span().start() >= tree.end(output.declaration())
            && region.span().contains(touch.span()));
  }

  /** Its temporaries would outlive the other variables as a tail, so it must be their only user. */
  private boolean isPlainLetOf(int statement, Variable output) {
    return output.declaration() == statement
        && tree.child(statement, Role.PATTERN) == output.node()
        && tree.child(statement, Role.VALUE) != NONE
        && Region.commentsBetween(
                tree, tree.start(statement), tree.start(tree.child(statement, Role.VALUE)))
            .isEmpty()
        && Attributes.of(tree, statement).isEmpty()
        && !Temporaries.matterIn(contract.subject(), statement);
  }

  private void endInSuccess(int last) {
    Span code = tree.span(last);
    if (contract.value().equals(Contract.UNIT)) {
      closeStatement(last);
      ending = wrapped("()");
      return;
    }
    Optional<Variable> name =
        contract
            .boundTo()
            .filter(
                _ ->
                    isBlockLike(last)
                        && !hasShortEnds(last)
                        && !Temporaries.matterIn(contract.subject(), last));
    if (name.isPresent()) {
      edits.add(Edit.insert(code.start(), "let " + name.get().name() + " = "));
      edits.add(Edit.insert(code.end(), ";"));
      ending = wrapped(name.get().name());
    } else if (endsOf(last).size() <= FEW_ENDS) {
      wrapEnds(last);
    } else {
      wrap(last);
    }
  }

  /** The expressions that may give a node's value. */
  private List<Integer> endsOf(int node) {
    return lastStepsOf(node).stream().filter(end -> !Rust.diverges(tree, end)).toList();
  }

  /** Those, and the jumps that stand in place of one. */
  private List<Integer> lastStepsOf(int node) {
    int core = Rust.core(tree, node);
    List<Integer> statements = Rust.statements(tree, core);
    List<Integer> parts =
        switch (tree.kind(core)) {
          case IF_EXPRESSION ->
              List.of(
                  tree.child(core, Role.CONSEQUENCE),
                  tree.operand(tree.child(core, Role.ALTERNATIVE)));
          case MATCH_EXPRESSION ->
              tree.operands(tree.child(core, Role.BODY)).stream()
                  .map(arm -> tree.child(arm, Role.VALUE))
                  .toList();
          case BLOCK ->
              tree.child(core, Kind.LABEL) == NONE
                      && !statements.isEmpty()
                      && (Rust.isTail(tree, statements.getLast()) || Rust.diverges(tree, core))
                  ? List.of(statements.getLast())
                  : List.of();
          default -> List.of();
        };
    return parts.isEmpty() || parts.contains(NONE)
        ? List.of(core)
        : parts.stream().flatMap(part -> lastStepsOf(part).stream()).toList();
  }

  private void closeStatement(int last) {
    if (region.hasValue() && !isBlockLike(last)) {
      edits.add(Edit.insert(tree.end(last), ";"));
    }
  }

  private boolean isBlockLike(int node) {
    Kind kind = tree.kind(node);
    return Rust.isLoop(tree, node)
        || kind == Kind.IF_EXPRESSION
        || kind == Kind.MATCH_EXPRESSION
        || kind == Kind.BLOCK
        || kind == Kind.UNSAFE_BLOCK;
  }

  private String wrapped(String value) {
    return wrapper() + "(" + value + ")";
  }

  private String wrapper() {
    return Rust.head(contract.result()).equals("Option") ? "Some" : "Ok";
  }
}
