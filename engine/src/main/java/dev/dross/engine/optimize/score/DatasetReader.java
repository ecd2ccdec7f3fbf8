package dev.dross.engine.optimize.score;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvSchema;

/** Reads samples from JSON, JSON Lines or CSV, and names the line of whatever is wrong. */
final class DatasetReader {
  private static final List<String> FIELDS = List.of("id", "input", "expected");
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  private final Path file;
  private final List<Sample> samples = new ArrayList<>();
  private final Map<String, Integer> lines = new HashMap<>();

  private DatasetReader(Path file) {
    this.file = file;
  }

  static List<Sample> read(String text, Path file) {
    DatasetReader reader = new DatasetReader(file);
    try {
      if (text.stripLeading().matches("(?s)[{\\[].*")
          || file.toString().matches("(?i).*\\.(jsonl?|ndjson)")) {
        reader.readJson(text);
      } else {
        reader.readCsv(text);
      }
    } catch (JacksonException e) {
      throw reader.wrong(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          e.getOriginalMessage()
              .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at.*", ""));
    }
    if (reader.samples.isEmpty()) {
      throw reader.wrong(1, "it has no samples");
    }
    return List.copyOf(reader.samples);
  }

  /**
   * Each value at the top is a sample, a list of them, or an object with such a list as {@code
   * samples}.
   */
  private void readJson(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
          readObject(parser);
        } else {
          readList(parser);
        }
      }
    }
  }

  private void readObject(JsonParser parser) {
    int line = lineOf(parser);
    ObjectNode fields = JSON.createObjectNode();
    boolean holdsSamples = false;
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      if (name.equals("samples")) {
        holdsSamples = true;
        readList(parser);
      } else {
        fields.set(name, valueAt(parser));
      }
    }
    if (!holdsSamples) {
      add(fields, line);
    }
  }

  private void readList(JsonParser parser) {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw wrong(lineOf(parser), "a sample or a list of samples should start here");
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      int line = lineOf(parser);
      add(valueAt(parser), line);
    }
  }

  private void readCsv(String text) {
    String first = text.strip().lines().findFirst().orElse("");
    char separator = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
    List<String> header = List.of();
    try (JsonParser parser =
        new CsvMapper()
            .reader(CsvSchema.emptySchema().withColumnSeparator(separator))
            .createParser(text)) {
      // The parser's own line numbers do not count the breaks inside cells.
      for (int line = 1; parser.nextToken() != null; line++) {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          cells.add(parser.getString());
        }
        if (!String.join("", cells).isBlank()) {
          if (header.isEmpty()) {
            header = cells.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
          } else {
            add(rowOf(header, cells, line), line);
          }
        }
        line += (int) String.join("", cells).chars().filter(c -> c == '\n').count();
      }
    }
  }

  /** A cell is text, unless it is a JSON object, list or string. */
  private JsonNode rowOf(List<String> header, List<String> cells, int line) {
    if (cells.size() != header.size()) {
      throw wrong(
          line,
          "it has " + Words.count(cells.size(), "cell") + ", and the header has " + header.size());
    }
    ObjectNode row = JSON.createObjectNode();
    for (int at = 0; at < cells.size(); at++) {
      String cell = cells.get(at);
      if (!cell.isEmpty()) {
        row.set(
            header.get(at),
            Json.oneValue(cell)
                .filter(value -> value.isContainer() || value.isString())
                .orElseGet(() -> row.stringNode(cell)));
      }
    }
    return row;
  }

  private void add(JsonNode row, int line) {
    for (String name : row.propertyNames()) {
      String meant = Words.nearest(name, FIELDS);
      if (!row.has(meant)
          && (Words.distance(name, meant) <= Math.min(2, meant.length() - 2)
              || name.startsWith("expected_"))) {
        throw wrong(
            line,
            "a sample has `"
                + name
                + "`; did you mean `"
                + (name.startsWith("expected_") ? "expected" : meant)
                + "`?");
      }
    }
    if (!row.has("input")) {
      throw wrong(line, "a sample has no `input`");
    }
    String id =
        row.hasNonNull("id")
            ? Sample.textOf(row.path("id")).strip()
            : "sample-" + (samples.size() + 1);
    Integer earlier = lines.putIfAbsent(id, line);
    if (earlier != null) {
      throw wrong(line, "the id `" + id + "` is repeated from line " + earlier);
    }
    samples.add(
        new Sample(
            id, row.path("input"), row.hasNonNull("expected") ? row.path("expected") : null));
  }

  private static JsonNode valueAt(JsonParser parser) {
    return parser.currentToken() == JsonToken.VALUE_NULL ? JSON.nullNode() : JSON.readTree(parser);
  }

  private static int lineOf(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private DrossException wrong(int line, String reason) {
    return DrossException.input(
        "bad_dataset",
        file + ":" + line + ": " + reason,
        "write {\"samples\": [{\"id\": \"a\", \"input\": \"…\", \"expected\": \"…\"}]}, or JSON Lines or CSV with those fields");
  }
}
