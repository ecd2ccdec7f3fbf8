package dev.dross.engine.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Counter;
import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.facts.FactsDecoder;
import dev.dross.engine.facts.FactsEncoder;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.LastReads;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.SteadyTree;
import dev.dross.engine.store.BlobCache;
import dev.dross.engine.store.BuildId;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.UserCache;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gets the facts of a tree's Rust files on all cores. Only content that neither an earlier read nor
 * the user cache knows is parsed.
 */
public final class FactsReader {
  private static final long CACHE_BYTES = 256L << 20;

  static final String BUILD = BuildId.of(FactsReader.class);

  private final int threads;
  private final Optional<BlobCache> cache;
  private final Memory memory;
  private final Progress listener;

  /** What the last read found, by content. Its monitor is held while reading. */
  private static final class Memory {
    Map<String, FileFacts> byContent = Map.of();
    final LastReads bytes = new LastReads();
    final LinkCache links;

    Memory(Optional<BlobCache> cache) {
      links = new LinkCache(cache);
    }
  }

  /** Told, from any thread, how far a read has come. */
  public interface Progress {
    Progress NONE = (_, _) -> {};

    void update(int done, int total);
  }

  /** With the user cache. */
  public FactsReader() {
    this(
        Runtime.getRuntime().availableProcessors(),
        Optional.of(new BlobCache(UserCache.folder().resolve("facts"), CACHE_BYTES)));
  }

  public FactsReader(int threads, Optional<BlobCache> cache) {
    this(threads, cache, new Memory(cache), Progress.NONE);
  }

  private FactsReader(int threads, Optional<BlobCache> cache, Memory memory, Progress listener) {
    this.threads = threads;
    this.cache = cache;
    this.memory = memory;
    this.listener = listener;
  }

  /**
   * A reader that shares this one's facts, and tells {@code listener} of every read. It may throw
   * to stop one.
   */
  @Internal
  public FactsReader reportingTo(Progress listener) {
    return new FactsReader(threads, cache, memory, listener);
  }

  public static FactsReader uncached() {
    return new FactsReader(Runtime.getRuntime().availableProcessors(), Optional.empty());
  }

  /** {@code tree}, held as it is first read. Files that have not changed are not read again. */
  @Internal
  public SourceTree steady(SourceTree tree) {
    return new SteadyTree(tree, memory.bytes);
  }

  LinkCache links() {
    return memory.links;
  }

  Optional<BlobCache> cache() {
    return cache;
  }

  int threads() {
    return threads;
  }

  /** The facts of every Rust file in {@code tree}. */
  public NavigableMap<RepoPath, FileFacts> read(SourceTree tree, Rules rules, Progress progress) {
    synchronized (memory) {
      return readInTurn(
          tree,
          rules,
          (done, total) -> {
            progress.update(done, total);
            listener.update(done, total);
          });
    }
  }

  private NavigableMap<RepoPath, FileFacts> readInTurn(
      SourceTree tree, Rules rules, Progress progress) {
    // Largest first, so that no core is left with a big file at the end.
    List<RepoPath> files =
        tree.files().stream()
            .filter(RepoPath::isRust)
            .map(file -> Map.entry(file, -tree.size(file)))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    Map<String, FileFacts> known = memory.byContent;
    Map<String, FileFacts> seen = new ConcurrentHashMap<>();
    Counter done = new Counter(count -> progress.update(count, files.size()));
    AtomicBoolean grew = new AtomicBoolean();
    List<FileFacts> facts =
        Workers.map(
            files,
            threads,
            file -> {
              try {
                return factsOf(tree, rules, file, known, seen, grew);
              } finally {
                done.countOne();
              }
            });
    cache.filter(_ -> grew.get()).ifPresent(BlobCache::trim);
    memory.byContent = seen;
    NavigableMap<RepoPath, FileFacts> byFile = new TreeMap<>();
    for (int i = 0; i < files.size(); i++) {
      byFile.put(files.get(i), facts.get(i));
    }
    return byFile;
  }

  /** The facts of a file that {@link SourceTree#reach} has found. */
  FileFacts readUnlisted(SourceTree tree, Rules rules, RepoPath file) {
    synchronized (memory) {
      return factsOf(tree, rules, file, memory.byContent, new HashMap<>(), new AtomicBoolean());
    }
  }

  private FileFacts factsOf(
      SourceTree tree,
      Rules rules,
      RepoPath file,
      Map<String, FileFacts> known,
      Map<String, FileFacts> seen,
      AtomicBoolean grew) {
    try {
      Optional<String> version = tree.version(file);
      Optional<byte[]> content =
          version.isPresent() ? Optional.empty() : Optional.of(tree.read(file));
      String key =
          rules.version() + version.orElseGet(() -> ContentHash.quick(content.orElseThrow()));
      FileFacts found = known.getOrDefault(key, seen.get(key));
      found =
          found != null
              ? found
              : cache
                  .flatMap(stored -> stored.get(BUILD + key))
                  .map(FactsDecoder::decode)
                  .orElse(null);
      if (found == null) {
        found =
            FileFacts.of(
                SourceText.of(content.isPresent() ? content.get() : tree.read(file)), rules);
        if (rules.areWhole()) {
          store(key, found);
        }
        grew.set(true);
      }
      seen.put(key, found);
      return found;
    } catch (IOException e) {
      return FileFacts.unreadable(DrossException.reason(e));
    }
  }

  /** What the last read found, for another process's {@link #seed}. */
  public byte[] export() {
    Map<String, FileFacts> byContent;
    synchronized (memory) {
      byContent = memory.byContent;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byContent.forEach(
        (key, facts) ->
            Stream.of((BUILD + key).getBytes(UTF_8), FactsEncoder.encode(facts))
                .forEach(
                    part ->
                        bytes.writeBytes(
                            ByteBuffer.allocate(Integer.BYTES + part.length)
                                .putInt(part.length)
                                .put(part)
                                .array())));
    return bytes.toByteArray();
  }

  /** Starts from another process's facts, if that runs the same build. */
  public void seed(byte[] exported) {
    ByteBuffer rest = ByteBuffer.wrap(exported);
    Supplier<byte[]> next =
        () -> {
          byte[] part = new byte[rest.getInt()];
          rest.get(part);
          return part;
        };
    Map<String, FileFacts> given = new HashMap<>();
    while (rest.hasRemaining()) {
      String key = new String(next.get(), UTF_8);
      byte[] facts = next.get();
      if (key.startsWith(BUILD)) {
        given.put(key.substring(BUILD.length()), FactsDecoder.decode(facts));
      }
    }
    synchronized (memory) {
      memory.byContent = given;
    }
  }

  private void store(String key, FileFacts facts) {
    cache.ifPresent(stored -> stored.put(BUILD + key, FactsEncoder.encode(facts)));
  }
}
