package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Records to and from JSON, with snake_case fields. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .changeDefaultPropertyInclusion(
              fields -> fields.withValueInclusion(JsonInclude.Include.NON_NULL))
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  private Json() {}

  /** One line. */
  public static String compact(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  /** Indented, with the same line ends on every platform. */
  public static String pretty(Object value) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    return MAPPER.writer().with(printer).writeValueAsString(value);
  }

  /**
   * The hash of a record or a parsed document without one of its fields, however it was laid out.
   */
  public static String hashWithout(Object document, String field) {
    ObjectNode tree = (ObjectNode) parse(compact(document), "a document");
    tree.remove(field);
    return ContentHash.of(compact(tree).getBytes(UTF_8));
  }

  /** A record as it would be written, with its {@code warnings} field set or added. */
  @Internal
  public static JsonNode withWarnings(Object document, List<?> warnings) {
    ObjectNode tree = MAPPER.valueToTree(document);
    return tree.set("warnings", MAPPER.valueToTree(warnings));
  }

  /** Reads a record; {@code origin} names the text in errors. */
  public static <T> T read(String text, Class<T> type, String origin) {
    try {
      return MAPPER.readValue(text, type);
    } catch (JacksonException e) {
      throw malformed(origin, "JSON", e);
    }
  }

  /** Parses text; {@code origin} names the file in errors. */
  public static JsonNode parse(String text, String origin) {
    try {
      return MAPPER.readTree(text);
    } catch (JacksonException e) {
      throw malformed(origin, "JSON", e);
    }
  }

  /** Empty unless the text is exactly one JSON value. */
  @Internal
  public static Optional<JsonNode> oneValue(String text) {
    try {
      return Optional.of(MAPPER.readTree(text.replaceFirst("^\\uFEFF", "")))
          .filter(value -> !value.isMissingNode());
    } catch (JacksonException _) {
      return Optional.empty();
    }
  }

  /**
   * Reads a document whose {@code schema} field must be {@code schema}, such as "dross.snapshot/1".
   * One of another kind or version is refused, with {@code hint} saying how to get a good one.
   */
  public static <T> T readVersioned(Path file, String schema, Class<T> type, String hint) {
    String kind = schema.substring(schema.indexOf('.') + 1, schema.indexOf('/'));
    String text = DecodedText.read(file, kind).text();
    JsonNode tree;
    try {
      tree = parse(text, file.toString());
    } catch (DrossException e) {
      throw DrossException.input(e.code(), e.getMessage(), hint);
    }
    String found = tree.path("schema").asString("");
    if (!found.equals(schema)) {
      if (found.startsWith("dross." + kind + "/")) {
        throw DrossException.input(
            "newer_format",
            file + " is " + found + ", and this dross reads " + schema,
            "upgrade dross");
      }
      throw DrossException.input(
          "wrong_format",
          file + " is not a dross " + kind + (found.isEmpty() ? "" : ": it is " + found),
          hint);
    }
    try {
      return MAPPER.treeToValue(tree, type);
    } catch (JacksonException e) {
      String cause =
          e.getCause() instanceof NullPointerException missing
              ? "`" + missing.getMessage() + "` is missing"
              : e.getOriginalMessage();
      throw DrossException.input("damaged", file + " is a damaged " + kind + ": " + cause, hint);
    }
  }

  static JsonMapper mapper() {
    return MAPPER;
  }

  static DrossException malformed(String origin, String format, JacksonException cause) {
    int line = cause.getLocation() == null ? 0 : cause.getLocation().getLineNr();
    String reason =
        cause
            .getOriginalMessage()
            .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at.*", "");
    return DrossException.input(
        "malformed",
        origin + (line > 0 ? ":" + line : "") + " is not valid " + format + ": " + reason,
        "correct the file and run the command again");
  }
}
