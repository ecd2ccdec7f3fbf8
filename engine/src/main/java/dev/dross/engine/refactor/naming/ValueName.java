package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a helper's name out of what its result is called. A variable's name only has to be clear in
 * its function, so a short one is first made clear for the whole module. It gets a verb only where
 * the code shows which: otherwise the noun stands alone, as a getter's does.
 *
 * @param type of the result, as rustc prints it
 */
record ValueName(Contract contract, Offers offers, String type) {
  private static final Pattern PROGRAM = Pattern.compile("Command::new\\(\"([a-z]+)\"");

  void propose(Optional<String> variable) {
    Optional<String> ofType = Vocabulary.nounOfType(type);
    if (variable.isEmpty()) {
      ofType.ifPresent(this::forType);
      return;
    }
    // `WalkBuilder` says more than `builder`, and `FileTypes` is how `filetypes` is spelled.
    String noun =
        ofType
            .filter(longer -> longer.replace("_", "").endsWith(variable.get().replace("_", "")))
            .orElse(variable.get());
    if (noun.contains("_") && !caller().name().equals(noun) && caller().name().endsWith(noun)) {
      // In `output_color_type`, a `color_type` is only its caller again.
      offer(0.55, noun);
    } else if (noun.contains("_")) {
      forPhrase(noun);
    } else {
      forWord(noun);
      ofType.ifPresent(this::forType);
    }
  }

  /** A type says less than a variable, unless a word of the function's name says which one. */
  private void forType(String noun) {
    String code = "_" + Vocabulary.snake(contract.region().text()) + "_";
    caller().object().stream()
        .filter(word -> word.length() > 4 && !noun.contains(word) && Vocabulary.isModifier(word))
        .filter(word -> code.contains("_" + word + "_"))
        .limit(1)
        .forEach(word -> offer(0.8, word + "_" + noun));
    offer(noun.contains("_") ? 0.72 : 0.55, noun);
  }

  private void forPhrase(String noun) {
    // `keep_collapsed` is a setting, and as a function it would be an order.
    double clarity = Vocabulary.startsAsOrder(noun) ? 0.5 : 0.92;
    Optional<String> topic = caller().topic().filter(_ -> isBoundElsewhere(noun));
    topic.ifPresent(word -> offer(clarity - 0.04, Vocabulary.join(word, noun)));
    offer(topic.isPresent() ? clarity * 0.8 : clarity, noun);
  }

  private void forWord(String noun) {
    Matcher program = PROGRAM.matcher(contract.region().text());
    if (noun.equals("command") && program.find()) {
      offer(0.92, program.group(1) + "_command");
    }
    if (isWorkedOut() && verbFor(noun).isEmpty()) {
      offer(
          noun.matches("total|sum|count|average|mean|score|checksum|hash|distance") ? 0.92 : 0.8,
          noun);
    }
    if (type.endsWith("TokenStream")) {
      offer(0.8, noun + "_tokens");
    }
    caller()
        .topic()
        .filter(_ -> verbFor(noun).isEmpty())
        .ifPresent(word -> offer(0.7, Vocabulary.join(word, noun)));
    offer(
        verbFor(noun).map(verb -> verb.matches("parse|read|decode") ? 0.8 : 0.66).orElse(0.62),
        noun);
  }

  private Caller caller() {
    return Caller.of(contract.subject().decl().name());
  }

  /** Whether another function of the file makes a value of this name in its own way. */
  private boolean isBoundElsewhere(String noun) {
    SyntaxTree tree = contract.tree();
    int function = contract.subject().function();
    String binding = "\\blet (mut )?" + noun + " = (if|match|\\{)";
    return Rust.matches(tree.source().slice(0, tree.start(function)), binding)
        || Rust.matches(tree.source().slice(tree.end(function), tree.source().length()), binding);
  }

  private void offer(double clarity, String noun) {
    Effects effects = new Effects(contract);
    Optional<String> verb = verbFor(noun);
    boolean isRead = verb.filter(word -> word.matches("parse|read|decode|receive")).isPresent();
    // A name that promises a value would hide what else is done.
    double purity = !effects.acts() ? 1 : isRead && effects.changed().size() == 1 ? 0.97 : 0.55;
    // A place in the input is only a by-product of reading on.
    boolean isPlace = Rust.matches(noun, "(^|_)(index|pos|position|start|end|offset)$");
    double confidence =
        clarity
            * purity
            * (isRead && (isPlace || isByProduct(noun)) ? 0.7 : 1)
            * (meansAnother(noun) ? 0.6 : 1);
    if (verb.isEmpty() && !Vocabulary.isVerb(noun.split("_", 2)[0])) {
      offers.add(confidence, noun);
    }
    offers.add(confidence - (verb.isPresent() ? 0 : 0.08), verb.orElseGet(this::plainVerb), noun);
  }

  /** {@code consumed_space} says what was done to it, and a number is seldom what was read. */
  private boolean isByProduct(String noun) {
    return noun.matches("[a-z]+ed_.*") || (Rust.matches(type, "usize>?$") && !noun.contains("_"));
  }

  /** Whether a parameter, or a variable inside with another value, has this name too. */
  private boolean meansAnother(String noun) {
    return contract.inputs().stream().anyMatch(input -> input.name().equals(noun))
        || (contract.outputs().isEmpty()
            && contract.subject().variables().stream()
                .anyMatch(
                    own ->
                        own.name().equals(noun)
                            && contract.region().holds(own.node())
                            && !Rust.matches(
                                contract.region().text(),
                                "(?m)^\\s*(Ok\\(|Some\\()?" + noun + "\\)?$")));
  }

  private Optional<String> verbFor(String noun) {
    Effects effects = new Effects(contract);
    if (effects.mentions("\\.(try_)?recv(_timeout)?\\(")) {
      return Optional.of("receive");
    }
    if (effects.mentions("read_to_string|fs::read|\\.read_(line|exact|to_end)")) {
      return Optional.of("read");
    }
    if (effects.mentions("\\bquote!")) {
      return Optional.empty();
    }
    if (effects.reads() && (caller().reads() || effects.onlyAdvances())) {
      return Optional.of(caller().verb().matches("parse|decode") ? caller().verb() : "read");
    }
    if (effects.mentions("\\.parse[(:]|\\bparse_\\w+\\(|::from_str\\(")
        || (caller().verb().equals("parse") && !contract.jumps().errors().isEmpty())) {
      return Optional.of("parse");
    }
    if (Rust.head(type).matches("Vec|VecDeque|\\w+(Map|Set)")
        && effects.mentions("\\.(push|insert|extend)\\(")
        && effects.loops()) {
      return Optional.of("collect");
    }
    if (effects.loops()
        && Rust.head(type).equals("Option")
        && effects.mentions("\\bbreak\\b|\\.find")) {
      return Optional.of("find");
    }
    if (effects.mentions("vec!\\[0\\w*; ") && !effects.mentions("\\.(push|insert|extend)\\(")) {
      return Optional.of("allocate");
    }
    boolean isAssembled =
        noun.endsWith("builder")
            || (!Rust.head(type).isEmpty()
                && effects.mentions(
                    "\\b"
                        + Pattern.quote(Rust.head(type.replaceFirst("^[\\w:]*Option<", "")))
                        + "(Builder)?::(new|default|builder|empty)\\(")
                && Vocabulary.nounOfType(type).isPresent());
    return Optional.of(noun.endsWith("builder") ? "configure" : "build").filter(_ -> isAssembled);
  }

  /** For a noun that cannot stand alone, or that is taken. */
  private String plainVerb() {
    Effects effects = new Effects(contract);
    if (type.startsWith("&") && effects.loops()) {
      return "find";
    }
    return isWorkedOut() ? "compute" : effects.mentions("quote!|format!") ? "build" : "determine";
  }

  private boolean isWorkedOut() {
    return Rust.matches(type, "^([\\w:]*Option<)?[iuf](\\d+|size)")
        && new Effects(contract).mentions(" [-+*/%]=? ");
  }
}
