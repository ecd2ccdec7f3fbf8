package dev.dross.engine.optimize;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.Words;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.store.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The edits that need no model. It is given results on the train split, and nothing else. */
record PlainIdeas(List<Site> prompts, List<Site> echoes, List<String> rules) {
  private static final int MOST_SITES = 3;
  private static final int MOST_EXAMPLES = 5;
  private static final int LONGEST_EXAMPLE = 1_000;
  private static final int FEW_RULES = 5;
  private static final Pattern OF_FALLBACKS =
      Pattern.compile(
          "(?i)otherwise|unknown|unsure|not sure|cannot|can't|else|fall ?back|don't know|do not know|echo");
  private static final Pattern QUOTED = Pattern.compile("[\"“]([^\"“”]+)[\"”]");

  List<Idea> after(Variant parent, List<Scored> train) {
    List<Scored> failed = train.stream().filter(scored -> scored.value() < 1).toList();
    if (failed.isEmpty()) {
      return List.of();
    }
    List<Site> likeliest = prompts.stream().limit(MOST_SITES).toList();
    return Stream.of(
            likeliest.stream().flatMap(prompt -> withRules(parent, prompt)),
            mendedFallbacks(parent, failed),
            likeliest.stream().flatMap(prompt -> withExamples(parent, prompt, failed).stream()))
        .flatMap(ideas -> ideas)
        .toList();
  }

  /** All that it lacks; and each alone if they are few, since one may do. */
  private Stream<Idea> withRules(Variant parent, Site prompt) {
    List<String> lacking =
        rules.stream()
            .filter(rule -> !plain(parent.textAt(prompt)).contains(plain(prompt.escaped(rule))))
            .toList();
    if (lacking.isEmpty()) {
      return Stream.empty();
    }
    Idea all =
        new Idea(
            "add " + Words.count(lacking.size(), "rule") + " of the policy to " + prompt.name(),
            prompt,
            extended(parent, prompt, "Rules:\n- " + String.join("\n- ", lacking)),
            false);
    boolean singly =
        lacking.size() > 1 && lacking.size() <= FEW_RULES && prompt.equals(prompts.getFirst());
    return Stream.concat(
        Stream.of(all),
        lacking.stream()
            .filter(_ -> singly)
            .map(
                rule ->
                    new Idea(
                        "add rule "
                            + (rules.indexOf(rule) + 1)
                            + " of the policy to "
                            + prompt.name(),
                        prompt,
                        extended(parent, prompt, rule),
                        true)));
  }

  /** Examples always help on the samples that they quote, so other edits are made first. */
  private static Optional<Idea> withExamples(Variant parent, Site prompt, List<Scored> failed) {
    Map<JsonNode, Integer> seen = new HashMap<>();
    Map<Integer, List<String>> byTurn = new TreeMap<>();
    for (Scored scored : failed) {
      JsonNode expected = scored.sample().expected();
      String example =
          expected == null
              ? ""
              : "Input: "
                  + Sample.textOf(scored.sample().input())
                  + "\nOutput: "
                  + Sample.textOf(expected);
      if (expected != null
          && example.length() <= LONGEST_EXAMPLE
          && Secrets.masked(example).equals(example)
          && !parent.textAt(prompt).contains(prompt.escaped(example))) {
        // Every answer is shown once before any is shown twice.
        byTurn
            .computeIfAbsent(seen.merge(expected, 1, Integer::sum), _ -> new ArrayList<>())
            .add(example);
      }
    }
    List<String> examples =
        byTurn.values().stream().flatMap(List::stream).limit(MOST_EXAMPLES).toList();
    return examples.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Idea(
                "add " + Words.count(examples.size(), "example") + " to " + prompt.name(),
                prompt,
                extended(parent, prompt, "Examples:\n" + String.join("\n\n", examples)),
                true));
  }

  /** In place of an echo: what the policy says to answer, or what those samples mostly expect. */
  private Stream<Idea> mendedFallbacks(Variant parent, List<Scored> failed) {
    List<Scored> echoed =
        failed.stream().filter(scored -> Diagnosis.echoIn(scored).isPresent()).toList();
    if (echoed.isEmpty()) {
      return Stream.empty();
    }
    Stream<String> byPolicy =
        rules.stream()
            .filter(OF_FALLBACKS.asPredicate())
            .flatMap(rule -> QUOTED.matcher(rule).results())
            .map(match -> match.group(1))
            .limit(2);
    Optional<String> commonest =
        echoed.stream()
            .flatMap(scored -> expectedInPlaceOfEcho(scored).stream())
            .collect(groupingBy(text -> text, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    List<String> answers = Stream.concat(byPolicy, commonest.stream()).distinct().toList();
    return echoes.stream()
        .filter(echo -> !parent.texts().containsKey(echo))
        .limit(MOST_SITES)
        .flatMap(
            echo ->
                answers.stream()
                    .map(
                        answer ->
                            new Idea(
                                "answer "
                                    + Json.compact(answer)
                                    + " where "
                                    + echo.name()
                                    + " echoes its input",
                                echo,
                                answer,
                                false)));
  }

  private static Optional<String> expectedInPlaceOfEcho(Scored scored) {
    return Optional.ofNullable(scored.sample().expected())
        .map(
            expected ->
                expected.isString()
                    ? expected
                    : expected.at(Diagnosis.echoIn(scored).orElseThrow()))
        .filter(JsonNode::isString)
        .map(JsonNode::asString);
  }

  /** A template ends where the model is to go on, so there the addition comes first. */
  private static String extended(Variant parent, Site prompt, String addition) {
    String text = parent.textAt(prompt);
    String added = prompt.escaped(addition);
    if (prompt.form() == Site.Form.TEMPLATE) {
      return added + "\n\n" + text;
    }
    return text.endsWith("\n")
        ? text + "\n" + added + "\n"
        : text + (text.isEmpty() ? "" : "\n\n") + added;
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[\\s.`*]+", " ").strip();
  }
}
