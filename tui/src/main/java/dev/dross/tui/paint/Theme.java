package dev.dross.tui.paint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.syntax.Highlights;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A set of colours, read from a TOML file. */
public record Theme(
    String name,
    Map<Tone, Rgb> tones,
    Map<Dimension, Rgb> dimensions,
    Map<Highlights.Syntax, Rgb> syntax) {
  /** The themes that are packaged with the program; the first is the default. */
  public static final List<String> BUILT_IN =
      List.of("dark", "light", "high-contrast", "colour-blind");

  /** A built-in theme, or the file of this name in {@code folder}, laid over its {@code base}. */
  public static Theme load(String name, Path folder) {
    if (BUILT_IN.contains(name)) {
      return builtIn(name);
    }
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      throw DrossException.input(
          "unknown_theme",
          "there is no theme or file `" + name + "`",
          "did you mean `"
              + Words.nearest(name, BUILT_IN)
              + "`? The themes are "
              + String.join(", ", BUILT_IN));
    }
    Overrides table = Overrides.read(file, "theme");
    String base = table.string("base").orElse(BUILT_IN.getFirst());
    if (!BUILT_IN.contains(base)) {
      throw table.invalid("`base` must be one of " + String.join(", ", BUILT_IN));
    }
    return builtIn(base).with(name, table);
  }

  /** The built-in theme after this one. */
  public Theme next() {
    return builtIn(BUILT_IN.get((BUILT_IN.indexOf(name) + 1) % BUILT_IN.size()));
  }

  public Rgb colour(Tone tone) {
    return requireNonNull(tones.get(tone));
  }

  public Rgb colour(Dimension dimension) {
    return requireNonNull(dimensions.get(dimension));
  }

  public Style style(Tone tone) {
    return Style.of(colour(tone));
  }

  public Style style(Highlights.Syntax kind) {
    return Style.of(requireNonNull(syntax.get(kind)));
  }

  /** A dimension's colour as text. Frames are light, so on a light page it is darkened. */
  public Style style(Dimension dimension) {
    return Style.of(
        colour(dimension).mix(colour(Tone.TEXT), colour(Tone.BACKGROUND).green() > 128 ? 0.4 : 0));
  }

  public Style page() {
    return style(Tone.TEXT).on(colour(Tone.BACKGROUND));
  }

  public Style selection() {
    return page().reversed().bold();
  }

  /** The background with a touch of a colour. */
  public Rgb tint(Rgb colour, double strength) {
    return colour(Tone.BACKGROUND).mix(colour, strength);
  }

  /** A frame's colour; neighbours get different shades by their {@code position}. */
  public Rgb shade(Dimension dimension, int position) {
    return colour(dimension).mix(colour(Tone.BACKGROUND), 0.1 * (position % 3));
  }

  private static Theme builtIn(String name) {
    try (InputStream file =
        requireNonNull(Theme.class.getResourceAsStream("/themes/" + name + ".toml"))) {
      return new Theme(name, Map.of(), Map.of(), Map.of())
          .with(name, Overrides.parse(new String(file.readAllBytes(), UTF_8), name));
    } catch (IOException e) {
      throw DrossException.io("read the theme " + name, e);
    }
  }

  private Theme with(String newName, Overrides table) {
    table.allowOnly(List.of("base", "interface", "dimensions", "syntax"));
    return new Theme(
        newName,
        colours(table.section("interface"), Tone.values(), tones),
        colours(table.section("dimensions"), Dimension.values(), dimensions),
        colours(table.section("syntax"), Highlights.Syntax.values(), syntax));
  }

  private static <K extends Enum<K>> Map<K, Rgb> colours(
      Overrides table, K[] keys, Map<K, Rgb> base) {
    Map<String, K> byName = new LinkedHashMap<>();
    Arrays.stream(keys).forEach(key -> byName.put(key.name().toLowerCase(Locale.ROOT), key));
    table.allowOnly(byName.keySet());
    Map<K, Rgb> colours = new HashMap<>(base);
    byName.forEach(
        (name, key) ->
            table
                .string(name)
                .ifPresent(
                    text ->
                        colours.put(
                            key,
                            Rgb.parse(text)
                                .orElseThrow(
                                    () ->
                                        table.invalid(
                                            "`"
                                                + name
                                                + "` must be a colour like \"#1a2b3c\", not \""
                                                + text
                                                + "\"")))));
    return Map.copyOf(colours);
  }
}
