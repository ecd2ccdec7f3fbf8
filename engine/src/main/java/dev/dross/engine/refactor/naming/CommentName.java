package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.write.Heading;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes a name from a comment that gives an order: "Parse the headers" is {@code parse_headers}.
 */
final class CommentName {
  private static final int MOST_WORDS = 4;
  private static final Pattern OPENING =
      Pattern.compile(
          "^((first|now|then|next|finally|also|and|we|let's|just|try to|need to|must|should|step \\d+|\\d+)[,:.)]? )+");
  private static final Pattern END =
      Pattern.compile(
          "[.,:;(!?]( |$)| [-(]| (if|when|unless|so|because|since|but|which|that|as|while|until|before|after|using|by|where|whether|we|is|are)\\b");
  private static final Pattern FILLER =
      Pattern.compile(
          "the|a|an|any|all|our|its|their|each|every|some|this|these|those|up|out|back|new|s");
  private static final Pattern LINK =
      Pattern.compile("to|for|of|in|on|from|with|into|at|and|or|over|through");

  /** Orders that are not what they seem, or that say what is left undone. */
  private static final Pattern IDIOM =
      Pattern.compile(
          "take care|add (a )?check|make sure|skip |ignore |note |check (if|that|whether)|[^.]*, \\w+ (and|sets)");

  private CommentName() {}

  /** A comment is about the statement below it, so it names a region that has little else. */
  static void propose(Contract contract, Offers offers) {
    Region region = contract.region();
    SyntaxTree tree = contract.tree();
    boolean hasRival =
        region.statements().stream()
            .skip(1)
            .anyMatch(
                statement -> !Region.ofStatements(tree, statement, statement).heading().isEmpty());
    Cohesion cohesion = new Cohesion(contract);
    boolean isOneThing =
        contract.outputs().isEmpty()
            ? cohesion.mainStatement() != NONE
            : cohesion.isAllFor(contract.outputs());
    of(Heading.lines(region))
        .ifPresent(name -> offers.add(isOneThing ? 0.95 : hasRival ? 0.6 : 0.8, name));
  }

  static Optional<String> of(List<String> lines) {
    String text =
        OPENING
            .matcher(
                String.join("", lines)
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("`| \\([^)]*\\)", ""))
            .replaceFirst("");
    List<String> words =
        Stream.of(END.split(text, 2)[0].replace("check for", "check").split("[ '-]+", -1))
            .filter(word -> !FILLER.matcher(word).matches())
            .toList();
    if (words.size() > MOST_WORDS) {
      words = words.stream().takeWhile(word -> !LINK.matcher(word).matches()).toList();
    }
    boolean isOrder =
        words.size() >= 2
            && words.size() <= MOST_WORDS
            && Vocabulary.isVerb(words.getFirst())
            && words.stream()
                .allMatch(word -> word.matches("[a-z][a-z0-9_]*") && !word.matches("it|them|one"))
            && !LINK.matcher(words.getLast()).matches()
            && !IDIOM.matcher(text).lookingAt()
            && Vocabulary.noun(String.join("_", words.subList(1, words.size()))).isPresent();
    return isOrder ? Optional.of(String.join("_", words)) : Optional.empty();
  }
}
