package dev.dross.engine.refactor.naming;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads nouns out of patterns, conditions and expressions. */
final class Topics {
  private static final Set<String> WRAPPERS = Set.of("Some", "Ok", "Err", "Ready", "None", "Self");
  private static final Pattern PLUMBING =
      Pattern.compile(
          "iter|iter_mut|into_iter|enumerate|rev|zip|skip|take|map|filter|filter_map|cloned|copied|clone|as_ref|as_mut|as_deref|as_str|unwrap|expect|next|peek|pop|pop_front|get|get_mut|drain|by_ref|lock|borrow|borrow_mut|values|values_mut|keys|ok|last|first|len|is_some|is_none|is_empty|is_ok|is_err|contains|contains_key|flatten|chain|recv|try_recv|and_then");

  private final SyntaxTree tree;

  Topics(SyntaxTree tree) {
    this.tree = tree;
  }

  /** A variant or a literal, and the enum that it belongs to if the pattern says. */
  record Case(String name, String family) {}

  /** The one case that a pattern picks out. Of {@code Start(Tag::List(_))}, that is the list. */
  Optional<Case> caseOf(int pattern) {
    List<Case> cases = new ArrayList<>();
    for (int node = pattern; node < tree.after(pattern); node++) {
      String text = tree.text(node);
      if (tree.is(node, "|")) {
        return cases.size() == 1 && isSameFamily(pattern, cases.getFirst())
            ? Optional.of(cases.getFirst())
            : Optional.empty();
      }
      if (tree.kind(node).isLiteral()) {
        Vocabulary.literal(text).ifPresent(word -> cases.add(new Case(word, "")));
      } else if (tree.kind(node).isName()
          && Character.isUpperCase(text.charAt(0))
          && !tree.is(node + 1, "::")
          && !WRAPPERS.contains(text)) {
        String family =
            tree.is(node - 1, "::") && !tree.is(node - 2, "Self")
                ? Vocabulary.snake(tree.text(node - 2))
                : "";
        cases.add(
            new Case(
                Vocabulary.snake(text),
                family.replaceFirst("_(kind|type|inner)$", "").replaceFirst(".*_", "")));
      }
    }
    List<Case> distinct = cases.stream().distinct().toList();
    if (distinct.size() == 2 && !distinct.getFirst().name().equals(distinct.getLast().name())) {
      return Optional.of(
          new Case(Vocabulary.join(distinct.getFirst().name(), distinct.getLast().name()), ""));
    }
    return distinct.size() == 1 ? Optional.of(distinct.getFirst()) : Optional.empty();
  }

  /** {@code '\n' | '\r'} is about newlines. */
  private boolean isSameFamily(int pattern, Case first) {
    return first.name().matches("newline|carriage_return") && tree.text(pattern).length() < 16;
  }

  /** The last variable of a pattern that has a telling name. */
  Optional<String> boundBy(int pattern) {
    return IntStream.range(pattern, tree.after(pattern))
        .filter(node -> tree.kind(node) == Kind.IDENTIFIER && !tree.is(node + 1, "::"))
        .mapToObj(tree::text)
        .flatMap(name -> Vocabulary.noun(name).stream())
        .reduce((_, later) -> later);
  }

  /** What an expression is about: its last field, getter or variable, past the usual adapters. */
  Optional<String> subjectOf(int expression) {
    int node = expression;
    return switch (tree.kind(node)) {
      case IDENTIFIER -> Vocabulary.noun(tree.text(node));
      case REFERENCE_EXPRESSION -> subjectOf(tree.child(node, Role.VALUE));
      case TRY_EXPRESSION,
          AWAIT_EXPRESSION,
          PARENTHESIZED_EXPRESSION,
          UNARY_EXPRESSION,
          INDEX_EXPRESSION ->
          subjectOf(tree.operand(node));
      case CALL_EXPRESSION ->
          subjectOf(tree.child(node, Role.FUNCTION))
              .map(Topics::withoutVerb)
              .flatMap(Vocabulary::noun);
      case FIELD_EXPRESSION -> {
        String field = tree.text(tree.child(node, Role.FIELD));
        yield PLUMBING.matcher(field).matches()
            ? subjectOf(tree.child(node, Role.VALUE))
            : Vocabulary.noun(field);
      }
      default -> Optional.empty();
    };
  }

  private static String withoutVerb(String call) {
    String[] parts = call.split("_", 2);
    return Vocabulary.isVerb(parts[0]) || parts[0].matches("is|has|as|to|into|try")
        ? parts.length == 2 ? parts[1] : ""
        : call;
  }

  /** The case in which a condition holds, if it is simple enough to have a name. */
  Optional<String> caseWhere(int condition) {
    int value = tree.child(condition, Role.VALUE);
    int right = tree.child(condition, Role.RIGHT);
    return switch (tree.kind(condition)) {
      case LET_CONDITION -> {
        int pattern = tree.child(condition, Role.PATTERN);
        yield tree.opensWith(pattern, "Err")
            ? subjectOf(value).map(noun -> noun + "_error")
            : caseOf(pattern).map(Case::name).or(() -> boundBy(pattern)).or(() -> subjectOf(value));
      }
      case BINARY_EXPRESSION ->
          tree.is(tree.child(condition, Role.OPERATOR), "==")
                  && tree.kind(right) != Kind.CALL_EXPRESSION
              ? caseOf(right).map(Case::name)
              : Optional.empty();
      case IDENTIFIER, FIELD_EXPRESSION ->
          subjectOf(condition)
              .map(flag -> flag.replaceFirst("^(is|has|should|use|do|needs?)_", ""));
      case CALL_EXPRESSION ->
          tree.text(condition).endsWith(".is_some()") ? subjectOf(condition) : Optional.empty();
      default -> Optional.empty();
    };
  }
}
