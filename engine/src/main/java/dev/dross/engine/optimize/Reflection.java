package dev.dross.engine.optimize;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.llm.Model;
import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.store.DecodedText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Has a model rewrite a prompt after reading where it failed. It is given results on the train
 * split, and nothing else.
 */
record Reflection(Model model, List<String> rules, Consumer<String> warn) {
  private static final int TRACES = 4;
  private static final int LONGEST = 1_500;
  private static final String TASK =
      "You improve the prompt of an agent. Work out from its failures what the prompt does not say, and write a better one. State general rules; do not copy the cases. Keep every placeholder in braces. Reply with the whole new prompt between <prompt> and </prompt>.";
  private static final Pattern MARKED =
      Pattern.compile("(?s)<prompt>((?:(?!<prompt>).)*?)</prompt>|```\\w*\\n(.*?)```");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\w*(:[^{}\"\\s]*)?}");

  /** Each {@code turn} reads other failures. Empty, with a warning, if the reply cannot be used. */
  Optional<Idea> on(Variant parent, Site prompt, List<Scored> train, int turn) {
    List<Scored> failed =
        new ArrayList<>(train.stream().filter(scored -> scored.value() < 1).toList());
    Collections.shuffle(failed, new Random(turn));
    String old = parent.textAt(prompt);
    String message =
        "Attempt "
            + turn
            + ". The prompt:\n<prompt>\n"
            + old
            + "\n</prompt>\n"
            + (rules.isEmpty() ? "" : "\nThe policy:\n- " + String.join("\n- ", rules) + "\n")
            + "\nHow it fails:\n"
            + Diagnosis.of(train).stream()
                .map(
                    group ->
                        "- "
                            + group.cause()
                            + ": "
                            + Words.count(group.samples().size(), "case")
                            + "\n")
                .collect(joining())
            + failed.stream().limit(TRACES).map(Reflection::caseOf).collect(joining());
    Model.Reply reply = model.ask(TASK, Secrets.masked(message));
    String text = promptIn(reply.text()) + (old.endsWith("\n") ? "\n" : "");
    String written = prompt.form() == Site.Form.TEMPLATE ? asTemplate(text, old) : text;
    String problem =
        !reply.problem().isEmpty()
            ? reply.problem()
            : text.isBlank()
                ? "has no prompt"
                : written.strip().equals(old.strip())
                    ? "changes nothing"
                    : text.contains(Secrets.MASK)
                        ? "has a masked secret"
                        : placeholdersIn(old, prompt).stream()
                                .anyMatch(mark -> !written.contains(mark))
                            ? "lost a placeholder"
                            : "";
    if (!problem.isEmpty()) {
      warn.accept("in iteration " + turn + ", the model's reply " + problem + ", and was not used");
      return Optional.empty();
    }
    return Optional.of(
        new Idea(
            "rewrite " + prompt.name() + " after reading its failures", prompt, written, false));
  }

  private static String caseOf(Scored scored) {
    return "\nInput: "
        + cut(Sample.textOf(scored.sample().input()))
        + "\nOutput: "
        + cut(scored.answer())
        + "\nFeedback: "
        + cut(scored.reason())
        + "\n";
  }

  private static String promptIn(String reply) {
    String text = DecodedText.plainLineEnds(reply).replaceFirst("(?s)^\\s*<think>.*?</think>", "");
    List<MatchResult> marked = MARKED.matcher(text).results().toList();
    return marked.stream()
        .map(match -> match.group(1))
        .filter(Objects::nonNull)
        .reduce((_, later) -> later)
        .orElseGet(
            () -> marked.isEmpty() ? text.replaceAll("</?prompt>", "") : marked.getLast().group(2))
        .strip();
  }

  /** Doubles every brace that is neither one of the old placeholders nor doubled already. */
  private static String asTemplate(String text, String old) {
    return Pattern.compile("\\{\\{|}}|" + PLACEHOLDER + "|[{}]")
        .matcher(text)
        .replaceAll(
            match -> {
              String found = match.group();
              boolean stays =
                  found.equals("{{")
                      || found.equals("}}")
                      || (found.length() > 1 && old.contains(found));
              return Matcher.quoteReplacement(
                  stays ? found : found.replace("{", "{{").replace("}", "}}"));
            });
  }

  private static List<String> placeholdersIn(String text, Site prompt) {
    return PLACEHOLDER
        .matcher(prompt.form() == Site.Form.TEMPLATE ? text.replace("{{", "") : text)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static String cut(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
  }
}
