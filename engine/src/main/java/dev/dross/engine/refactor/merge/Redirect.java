package dev.dross.engine.refactor.merge;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.refactor.write.Imports;
import dev.dross.engine.refactor.write.Removal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where two whole functions are the same, one stays. The other is removed and its calls go to the
 * one, or if others may know it by its name, it calls the one.
 */
public record Redirect(Shape kept, Shape copy) {
  /** Whether a call of the one can stand for a call of the other. */
  public boolean isPossible() {
    return kept.isWholeBody()
        && copy.isWholeBody()
        && isPlain(kept)
        && isPlain(copy)
        && signatureOf(kept).equals(signatureOf(copy));
  }

  private static boolean isPlain(Shape shape) {
    Subject subject = shape.subject();
    SyntaxTree tree = subject.tree();
    return subject.decl().module().equals(subject.decl().parent())
        && tree.child(subject.function(), Kind.FUNCTION_MODIFIERS) == NONE
        && !tree.text(tree.child(subject.function(), Role.RETURN_TYPE)).contains("impl ")
        && !Attributes.has(tree, subject.function(), "deprecated")
        && parametersOf(shape).size()
            == tree.operands(tree.child(subject.function(), Role.PARAMETERS)).size();
  }

  private static List<Variable> parametersOf(Shape shape) {
    SyntaxTree tree = shape.subject().tree();
    int list = tree.child(shape.subject().function(), Role.PARAMETERS);
    return shape.subject().variables().stream()
        .filter(variable -> tree.parent(variable.declaration()) == list)
        .filter(variable -> tree.child(variable.declaration(), Role.PATTERN) == variable.node())
        .toList();
  }

  private static List<Object> signatureOf(Shape shape) {
    Subject subject = shape.subject();
    return List.of(
        parametersOf(shape).stream()
            .map(
                parameter ->
                    shape.variables().indexOf(parameter)
                        + subject.local(parameter).map(BuiltBody.Local::type).orElse(""))
            .toList(),
        subject.bodies().getFirst().result(),
        subject.tree().text(subject.tree().child(subject.function(), Role.TYPE_PARAMETERS)));
  }

  /** The edits of the copy's file. */
  public List<Edit> edits() {
    Subject own = copy.subject();
    SyntaxTree tree = own.tree();
    String name = kept.subject().decl().name();
    Reach reach = Reach.of(own, kept.subject(), name);
    List<Edit> edits = new ArrayList<>(reach.imports());
    boolean isNamesake = name.equals(own.decl().name()) && new Imports(own).haveAPlace();
    if (!mayGo() || !(isNamesake || (reach.prefix().isEmpty() && isOnlyCalledHere()))) {
      String arguments = parametersOf(copy).stream().map(Variable::name).collect(joining(", "));
      edits.add(new Edit(copy.region().span(), reach.prefix() + name + "(" + arguments + ")"));
      return edits;
    }
    edits.add(Removal.of(tree, own.function()));
    if (isNamesake) {
      edits.add(new Imports(own).of(Reach.pathOf(kept.subject().decl().module()) + name));
    } else {
      mentions().forEach(mention -> edits.add(new Edit(tree.span(mention), name)));
    }
    return edits;
  }

  /** Whether it is private, and has no attribute and no comment of its own. */
  private boolean mayGo() {
    Subject own = copy.subject();
    return own.decl().item().visibility() == Visibility.PRIVATE
        && Attributes.of(own.tree(), own.function()).isEmpty()
        && commentsOf(kept.subject()).containsAll(commentsOf(own));
  }

  /** Whether each use of its name is a call in this file, which can be given another name. */
  private boolean isOnlyCalledHere() {
    SyntaxTree tree = copy.subject().tree();
    String text = tree.text(0);
    long words =
        Pattern.compile("\\b" + copy.subject().decl().name() + "\\b")
            .matcher(text)
            .results()
            .count();
    return !Rust.matches(text, "\\bmod \\w+;|include!")
        && words == mentions().size() + 1
        && mentions().stream()
            .allMatch(mention -> tree.opensWith(mention + 1, "(") && !tree.is(mention - 1, "fn"));
  }

  private static List<String> commentsOf(Subject function) {
    return Region.commentsIn(
        function.tree(), Removal.of(function.tree(), function.function()).span());
  }

  private List<Integer> mentions() {
    Subject own = copy.subject();
    SyntaxTree tree = own.tree();
    return IntStream.range(1, tree.size())
        .filter(node -> tree.kind(node) == Kind.IDENTIFIER && tree.is(node, own.decl().name()))
        .filter(
            node ->
                !tree.is(node - 1, ".") && !tree.is(node - 1, "::") && !own.isOwn(tree.span(node)))
        .boxed()
        .toList();
  }
}
