package dev.dross.skelebuild;

import dev.dross.engine.DrossException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A document's state.
 *
 * @param output the Markdown file, from the root
 * @param maxTokens what the last {@code build} was told to fit; 0 for no limit
 * @param history the entries before each change, oldest first
 */
public record Document(
    String output, int maxTokens, List<Entry> entries, List<List<Entry>> history) {
  private static final int UNDO_STEPS = 50;

  /** After a change that can be undone. */
  Document changedTo(List<Entry> changed) {
    if (changed.equals(entries)) {
      return this;
    }
    return new Document(
        output,
        maxTokens,
        List.copyOf(changed),
        Stream.concat(
                history.stream().skip(Math.max(0, history.size() + 1 - UNDO_STEPS)),
                Stream.of(entries))
            .toList());
  }

  Document undone() {
    if (history.isEmpty()) {
      throw DrossException.input(
          "nothing_to_undo",
          "there is nothing to undo",
          "for the entries, run: dross skelebuild status");
    }
    return new Document(
        output, maxTokens, history.getLast(), history.subList(0, history.size() - 1));
  }

  Document with(String newOutput, int newMaxTokens, List<Entry> newEntries) {
    return new Document(newOutput, newMaxTokens, newEntries, history);
  }
}
