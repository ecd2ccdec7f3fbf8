package dev.dross.engine.change.scratch;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.CacheUsage;
import dev.dross.engine.change.scratch.CacheEntry.Usage;
import dev.dross.engine.store.ByteSize;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The scratch copies and builds of all of a user's projects.
 *
 * @param limit the bytes that it is trimmed to after each use
 */
public record BuildCache(Path folder, long limit) {
  private static final String LIMIT = "DROSS_CACHE_LIMIT";
  private static final String DEFAULT_LIMIT = "20GB";

  public static BuildCache of(Map<String, String> environment) {
    String named = environment.getOrDefault("DROSS_CACHE_DIR", "");
    Path cache = named.isEmpty() ? UserCache.folder() : Path.of(named);
    String limit = environment.getOrDefault(LIMIT, "");
    return new BuildCache(
        Scratch.realPath(cache.toAbsolutePath().resolve("scratch")),
        ByteSize.parse(limit.isEmpty() ? DEFAULT_LIMIT : limit, LIMIT));
  }

  /** Measures it, and changes nothing. */
  public CacheUsage usage() {
    return usage(0);
  }

  /** Deletes all that no running dross has, and says what is left. */
  public CacheUsage clear() {
    long freed = 0;
    try {
      for (CacheEntry entry : entries()) {
        long bytes = entry.measure().bytes();
        freed += entry.evict() ? bytes : 0;
      }
    } catch (IOException e) {
      throw DrossException.io("clear " + folder, e);
    }
    return usage(freed);
  }

  CacheEntry entry(Path root) {
    return new CacheEntry(folder.resolve(CacheEntry.name(root)));
  }

  /** Takes a project's entry. When the lock is freed, the others are trimmed to fit beside it. */
  ProcessLock lock(Path root) {
    CacheEntry entry = entry(root);
    ProcessLock lock = ProcessLock.take(entry.lockFile());
    try {
      // The copy may hold files that only their folders kept private.
      Files.setPosixFilePermissions(entry.home(), PosixFilePermissions.fromString("rwx------"));
      entry.dropNote();
    } catch (IOException e) {
      lock.close();
      throw DrossException.io("make a scratch copy in the cache", e);
    }
    return lock.beforeFreeing(() -> settle(entry, root));
  }

  private void settle(CacheEntry used, Path root) {
    try {
      used.save(new Usage(root.toString(), used.measure().bytes(), System.currentTimeMillis()));
      trim(used);
    } catch (IOException | DrossException e) {
      // The run's result stands, and the next run trims.
    }
  }

  /** It reads one note a project, and measures only those that have none. */
  private void trim(CacheEntry inUse) throws IOException {
    Map<CacheEntry, Usage> all = new HashMap<>();
    for (CacheEntry entry : entries()) {
      try {
        Optional<Usage> noted = entry.noted();
        all.put(entry, noted.isPresent() ? noted.get() : measureOnce(entry));
      } catch (IOException | DrossException e) {
        // Another user's entry, which this one could not delete either.
      }
    }
    long total = all.values().stream().mapToLong(Usage::bytes).sum();
    if (total <= limit) {
      return;
    }
    List<Map.Entry<CacheEntry, Usage>> queue = new ArrayList<>(all.entrySet());
    queue.sort(
        Map.Entry.comparingByValue(
            Comparator.comparing(Usage::rootExists).thenComparingLong(Usage::used)));
    for (Map.Entry<CacheEntry, Usage> next : queue) {
      if (total > limit && !next.getKey().equals(inUse) && tryEvict(next.getKey())) {
        total -= next.getValue().bytes();
      }
    }
  }

  private static boolean tryEvict(CacheEntry entry) {
    try {
      return entry.evict();
    } catch (IOException | DrossException e) {
      return false;
    }
  }

  private static Usage measureOnce(CacheEntry entry) throws IOException {
    Usage usage = entry.measure();
    Optional<ProcessLock> free = ProcessLock.tryTake(entry.lockFile());
    if (free.isPresent()) {
      try (ProcessLock _ = free.get()) {
        if (entry.noted().isEmpty()) {
          entry.save(usage);
        }
      }
    }
    return usage;
  }

  private CacheUsage usage(long freed) {
    List<Usage> all = new ArrayList<>();
    try {
      for (CacheEntry entry : entries()) {
        all.add(entry.measure());
      }
    } catch (IOException e) {
      throw DrossException.io("measure " + folder, e);
    }
    return new CacheUsage(
        "dross.cache/1",
        folder.toString(),
        all.stream().mapToLong(Usage::bytes).sum(),
        limit,
        all.stream()
            .sorted(Comparator.comparingLong(Usage::used).reversed())
            .map(BuildCache::describe)
            .toList(),
        freed);
  }

  private static CacheUsage.Cached describe(Usage usage) {
    Instant used = Instant.ofEpochMilli(usage.used()).truncatedTo(ChronoUnit.SECONDS);
    return new CacheUsage.Cached(usage.root(), usage.rootExists(), usage.bytes(), used.toString());
  }

  private List<CacheEntry> entries() throws IOException {
    return Files.isDirectory(folder)
        ? Mirror.entries(folder).stream().filter(CacheEntry::isAt).map(CacheEntry::new).toList()
        : List.of();
  }
}
