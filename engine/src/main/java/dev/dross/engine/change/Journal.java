package dev.dross.engine.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.change.SourceFiles.Held;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.FileIdentity;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The only writer of source files. Originals are stored before any is replaced, and a change counts
 * only once it is committed, so whatever happens the files can be put back. Its lock must be held.
 */
public final class Journal {
  private static final String SCHEMA = "dross.journal/1";
  private static final String PENDING = "journal/pending.json";
  private static final int KEPT = 20;

  private final StateFolder state;
  private final WorkTree tree;
  private final SourceFiles sources;
  private Map<String, Held> begun = Map.of();

  /**
   * {@code folders} are those that the change creates, deepest first. Changes in a row with the
   * same {@code run} are undone together. {@code held} has, by path, the files that the change
   * takes away.
   */
  private record Stored(
      String schema,
      List<Swap> swaps,
      List<RepoPath> folders,
      @Nullable String run,
      @Nullable Map<String, Held> held) {
    Stored {
      requireNonNull(swaps, "swaps");
      requireNonNull(folders, "folders");
    }

    Map<String, Held> heldFiles() {
      return held == null ? Map.of() : held;
    }
  }

  /** The files put back, and what to say of those that could not be just as they were. */
  public record Restored(List<RepoPath> files, List<String> warnings) {
    /** What to tell the user after a crash. */
    public List<String> summary() {
      return Stream.concat(
              Stream.of(
                  "an earlier apply was interrupted, and is rolled back ("
                      + Words.count(files.size(), "file")
                      + " restored)"),
              warnings.stream())
          .toList();
    }
  }

  private interface FromHeld {
    void write(Held held, Path file, byte[] content) throws IOException;
  }

  Journal(Path root) {
    this.state = new StateFolder(root);
    this.tree = new WorkTree(root);
    this.sources = new SourceFiles(state.resolve("journal"));
  }

  /** Whether a change is being landed, or was when its process died. */
  public static boolean isPending(Path root) {
    return Files.exists(new StateFolder(root).resolve(PENDING));
  }

  /** Puts back what a process left half done when it died. */
  public static Optional<Restored> recover(Path root) {
    if (!isPending(root)) {
      return Optional.empty();
    }
    Journal journal = new Journal(root);
    try (ProcessLock _ = journal.lock()) {
      return journal.rollBack();
    }
  }

  /** Reverts the last change byte for byte; or, if one was interrupted, only that. */
  public static Restored undo(Path root) {
    Journal journal = new Journal(root);
    if (!isPending(root) && journal.history().isEmpty()) {
      throw nothingToUndo();
    }
    try (ProcessLock _ = journal.lock()) {
      return journal.rollBack().orElseGet(journal::undoLast);
    }
  }

  public static boolean canUndo(Path root) {
    return !new Journal(root).history().isEmpty();
  }

  ProcessLock lock() {
    return state.lock("apply");
  }

  /**
   * The last change, if any, that made a file what it is now from the text with hash {@code base}.
   */
  Optional<Swap> lineage(RepoPath file, String base) {
    String now = tree.hash(file);
    return history().reversed().stream()
        .flatMap(entry -> read(entry).swaps().stream())
        .filter(
            swap ->
                swap.file().equals(file)
                    && !swap.temporary()
                    && WorkTree.hash(swap.after()).equals(now)
                    && WorkTree.hash(swap.base()).equals(base))
        .findFirst();
  }

  /** Stores the originals. From here until {@link #commit}, the next run rolls back. */
  void begin(List<Swap> swaps, String run) {
    List<RepoPath> folders =
        swaps.stream()
            .flatMap(
                swap ->
                    Stream.iterate(
                        swap.file().parent(),
                        folder -> !Files.exists(tree.root().resolve(folder.value())),
                        RepoPath::parent))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    begun = hold(swaps);
    state.write(
        PENDING,
        Json.compact(new Stored(SCHEMA, swaps, folders, run.isEmpty() ? null : run, begun)));
  }

  private Map<String, Held> hold(List<Swap> swaps) {
    Map<String, Held> held = new TreeMap<>();
    for (Swap swap : swaps) {
      try {
        sources
            .hold(tree.resolve(swap.file()), swap.after() == null)
            .ifPresent(file -> held.put(swap.file().value(), file));
      } catch (IOException e) {
        throw DrossException.io("keep the original of " + swap.file(), e);
      }
    }
    return held;
  }

  /**
   * Writes one file, unless it is no longer what the journal has as its original. Returns warnings
   * of what the file has lost.
   */
  List<String> land(Swap swap) {
    String now = tree.hash(swap.file());
    if (now.equals(WorkTree.hash(swap.after()))) {
      // It has just been written under another of its names.
      return List.of();
    }
    if (!now.equals(WorkTree.hash(swap.before()))) {
      throw DrossException.refusal(
          "stale", swap.file() + " changed while the gates ran", "plan again");
    }
    Optional<Held> renamed =
        swap.fixes().values().stream()
            .map(Fix::renamedFrom)
            .filter(from -> from != null && swap.before() == null)
            .findFirst()
            .map(from -> begun.get(from.value()));
    return write(swap, swap.after(), renamed, sources::writeLike);
  }

  void commit() {
    Path pending = state.resolve(PENDING);
    Stored record = read(pending);
    restore(
        record.swaps().stream().filter(Swap::temporary).toList(), List.of(), record.heldFiles());

    List<Path> history = history();
    long last =
        history.isEmpty()
            ? 0
            : Long.parseLong(String.valueOf(history.getLast().getFileName()).replace(".json", ""));
    move(pending, pending.resolveSibling(Words.format("%08d.json", last + 1)));
    prune(history());
    releaseHeld();
  }

  /** Lets go of the held files that no change can bring back any more. */
  private void releaseHeld() {
    if (!sources.holdsAny()) {
      return;
    }
    try {
      sources.holdOnly(
          history().stream()
              .flatMap(entry -> read(entry).heldFiles().values().stream())
              .map(Held::name)
              .collect(Collectors.toSet()));
    } catch (IOException | DrossException e) {
      // They stay until the next change, and do no harm.
    }
  }

  /** Keeps the last changes. A run counts as one, since half of one could not be undone. */
  private static void prune(List<Path> history) {
    Set<String> kept = new HashSet<>();
    try {
      for (Path entry : history.size() > KEPT ? history.reversed() : List.<Path>of()) {
        String change = Objects.requireNonNullElse(read(entry).run(), entry.toString());
        if (kept.size() < KEPT || kept.contains(change)) {
          kept.add(change);
        } else {
          entry.toFile().delete();
        }
      }
    } catch (DrossException damaged) {
      // It is left as it is, for `undo` to report. The change in hand stands.
    }
  }

  /** Reverts the pending change, if there is one. */
  Optional<Restored> rollBack() {
    Path pending = state.resolve(PENDING);
    if (!Files.exists(pending)) {
      return Optional.empty();
    }
    Stored record = read(pending);
    Restored restored = restore(record.swaps(), record.folders(), record.heldFiles());
    try {
      Files.delete(pending);
    } catch (IOException e) {
      throw DrossException.io("delete " + pending, e);
    }
    releaseHeld();
    return Optional.of(restored);
  }

  private Restored undoLast() {
    Path last = history().stream().reduce((_, later) -> later).orElseThrow(Journal::nothingToUndo);
    String run = read(last).run();
    List<Path> entries =
        history().reversed().stream()
            .takeWhile(
                entry -> entry.equals(last) || (run != null && run.equals(read(entry).run())))
            .toList();
    List<Stored> records = entries.stream().map(Journal::read).toList();
    List<Swap> swaps = together(records);
    List<String> changed =
        swaps.stream()
            .filter(
                swap ->
                    !List.of(WorkTree.hash(swap.after()), WorkTree.hash(swap.before()))
                        .contains(tree.hash(swap.file())))
            .map(swap -> swap.file().value())
            .toList();
    if (!changed.isEmpty()) {
      throw DrossException.refusal(
          "changed_since",
          String.join(", ", changed)
              + (changed.size() == 1 ? " has" : " have")
              + " changed since the last apply, so nothing was undone",
          "revert those edits first, or take the change back by hand from its diff in .dross/audit/");
    }
    Map<String, Held> held = new TreeMap<>();
    records.forEach(record -> held.putAll(record.heldFiles()));
    // As a pending change, it is finished by the next run if this one dies.
    state.write(
        PENDING,
        Json.compact(
            new Stored(
                SCHEMA,
                swaps,
                records.stream().flatMap(record -> record.folders().stream()).toList(),
                null,
                held)));
    entries.forEach(entry -> entry.toFile().delete());
    return rollBack().orElseThrow();
  }

  /** One swap a file, from its first text to its last, given changes newest first. */
  private static List<Swap> together(List<Stored> records) {
    Map<RepoPath, Swap> byFile = new TreeMap<>();
    records.stream()
        .flatMap(record -> record.swaps().stream())
        .filter(swap -> !swap.temporary())
        .forEach(
            swap ->
                byFile.merge(
                    swap.file(),
                    swap,
                    (later, earlier) -> {
                      if (!Objects.equals(earlier.after(), later.before())) {
                        throw DrossException.refusal(
                            "changed_since",
                            later.file()
                                + " was edited between two passes of the last run, so nothing was undone",
                            "take the change back by hand from its diffs in .dross/audit/");
                      }
                      return new Swap(
                          later.file(),
                          earlier.before(),
                          later.after(),
                          earlier.base(),
                          Map.of(),
                          earlier.mode(),
                          false);
                    }));
    return List.copyOf(byFile.values());
  }

  private Restored restore(List<Swap> swaps, List<RepoPath> folders, Map<String, Held> held) {
    List<RepoPath> files = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Swap swap : swaps) {
      String now = tree.hash(swap.file());
      boolean isOriginal = now.equals(WorkTree.hash(swap.before()));
      if (now.equals(WorkTree.hash(swap.after())) || (!isOriginal && isTorn(swap))) {
        Optional<Held> original = Optional.ofNullable(held.get(swap.file().value()));
        warnings.addAll(write(swap, swap.before(), original, sources::bringBack));
        files.addAll(swap.temporary() ? List.of() : List.of(swap.file()));
      } else if (!isOriginal && !swap.temporary()) {
        warnings.add(setOriginalAside(swap));
      }
      AtomicFile.sweep(requireNonNull(tree.resolve(swap.file()).getParent()));
    }
    // Only an empty folder can be deleted.
    folders.forEach(folder -> tree.resolve(folder).toFile().delete());
    return new Restored(files, warnings);
  }

  private boolean isTorn(Swap swap) {
    try {
      return swap.before() != null
          && swap.after() != null
          && SourceFiles.isTorn(
              tree.resolve(swap.file()),
              swap.before().getBytes(UTF_8),
              swap.after().getBytes(UTF_8));
    } catch (IOException e) {
      throw DrossException.io("read " + swap.file(), e);
    }
  }

  /** Returns what to tell the user. */
  private String setOriginalAside(Swap swap) {
    String original = Objects.requireNonNullElse(swap.before(), "");
    String kept =
        "journal/kept/" + WorkTree.hash(original).substring(0, 8) + "-" + swap.file().name();
    AtomicFile.write(state.resolve(kept), original.getBytes(UTF_8));
    return swap.file()
        + " was edited since, so it is left as it is and may still hold the change; its original is in "
        + StateFolder.NAME
        + "/"
        + kept;
  }

  /**
   * Returns warnings of what the file has lost, against its {@code model} or else against itself.
   */
  private List<String> write(
      Swap swap, @Nullable String text, Optional<Held> model, FromHeld fromHeld) {
    Path file = tree.resolve(swap.file());
    try {
      if (text == null) {
        Files.deleteIfExists(file);
        return List.of();
      }
      byte[] content = text.getBytes(UTF_8);
      if (model.isPresent()) {
        fromHeld.write(model.get(), file, content);
        return SourceFiles.losses(swap.file(), model.get().was(), FileIdentity.of(file));
      }
      if (Files.exists(file)) {
        FileIdentity was = FileIdentity.of(file);
        sources.write(file, content);
        return SourceFiles.losses(swap.file(), was, FileIdentity.of(file));
      }
      AtomicFile.write(file, content);
      if (swap.mode() != null) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(swap.mode()));
      }
      return List.of();
    } catch (IOException e) {
      throw DrossException.io("write " + swap.file(), e);
    }
  }

  /** The committed changes, oldest first. */
  private List<Path> history() {
    return StateFolder.files(state.resolve("journal")).stream()
        .filter(file -> String.valueOf(file.getFileName()).matches("\\d{8}\\.json"))
        .toList();
  }

  private static Stored read(Path file) {
    return Json.readVersioned(
        file,
        SCHEMA,
        Stored.class,
        "it holds the originals of a change: check the files with `git diff`, then move it away");
  }

  private static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw DrossException.io("rename " + from, e);
    }
  }

  private static DrossException nothingToUndo() {
    return DrossException.input(
        "nothing_to_undo",
        "no change has been applied here, so there is nothing to undo",
        "for a document, run: dross skelebuild undo");
  }
}
