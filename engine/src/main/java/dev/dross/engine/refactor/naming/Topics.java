package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads nouns out of patterns, conditions and expressions. */
final class Topics {
  private static final Pattern PLUMBING =
      Pattern.compile(
          "iter|iter_mut|into_iter|enumerate|rev|zip|skip|take|map|filter|filter_map|cloned|copied|clone|as_ref|as_mut|as_deref|as_str|unwrap|expect|next|peek|pop|pop_front|get|get_mut|drain|by_ref|lock|borrow|borrow_mut|values|values_mut|keys|ok|last|first|len|is_some|is_none|is_empty|is_ok|is_err|contains|contains_key|flatten|chain|recv|try_recv|and_then|entry|chunks|chunks_exact|windows|chars|char_indices");

  private final Subject subject;
  private final SyntaxTree tree;

  Topics(Contract contract) {
    this.subject = contract.subject();
    this.tree = contract.tree();
  }

  /** Its name if that tells anything, or else its type's. */
  Optional<String> nounOf(Variable variable) {
    return Vocabulary.noun(variable.name())
        .or(() -> subject.local(variable).flatMap(local -> Vocabulary.nounOfType(local.type())));
  }

  /** What a pattern binds. Of several variables, only an index may be left out. */
  Optional<String> boundBy(int pattern) {
    List<Variable> bound =
        subject.variables().stream()
            .filter(
                variable ->
                    pattern != NONE
                        && pattern <= variable.node()
                        && variable.node() < tree.after(pattern))
            .filter(variable -> !variable.name().matches("_.*|i|j|n|ix|idx|index"))
            .toList();
    Set<String> nouns =
        bound.stream()
            .flatMap(variable -> nounOf(variable).stream())
            .map(noun -> noun.replaceFirst("_(index|id)$", ""))
            .collect(toSet());
    return nouns.stream().findFirst().filter(_ -> nouns.size() == 1);
  }

  /** What a {@code for} takes in each turn. Of {@code dir in watch_dirs} that is a watch dir. */
  Optional<String> itemOf(int loop) {
    Optional<String> all = subjectOf(tree.child(loop, Role.VALUE));
    return boundBy(tree.child(loop, Role.PATTERN))
        .map(
            item -> {
              String plural = Vocabulary.plural(item);
              return all.filter(things -> things.endsWith("_" + plural))
                  .map(things -> things.substring(0, things.length() - plural.length()) + item)
                  .orElse(item);
            });
  }

  /** The name of the method that a node calls; empty if it is no such call. */
  String methodOf(int call) {
    return tree.kind(call) == Kind.CALL_EXPRESSION
        ? tree.text(tree.child(tree.child(call, Role.FUNCTION), Role.FIELD))
        : "";
  }

  /** What an expression is about: its last field, getter or variable, past the usual adapters. */
  Optional<String> subjectOf(int node) {
    return switch (tree.kind(node)) {
      case IDENTIFIER ->
          subject.variables().stream()
              .filter(variable -> !variable.mentionsIn(tree.span(node)).isEmpty())
              .findFirst()
              .flatMap(variable -> nounOf(variable).or(() -> originOf(variable)));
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

  /** A variable that is only another in a new form is about the same thing. */
  private Optional<String> originOf(Variable variable) {
    int value = tree.child(variable.declaration(), Role.VALUE);
    boolean isAdapted =
        tree.kind(variable.declaration()) == Kind.LET_DECLARATION
            && methodOf(value).matches("map|as_ref|as_deref|clone");
    return isAdapted ? subjectOf(value) : Optional.empty();
  }

  private static String withoutVerb(String call) {
    String[] parts = call.split("_", 2);
    return Vocabulary.isVerb(parts[0]) || parts[0].matches("is|has|as|to|into|try")
        ? parts.length == 2 ? parts[1] : ""
        : call;
  }

  /** The thing that is there, or the setting that is on, when a condition holds. */
  Optional<String> givenBy(int condition) {
    String text = tree.text(condition);
    return switch (tree.kind(condition)) {
      case LET_CONDITION -> boundBy(tree.child(condition, Role.PATTERN));
      case FIELD_EXPRESSION, IDENTIFIER ->
          subjectOf(condition)
              .map(flag -> flag.replaceFirst("^(is|has|should|show|use|do|needs?)_", ""))
              .filter(flag -> !Rust.matches(flag, "(^|_)(is|has|no|not|any|starts|ends|contains)_"))
              .flatMap(Vocabulary::noun);
      case CALL_EXPRESSION -> text.endsWith(".is_some()") ? subjectOf(condition) : Optional.empty();
      case UNARY_EXPRESSION ->
          text.endsWith(".is_empty()") ? subjectOf(condition) : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** The one word by which a condition differs from those of two or more {@code if}s beside it. */
  Optional<String> distinctIn(int condition) {
    int branch = tree.parent(condition);
    int block = Rust.around(tree, branch, at -> tree.kind(at) == Kind.BLOCK);
    List<String> own = wordsOf(condition);
    List<String> differing =
        Rust.statements(tree, block).stream()
            .map(statement -> tree.child(Rust.core(tree, statement), Role.CONDITION))
            .filter(other -> other != NONE && wordsOf(other).size() == own.size())
            .map(other -> own.stream().filter(word -> !wordsOf(other).contains(word)).toList())
            .filter(words -> words.size() == 1)
            .map(List::getFirst)
            .toList();
    return differing.size() >= 2 && Set.copyOf(differing).size() == 1
        ? Vocabulary.noun(differing.getFirst())
        : Optional.empty();
  }

  private List<String> wordsOf(int node) {
    return List.of(Vocabulary.snake(tree.text(node)).split("_", -1));
  }
}
