package dev.dross.engine.optimize.score;

import dev.dross.engine.store.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One input for an agent, and what it should answer, if that is known. */
public record Sample(String id, JsonNode input, @Nullable JsonNode expected) {
  /** A string as it is, and any other value as JSON. */
  public static String textOf(JsonNode value) {
    return value.isString() ? value.asString() : Json.compact(value);
  }
}
