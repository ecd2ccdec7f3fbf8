package dev.dross.engine.refactor.naming;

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

  private CommentName() {}

  static Optional<String> of(List<String> lines) {
    String text =
        OPENING
            .matcher(String.join("", lines).strip().toLowerCase(Locale.ROOT).replace("`", ""))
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
            && !LINK.matcher(words.getLast()).matches();
    return isOrder ? Optional.of(String.join("_", words)) : Optional.empty();
  }
}
