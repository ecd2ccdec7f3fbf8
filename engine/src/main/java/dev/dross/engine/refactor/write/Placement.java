package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a helper goes: after its caller, or as near as Rust allows.
 *
 * @param offset the end of the line that it follows
 * @param inherited the generics that are in scope there
 * @param wrapper the header of an {@code impl} that must be made for it; else empty
 * @param conditions the {@code cfg}s that its caller is under, and its place is not
 */
public record Placement(
    int offset,
    String indent,
    boolean isMember,
    String wrapper,
    List<String> conditions,
    Generics inherited) {
  /** In lines. */
  private static final int FAR = 300;

  /** {@code needsType} says whether it uses {@code self} or {@code Self}. */
  static Placement of(Subject subject, boolean needsType, int line) {
    SyntaxTree tree = subject.tree();
    int function = subject.function();
    int holder = subject.holder();
    List<String> own = Attributes.conditions(tree, function);
    if (holder == NONE) {
      return after(tree, function, false, own, Generics.EMPTY);
    }
    List<String> all =
        Stream.concat(Attributes.conditions(tree, holder).stream(), own.stream()).toList();
    if (!needsType && !keepsItNear(tree, holder, function)) {
      return after(tree, holder, false, all, Generics.EMPTY);
    }
    if (tree.kind(holder) == Kind.TRAIT_ITEM) {
      throw new Declined(
          line, "these lines use `self` in a trait, and a new method would change that trait");
    }
    Generics generics = Generics.of(tree, holder);
    if (tree.child(holder, Role.TRAIT) == NONE) {
      return after(tree, function, true, own, generics);
    }
    return inherent(subject, generics, all);
  }

  /** A free function would have to follow the whole {@code impl}, far from its one caller. */
  private static boolean keepsItNear(SyntaxTree tree, int holder, int function) {
    return tree.kind(holder) == Kind.IMPL_ITEM
        && tree.child(holder, Role.TRAIT) == NONE
        && tree.endLine(holder) - tree.endLine(function) > FAR;
  }

  /**
   * In the type's own {@code impl} if the module has one with the same bounds; else in a new one.
   */
  private static Placement inherent(Subject subject, Generics generics, List<String> conditions) {
    SyntaxTree tree = subject.tree();
    int holder = subject.holder();
    // A reference has no methods of its own, but those of what it refers to can be called on it.
    String type =
        Rust.flat(tree, tree.child(holder, Role.TYPE)).replaceFirst("^&('\\w+ )?(mut )?", "");
    Generics ofType = generics.neededBy(type);
    for (int other : tree.operands(tree.parent(holder))) {
      List<Integer> members = tree.operands(tree.child(other, Role.BODY));
      if (tree.kind(other) == Kind.IMPL_ITEM
          && tree.child(other, Role.TRAIT) == NONE
          && Attributes.of(tree, other).isEmpty()
          && Rust.flat(tree, tree.child(other, Role.TYPE)).equals(type)
          && Generics.of(tree, other).equals(ofType)
          && !members.isEmpty()) {
        return after(tree, members.getLast(), true, conditions, ofType);
      }
    }
    String outer = tree.source().indentAt(tree.start(holder));
    String step = Indents.step(tree, subject.function());
    String header = "impl" + ofType.list() + " " + type + ofType.opening(outer, step);
    String attributes =
        conditions.stream().map(condition -> outer + condition + "\n").collect(joining());
    return new Placement(
        endOf(tree, holder),
        outer + step,
        true,
        attributes + outer + header + "\n%s\n" + outer + "}",
        List.of(),
        ofType);
  }

  private static Placement after(
      SyntaxTree tree, int item, boolean isMember, List<String> conditions, Generics inherited) {
    return new Placement(
        endOf(tree, item),
        tree.source().indentAt(tree.start(item)),
        isMember,
        "",
        conditions,
        inherited);
  }

  /** Past a comment on the same line. */
  private static int endOf(SyntaxTree tree, int item) {
    int lineEnd = tree.source().lineSpan(tree.endLine(item)).end();
    return tree.source().slice(tree.end(item), lineEnd).matches("\\s*(//.*)?")
        ? lineEnd
        : tree.end(item);
  }

  /** The edit that puts some helpers here. */
  public Edit insert(List<String> helpers) {
    String all = String.join("\n\n", helpers);
    return Edit.insert(offset, "\n\n" + (wrapper.isEmpty() ? all : wrapper.replace("%s", all)));
  }
}
