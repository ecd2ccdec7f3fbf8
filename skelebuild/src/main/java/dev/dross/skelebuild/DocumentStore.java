package dev.dross.skelebuild;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One document's state in {@code .dross/documents/}. */
record DocumentStore(StateFolder folder, String name) {
  static final String DEFAULT = "default";
  private static final String SCHEMA = "dross.document/1";

  /**
   * Each step of {@code undo} lists indexes into {@code entries} followed by {@code retired}, so
   * that no entry is stored twice.
   */
  private record Stored(
      String schema,
      String output,
      int maxTokens,
      List<Entry> entries,
      List<Entry> retired,
      List<List<Integer>> undo) {
    Stored {
      requireNonNull(output, "output");
      int count =
          requireNonNull(entries, "entries").size() + requireNonNull(retired, "retired").size();
      if (requireNonNull(undo, "undo").stream()
          .flatMap(List::stream)
          .anyMatch(index -> index < 0 || index >= count)) {
        throw new IllegalArgumentException("`undo` names an entry that is not there");
      }
    }
  }

  DocumentStore {
    if (!name.matches("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_.]|-(?!-)){0,79}")) {
      throw DrossException.input(
          "usage",
          "`" + name + "` cannot name a document",
          "use up to 80 letters, digits, dots, single dashes and underscores");
    }
  }

  Path file() {
    return folder.resolve("documents/" + name + ".json");
  }

  ProcessLock lock() {
    return folder.lock("document-" + name);
  }

  Document blank() {
    return new Document(
        (name.equals(DEFAULT) ? "skeleton" : name) + ".md", 0, List.of(), List.of());
  }

  Document load() {
    if (!Files.exists(file())) {
      return blank();
    }
    Stored stored =
        Json.readVersioned(
            file(),
            SCHEMA,
            Stored.class,
            "to set it aside and start again, run: dross skelebuild new --force");
    List<Entry> all = Stream.concat(stored.entries().stream(), stored.retired().stream()).toList();
    return new Document(
        stored.output(),
        stored.maxTokens(),
        stored.entries(),
        stored.undo().stream().map(step -> step.stream().map(all::get).toList()).toList());
  }

  void save(Document document) {
    Map<Entry, Integer> numbers = new LinkedHashMap<>();
    Stream.concat(document.entries().stream(), document.history().stream().flatMap(List::stream))
        .forEach(entry -> numbers.putIfAbsent(entry, numbers.size()));
    Stored stored =
        new Stored(
            SCHEMA,
            document.output(),
            document.maxTokens(),
            document.entries(),
            numbers.keySet().stream().skip(document.entries().size()).toList(),
            document.history().stream()
                .map(
                    step -> step.stream().map(entry -> requireNonNull(numbers.get(entry))).toList())
                .toList());
    AtomicFile.write(file(), (Json.compact(stored) + "\n").getBytes(UTF_8));
  }

  /** Keeps a copy of a file that is about to be replaced, and says where. */
  Path keep(Path original) {
    try {
      byte[] content = Files.readAllBytes(original);
      Path copy =
          folder.resolve(
              "documents/kept/"
                  + ContentHash.of(content).substring(0, 8)
                  + "-"
                  + original.getFileName());
      AtomicFile.write(copy, content);
      return copy;
    } catch (IOException e) {
      throw DrossException.io("keep a copy of " + original, e);
    }
  }
}
