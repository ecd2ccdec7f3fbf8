package dev.dross.engine.refactor.naming;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The name of the function that a helper comes out of, taken apart. A branch does its function's
 * work for one case, so that name with the case in it is true of the branch.
 *
 * @param before the words before its verb, as in {@code tracker_visit_expr}
 * @param verb empty if it has none, or one that fits any work
 * @param object the words after the verb, up to a preposition; all of them if there is no verb
 */
record Caller(String name, String before, String verb, List<String> object) {
  private static final Pattern WRAPPING =
      Pattern.compile("^_+|^(try|do)_|_(impl|inner|internal|helper|recursive|rec|raw|next)$");
  private static final Pattern LINK =
      Pattern.compile("to|for|of|in|on|from|with|into|at|and|or|by|as|if|until|without|mut");
  private static final Pattern IDLE_VERB =
      Pattern.compile("run|poll|get|set|dispatch|perform|init|initialize|main");

  static Caller of(String function) {
    String name = WRAPPING.matcher(function).replaceAll("");
    List<String> words = List.of(name.split("_", -1));
    int at = Vocabulary.isAction(words.getFirst()) ? 0 : words.indexOf("visit");
    boolean hasVerb = at >= 0 && !IDLE_VERB.matcher(words.get(at)).matches();
    List<String> object =
        words.stream()
            .skip(at + 1L)
            .takeWhile(word -> at < 0 || !LINK.matcher(word).matches())
            .toList();
    return new Caller(
        name,
        hasVerb ? String.join("_", words.subList(0, at)) : "",
        hasVerb ? words.get(at) : "",
        object);
  }

  /** The last word of its object, if that is a telling noun. */
  Optional<String> head() {
    return object.isEmpty() ? Optional.empty() : Vocabulary.noun(object.getLast());
  }

  /** Its verb, with other words for its object. */
  String doing(String... words) {
    return Vocabulary.join(before, verb, Vocabulary.join(words));
  }

  boolean reads() {
    return verb.matches("parse|read|decode|deserialize|scan|lex|tokenize|load");
  }

  boolean writes() {
    return verb.matches("render|fmt|format|print|write|emit|encode|serialize|draw");
  }

  /** One word that tells its values from those of other functions: {@code connect_timeout}. */
  Optional<String> topic() {
    if (object.isEmpty() || verb.matches("connect|send|receive|retry|search")) {
      return Optional.of(verb)
          .filter(word -> !word.matches("|build|create|make") && Vocabulary.verbOf(word).isEmpty());
    }
    return head()
        .filter(noun -> object.size() < 3 && !noun.endsWith("s") && !Vocabulary.isPlumbing(name));
  }
}
