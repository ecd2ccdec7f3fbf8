package dev.dross.engine.optimize;

import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.optimize.score.Scorer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Samples that fall short in the same way. */
public record Diagnosis(String cause, List<String> samples) {
  /** The largest group comes first. */
  public static List<Diagnosis> of(List<Scored> all) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    all.stream()
        .filter(scored -> scored.value() < 1)
        .forEach(
            scored ->
                groups
                    .computeIfAbsent(causeOf(scored), _ -> new ArrayList<>())
                    .add(scored.sample().id()));
    return groups.entrySet().stream()
        .map(group -> new Diagnosis(group.getKey(), group.getValue()))
        .sorted(Comparator.comparingInt(group -> -group.samples().size()))
        .toList();
  }

  /** Where in the output the input is repeated, as a JSON pointer. */
  static Optional<String> echoIn(Scored scored) {
    JsonNode output = scored.trace().output();
    if (output == null) {
      return Optional.empty();
    }
    List<String> given =
        textsIn(scored.sample().input(), "")
            .map(Map.Entry::getValue)
            .filter(text -> text.length() > 1)
            .toList();
    return textsIn(output, "")
        .filter(text -> given.stream().anyMatch(text.getValue()::contains))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static String causeOf(Scored scored) {
    JsonNode output = scored.trace().output();
    JsonNode expected = scored.sample().expected();
    if (output == null || scored.reason().startsWith(Scorer.NO_FIELD)) {
      return scored.reason();
    }
    if (echoIn(scored).isPresent()) {
      return "it echoes its input";
    }
    if (scored.answer().isBlank()) {
      return "its answer is empty";
    }
    if (expected == null) {
      return "it does not satisfy the scorer";
    }
    String wanted = Sample.textOf(expected).toLowerCase(Locale.ROOT);
    if (scored.answer().toLowerCase(Locale.ROOT).contains(wanted)) {
      return "it has the answer, but not in the form that is expected";
    }
    return expected.isContainer() == output.isContainer()
        ? "its answer is wrong"
        : "its answer has another shape";
  }

  private static Stream<Map.Entry<String, String>> textsIn(JsonNode value, String pointer) {
    return value.isString()
        ? Stream.of(Map.entry(pointer, value.asString()))
        : value
            .propertyStream()
            .flatMap(
                field ->
                    textsIn(
                        field.getValue(),
                        pointer + "/" + field.getKey().replace("~", "~0").replace("/", "~1")));
  }
}
