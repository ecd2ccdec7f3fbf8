package dev.dross.tui.document;

import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Rendering;
import dev.dross.skelebuild.Tokens;
import dev.dross.skelebuild.session.Documents;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A document as last read, and the entry in hand.
 *
 * @param entryTokens those of each entry's own code or note
 */
record DocumentState(
    Document document,
    Rendering rendering,
    Page page,
    int tokens,
    List<Integer> entryTokens,
    boolean stale,
    int selected) {
  /** Laying the page out is slow, so it runs off the UI thread. */
  static DocumentState of(Documents.Status status) {
    return new DocumentState(
        status.document(),
        status.rendering(),
        new Page(status.rendering().markdown()),
        status.tokens(),
        status.rendering().entries().stream().map(shown -> Tokens.count(shown.text())).toList(),
        status.stale(),
        0);
  }

  List<Entry> entries() {
    return document.entries();
  }

  Entry entry() {
    return entries().get(selected);
  }

  DocumentState select(long index) {
    return new DocumentState(
        document,
        rendering,
        page,
        tokens,
        entryTokens,
        stale,
        Math.clamp(index, 0, Math.max(0, entries().size() - 1)));
  }

  /** Selects what is new since {@code old}, or else the entry that was in hand there. */
  DocumentState after(DocumentState old) {
    List<String> keys = entries().stream().map(Entry::key).toList();
    Set<String> known = old.entries().stream().map(Entry::key).collect(Collectors.toSet());
    int kept = old.entries().isEmpty() ? -1 : keys.indexOf(old.entry().key());
    return select(
        IntStream.range(0, keys.size())
            .filter(at -> !known.contains(keys.get(at)))
            .findFirst()
            .orElse(kept < 0 ? old.selected : kept));
  }
}
