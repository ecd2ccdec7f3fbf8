package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Names a region that is all of an arm, a branch, a loop's body or a closure after when it runs.
 */
record PlaceNames(Contract contract, Offers offers) {
  /** The share of an arm that may still carry its name. */
  private static final double MOST = 0.7;

  void propose() {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Region region = contract.region();
    int whole = region.whole() != NONE ? region.whole() : fillsBlock() ? region.parent() : NONE;
    int parent = tree.parent(whole);
    int condition = tree.child(parent, Role.CONDITION);
    switch (tree.kind(parent)) {
      case MATCH_ARM -> fromArm(parent, 1);
      case FOR_EXPRESSION -> topics.itemOf(parent).ifPresent(this::forItem);
      case WHILE_EXPRESSION ->
          topics.boundBy(tree.child(condition, Role.PATTERN)).ifPresent(this::forItem);
      case IF_EXPRESSION -> {
        if (tree.role(whole) == Role.CONSEQUENCE) {
          fromCondition(condition, 1);
        }
      }
      case CLOSURE_EXPRESSION -> fromClosure(parent);
      default -> {}
    }
    int arm = Rust.around(tree, region.first(), at -> tree.kind(at) == Kind.MATCH_ARM);
    if (arm > contract.subject().function() && arm != parent && isMostOf(arm)) {
      fromArm(arm, 0.85);
    }
  }

  private boolean isMostOf(int node) {
    return contract.outputs().isEmpty()
        && contract.value().equals(Contract.UNIT)
        && contract.region().span().length() >= MOST * contract.tree().span(node).length();
  }

  /** Whether it is all of a block but a {@code let x = x?} before it, or a jump after it. */
  private boolean fillsBlock() {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    if (region.isExpression() || !contract.outputs().isEmpty()) {
      return false;
    }
    return Rust.statements(tree, region.parent()).stream()
        .filter(statement -> !region.holds(statement))
        .allMatch(
            statement ->
                statement < region.first()
                    ? Rust.matches(tree.text(statement), "^let (mut )?(\\w+) = \\2\\?;$")
                    : Rust.diverges(tree, statement));
  }

  private void fromArm(int arm, double share) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    int guarded = tree.child(arm, Role.PATTERN);
    int pattern = tree.firstChild(guarded);
    double sure = tree.child(guarded, Role.CONDITION) == NONE ? share : share * 0.85;
    Optional<String> subject =
        topics.subjectOf(tree.child(tree.parent(tree.parent(arm)), Role.VALUE));
    Optional<Cases.Case> picked = new Cases(tree).of(pattern);
    if (picked.isPresent()) {
      forCase(0.92 * sure, picked.get());
    } else if (tree.opensWith(pattern, "Err")) {
      subject.ifPresent(noun -> forError(0.8 * sure, noun));
    } else if (tree.is(pattern, "None")) {
      subject.ifPresent(noun -> offers.add(0.66 * sure, "handle_missing", noun));
    } else if (Rust.matches(tree.text(pattern), "^(Some|Ok|(Poll::)?Ready)\\(")) {
      // Where the other arm writes too, what is written is more than this one value.
      boolean othersWrite =
          new Effects(contract).output().isPresent()
              && tree.text(tree.parent(arm)).replace(tree.text(arm), "").contains("write");
      topics.boundBy(pattern).ifPresent(noun -> forPresent((othersWrite ? 0.5 : 0.8) * sure, noun));
    }
  }

  /** An arm that only makes one value out of another is named after both. */
  private void forPresent(double sure, String noun) {
    Optional<String> result =
        contract.boundTo().flatMap(variable -> Vocabulary.noun(variable.name()));
    boolean onlyGives = result.isPresent() && !new Effects(contract).acts();
    if (onlyGives && !result.get().equals(noun)) {
      offers.add(sure * 1.08, result.get(), "for", noun);
    }
    offers.add(contract.boundTo().isPresent() ? sure * 0.7 : sure, verb("handle"), noun);
  }

  /** For the code that runs when a condition holds. */
  void fromCondition(int condition, double sure) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Optional<Cases.Case> picked = new Cases(tree).where(condition);
    int pattern = tree.child(condition, Role.PATTERN);
    Optional<String> distinct = topics.distinctIn(condition);
    if (picked.isPresent()) {
      forCase(
          (isHandledElsewhere(pattern) ? 0.5 : 0.85) * sure,
          narrowed(picked.get(), tree.parent(condition)));
    } else if (tree.text(condition).matches("[\\w.]+_changed")) {
      topics
          .givenBy(condition)
          .ifPresent(noun -> offers.add(0.85 * sure, "handle", noun.replaceFirst("d$", "")));
    } else if (distinct.isPresent() && !new Effects(contract).changed().isEmpty()) {
      offers.add(0.88 * sure, verb("apply"), distinct.get());
    } else if (pattern != NONE && tree.opensWith(pattern, "Err")) {
      topics
          .subjectOf(tree.child(condition, Role.VALUE))
          .ifPresent(noun -> forError(0.8 * sure, noun));
    } else {
      topics.givenBy(condition).ifPresent(noun -> forGiven(sure, noun, pattern == NONE));
    }
  }

  /** A setting that is an order, as {@code check_comments} is, names what it switches on. */
  private void forGiven(double sure, String noun, boolean isFlag) {
    if (isFlag && noun.contains("_") && Vocabulary.isVerb(noun.split("_", 2)[0])) {
      offers.add(0.85 * sure, noun);
      return;
    }
    offers.add(
        (noun.contains("_") ? 0.78 : isFlag ? 0.56 : 0.68) * sure,
        verb(new Effects(contract).changed().isEmpty() ? "handle" : "apply"),
        noun);
  }

  private void forError(double sure, String outcome) {
    offers.add(sure, "handle", outcome.replaceFirst("^res(ult)?_|_res(ult)?$", ""), "error");
  }

  /** Whether the variant of an {@code if let} has an arm of its own, which its name would mean. */
  private boolean isHandledElsewhere(int pattern) {
    SyntaxTree tree = contract.tree();
    Cases cases = new Cases(tree);
    Optional<String> own =
        pattern == NONE ? Optional.empty() : cases.of(pattern).map(Cases.Case::name);
    int function = contract.subject().function();
    return own.isPresent()
        && IntStream.range(function, tree.after(function))
            .filter(node -> tree.kind(node) == Kind.MATCH_ARM && !contract.region().holds(node))
            .filter(arm -> !tree.span(arm).contains(tree.span(pattern)))
            .anyMatch(
                arm ->
                    cases
                        .of(tree.firstChild(tree.child(arm, Role.PATTERN)))
                        .map(Cases.Case::name)
                        .equals(own));
  }

  /** A branch that does nothing unless its value is empty is about the empty case. */
  private Cases.Case narrowed(Cases.Case picked, int branch) {
    SyntaxTree tree = contract.tree();
    List<Integer> body = Rust.statements(tree, tree.child(branch, Role.CONSEQUENCE));
    int only = body.size() == 1 ? Rust.core(tree, body.getFirst()) : NONE;
    boolean isForEmpty =
        tree.kind(only) == Kind.IF_EXPRESSION
            && tree.child(only, Role.ALTERNATIVE) == NONE
            && tree.text(tree.child(only, Role.CONDITION)).matches("\\w+\\.is_empty\\(\\)");
    return isForEmpty ? new Cases.Case("empty_" + picked.name(), picked.family()) : picked;
  }

  private void forCase(double sure, Cases.Case picked) {
    Effects effects = new Effects(contract);
    String name = picked.name();
    // A sign says what was read, but not what that means.
    double confidence = Vocabulary.isSign(name) ? sure * 0.85 : sure;
    if (picked.isWeak() && picked.family().isEmpty()) {
      return;
    }
    String full = picked.isWeak() ? Vocabulary.join(name, picked.family()) : withSubject(name);
    Optional<String> result =
        contract.boundTo().flatMap(variable -> Vocabulary.noun(variable.name()));
    if (result
            .filter(noun -> !Rust.matches(noun, "(^|_)for(_|$)|^is_(some|none|ok|err)$"))
            .isPresent()
        && !effects.acts()) {
      offers.add(confidence, result.get(), "for", full);
    }
    boolean isDeed = Vocabulary.isVerb(name.split("_", 2)[0]) || name.endsWith("error");
    String verb = isDeed && !verb("handle").matches("eval.*|fmt") ? "handle" : verb("handle");
    // The name of a deed does not say what its value is.
    boolean hidesValue =
        !contract.value().equals(Contract.UNIT)
            && !contract.value().equals(contract.result())
            && !effects.onlyAdvances();
    // Nor does `handle_print` say what is printed.
    boolean lacksObject = verb.equals("handle") && Vocabulary.isVerb(full);
    double asDeed = confidence * (hidesValue ? 0.85 : 1) * (lacksObject ? 0.6 : 1);
    String function = contract.subject().decl().name();
    if (function.matches("(start|end|begin|finish|open|close|enter|leave)_\\w+")) {
      offers.add(confidence, function.split("_", 2)[0], name);
    }
    if (function.matches("(un|de)[a-z]{4,}")) {
      offers.add(confidence, function, name);
    }
    if (function.matches("\\w+_to_\\w+")) {
      offers.add(confidence, name + function.substring(function.indexOf("_to_")));
    }
    offers.add(asDeed - 0.01, verb, full);
    offers.add(asDeed - 0.05, verb, name, picked.family());
  }

  /** In {@code read_frame}, the case {@code Control} of a {@code frame} is a control frame. */
  private String withSubject(String name) {
    if (name.contains("_")) {
      return name;
    }
    String subject = contract.subject().decl().name().replaceFirst(".*_", "");
    boolean isGiven = contract.inputs().stream().anyMatch(input -> input.name().equals(subject));
    return isGiven ? name + "_" + subject : typeMadeFirst(name).orElse(name);
  }

  /** The case {@code Type}, whose arm starts by making a {@code ChunkType}, is a chunk type. */
  private Optional<String> typeMadeFirst(String name) {
    return contract.subject().variables().stream()
        .filter(variable -> variable.declaration() == contract.region().first())
        .flatMap(variable -> contract.subject().local(variable).stream())
        .flatMap(local -> Vocabulary.nounOfType(local.type()).stream())
        .filter(noun -> noun.endsWith("_" + name))
        .findFirst();
  }

  /** The body of a loop in {@code copy_files} is {@code copy_file}. */
  private void forItem(String item) {
    String function = contract.subject().decl().name();
    String all = "_" + Vocabulary.plural(item);
    if (function.endsWith(all) && Vocabulary.isVerb(function.split("_", 2)[0])) {
      offers.add(0.92, function.substring(0, function.length() - all.length()), item);
    }
    Effects effects = new Effects(contract);
    Optional<String> action = effects.action().or(effects::mainDeed);
    // Writing does not say that it also takes from something.
    boolean hidesMore = effects.output().isPresent() && effects.changed().size() > 1;
    offers.add(
        action.isPresent() && !hidesMore ? 0.88 : item.contains("_") ? 0.78 : 0.56,
        action.orElse("process"),
        item);
  }

  private void fromClosure(int closure) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Optional<String> item = topics.boundBy(tree.child(closure, Role.PARAMETERS));
    switch (topics.methodOf(tree.parent(tree.parent(closure)))) {
      case "filter", "filter_entry" -> fromFilter(closure, item);
      case "retain" -> item.ifPresent(noun -> offers.add(0.88, "should_keep", noun));
      case "sort_by", "sort_unstable_by", "max_by", "min_by" ->
          item.ifPresent(noun -> offers.add(0.85, "compare", Vocabulary.plural(noun)));
      case "for_each", "try_for_each" -> item.ifPresent(this::forItem);
      case "map", "filter_map", "flat_map" ->
          item.ifPresent(noun -> offers.add(0.7, "process", noun));
      default -> {}
    }
  }

  /** What {@code bridges} returns, once it is filtered, is a bridge. */
  private void fromFilter(int closure, Optional<String> item) {
    SyntaxTree tree = contract.tree();
    Subject subject = contract.subject();
    String function = subject.decl().name().replaceFirst("^(find|get|list|collect|all)_", "");
    boolean givesResult = closure > Rust.statements(tree, subject.block()).getLast();
    if (givesResult
        && function.matches("\\w+[^s]s")
        && !Vocabulary.isVerb(function.split("_", 2)[0])) {
      offers.add(0.9, "is", function.replaceFirst("ies$", "ys").replaceFirst("s$", ""));
    }
    item.ifPresent(noun -> offers.add(0.82, "should_include", noun));
  }

  private String verb(String usual) {
    return new Effects(contract).action().orElse(usual);
  }
}
