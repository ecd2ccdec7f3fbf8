package dev.dross.engine.optimize.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetTest {
  @TempDir Path folder;

  @Test
  void everyFormatGivesTheSameSamples() throws IOException {
    String one =
        "{\"id\": \"a\", \"input\": {\"q\": \"é, \\\"x\\\"\"}, \"expected\": \"two\\nlines\"}";
    String two = "{\"id\": 2, \"input\": \"plain\"}";
    List<Sample> samples =
        read("d.json", "{\"name\": null, \"samples\": [" + one + ", " + two + "]}").samples();
    assertThat(Json.compact(samples))
        .isEqualTo(
            "[{\"id\":\"a\",\"input\":{\"q\":\"é, \\\"x\\\"\"},\"expected\":\"two\\nlines\"},{\"id\":\"2\",\"input\":\"plain\"}]");
    assertThat(read("d.jsonl", "\ufeff" + one + "\r\n\r\n" + two + "\r\n\r\n").samples())
        .isEqualTo(samples);
    String csv =
        "\ufeffID,input,expected\r\n\r\na,\"{\"\"q\"\": \"\"é, \\\"\"x\\\"\"\"\"}\",\"two\r\nlines\"\r\n2,plain,\r\n,,\r\n";
    assertThat(read("d.csv", csv).samples()).isEqualTo(samples);
    assertThat(
            Dataset.read(
                    Files.writeString(folder.resolve("wide.csv"), csv, StandardCharsets.UTF_16LE))
                .samples())
        .isEqualTo(samples);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "d.json|{'samples': [/{'id': 'a', 'input': 1},//{'id': 'a', 'input': 2}]}|d.json:4: the id `a` is repeated from line 2",
        "d.jsonl|{'input': 1}//{'id': 'b'}|d.jsonl:3: a sample has no `input`",
        "d.jsonl|{'input': 1}/{'input': oops}|d.jsonl:2: Unrecognized token 'oops'",
        "d.jsonl|{'input': 1, 'expcted': 2}|d.jsonl:1: a sample has `expcted`; did you mean `expected`?",
        "d.csv|id,input/a,'x/y'//a,z|d.csv:5: the id `a` is repeated from line 2",
        "d.csv|id;input/a;x;y|d.csv:2: it has 3 cells, and the header has 2",
        "d.json|{'samples': []}|d.json:1: it has no samples"
      })
  void whatIsWrongIsRefusedWithItsLine(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text.replace('\'', '"').replace('/', '\n')))
        .isInstanceOf(DrossException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theSplitIgnoresTheOrderAndKeepsEqualInputsTogether() throws IOException {
    List<String> lines =
        IntStream.range(0, 18)
            .mapToObj(
                at ->
                    "{\"id\": " + at + ", \"input\": " + at / 2 + ", \"expected\": " + at / 6 + "}")
            .toList();
    Dataset.Split split = read("d.jsonl", String.join("\n", lines)).split();
    assertThat(read("e.jsonl", String.join("\n", lines.reversed())).split().holdout())
        .hasSize(6)
        .containsExactlyInAnyOrderElementsOf(split.holdout());
    assertThat(split.train())
        .hasSize(12)
        .map(Sample::input)
        .doesNotContainAnyElementsOf(split.holdout().stream().map(Sample::input).toList());
    assertThat(split.holdout().stream().map(Sample::expected).distinct()).hasSize(3);
  }

  @Test
  void tooFewSamplesForAHoldoutIsSaid() {
    assertThatThrownBy(() -> read("d.csv", "input\na\nb\nc\nc\n").split())
        .hasMessageContaining(
            "3 different inputs, which is too few samples to set a holdout aside");
  }

  private Dataset read(String name, String text) throws IOException {
    return Dataset.read(Files.writeString(folder.resolve(name), text));
  }
}
