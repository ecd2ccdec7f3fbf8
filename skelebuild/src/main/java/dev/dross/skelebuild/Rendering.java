package dev.dross.skelebuild;

import java.util.List;
import java.util.Optional;

/**
 * A document as Markdown.
 *
 * @param entries one for each of the document's
 * @param dropped the items whose bodies were left out to fit the limit, largest first
 * @param leftOut one line on all that the limit has cut; empty if it has cut nothing
 */
public record Rendering(
    String markdown, List<Shown> entries, List<String> dropped, String leftOut) {
  public Rendering(String markdown, List<Shown> entries, List<String> dropped) {
    this(markdown, entries, dropped, "");
  }

  /**
   * One entry.
   *
   * @param entry with its range brought up to date
   * @param line where it starts, from 0
   * @param text its own code or note
   * @param problem why it is left out; empty if it is not
   */
  public record Shown(Entry entry, int line, String text, Optional<String> problem) {}

  public List<String> warnings() {
    return entries.stream()
        .flatMap(
            shown ->
                shown.problem().stream()
                    .map(problem -> "`" + shown.entry().key() + "` is left out: " + problem))
        .toList();
  }

  public long lines() {
    return markdown.lines().count();
  }
}
