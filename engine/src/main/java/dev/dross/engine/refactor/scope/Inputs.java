package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.compiler.built.BuiltBody.Projection;
import dev.dross.engine.compiler.built.BuiltBody.Use;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.Subject.Touch;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Works out what a region takes, and how. A parameter that is passed as it is, is never declared
 * {@code mut}, so a change that was overlooked cannot be lost: it does not compile.
 */
final class Inputs {
  private final Subject subject;
  private final SyntaxTree tree;
  private final Region region;
  private final boolean keepsAddresses;

  Inputs(Subject subject, Region region) {
    this.subject = subject;
    this.tree = subject.tree();
    this.region = region;
    this.keepsAddresses = subject.handlesAddresses();
  }

  /**
   * In the order of their declarations. Those named in {@code byFields} are taken field by field.
   */
  List<Input> all(Set<String> byFields) {
    List<Input> inputs = new ArrayList<>();
    for (Variable variable : subject.variables()) {
      List<Integer> mentions =
          variable.mentionsIn(region.span()).stream()
              .map(Variable.Mention::node)
              .distinct()
              .toList();
      if (!mentions.isEmpty() && !region.declares(variable)) {
        inputs.addAll(of(variable, mentions, byFields.contains(variable.name())));
      }
    }
    return inputs;
  }

  private List<Input> of(Variable variable, List<Integer> mentions, boolean byFields) {
    int line = tree.line(mentions.getFirst());
    List<Touch> touches = touchesOf(variable, mentions);
    if (touches.isEmpty() && mentions.stream().allMatch(this::mayMeanAnother)) {
      return List.of();
    }
    String type =
        subject
            .local(variable)
            .filter(_ -> !touches.isEmpty())
            .orElseThrow(
                () ->
                    new Declined(
                        line,
                        "the compiler sees no use of `"
                            + variable.name()
                            + "` here, so another configuration may"))
            .type();
    refuseUnfit(variable, type, touches, line);
    boolean movedInPart =
        subject.touches(variable).stream()
            .anyMatch(
                touch ->
                    touch.moves() && !touch.path().isEmpty() && touch.path().getFirst().isField());
    if (byFields || movedInPart) {
      Optional<List<Input>> fields = fieldsOf(variable, mentions, touches);
      if (fields.isPresent()) {
        return fields.get();
      }
    }
    return List.of(input(variable, "", type, touches, mentions));
  }

  /** A string may be no format string, and a name in {@code matches!} may be its pattern's own. */
  private boolean mayMeanAnother(int mention) {
    int call = Rust.around(tree, mention, at -> tree.kind(at) == Kind.MACRO_INVOCATION);
    return tree.kind(mention).isString()
        || (region.holds(call) && Rust.macroName(tree, call).equals("matches"));
  }

  /**
   * What its own closures do shows in how they capture. Code that a macro wrote has no place in the
   * function, so it counts wherever the variable is given to a macro.
   */
  private List<Touch> touchesOf(Variable variable, List<Integer> mentions) {
    boolean inMacro =
        mentions.stream()
            .anyMatch(
                node ->
                    region.holds(
                        Rust.around(tree, node, at -> tree.kind(at) == Kind.MACRO_INVOCATION)));
    return subject.touches(variable).stream()
        .filter(
            touch -> !region.holdsOffset(touch.anchor()) || touch.anchor() == region.span().start())
        .filter(
            touch -> subject.isOwn(touch.span()) ? region.span().contains(touch.span()) : inMacro)
        .toList();
  }

  private void refuseUnfit(Variable variable, String type, List<Touch> touches, int line) {
    int declaration = variable.declaration();
    if (!Attributes.conditions(tree, declaration).isEmpty()) {
      throw new Declined(
          line,
          "`" + variable.name() + "` is declared under a `cfg`, so its type may differ elsewhere");
    }
    if (tree.kind(declaration) == Kind.LET_DECLARATION
        && tree.child(declaration, Role.VALUE) == NONE
        && touches.stream()
            .anyMatch(touch -> touch.use() == Use.ASSIGN && touch.path().isEmpty())) {
      throw new Declined(
          line, "`" + variable.name() + "` may get its first value here; take its `let` in too");
    }
    boolean isLentOutside =
        subject.touches(variable).stream()
            .anyMatch(
                touch ->
                    touch.use() == Use.BORROW_MUTABLY
                        && !touch.dereferences()
                        && touch.span().end() <= region.span().start());
    if (isLentOutside && keepsAddresses && Rust.matches(region.text(), "\\bunsafe\\b")) {
      throw new Declined(
          line, "a raw pointer may change `" + variable.name() + "` while the helper holds it");
    }
    if (touches.stream().anyMatch(Touch::narrowed)
        && (!type.startsWith("&")
            && (isInMoveClosure(region.first(), variable)
                || touches.stream().anyMatch(Touch::moves)))) {
      throw new Declined(
          line,
          "the closure takes only a part of `"
              + variable.name()
              + "`, and would then take all of it");
    }
  }

  private boolean isInMoveClosure(int node, Variable variable) {
    int closure =
        Rust.around(
            tree,
            node,
            at ->
                at != subject.function()
                    && Rust.isBody(tree, at)
                    && Rust.matches(tree.text(at), "^(async )?move\\b"));
    return closure > variable.node();
  }

  private Input input(
      Variable variable, String field, String type, List<Touch> touches, List<Integer> mentions) {
    boolean isReference = type.startsWith("&");
    List<Touch> direct =
        touches.stream().filter(touch -> !(isReference && touch.dereferences())).toList();
    boolean mutated = touches.stream().anyMatch(Touch::mutates);
    Passing passing;
    if (direct.stream().anyMatch(Touch::moves) && !isReference) {
      passing = Passing.MOVED;
    } else if (direct.stream().anyMatch(Touch::mutates)) {
      passing = Passing.BORROWED_MUTABLY;
    } else if (isReference || isTakenByCopy(type, direct)) {
      passing = Passing.AS_IS;
      mutated |= isReference && direct.stream().anyMatch(Touch::moves);
    } else {
      passing = Passing.BORROWED;
    }
    for (int mention : passing.isBorrow() || !field.isEmpty() ? mentions : List.<Integer>of()) {
      int closure =
          Rust.around(
              tree,
              mention,
              at -> Rust.isBody(tree, at) && Rust.matches(tree.text(at), "^(async )?move\\b"));
      if (region.holds(closure)) {
        throw new Declined(
            tree.line(mention),
            "a `move` closure takes its own copy of `"
                + variable.name()
                + "`, and would get a reference");
      }
    }
    return new Input(variable, field, type, passing, mutated, mentions);
  }

  /** An array may be large, and an address may be compared. */
  private boolean isTakenByCopy(String type, List<Touch> direct) {
    boolean isBorrowed = direct.stream().anyMatch(touch -> touch.use() == Use.BORROW);
    boolean isSmall = !type.startsWith("[") || (type.matches("\\[[iu]8; [1-8]]") && !isBorrowed);
    return subject.isCopy(type) && isSmall && !(isBorrowed && keepsAddresses);
  }

  /** Empty unless each mention is of a field that MIR can be told to mean. */
  private Optional<List<Input>> fieldsOf(
      Variable variable, List<Integer> mentions, List<Touch> touches) {
    Map<String, List<Integer>> byName = new LinkedHashMap<>();
    Map<String, Projection> projections = new HashMap<>();
    for (int mention : mentions) {
      int access = tree.parent(mention);
      int name = tree.child(access, Role.FIELD);
      Optional<Projection> field = fieldAt(tree.span(access), touches);
      if (tree.kind(access) != Kind.FIELD_EXPRESSION
          || tree.kind(name) != Kind.FIELD_IDENTIFIER
          || tree.role(access) == Role.FUNCTION
          || isTaken(tree.name(name))) {
        return Optional.empty();
      }
      byName.computeIfAbsent(tree.text(name), _ -> new ArrayList<>()).add(access);
      field.ifPresent(found -> projections.putIfAbsent(tree.text(name), found));
    }
    if (Set.copyOf(projections.values()).size() != byName.size()
        || !touches.stream()
            .allMatch(touch -> touch.field().filter(projections::containsValue).isPresent())) {
      return Optional.empty();
    }
    List<Input> inputs = new ArrayList<>();
    byName.forEach(
        (name, nodes) -> {
          Projection field = requireNonNull(projections.get(name));
          inputs.add(input(variable, name, field.type(), below(field, touches), nodes));
        });
    return Optional.of(inputs);
  }

  private boolean isTaken(String name) {
    return subject.variables().stream()
        .anyMatch(
            other ->
                other.name().equals(name)
                    && (region.holds(other.node()) || !other.mentionsIn(region.span()).isEmpty()));
  }

  /** The one field that the smallest statement around a mention uses. */
  private static Optional<Projection> fieldAt(Span mention, List<Touch> touches) {
    List<Touch> around = touches.stream().filter(touch -> touch.span().contains(mention)).toList();
    int smallest = around.stream().mapToInt(touch -> touch.span().length()).min().orElse(0);
    List<Projection> fields =
        around.stream()
            .filter(touch -> touch.span().length() == smallest)
            .flatMap(touch -> touch.field().stream())
            .distinct()
            .toList();
    return fields.size() == 1 ? Optional.of(fields.getFirst()) : Optional.empty();
  }

  private static List<Touch> below(Projection field, List<Touch> touches) {
    return touches.stream()
        .filter(touch -> touch.field().equals(Optional.of(field)))
        .map(
            touch ->
                new Touch(
                    touch.use(),
                    touch.path().subList(touch.path().indexOf(field) + 1, touch.path().size()),
                    false,
                    touch.span(),
                    touch.anchor()))
        .toList();
  }
}
