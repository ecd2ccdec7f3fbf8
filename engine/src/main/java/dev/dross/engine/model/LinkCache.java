package dev.dross.engine.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Workers;
import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.store.BlobCache;
import dev.dross.engine.store.ContentHash;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What each file's impls and calls resolved to, with the {@link LinkTopics} that this depended on.
 * An entry holds in any workspace that gives those topics the same answers, so none is ever stale.
 */
final class LinkCache {
  private final Optional<BlobCache> disk;
  private final Map<Long, Entry> entries = new ConcurrentHashMap<>();
  private final Map<Part, Integer> resolved = new ConcurrentHashMap<>();
  private Optional<String> project = Optional.empty();
  private boolean isSaved;

  /** The two results of a file. Its calls depend on all files' impls. */
  enum Part {
    IMPLS,
    CALLS
  }

  /** Works out a result, and tells the inquiry of all that it reads outside the file. */
  interface Resolving {
    long[] resolve(Decl module, Inquiry inquiry);
  }

  private static final class Entry {
    final int[] topics;
    final long digest;
    final long[] result;

    Entry(int[] topics, long digest, long[] result) {
      this.topics = topics;
      this.digest = digest;
      this.result = result;
    }
  }

  LinkCache(Optional<BlobCache> disk) {
    this.disk = disk;
  }

  /** The result for each of these file modules. Only those that may have changed are resolved. */
  List<long[]> results(
      Part part, List<Decl> modules, LinkTopics topics, int threads, Resolving work) {
    List<long[]> results = new ArrayList<>(modules.size());
    List<Integer> missing = new ArrayList<>();
    for (Decl module : modules) {
      Entry known = entries.get(key(part, module));
      if (known != null && known.digest == topics.digest(known.topics)) {
        results.add(known.result);
      } else {
        missing.add(results.size());
        results.add(new long[0]);
      }
    }
    List<long[]> fresh =
        Workers.map(missing, threads, at -> resolve(part, modules.get(at), topics, work));
    for (int at = 0; at < missing.size(); at++) {
      results.set(missing.get(at), fresh.get(at));
    }
    return results;
  }

  /** How many results have been worked out so far, and not found here. */
  int resolved(Part part) {
    return resolved.getOrDefault(part, 0);
  }

  /**
   * Reads what was saved for a project of these crates, and says whether this is the first call.
   */
  synchronized boolean load(List<Crate> crates) {
    if (project.isPresent()) {
      return false;
    }
    String names =
        crates.stream()
            .filter(crate -> crate.target() != Crate.Target.TEST)
            .map(Crate::name)
            .collect(joining(" "));
    String key = FactsReader.BUILD + "links" + ContentHash.quick(names.getBytes(UTF_8));
    project = Optional.of(key);
    disk.flatMap(blobs -> blobs.get(key)).map(ByteBuffer::wrap).ifPresent(this::decode);
    return true;
  }

  /**
   * Keeps the first whole workspace's entries for the next process. After later ones, it only
   * forgets those of other texts once they are many.
   */
  synchronized void settle(Collection<Decl> modules) {
    boolean saves = !isSaved && !resolved.isEmpty();
    isSaved = true;
    if (!saves && entries.size() < 4 * Part.values().length * modules.size()) {
      return;
    }
    Set<Long> current = new HashSet<>();
    for (Part part : Part.values()) {
      modules.forEach(module -> current.add(key(part, module)));
    }
    entries.keySet().retainAll(current);
    if (saves) {
      disk.ifPresent(blobs -> blobs.put(project.orElseThrow(), encode(Map.copyOf(entries))));
    }
  }

  private long[] resolve(Part part, Decl module, LinkTopics topics, Resolving work) {
    Set<Integer> asked = new HashSet<>();
    long[] result = work.resolve(module, asked::add);
    int[] all = asked.stream().mapToInt(Integer::intValue).toArray();
    entries.put(key(part, module), new Entry(all, topics.digest(all), result));
    resolved.merge(part, 1, Integer::sum);
    return result;
  }

  private static long key(Part part, Decl module) {
    return Fingerprints.mix(
        module.id() + part.ordinal(), module.file().facts().fingerprints().content());
  }

  private static byte[] encode(Map<Long, Entry> entries) {
    int length =
        entries.values().stream()
            .mapToInt(
                entry ->
                    (2 + entry.topics.length) * Integer.BYTES
                        + (2 + entry.result.length) * Long.BYTES)
            .sum();
    ByteBuffer out = ByteBuffer.allocate(length);
    entries.forEach(
        (key, entry) -> {
          out.putLong(key).putLong(entry.digest);
          out.putInt(entry.topics.length).putInt(entry.result.length);
          out.asIntBuffer().put(entry.topics);
          skip(out, entry.topics.length * Integer.BYTES).asLongBuffer().put(entry.result);
          skip(out, entry.result.length * Long.BYTES);
        });
    return out.array();
  }

  private void decode(ByteBuffer in) {
    while (in.hasRemaining()) {
      long key = in.getLong();
      long digest = in.getLong();
      int[] topics = new int[in.getInt()];
      long[] result = new long[in.getInt()];
      in.asIntBuffer().get(topics);
      skip(in, topics.length * Integer.BYTES).asLongBuffer().get(result);
      skip(in, result.length * Long.BYTES);
      entries.put(key, new Entry(topics, digest, result));
    }
  }

  private static ByteBuffer skip(ByteBuffer buffer, int bytes) {
    return buffer.position(buffer.position() + bytes);
  }
}
