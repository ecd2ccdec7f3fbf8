package dev.dross.engine.model;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.ContentHash;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Parses a tree's Rust files on all cores. A later read parses only the files whose bytes changed.
 */
public final class FactsReader {
  private final int threads;
  private Map<String, FileFacts> byContent = Map.of();

  /** Told, from any thread, how far a read has come. */
  public interface Progress {
    Progress NONE = (_, _) -> {};

    void update(int done, int total);
  }

  public FactsReader() {
    this(Runtime.getRuntime().availableProcessors());
  }

  public FactsReader(int threads) {
    this.threads = threads;
  }

  /** The facts of every Rust file in {@code tree}. */
  public synchronized NavigableMap<RepoPath, FileFacts> read(SourceTree tree, Progress progress) {
    // Largest first, so that no core is left with a big file at the end.
    List<RepoPath> files =
        tree.files().stream()
            .filter(RepoPath::isRust)
            .sorted(Comparator.comparingLong(tree::size).reversed())
            .toList();
    Map<String, FileFacts> known = byContent;
    Map<String, FileFacts> seen = new ConcurrentHashMap<>();
    AtomicInteger done = new AtomicInteger();
    List<FileFacts> facts =
        Workers.map(
            files,
            threads,
            file -> {
              try {
                byte[] content = tree.read(file);
                String key = ContentHash.of(content);
                FileFacts found = known.getOrDefault(key, seen.get(key));
                found = found != null ? found : FileFacts.of(SourceText.of(content));
                seen.put(key, found);
                return found;
              } catch (IOException e) {
                return FileFacts.unreadable(DrossException.reason(e));
              } finally {
                progress.update(done.incrementAndGet(), files.size());
              }
            });
    byContent = seen;
    NavigableMap<RepoPath, FileFacts> byFile = new TreeMap<>();
    for (int i = 0; i < files.size(); i++) {
      byFile.put(files.get(i), facts.get(i));
    }
    return byFile;
  }
}
