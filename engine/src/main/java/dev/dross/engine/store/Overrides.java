package dev.dross.engine.store;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A table of settings from one file, to be laid over a record of defaults. The defaults are also
 * the schema: a key that they lack, or a value of another type, is an error that names file and
 * key.
 */
public final class Overrides {
  private static final String LEVELS = "levels";

  private final JsonNode table;
  private final String origin;
  private final String prefix;

  private final List<String> place;

  private Overrides(JsonNode table, String origin, String prefix) {
    this(table, origin, prefix, List.of());
  }

  private Overrides(JsonNode table, String origin, String prefix, List<String> place) {
    this.place = place;
    this.table = table;
    this.origin = origin;
    this.prefix = prefix;
  }

  /** Reads JSON if the text opens with a brace or the name ends in .json, and TOML otherwise. */
  public static Overrides read(Path file, String what) {
    return parse(DecodedText.read(file, what).text(), file.toString());
  }

  /** As {@link #read}, for text in hand. */
  public static Overrides parse(String text, String origin) {
    boolean json = text.stripLeading().startsWith("{") || origin.endsWith(".json");
    return new Overrides(json ? Json.parse(text, origin) : Toml.parse(text, origin), origin, "");
  }

  /** Whether the table has this key. */
  public boolean has(String key) {
    return table.has(key);
  }

  /** The table under {@code key}. */
  public Overrides section(String key) {
    return new Overrides(table.path(key), origin, prefix + key + ".");
  }

  /** The tables of the list under {@code key}. */
  public List<Overrides> sections(String key) {
    JsonNode list = table.path(key);
    if (!list.isArray()) {
      throw wrongType(prefix + key, "a list", list);
    }
    return IntStream.range(0, list.size())
        .mapToObj(at -> new Overrides(list.path(at), origin, prefix + key + "[" + at + "]."))
        .toList();
  }

  /** This table as if it were written under these keys, still named as it is in errors. */
  public Overrides under(String... keys) {
    return new Overrides(table, origin, prefix, List.of(keys));
  }

  /** Whether the value under {@code key} is a list. */
  public boolean isList(String key) {
    return table.path(key).isArray();
  }

  public boolean isTable(String key) {
    return table.path(key).isObject();
  }

  public Collection<String> keys() {
    return table.propertyNames();
  }

  /** The list under {@code key}, or its one value, as texts; empty if absent. */
  public List<String> texts(String key) {
    JsonNode value = table.path(key);
    List<JsonNode> values =
        value.isArray() ? value.valueStream().toList() : has(key) ? List.of(value) : List.of();
    if (!values.stream().allMatch(JsonNode::isValueNode)) {
      throw wrongType(prefix + key, "a string or a list of strings", value);
    }
    return values.stream().map(JsonNode::asString).toList();
  }

  /** Refuses any key but these. */
  public void allowOnly(Collection<String> keys) {
    allowOnly(keys, List.of());
  }

  void allowOnly(Collection<String> keys, Collection<String> tolerated) {
    for (String key : table.propertyNames()) {
      if (!keys.contains(key) && !tolerated.contains(key)) {
        throw DrossException.input(
            "unknown_key",
            origin + ": unknown key `" + prefix + key + "`",
            keys.isEmpty()
                ? "no key belongs here"
                : "did you mean `"
                    + prefix
                    + Words.nearest(key, keys)
                    + "`? The keys here are "
                    + String.join(", ", keys));
      }
    }
  }

  /** The list of strings under {@code key}, empty if absent. */
  public List<String> strings(String key) {
    JsonNode list = table.path(key);
    if (!list.isMissingNode()
        && !(list.isArray() && list.valueStream().allMatch(JsonNode::isString))) {
      throw wrongType(prefix + key, "a list of strings", list);
    }
    return list.valueStream().map(JsonNode::asString).toList();
  }

  /** The string under {@code key}. */
  public Optional<String> string(String key) {
    JsonNode value = table.path(key);
    if (!value.isMissingNode() && !value.isString()) {
      throw wrongType(prefix + key, "a string", value);
    }
    return value.isString() ? Optional.of(value.asString()) : Optional.empty();
  }

  /** The whole number under {@code key}. */
  public int number(String key, int absent) {
    if (has(key)) {
      check(key, Json.mapper().valueToTree(absent), table.path(key));
    }
    return table.path(key).asInt(absent);
  }

  /** A copy of {@code defaults} with these settings in place. */
  public <T> T over(T defaults, Class<T> type) {
    if (table.isMissingNode()) {
      return defaults;
    }
    ObjectNode merged = Json.mapper().valueToTree(defaults);
    mergeInto(place.isEmpty() ? merged : merged.withObject("/" + String.join("/", place)));
    try {
      return Json.mapper().treeToValue(merged, type);
    } catch (JacksonException e) {
      String reason =
          e.getCause() instanceof IllegalArgumentException refused
              ? refused.getMessage()
              : e.getOriginalMessage();
      throw invalid(String.valueOf(reason));
    }
  }

  /** An error about a value in this file. */
  public DrossException invalid(String reason) {
    return DrossException.input(
        "invalid_value", origin + ": " + reason, "correct the value and run the command again");
  }

  private void mergeInto(ObjectNode defaults) {
    if (!table.isObject()) {
      throw wrongType(
          prefix.isEmpty() ? "the top level" : prefix.substring(0, prefix.length() - 1),
          "a table",
          table);
    }
    // The names of lints are open: packs add some, and one that is gone must only warn.
    boolean open = place.contains(LEVELS) || prefix.endsWith("." + LEVELS + ".");
    allowOnly(defaults.propertyNames(), open ? keys() : List.of());
    for (String key : table.propertyNames()) {
      JsonNode value = table.path(key);
      if (open) {
        defaults.put(key, string(key).orElseThrow());
      } else if (defaults.path(key) instanceof ObjectNode nested) {
        section(key).mergeInto(nested);
      } else {
        check(key, defaults.path(key), value);
        defaults.set(key, value);
      }
    }
  }

  private void check(String key, JsonNode model, JsonNode value) {
    if (model.isNumber()) {
      boolean fits = value.isNumber() && value.asDouble(-1) >= 0 && value.asDouble(-1) <= 1e9;
      if (!fits || (model.isIntegralNumber() && !value.canConvertToExactIntegral())) {
        throw wrongType(
            prefix + key,
            (model.isIntegralNumber() ? "a whole number" : "a number") + " from 0 to 1e9",
            value);
      }
    } else if (value.isArray()
        && model.isArray()
        && !value.valueStream().allMatch(JsonNode::isString)) {
      throw wrongType(prefix + key, "a list of strings", value);
    } else if (model.getNodeType() != value.getNodeType()) {
      throw wrongType(
          prefix + key,
          model.isBoolean() ? "true or false" : model.isArray() ? "a list" : "a string",
          value);
    }
  }

  private DrossException wrongType(String key, String expected, JsonNode found) {
    return invalid(
        "`"
            + key
            + "` must be "
            + expected
            + ", not "
            + (found.isMissingNode() ? "nothing" : found));
  }

  /** A command's words: a list as it is, and one text through the shell. Empty if there is none. */
  @Internal
  public List<String> command(String key) {
    List<String> words = texts(key);
    return words.isEmpty() || isList(key) ? words : List.of("sh", "-c", words.getFirst());
  }
}
