package dev.dross.engine.refactor.choice;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Lets a region take along a variable that starts empty further up, and that it is the first to
 * use. Its helper then returns the value, and does not fill a parameter. It also takes along a name
 * for a field of {@code self}.
 */
public final class Adoption {
  /** A value that is the same whenever it is made. */
  private static final Pattern EMPTY =
      Pattern.compile(
          "(Vec|VecDeque|String|PathBuf|(Hash|BTree)(Map|Set)|BinaryHeap)::(new|default)\\(\\)|[A-Z]\\w*::default\\(\\)|vec!\\[]|None|true|false|\\d[\\w.]*");

  private Adoption() {}

  /** Empty if there is none to take. */
  public static Optional<Region> of(Subject subject, Region region) {
    if (region.isExpression()) {
      return Optional.empty();
    }
    List<Integer> adopted =
        subject.variables().stream()
            .filter(
                variable ->
                    mayGo(subject, region, variable) || isOwnField(subject, region, variable))
            .map(Variable::declaration)
            .toList();
    return Optional.of(
            new Region(region.tree(), region.first(), region.last(), false, region.span(), adopted))
        .filter(_ -> !adopted.isEmpty());
  }

  /** Behind {@code &self} a field stays as it is, so a method may read it for itself. */
  private static boolean isOwnField(Subject subject, Region region, Variable variable) {
    SyntaxTree tree = subject.tree();
    int let = variable.declaration();
    Variable first = subject.variables().getFirst();
    return let < region.first()
        && Rust.matches(tree.text(let), "^let \\w+ = &?self\\.\\w+;$")
        && tree.text(first.declaration()).matches("&('\\w+ )?self")
        && !first.mentionsIn(region.span()).isEmpty()
        && !variable.mentionsIn(region.span()).isEmpty()
        && Region.ofStatements(tree, let, let).span().equals(tree.span(let))
        && tree.source().line(tree.line(let)).strip().equals(tree.text(let))
        && subject.touches(first).stream()
            .anyMatch(touch -> tree.span(let).contains(touch.span()) && touch.field().isPresent());
  }

  private static boolean mayGo(Subject subject, Region region, Variable variable) {
    SyntaxTree tree = subject.tree();
    int let = variable.declaration();
    if (tree.kind(let) != Kind.LET_DECLARATION
        || tree.parent(let) != region.parent()
        || let >= region.first()
        || !EMPTY.matcher(tree.text(tree.child(let, Role.VALUE))).matches()) {
      return false;
    }
    Span between = new Span(/* start= */ tree.end(let), /* end= */ region.span().start());
    Region own = Region.ofStatements(tree, let, let);
    // A comment above it may be about the statements that follow it, too.
    boolean standsAlone =
        own.heading().isEmpty() || tree.source().line(own.endLine() + 1).isBlank();
    return standsAlone
        && tree.source().line(tree.line(let)).strip().startsWith(tree.text(let))
        && tree.line(tree.next(let)) > tree.line(let)
        && Attributes.of(tree, let).isEmpty()
        && tree.opensWith(let, "let mut ")
        && !Rust.hasWord(tree.source().slice(between), variable.name())
        && !variable.mentionsIn(region.span()).isEmpty()
        && subject.local(variable).filter(local -> !subject.dropMatters(local)).isPresent()
        && isKnownToBeIdle(subject, variable)
        && !subject.handlesAddresses();
  }

  /** A {@code default} that is written by hand may do anything, and would be called later. */
  private static boolean isKnownToBeIdle(Subject subject, Variable variable) {
    String type = subject.local(variable).map(BuiltBody.Local::type).orElse("");
    return !subject.tree().text(variable.declaration()).endsWith("::default();")
        || type.matches("(std|core|alloc)::.*")
        || subject.derives(type, "Default");
  }
}
