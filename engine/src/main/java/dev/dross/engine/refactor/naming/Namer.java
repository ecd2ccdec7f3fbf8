package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.refactor.write.Heading;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Proposes names for a region's helper: from the comment above it, the variable that it gives, the
 * case that it handles, or the things that it loops over. It proposes none rather than a vague one.
 */
public final class Namer {
  private static final int LONGEST = 40;

  private final Contract contract;
  private final SyntaxTree tree;
  private final Region region;
  private final Topics topics;
  private final Effects effects;
  private final String function;
  private final List<HelperName> found = new ArrayList<>();

  private Namer(Contract contract) {
    this.contract = contract;
    this.tree = contract.tree();
    this.region = contract.region();
    this.topics = new Topics(tree);
    this.effects = new Effects(contract);
    this.function = contract.subject().decl().name();
  }

  /** Best first. */
  public static List<HelperName> namesFor(Contract contract) {
    Namer namer = new Namer(contract);
    CommentName.of(Heading.lines(contract.region())).ifPresent(name -> namer.offer(0.95, name));
    namer.fromResult();
    namer.fromPlace();
    namer.fromStatement();
    return namer.found.stream()
        .sorted(Comparator.comparingDouble(name -> -name.confidence()))
        .toList();
  }

  private void offer(double confidence, String... parts) {
    String name = Vocabulary.join(parts);
    if (name.length() <= LONGEST && name.contains("_") && !name.equals(function)) {
      found.add(new HelperName(name, confidence));
    }
  }

  private void fromResult() {
    List<Variable> results =
        contract.outputs().isEmpty()
            ? contract.boundTo().filter(_ -> isWholeInitialiser()).stream().toList()
            : contract.outputs();
    double purity = effects.changed().isEmpty() || consumes() ? 1 : 0.6;
    if (results.size() == 2) {
      Optional<String> one = Vocabulary.noun(results.getFirst().name());
      Optional<String> other = Vocabulary.noun(results.getLast().name());
      if (one.isPresent() && other.isPresent()) {
        offer(
            0.6 * purity,
            verbFor(contract.typeOf(results.getFirst())),
            one.get(),
            "and",
            other.get());
      }
    } else if (results.size() == 1) {
      fromVariable(results.getFirst(), purity);
    }
  }

  private void fromVariable(Variable variable, double purity) {
    String type = contract.typeOf(variable);
    Optional<String> noun = Vocabulary.noun(variable.name());
    if (type.equals("bool")) {
      noun.ifPresent(
          flag ->
              offer(
                  flag.matches("(is|has|should|can|needs|must)_.*") ? 0.9 * purity : 0.4,
                  flag.matches("(is|has|should|can|needs|must)_.*") ? "" : "is",
                  flag));
      return;
    }
    noun.ifPresent(name -> offer((name.length() > 4 ? 0.9 : 0.7) * purity, verbFor(type), name));
    String own = Rust.head(type.replaceFirst("^[\\w:]*Option<(.*)>$", "$1"));
    if (own.matches("[A-Z][a-z]\\w{3,}")
        && !type.matches("([\\w:]*Option<)?&?(mut )?(std|core|alloc)::.*")) {
      offer(0.7 * purity, verbFor(type), Vocabulary.snake(own));
    }
  }

  private boolean isWholeInitialiser() {
    return region.whole() != NONE && tree.kind(tree.parent(region.whole())) == Kind.LET_DECLARATION;
  }

  /** A parser that gives a value is expected to advance. */
  private boolean consumes() {
    return Vocabulary.verbOf(function)
        .filter(verb -> verb.matches("parse|read|decode|scan"))
        .isPresent();
  }

  private String verbFor(String type) {
    String text = region.text();
    if (consumes()
        && (!effects.changed().isEmpty() || Rust.matches(text, "\\b(parse|read|decode|scan)"))) {
      return Vocabulary.verbOf(function).orElseThrow();
    }
    if (Rust.head(type).matches("Vec|VecDeque|\\w+(Map|Set)") && effects.loops()) {
      return "collect";
    }
    if (Rust.head(type).equals("Option") && effects.loops()) {
      return "find";
    }
    if (Rust.matches(text, "\\.parse[(:]")) {
      return "parse";
    }
    Kind kind = tree.kind(Rust.core(tree, region.last()));
    boolean chooses =
        region.hasValue() && (kind == Kind.MATCH_EXPRESSION || kind == Kind.IF_EXPRESSION);
    if (TypeTraits.isScalar(type)
        || (Rust.arguments(type).stream().anyMatch(TypeTraits::isScalar)
            && Rust.head(type).equals("Option"))) {
      return "compute";
    }
    return chooses && !Rust.matches(text, "::new\\(|format!") ? "resolve" : "build";
  }

  /** A region that is all of an arm, a branch or a loop's body is named after when it runs. */
  private void fromPlace() {
    int whole = region.whole() != NONE ? region.whole() : leadsToJump() ? region.parent() : NONE;
    int parent = tree.parent(whole);
    switch (tree.kind(parent)) {
      case MATCH_ARM -> fromArm(parent);
      case FOR_EXPRESSION ->
          topics
              .boundBy(tree.child(parent, Role.PATTERN))
              .ifPresent(noun -> forAction(0.8, "process", noun));
      case WHILE_EXPRESSION ->
          topics
              .caseWhere(tree.child(parent, Role.CONDITION))
              .filter(_ -> tree.kind(tree.child(parent, Role.CONDITION)) == Kind.LET_CONDITION)
              .ifPresent(noun -> forAction(0.75, "process", noun));
      case IF_EXPRESSION ->
          topics
              .caseWhere(tree.child(parent, Role.CONDITION))
              .filter(_ -> tree.role(whole) == Role.CONSEQUENCE)
              .ifPresent(noun -> forCase(0.65, noun, ""));
      default -> {}
    }
  }

  /** Whether it is all of a block but the {@code break} or {@code continue} at its end. */
  private boolean leadsToJump() {
    List<Integer> all = region.isExpression() ? List.of() : Rust.statements(tree, region.parent());
    return all.size() > 1
        && all.getFirst() == region.first()
        && all.get(all.size() - 2) == region.last()
        && contract.outputs().isEmpty()
        && Rust.diverges(tree, all.getLast());
  }

  private void fromArm(int arm) {
    int guarded = tree.child(arm, Role.PATTERN);
    int pattern = tree.firstChild(guarded);
    double sure = tree.child(guarded, Role.CONDITION) == NONE ? 1 : 0.8;
    Optional<String> subject =
        topics.subjectOf(tree.child(tree.parent(tree.parent(arm)), Role.VALUE));
    Optional<Topics.Case> picked = topics.caseOf(pattern);
    if (picked.isPresent()) {
      forCase(0.9 * sure, picked.get().name(), picked.get().family());
    } else if (tree.opensWith(pattern, "Err")) {
      subject.ifPresent(noun -> offer(0.7 * sure, "handle", noun, "error"));
    } else if (tree.is(pattern, "None")) {
      subject.ifPresent(noun -> offer(0.6 * sure, "handle_missing", noun));
    } else if (tree.opensWith(pattern, "Some") || tree.opensWith(pattern, "Ok")) {
      topics.boundBy(pattern).or(() -> subject).ifPresent(noun -> forCase(0.7 * sure, noun, ""));
    }
  }

  private void forCase(double confidence, String name, String family) {
    Optional<String> result =
        contract.boundTo().flatMap(variable -> Vocabulary.noun(variable.name()));
    if (result.isPresent() && effects.changed().isEmpty()) {
      offer(confidence, result.get(), "for", name);
    }
    boolean needsFamily =
        !name.contains("_")
            && (name.matches(".*(ed|ing|ive|al)")
                || name.length() < 4
                || Vocabulary.noun(name).isEmpty());
    String verb =
        effects.onlyChecks()
            ? "check"
            : Vocabulary.isVerb(name.split("_", 2)[0]) ? "handle" : action().orElse("handle");
    if (!needsFamily || !family.isEmpty()) {
      offer(confidence - 0.01, verb, name, needsFamily ? family : "");
      offer(confidence - 0.1, verb, name, family);
      offer(confidence - 0.15, function, name);
    }
  }

  private void forAction(double confidence, String usual, String noun) {
    offer(confidence, effects.onlyChecks() ? "check" : action().orElse(usual), noun);
    effects
        .filled()
        .flatMap(Vocabulary::noun)
        .filter(_ -> action().isEmpty())
        .ifPresent(
            list ->
                offer(
                    confidence + 0.01,
                    "add",
                    noun,
                    list.equals(Vocabulary.plural(noun)) ? "" : "to_" + list));
  }

  /** What it does to its subject: what it plainly does, or else what its function does. */
  private Optional<String> action() {
    return Vocabulary.verbOf(function)
        .filter(verb -> verb.matches("render|format|print|write|emit|encode|serialize|draw"))
        .or(effects::output)
        .or(() -> Vocabulary.verbOf(function));
  }

  /** A region whose work is one loop or one branch, after the variables that only it needs. */
  private void fromStatement() {
    List<Integer> statements = region.statements();
    int main = Rust.core(tree, statements.getLast());
    boolean isAlone =
        statements.stream()
            .limit(statements.size() - 1L)
            .allMatch(statement -> tree.kind(statement) == Kind.LET_DECLARATION);
    if (!contract.outputs().isEmpty() || !contract.value().equals(Contract.UNIT)) {
      return;
    }
    List<String> changed = effects.changed();
    Optional<String> target =
        changed.size() == 1 ? Vocabulary.noun(changed.getFirst()) : Optional.empty();
    if (effects.output().isEmpty()) {
      target.ifPresent(
          noun ->
              offer(isAlone ? 0.62 : 0.5, effects.filled().isPresent() ? "fill" : "update", noun));
    }
    if (isAlone && tree.kind(main) == Kind.FOR_EXPRESSION) {
      Optional<String> things =
          topics
              .subjectOf(tree.child(main, Role.VALUE))
              .filter(noun -> noun.endsWith("s"))
              .or(() -> topics.boundBy(tree.child(main, Role.PATTERN)).map(Vocabulary::plural));
      things.ifPresent(noun -> forAction(0.75, "process", noun));
    } else if (isAlone
        && tree.kind(main) == Kind.IF_EXPRESSION
        && tree.child(main, Role.ALTERNATIVE) == NONE) {
      topics.caseWhere(tree.child(main, Role.CONDITION)).ifPresent(noun -> forCase(0.66, noun, ""));
    } else if (isAlone && tree.kind(main) == Kind.MATCH_EXPRESSION) {
      topics
          .subjectOf(tree.child(main, Role.VALUE))
          .ifPresent(
              noun ->
                  offer(0.65, effects.onlyChecks() ? "check" : action().orElse("handle"), noun));
    }
  }
}
