package dev.dross.engine.store;

import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Parses TOML into the same trees as JSON. */
public final class Toml {
  private static final TomlMapper MAPPER = new TomlMapper();

  private Toml() {}

  /** Parses text; {@code origin} names the file in errors. */
  public static JsonNode parse(String text, String origin) {
    try {
      return MAPPER.readTree(DecodedText.plainLineEnds(text));
    } catch (JacksonException e) {
      throw Json.malformed(origin, "TOML", e);
    }
  }
}
