package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that passes between a region and the rest of its function. One exists only for a region that
 * can become a function and behave the same.
 *
 * @param outputs the variables that it declares and the rest of its block uses
 * @param value the type of the value that it ends in, as rustc prints it; {@code ()} for none
 * @param result the return type of the function or closure that it is in
 * @param imports the function's own {@code use} declarations that it sees
 */
public record Contract(
    Subject subject,
    Region region,
    List<Input> inputs,
    List<Variable> outputs,
    String value,
    String result,
    Jumps jumps,
    List<Integer> imports) {
  public static final String UNIT = "()";

  /** Throws {@link Declined} if there can be none. See {@link Inputs#all} for {@code byFields}. */
  public static Contract of(Subject subject, Region region, Set<String> byFields) {
    SyntaxTree tree = subject.tree();
    Surroundings.check(subject, region);
    BuiltBody body =
        subject
            .bodyOf(region.first())
            .orElseThrow(
                () ->
                    new Declined(
                        region.line(),
                        "the compiler does not build these lines; if they need a feature, name it with --features"));
    Jumps jumps = Jumps.of(subject, region, body);
    List<Input> inputs = new Inputs(subject, region).all(byFields);
    List<Variable> outputs =
        subject.variables().stream()
            .filter(
                variable ->
                    region.declares(variable)
                        && !region.repeats(variable)
                        && variable.isMentionedAfter(region.span().end()))
            .toList();
    new Drops(subject, region, jumps).check(body, inputs, outputs);
    List<Integer> imports =
        Surroundings.itemsOf(subject).stream()
            .filter(item -> tree.kind(item) == Kind.USE_DECLARATION && !region.holds(item))
            .filter(item -> tree.span(tree.parent(item)).contains(region.span()))
            .filter(item -> !Surroundings.importsFromLocalItem(subject, item))
            .toList();
    boolean isResult = jumps.way() == Jumps.Way.TAIL || jumps.way() == Jumps.Way.RETURNING;
    String value = isResult ? body.result() : valueOf(subject, region, body);
    Contract contract =
        new Contract(subject, region, inputs, outputs, value, body.result(), jumps, imports);
    contract.refuseUnnameable();
    contract.refuseNestedResult();
    return contract;
  }

  public SyntaxTree tree() {
    return subject.tree();
  }

  public String typeOf(Variable variable) {
    return subject
        .local(variable)
        .orElseThrow(
            () ->
                new Declined(
                    tree().line(variable.node()),
                    "the compiler gives no type for `" + variable.name() + "`"))
        .type();
  }

  /** Whether a variable would hide a function of this name at the call. */
  public boolean hides(String name) {
    SyntaxTree tree = tree();
    return subject.variables().stream()
        .filter(
            variable ->
                variable.name().equals(name)
                    && (!region.declares(variable) || region.repeats(variable)))
        .filter(variable -> boundTo().filter(variable::equals).isEmpty())
        .anyMatch(
            variable ->
                variable.node() < region.first() && tree.after(variable.scope()) > region.first());
  }

  /** The one variable that its value is bound to by a {@code let}, if it is. */
  public Optional<Variable> boundTo() {
    int receiver = region.hasValue() ? tree().parent(outermostValue(tree(), region.last())) : NONE;
    int pattern = tree().child(receiver, Role.PATTERN);
    return tree().kind(receiver) != Kind.LET_DECLARATION
        ? Optional.empty()
        : subject.variables().stream().filter(variable -> variable.node() == pattern).findFirst();
  }

  private static int outermostValue(SyntaxTree tree, int node) {
    int at = node;
    while (Rust.takesValueOf(tree, at) != NONE) {
      at = Rust.takesValueOf(tree, at);
    }
    return at;
  }

  /** The type of the place that its value goes to, which is its type after any coercion. */
  private static String valueOf(Subject subject, Region region, BuiltBody body) {
    SyntaxTree tree = subject.tree();
    if (!region.hasValue()) {
      return UNIT;
    }
    int outermost = outermostValue(tree, region.last());
    int receiver = tree.parent(outermost);
    if (Rust.isBody(tree, receiver) || tree.kind(receiver) == Kind.RETURN_EXPRESSION) {
      return body.result();
    }
    if (Rust.isLoop(tree, receiver) || (tree.kind(outermost) == Kind.EXPRESSION_STATEMENT)) {
      return UNIT;
    }
    int pattern =
        tree.kind(receiver) == Kind.LET_DECLARATION ? tree.child(receiver, Role.PATTERN) : NONE;
    return subject.variables().stream()
        .filter(variable -> variable.node() == pattern)
        .flatMap(variable -> subject.local(variable).stream())
        .findFirst()
        .or(
            () ->
                body.locals().stream()
                    .filter(
                        local ->
                            local.span().equals(tree.span(outermost)) && !local.type().equals("!"))
                    .findFirst())
        .map(BuiltBody.Local::type)
        .filter(
            _ ->
                tree.kind(receiver) == Kind.LET_DECLARATION
                    || tree.kind(receiver) == Kind.EXPRESSION_STATEMENT
                    || Selection.isValue(tree, outermost))
        .filter(_ -> !namesAPlace(tree, region))
        .orElseThrow(
            () ->
                new Declined(
                    region.endLine(), "the compiler gives no type for the value of these lines"));
  }

  /** {@code let ref x = a.b} and {@code let _ = a.b} borrow or ignore what a helper would copy. */
  private static boolean namesAPlace(SyntaxTree tree, Region region) {
    Kind kind = tree.kind(region.first());
    return region.isExpression()
        && (kind == Kind.FIELD_EXPRESSION
            || kind == Kind.INDEX_EXPRESSION
            || kind == Kind.UNARY_EXPRESSION
            || kind == Kind.PARENTHESIZED_EXPRESSION)
        && tree.kind(region.parent()) == Kind.LET_DECLARATION;
  }

  /** Whether it tells its caller of a jump by a {@code bool}, and not by the lack of a value. */
  public boolean signalsByFlag() {
    return !jumps.leaves().isEmpty() && outputs.isEmpty();
  }

  /** A jump is told by a {@code bool} or an {@code Option}, and never by one inside another. */
  private void refuseNestedResult() {
    boolean isNested =
        !value.equals(UNIT)
            || outputs.size() > 1
            || outputs.stream().anyMatch(output -> Rust.head(typeOf(output)).equals("Option"))
            || (!outputs.isEmpty() && !jumps.skips().isEmpty())
            || (jumps.way() == Jumps.Way.FAILING && !Rust.head(result).equals("Result"));
    if (isNested && !jumps.leaves().isEmpty()) {
      throw Jumps.leaving(tree(), jumps.leaves().getFirst());
    }
  }

  private boolean declaresType() {
    return Surroundings.itemsOf(subject).stream()
        .anyMatch(
            item -> tree().kind(item) == Kind.STRUCT_ITEM || tree().kind(item) == Kind.ENUM_ITEM);
  }

  private void refuseUnnameable() {
    Map<String, String> types = new LinkedHashMap<>();
    inputs.forEach(input -> types.put("`" + input.place() + "`", input.type()));
    outputs.forEach(output -> types.put("`" + output.name() + "`", typeOf(output)));
    types.put("the value of these lines", value);
    types.forEach(
        (what, type) -> {
          if (Rust.matches(type, "(^|\\W)" + subject.decl().name() + "::[A-Z]") && declaresType()) {
            throw new Declined(
                region.line(), what + " has a type that is declared inside the function");
          }
          if (type.contains("{")) {
            throw new Declined(
                region.line(), what + " holds a closure or a future, whose type cannot be written");
          }
        });
    for (Input input : jumps.awaits() ? inputs : List.<Input>of()) {
      if (input.passing() == Input.Passing.BORROWED
          && Rust.matches(input.type(), "Cell<|mpsc::Receiver|dyn |impl |^[A-Z]\\w*$")
          && !input.type().contains("Sync")) {
        throw new Declined(
            region.line(),
            "a reference to `"
                + input.place()
                + "` would be held across `.await`, so the future might stop being `Send`");
      }
    }
  }
}
