package dev.dross.engine.optimize.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.store.ContentHash;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** An agent with other texts at some of its sites. */
public record Variant(Map<Site, String> texts) {
  public static final Variant ORIGINAL = new Variant(Map.of());

  public String textAt(Site site) {
    return texts.getOrDefault(site, site.text());
  }

  public Variant with(Site site, String text) {
    Map<Site, String> more = new HashMap<>(texts);
    more.put(site, text);
    return new Variant(Map.copyOf(more));
  }

  /** The same for the same texts, in whichever order they came about. */
  public String id() {
    String all =
        texts.entrySet().stream()
            .map(
                text ->
                    text.getKey().file()
                        + ":"
                        + text.getKey().span().start()
                        + ":"
                        + text.getValue())
            .sorted()
            .collect(joining("\0"));
    return texts.isEmpty() ? "original" : ContentHash.of(all.getBytes(UTF_8)).substring(0, 10);
  }

  /** How many characters it adds and removes. */
  public int size() {
    return texts.entrySet().stream()
        .mapToInt(
            text -> {
              String before = text.getKey().text();
              String after = text.getValue();
              int shared = Arrays.mismatch(before.toCharArray(), after.toCharArray());
              return shared < 0 ? 0 : before.length() + after.length() - 2 * shared;
            })
        .sum();
  }
}
