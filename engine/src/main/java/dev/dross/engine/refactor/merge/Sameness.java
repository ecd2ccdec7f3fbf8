package dev.dross.engine.refactor.merge;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Jumps;
import dev.dross.engine.refactor.scope.MacroCalls;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes sure that copies which read alike also mean the same. */
public record Sameness(Shape model, Contract contract, Workspace workspace) {
  private static final Pattern PATH =
      Pattern.compile("\\b(?!true\\b|false\\b)[A-Za-z]\\w*(?:::\\w+)*");
  private static final Pattern OWN_PARTS =
      Pattern.compile("\\{[^}]*}|\"(\\\\.|[^\"])*\"|'.'|\\bbb\\d+");

  /**
   * The contract of another copy. Throws {@link Declined} unless it means all that the model does.
   */
  public Contract contractOf(Shape copy, Set<String> byFields) {
    Contract own = Contract.of(copy.subject(), copy.region(), byFields);
    int line = copy.region().line();
    if (!terms(copy, own).equals(terms(model, contract))) {
      throw new Declined(
          line, "the copies read alike, but their types or their surroundings differ");
    }
    if (!comments(model).containsAll(comments(copy))) {
      throw new Declined(line, "a comment of this copy would be lost");
    }
    boolean isElsewhere = !copy.subject().decl().module().equals(model.subject().decl().module());
    copy.region().nodes().forEach(node -> requireShareable(copy, node, isElsewhere));
    if (isElsewhere) {
      Reach.requireAlwaysThere(copy.subject(), model.subject(), workspace);
      if (!items(copy).equals(items(model)) || !callees(copy).equals(callees(model))) {
        throw new Declined(
            line, "the copies read alike, but a name means something else in each module");
      }
    }
    return own;
  }

  /** Each copy has its own of what it declares, and a macro may declare a {@code static}. */
  private void requireShareable(Shape copy, int node, boolean isElsewhere) {
    SyntaxTree tree = copy.subject().tree();
    if (Rust.isItem(tree, node) && tree.kind(node) != Kind.USE_DECLARATION) {
      throw new Declined(
          tree.line(node), "each copy has its own of this item, and they would share it");
    }
    if (tree.kind(node) != Kind.MACRO_INVOCATION) {
      return;
    }
    String name = Rust.macroName(tree, node);
    List<Integer> definitions = Rust.itemsNamed(tree, Kind.MACRO_DEFINITION, name);
    boolean isKnown =
        definitions.isEmpty()
            && Rust.itemsNamed(model.subject().tree(), Kind.MACRO_DEFINITION, name).isEmpty()
            && (MacroCalls.isPlain(name) || name.matches("bail|ensure|ready"));
    boolean isSeenThrough =
        definitions.size() == 1
            && !Rust.matches(
                tree.text(definitions.getFirst()),
                "\\bstatic\\b|(?<!macro_rules)(?<=\\w)!\\s*[({\\[]");
    if (isElsewhere ? !isKnown || MacroCalls.logs(name) : !isKnown && !isSeenThrough) {
      throw new Declined(
          tree.line(node),
          "`"
              + name
              + "!` may keep state, or depend on where it stands, and the copies would share it");
    }
  }

  /** What the names in it mean in its module. */
  private Set<List<Decl>> items(Shape copy) {
    SyntaxTree tree = copy.subject().tree();
    Set<String> variables = copy.variables().stream().map(Variable::name).collect(toSet());
    return copy.region()
        .nodes()
        .filter(
            node -> tree.kind(node).isName() && !tree.is(node - 1, "::") && !tree.is(node - 1, "."))
        .mapToObj(tree::name)
        .filter(name -> !variables.contains(name))
        .flatMap(
            name ->
                Stream.of(Names.Space.values())
                    .map(
                        space ->
                            workspace
                                .names()
                                .resolve(copy.subject().decl(), List.of(name), space)
                                .decls()))
        .collect(toSet());
  }

  /** The paths in its MIR, which also show the traits and the macros that it gets. */
  private static Set<String> callees(Shape copy) {
    Subject subject = copy.subject();
    return subject.bodies().stream()
        .flatMap(body -> body.steps().stream())
        .filter(step -> !subject.isOwn(step.span()) || copy.region().span().contains(step.span()))
        .filter(step -> !step.text().contains("promoted["))
        .flatMap(step -> PATH.matcher(OWN_PARTS.matcher(step.text()).replaceAll("")).results())
        .map(MatchResult::group)
        .collect(toSet());
  }

  public static List<String> comments(Shape copy) {
    return Region.commentsIn(copy.region().tree(), copy.region().span());
  }

  private static List<Object> terms(Shape copy, Contract contract) {
    SyntaxTree tree = contract.tree();
    Subject subject = copy.subject();
    int holder = subject.holder();
    boolean needsType =
        Rust.hasWord(copy.region().text(), "self") || Rust.hasWord(copy.region().text(), "Self");
    boolean isInherent = tree.child(holder, Role.TRAIT) == NONE;
    return List.of(
        contract.inputs().stream()
            .map(
                input ->
                    List.of(
                        copy.variables().indexOf(input.variable()),
                        input.field(),
                        input.type(),
                        input.passing(),
                        input.mutated()))
            .toList(),
        contract.outputs().stream()
            .map(output -> copy.variables().indexOf(output) + contract.typeOf(output))
            .toList(),
        copy.variables().stream()
            .map(
                variable ->
                    subject
                        .local(variable)
                        .map(BuiltBody.Local::type)
                        .orElse("")
                        .replaceAll("\\{.*}", ""))
            .toList(),
        contract.value(),
        contract.jumps().way(),
        contract.jumps().way() == Jumps.Way.FAILING
            ? Rust.arguments(contract.result()).stream().skip(1).toList()
            : List.of(),
        contract.jumps().skips().size(),
        contract.imports().stream().map(tree::text).toList(),
        needsType
            ? Rust.flat(tree, tree.child(holder, Role.TYPE))
                + (isInherent ? "" : subject.decl().file().path().value() + holder)
            : "",
        Attributes.conditions(tree, subject.function()),
        holder == NONE ? List.of() : Attributes.conditions(tree, holder),
        Attributes.has(tree, subject.function(), "track_caller"),
        subject.hasModifier("unsafe"));
  }
}
