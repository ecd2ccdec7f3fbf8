package dev.dross.engine.optimize.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.llm.Model;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ScorerTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "{'type': 'exact'}|{'a': 1, 'b': [2]}|{'b': [2.0], 'a': 1}|1",
        "{'type': 'exact'}|'yes'|'Yes'|0",
        "{'type': 'exact'}|'42'|42|1",
        "{'type': 'contains'}|['a', 'z']|{'text': 'a to z'}|1",
        "{'type': 'contains'}|'text'|{'text': 'a to z'}|0",
        "{'type': 'regex', 'value': '^[0-9]+$'}|'unused'|'12 a'|0",
        "{'type': 'regex'}|'^a.c$'|'abc'|1",
        "{'type': 'field', 'field': 'r.team'}|'x'|{'r': {'team': 'x', 'why': 1}}|1",
        "{'type': 'field', 'field': 'team'}|{'team': 'x'}|{'other': 'x'}|0",
        "{'type': 'command', 'command': 'grep -q good && echo 0.25'}|1|'good'|0.25",
        "{'type': 'command', 'command': ['grep', '-q', 'good']}|1|'bad'|0",
        "{'type': 'exact'}, {'type': 'contains'}|'a'|'ab'|0.5"
      })
  void eachScorerScores(String scorers, String expected, String output, double score) {
    assertThat(
            scorer(scorers, "")
                .score(new Sample("s", json("0"), json(expected)), json(output))
                .value())
        .isEqualTo(score);
  }

  @Test
  void theJudgesLastWordCountsAndNoVerdictIsNoScore() {
    Sample sample = new Sample("s", json("0"), null);
    assertThat(
            scorer("{'type': 'judge'}", "It could PASS, but: FAIL")
                .score(sample, json("1"))
                .value())
        .isZero();
    assertThat(scorer("{'type': 'judge'}", "Fine. PASS").score(sample, json("1")).value()).isOne();
    assertThatThrownBy(() -> scorer("{'type': 'judge'}", "Hm.").score(sample, json("1")))
        .hasMessageContaining("has no verdict");
  }

  @Test
  void whatCannotScoreIsAnErrorAndNotAZero() {
    Sample sample = new Sample("s", json("0"), null);
    assertThatThrownBy(() -> scorer("{'type': 'exact'}", "").requireFit(List.of(sample)))
        .hasMessageContaining("`s` has no `expected`");
    assertThatThrownBy(
            () ->
                scorer("{'type': 'command', 'command': 'no-such-program'}", "")
                    .score(sample, json("1")))
        .hasMessageContaining("exit 127");
  }

  private Scorer scorer(String scorers, String verdict) {
    AgentFolder folder = new AgentFolder(root, "a");
    folder.write(AgentFolder.SPEC, "{\"scorers\": [" + scorers.replace('\'', '"') + "]}");
    return new Scorer(
        EvalSpec.of(folder),
        root,
        new Runner(System.getenv(), new Cancellation()),
        List.of("Be right."),
        Optional.of((_, _) -> new Model.Reply(verdict, "")));
  }

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'), "a test");
  }
}
