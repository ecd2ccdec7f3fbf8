package dev.dross.engine.refactor.naming;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads out of a pattern or a comparison which case it picks. */
record Cases(SyntaxTree tree) {
  private static final Set<String> WRAPPERS = Set.of("Some", "Ok", "Err", "Ready", "None", "Self");

  /** {@code kind.is_hard_link()}, {@code is_tuple} and {@code path.is_ident("rename")}. */
  private static final Pattern QUESTION =
      Pattern.compile("(?:[\\w.()]+\\.)?(?:is_(\\w+)(?:\\(\\))?|is_ident\\(\"(\\w+)\"\\))");

  /** Variants that mean nothing without their enum. */
  private static final Pattern WEAK =
      Pattern.compile(
          "one|two|both|many|left|right|inner|outer|inside|outside|normal|default|other|all|any|yes|empty|simple|open"
              + "|single|multi|full|auto|always|never|start|end|list|standard|custom|first|last"
              + "|search|class|\\w{1,2}|[a-z]+(ed|ing|ive|al|ar|ic|ous|y)");

  /** A variant or a literal, and the enum that it belongs to if the pattern says. */
  record Case(String name, String family) {
    /** From the two names as the source has them. */
    static Case of(String variant, String type) {
      String last =
          Vocabulary.snake(type).replaceFirst("_(kind|type|inner)$", "").replaceFirst(".*_", "");
      return new Case(Vocabulary.snake(variant), Vocabulary.noun(last).orElse(""));
    }

    boolean isWeak() {
      return WEAK.matcher(name).matches()
          && !name.matches("heading|string|literal|array|body|key|entry|query|directory");
    }

    boolean isOneWord() {
      return !name.contains("_");
    }

    /** As the state {@code ReadChunkData} is. */
    boolean isOrder() {
      return Vocabulary.startsAsOrder(name) && !name.startsWith("get_") && !name.contains("_or_");
    }

    /** One word is followed by its enum's, where that helps. */
    String inFull() {
      boolean helps = isWeak() || Vocabulary.isEvent(family) || name.length() < 5;
      return isOneWord() && helps ? Vocabulary.join(name, family) : name;
    }
  }

  /** Whether an arm only takes a value out of something that has no other case of note. */
  boolean isOnlyWrapper(int arm) {
    return tree.operands(tree.parent(arm)).stream()
        .allMatch(other -> other == arm || tree.endLine(other) - tree.line(other) < 3);
  }

  /**
   * Of {@code Start(Tag::List(_))} it is the start of a list, and of alternatives what they share.
   */
  Optional<Case> of(int pattern) {
    List<List<Case>> alternatives = new ArrayList<>(List.of(new ArrayList<>()));
    for (int node = pattern; node < tree.after(pattern); node++) {
      if (tree.is(node, "|")) {
        alternatives.add(new ArrayList<>());
      }
      named(node).ifPresent(alternatives.getLast()::add);
    }
    List<Case> cases = alternatives.stream().flatMap(own -> joined(own).stream()).toList();
    if (cases.size() < alternatives.size()
        || cases
            .getFirst()
            .name()
            .matches("less|greater|equal|one|two|three|four|five|six|seven|eight|sixteen")) {
      return Optional.empty();
    }
    return (cases.size() == 1 ? Optional.of(cases.getFirst()) : shared(cases))
        .map(
            found ->
                tree.opensWith(pattern, "Err(")
                    ? new Case(Vocabulary.join(found.name(), "error"), "")
                    : found);
  }

  private Optional<Case> named(int node) {
    String text = tree.text(node);
    if (tree.kind(node).isLiteral()) {
      return Vocabulary.literal(text).map(word -> new Case(word, ""));
    }
    if (!tree.kind(node).isName() || tree.is(node + 1, "::") || WRAPPERS.contains(text)) {
      return Optional.empty();
    }
    if (!Character.isUpperCase(text.charAt(0)) && !tree.is(node - 1, "::")) {
      return Optional.empty();
    }
    boolean hasFamily = tree.is(node - 1, "::") && !tree.is(node - 2, "Self");
    return Optional.of(Case.of(text, hasFamily ? tree.text(node - 2) : ""));
  }

  private static Optional<Case> joined(List<Case> nested) {
    List<Case> distinct = nested.stream().distinct().toList();
    return switch (distinct.size()) {
      case 1 -> Optional.of(distinct.getFirst());
      case 2 ->
          Optional.of(
              new Case(Vocabulary.join(distinct.getFirst().name(), distinct.getLast().name()), ""));
      default -> Optional.empty();
    };
  }

  private static Optional<Case> shared(List<Case> cases) {
    if (cases.stream().allMatch(one -> one.name().matches("newline|carriage_return"))) {
      return Optional.of(new Case("newline", ""));
    }
    String common = Vocabulary.commonWords(cases.stream().map(Case::name).toList());
    if (common.isEmpty()) {
      // As `riscv32` and `riscv64` do.
      common =
          Vocabulary.commonWords(
              cases.stream().map(one -> one.name().replaceAll("\\d+$", "")).toList());
    }
    if (Vocabulary.noun(common).isPresent()) {
      return Optional.of(new Case(common, cases.getFirst().family()));
    }
    return cases.size() == 2
            && cases.stream().noneMatch(one -> one.isWeak() || one.name().contains("_"))
        ? Optional.of(new Case(cases.getFirst().name() + "_or_" + cases.getLast().name(), ""))
        : Optional.empty();
  }

  /**
   * The case in which a condition holds, if it tests for one, or one of two, and for nothing else.
   */
  Optional<Case> where(int condition) {
    if (tree.kind(condition) == Kind.LET_CONDITION) {
      return of(tree.child(condition, Role.PATTERN));
    }
    Matcher question = QUESTION.matcher(tree.text(condition));
    if (question.matches()) {
      return Optional.ofNullable(question.group(1))
          .or(() -> Optional.of(Vocabulary.snake(question.group(2))))
          .flatMap(Vocabulary::noun)
          .filter(noun -> !noun.matches("empty|(some|ok|err|none)_and|.*(valid|enabled|ready).*"))
          .map(noun -> new Case(noun, ""));
    }
    if (tree.is(tree.child(condition, Role.OPERATOR), "||")) {
      List<Case> both =
          Stream.of(Role.LEFT, Role.RIGHT)
              .flatMap(side -> where(tree.child(condition, side)).stream())
              .toList();
      return both.size() == 2 ? shared(both) : Optional.empty();
    }
    if (!tree.is(tree.child(condition, Role.OPERATOR), "==")) {
      return Optional.empty();
    }
    return Stream.of(Role.RIGHT, Role.LEFT)
        .map(side -> tree.child(condition, side))
        .filter(
            side ->
                tree.kind(side) == Kind.SCOPED_IDENTIFIER
                    || tree.kind(side).isLiteral()
                    || tree.text(side).matches("[A-Z][A-Z_]{3,}"))
        .flatMap(side -> of(side).stream())
        .findFirst();
  }
}
