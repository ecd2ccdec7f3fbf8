package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names a helper after the value that it gives, if giving that is all it does. */
record ResultNames(Contract contract, Offers offers) {
  private static final Pattern FLAG =
      Pattern.compile("(is|has|should|can|needs|must|was|are|uses)_.*");
  private static final Pattern POSITION =
      Pattern.compile("(.*_)?(index|pos|position|start|end|offset)");

  private static final Pattern PROGRAM = Pattern.compile("Command::new\\(\"([a-z]+)\"");

  void propose() {
    List<Variable> outputs = contract.outputs();
    if (outputs.isEmpty()) {
      fromReceiver();
    } else if (new Cohesion(contract).isAllFor(outputs)) {
      fromVariables(outputs);
    }
  }

  /** After the first variable that a function's result is made of. */
  void proposeForTail() {
    tailVariable().ifPresent(variable -> fromVariables(List.of(variable)));
  }

  Optional<String> tailNoun() {
    return tailVariable().flatMap(variable -> Vocabulary.noun(variable.name()));
  }

  private Optional<Variable> tailVariable() {
    Span tail = contract.tree().span(contract.region().last());
    return contract.subject().variables().stream()
        .filter(variable -> contract.region().holds(variable.node()))
        .filter(
            variable ->
                variable.node() < contract.region().last() && !variable.mentionsIn(tail).isEmpty())
        .findFirst();
  }

  /** The variable or the field that a whole expression goes to. */
  private void fromReceiver() {
    SyntaxTree tree = contract.tree();
    int whole = contract.region().whole();
    if (whole == NONE || contract.value().equals(Contract.UNIT)) {
      return;
    }
    int receiver = tree.parent(whole);
    switch (tree.kind(receiver)) {
      case LET_DECLARATION ->
          fromVariables(
              contract.subject().variables().stream()
                  .filter(variable -> variable.declaration() == receiver)
                  .filter(_ -> tree.role(whole) == Role.VALUE)
                  .toList());
      case ASSIGNMENT_EXPRESSION ->
          fromName(
              new Topics(contract).subjectOf(tree.child(receiver, Role.LEFT)), contract.value());
      case CLOSURE_EXPRESSION -> fromClosure(receiver);
      default -> fromName(fieldSetBy(receiver), contract.value());
    }
  }

  private Optional<String> fieldSetBy(int node) {
    SyntaxTree tree = contract.tree();
    return tree.grammarName(node).equals("field_initializer")
        ? Vocabulary.noun(tree.text(tree.child(node, Role.FIELD)))
        : Optional.empty();
  }

  /** A closure that maps one thing to another is named after what it makes. */
  private void fromClosure(int closure) {
    SyntaxTree tree = contract.tree();
    int call = tree.parent(tree.parent(closure));
    String method = new Topics(contract).methodOf(call);
    if (!method.matches("map|and_then|filter_map|unwrap_or_else|or_else|then|get_or_init")) {
      return;
    }
    Optional<String> field = fieldSetBy(tree.parent(call));
    Optional<String> variable =
        tree.kind(tree.parent(call)) == Kind.LET_DECLARATION
            ? Vocabulary.noun(tree.text(tree.child(tree.parent(call), Role.PATTERN)))
            : Optional.empty();
    fromName(field.or(() -> variable), contract.value());
  }

  private void fromVariables(List<Variable> results) {
    List<String> nouns =
        results.stream().flatMap(result -> Vocabulary.noun(result.name()).stream()).toList();
    if (results.size() == 1) {
      fromName(nouns.stream().findFirst(), contract.typeOf(results.getFirst()));
    } else if (results.size() == 2
        && nouns.size() == 2
        && nouns.stream().noneMatch(FLAG.asMatchPredicate())) {
      String verb = verbFor(nouns.getFirst(), contract.typeOf(results.getFirst()));
      offers.add(0.66 * purity(), verb, nouns.getFirst(), "and", nouns.getLast());
    }
  }

  private void fromName(Optional<String> noun, String type) {
    if (type.equals("bool")) {
      noun.ifPresent(this::fromFlag);
      return;
    }
    Optional<String> ofType = Vocabulary.nounOfType(type);
    // `WalkBuilder` says more than `builder`, and `FileTypes` is how `filetypes` is spelled.
    Optional<String> best =
        noun.map(
            own ->
                ofType
                    .filter(longer -> longer.replace("_", "").endsWith(own.replace("_", "")))
                    .orElse(own));
    best.map(this::qualified).ifPresent(name -> offer(clarity(name), name, type));
    best.ifPresent(this::fromOtherInput);
    boolean isEnough =
        ofType.filter(name -> name.endsWith("_kind") || noun.isPresent()).isPresent();
    ofType.ifPresent(
        name ->
            offer(
                Math.min(clarity(name), isEnough && name.contains("_") ? 0.84 : 0.74), name, type));
    ofType.ifPresent(
        name -> topicBeside(name).ifPresent(topic -> offer(0.85, topic + "_" + name, type)));
  }

  /** What only picks or works out a value is called after it, as a getter is. */
  private void offer(double clarity, String noun, String type) {
    String verb = verbFor(noun, type);
    boolean isCallersWork =
        type.equals(contract.result()) || contract.result().contains("<" + type + ",");
    double confidence = clarity * purity() * (isCallersWork && !noun.contains("_") ? 0.8 : 1);
    // A place in the input is only a by-product of reading on.
    confidence *= verb.equals("read") && Rust.matches(type, "^([\\w:]*Option<)?usize>?$") ? 0.7 : 1;
    // These verbs fit nearly anything, so one plain word beside them says little.
    confidence *= verb.matches("build|find|read") && !noun.contains("_") ? 0.92 : 1;
    boolean mayFail = !contract.jumps().errors().isEmpty();
    if (verb.matches("determine|compute")
        && noun.contains("_")
        && purity() == 1
        && !mayFail
        && !Vocabulary.isVerb(noun.split("_", 2)[0])) {
      offers.add(confidence + 0.01, noun);
    }
    boolean resolves = mayFail && verb.equals("determine") && Rust.matches(type, "Path|Url");
    offers.add(confidence, resolves ? "resolve" : verb, noun);
  }

  /** A new version of one input is told by the other input that goes into it. */
  private void fromOtherInput(String noun) {
    List<String> inputs =
        contract.inputs().stream().filter(input -> !input.isSelf()).map(Input::name).toList();
    if (inputs.size() == 2 && inputs.contains(noun)) {
      Vocabulary.noun(inputs.get(1 - inputs.indexOf(noun)))
          .ifPresent(other -> offers.add(0.78 * purity(), noun, "for", other));
    }
  }

  /** A word of the function's name that these lines are about, too. */
  private Optional<String> topicBeside(String noun) {
    String code = "_" + Vocabulary.snake(contract.region().text()) + "_";
    return Stream.of(contract.subject().decl().name().split("_", -1))
        .filter(
            word ->
                word.length() > 4
                    && !Vocabulary.isVerb(word)
                    && !noun.replace("_", "").contains(word))
        .filter(word -> code.contains("_" + word + "_") && Vocabulary.noun(word).isPresent())
        .findFirst();
  }

  /** A command is known by the program that it runs. */
  private String qualified(String noun) {
    Matcher program = PROGRAM.matcher(contract.region().text());
    return noun.equals("command") && program.find() ? program.group(1) + "_command" : noun;
  }

  /**
   * A result that is called as a parameter or its field is, does not say what has been done to it.
   */
  private double clarity(String noun) {
    // Named after the call that it goes into, it would pass for that call.
    if (noun.contains("_")
        && Vocabulary.verbOf(noun).filter(verb -> verb.matches("parse|write|print")).isPresent()) {
      return 0.5;
    }
    boolean repeatsInput =
        contract.inputs().stream()
            .anyMatch(
                input ->
                    input.name().equals(noun)
                        || (!input.isSelf()
                            && Rust.hasWord(contract.region().text(), input.name() + "." + noun)));
    return repeatsInput ? 0.55 : noun.contains("_") ? 0.92 : noun.length() > 4 ? 0.82 : 0.74;
  }

  private void fromFlag(String flag) {
    if (FLAG.matcher(flag).matches()) {
      offers.add(0.92 * purity(), flag);
    } else if (Vocabulary.isVerb(flag.split("_", 2)[0]) || flag.startsWith("use_")) {
      offers.add(0.85 * purity(), "should", flag);
    }
  }

  /** A name that promises a value would hide what else is done. */
  private double purity() {
    Effects effects = new Effects(contract);
    return !effects.acts() ? 1 : effects.onlyAdvances() ? 0.95 : 0.6;
  }

  private String verbFor(String noun, String type) {
    Effects effects = new Effects(contract);
    String head = Rust.head(type);
    boolean searches = effects.loops();
    if (effects.onlyAdvances() && !POSITION.matcher(noun).matches()) {
      return Vocabulary.verbOf(contract.subject().decl().name())
          .filter(verb -> verb.matches("parse|read|decode|scan"))
          .orElse("read");
    }
    if (effects.mentions("\\.(try_)?recv\\w*\\(")) {
      return "receive";
    }
    if (head.matches("Vec|VecDeque|\\w+(Map|Set)") && searches) {
      return "collect";
    }
    if (effects.mentions("read_to_string|File::open|fs::read|\\.read_line")) {
      return "read";
    }
    if (effects.mentions("::parse_\\w+\\(")) {
      return "parse";
    }
    if (searches && (head.equals("Option") || POSITION.matcher(noun).matches())) {
      return "find";
    }
    if (effects.mentions("\\.parse[(:]")) {
      return "parse";
    }
    if (isLookedUp(type) && !onlyChooses()) {
      return "find";
    }
    if (noun.endsWith("builder")) {
      return "configure";
    }
    boolean isNumber = TypeTraits.isScalar(type.replaceFirst("^[\\w:]*Option<(.*)>$", "$1"));
    if (noun.matches(".*_(count|width|height|size|length)")
        || (isNumber && effects.mentions(" [-+*/%]=? "))) {
      return "compute";
    }
    return isNumber || (onlyChooses() && !searches)
        ? "determine"
        : verbOfLastCall().orElse("build");
  }

  /**
   * What is borrowed, or is at the end of a chain of lookups, was there already: nobody builds it.
   */
  private boolean isLookedUp(String type) {
    Effects effects = new Effects(contract);
    boolean isChainOfLookups =
        Rust.head(type).equals("Option")
            && effects.mentions("\\.get\\(")
            && !effects.mentions("::new\\(|format!");
    return type.startsWith("&")
        || isChainOfLookups
        || (contract.subject().decl().name().startsWith("find_")
            && effects.mentions("\\.filter\\("));
  }

  private Optional<String> verbOfLastCall() {
    SyntaxTree tree = contract.tree();
    int value = lastValue();
    return tree.kind(value) == Kind.CALL_EXPRESSION
        ? Vocabulary.verbOf(
            tree.text(tree.child(value, Role.FUNCTION)).replaceFirst("(?s).*[:.]", ""))
        : Optional.empty();
  }

  /**
   * The expression that gives the result, or {@link SyntaxTree#NONE} if it is built up in steps.
   */
  private int lastValue() {
    SyntaxTree tree = contract.tree();
    int last = Rust.core(tree, contract.region().last());
    if (tree.kind(last) == Kind.LET_DECLARATION) {
      return tree.child(last, Role.VALUE);
    }
    return contract.outputs().isEmpty() ? last : NONE;
  }

  private boolean onlyChooses() {
    Kind kind = contract.tree().kind(lastValue());
    return (kind == Kind.MATCH_EXPRESSION || kind == Kind.IF_EXPRESSION)
        && !new Effects(contract).mentions("::new\\(|format!");
  }
}
