package dev.dross.engine.refactor.naming;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what a region is about in its own names, messages and comments, for when nothing outside it
 * says so. Words that the rest of its function has too do not set it apart, and do not count.
 */
record Clues(Contract contract) {
  /** A name, or a run of words in prose. */
  private static final Pattern PHRASE = Pattern.compile("[A-Za-z]\\w*([ -][A-Za-z]\\w*)*");

  private static final Pattern VARIANT =
      Pattern.compile("(?<![\\w:])(?:\\w+::)*([A-Z][a-z]\\w*)::([A-Z][a-z]\\w*)\\b(?!::)");

  /** Variants of these say what went wrong or what comes next, and not what is done here. */
  private static final Pattern ASIDE =
      Pattern.compile(
          ".*(Err|Error|State|Mode|Status|Result|Action).*|Self|Cow|Poll|Ordering|Option|Entry");

  /** The word that it puts before a noun: "unicode", for an {@code escape}. */
  Optional<String> modifierOf(String noun) {
    String singular = Vocabulary.singular(noun);
    List<String> elsewhere = modifiersIn(rest(), singular).toList();
    List<Map.Entry<String, Long>> counts =
        modifiersIn(own(), singular)
            .filter(word -> !elsewhere.contains(word))
            .collect(groupingBy(word -> word, counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .toList();
    boolean isClear =
        counts.size() == 1
            || (counts.size() > 1 && counts.getFirst().getValue() > 2 * counts.get(1).getValue());
    return isClear ? Optional.of(counts.getFirst().getKey()) : Optional.empty();
  }

  private static Stream<String> modifiersIn(String text, String noun) {
    return PHRASE
        .matcher(text)
        .results()
        .map(phrase -> List.of(Vocabulary.snake(phrase.group()).split("_", -1)))
        .flatMap(
            words ->
                IntStream.range(1, words.size())
                    .filter(at -> Vocabulary.singular(words.get(at)).equals(noun))
                    .mapToObj(at -> words.get(at - 1)))
        .filter(word -> Vocabulary.isModifier(word) && !word.equals(noun));
  }

  /** The one variant that it ends by making, as a lexer's arm makes {@code Token::Number}. */
  Optional<Cases.Case> product() {
    SyntaxTree tree = contract.tree();
    int last = Rust.core(tree, contract.region().last());
    if (tree.kind(last) == Kind.MATCH_EXPRESSION || tree.kind(last) == Kind.IF_EXPRESSION) {
      return Optional.empty();
    }
    return VARIANT
        .matcher(tree.text(last))
        .results()
        .filter(variant -> !ASIDE.matcher(variant.group(1)).matches())
        .findFirst()
        .filter(variant -> isOnlyOneOfItsEnum(variant) && !Rust.hasWord(rest(), variant.group()))
        .map(variant -> Cases.Case.of(variant.group(2), variant.group(1)));
  }

  private boolean isOnlyOneOfItsEnum(MatchResult variant) {
    return VARIANT
        .matcher(contract.region().text())
        .results()
        .filter(other -> other.group(1).equals(variant.group(1)))
        .allMatch(other -> other.group(2).equals(variant.group(2)));
  }

  /** A comment of a few nouns at the top of a branch or above it, such as {@code // AES}. */
  Optional<Cases.Case> label(int branch) {
    SyntaxTree tree = contract.tree();
    int before =
        IntStream.iterate(branch, at -> at - 1).filter(tree::isLeaf).findFirst().orElseThrow();
    Stream<Span> above =
        Region.commentsBetween(tree, tree.end(before), tree.start(branch)).stream()
            .filter(comment -> tree.source().lineOf(comment.start()) > tree.endLine(before));
    Stream<Span> inside =
        Region.commentsBetween(tree, tree.start(branch), tree.start(contract.region().first()))
            .stream();
    return Stream.concat(inside.limit(1), above.limit(1))
        .map(comment -> tree.source().slice(comment).toLowerCase(Locale.ROOT))
        .map(text -> text.replaceAll("^/+\\s*(an? |the )?|\\s*(: .*| \\(.*|\\.?\\s*)$", ""))
        .filter(text -> text.matches("[a-z][a-z0-9]+([ -][a-z][a-z0-9]+){0,2}"))
        .filter(text -> Stream.of(text.split("[ -]", -1)).allMatch(Vocabulary::isModifier))
        .findFirst()
        .map(text -> new Cases.Case(Vocabulary.snake(text), ""));
  }

  private String own() {
    return contract.tree().source().slice(contract.region().span());
  }

  private String rest() {
    SyntaxTree tree = contract.tree();
    Span function = tree.span(contract.subject().function());
    Span region = contract.region().span();
    return tree.source().slice(function.start(), region.start())
        + "\n"
        + tree.source().slice(region.end(), function.end());
  }
}
