package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.write.Heading;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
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
          "the|a|an|any|all|our|its|their|each|every|some|this|these|those|up|out|back|new|s|now|again|too|here");
  private static final Pattern LINK =
      Pattern.compile("to|for|of|in|on|from|with|into|at|and|or|over|through");

  /** Orders that are not what they seem, or that say what is left undone. */
  private static final Pattern IDIOM =
      Pattern.compile(
          "take care|add (a )?check|make sure|skip |ignore |note |check (if|that|whether)|[^.]*, \\w+ (and|sets)");

  /** "Make sure that the checksum is right" checks the checksum. */
  private static final Pattern ASSURANCE =
      Pattern.compile(
          "(?:make sure|ensure|check|verify) (?:that )?the (\\w+(?: \\w+)?) (?:is|are|matches) ");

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
    // An order does not say what a flag that comes back means.
    boolean givesFlag =
        contract.outputs().stream().anyMatch(output -> contract.typeOf(output).equals("bool"));
    double fit = (isOneThing ? 1 : hasRival ? 0.63 : 0.85) * (givesFlag ? 0.75 : 1);
    of(Heading.lines(region))
        .filter(name -> contract.outputs().isEmpty() || !name.text().matches("(ensure|check)_.*"))
        .ifPresent(name -> offers.add(fit * name.confidence(), name.text()));
  }

  static Optional<HelperName> of(List<String> lines) {
    String text =
        OPENING
            .matcher(
                String.join("", lines)
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("`| \\([^)]*\\)", ""))
            .replaceFirst("");
    Matcher assurance = ASSURANCE.matcher(text);
    if (assurance.lookingAt()) {
      return Vocabulary.noun(assurance.group(1).replace(' ', '_'))
          .map(noun -> new HelperName("check_" + noun, 0.88));
    }
    // "First" says when its caller does it.
    String clause = END.split(text, 2)[0].replaceFirst(" (first|next|last)$", "");
    List<String> all =
        Stream.of(clause.replace("check for", "check").split("[ '-]+", -1))
            .filter(word -> !FILLER.matcher(word).matches())
            .toList();
    List<String> words = shortened(all);
    if (!isOrder(words) || IDIOM.matcher(text).lookingAt()) {
      return Optional.empty();
    }
    boolean losesPoint =
        (words.size() < all.size() && all.get(words.size()).matches("and|or"))
            || text.startsWith(clause + " that ")
            || words.stream().anyMatch(LINK.asMatchPredicate())
            || (words.getFirst().matches("move|replace|disable|enable|set|get|take|drop|remove")
                && words.size() > 3);
    return Optional.of(new HelperName(String.join("_", words), losesPoint ? 0.48 : 0.92));
  }

  /** A long order is cut before the last linking word that leaves it short enough. */
  private static List<String> shortened(List<String> words) {
    for (int end = MOST_WORDS; words.size() > MOST_WORDS && end > 1; end--) {
      if (LINK.matcher(words.get(end)).matches()) {
        return words.subList(0, end);
      }
    }
    return words;
  }

  private static boolean isOrder(List<String> words) {
    return words.size() >= 2
        && words.size() <= MOST_WORDS
        && Vocabulary.isVerb(words.getFirst())
        && words.stream()
            .allMatch(word -> word.matches("[a-z][a-z0-9_]*") && !word.matches("it|them|one"))
        && !LINK.matcher(words.getLast()).matches()
        && Vocabulary.noun(String.join("_", words.subList(1, words.size()))).isPresent();
  }
}
