package dev.dross.skelebuild;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.dross.engine.Internal;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.excerpt.Piece;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing in a document. These records are also its stored form. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Entry.Target.class, name = "target"),
  @JsonSubTypes.Type(value = Entry.Pinned.class, name = "pinned"),
  @JsonSubTypes.Type(value = Entry.WholeFile.class, name = "file"),
  @JsonSubTypes.Type(value = Entry.Range.class, name = "range"),
  @JsonSubTypes.Type(value = Entry.Change.class, name = "change"),
  @JsonSubTypes.Type(value = Entry.Note.class, name = "note")
})
public sealed interface Entry {
  /** What commands call it; unique in its document. */
  String key();

  /** "target", "raw-source" or "injection". */
  default String type() {
    return switch (this) {
      case Target _, Pinned _ -> "target";
      case WholeFile _, Range _, Change _ -> "raw-source";
      case Note _ -> "injection";
    };
  }

  /**
   * How a target is shown.
   *
   * @param rawSource its whole file, untouched
   * @param alone a type without its impls
   */
  record View(boolean bodies, boolean withPrivate, boolean rawSource, boolean alone) {
    public static final View FULL = new View(true, true, false, false);
    public static final View ALONE = new View(true, true, false, true);
  }

  /** An item as it is now. {@code key} is its path, to be looked up from {@code folder}. */
  record Target(String key, RepoPath folder, View view) implements Entry {
    public Target {
      requireNonNull(key, "key");
      requireNonNull(folder, "folder");
      requireNonNull(view, "view");
    }
  }

  /** An item as it was at a revision. Its text is kept, so it outlives the commit. */
  record Pinned(String key, String revision, boolean bodies, List<Piece> pieces) implements Entry {
    public Pinned {
      requireNonNull(key, "key");
      requireNonNull(pieces, "pieces");
    }
  }

  /** A file as it is now. {@code key} is its path from the root. */
  record WholeFile(String key) implements Entry {
    public WholeFile {
      requireNonNull(key, "key");
    }
  }

  /** Lines that follow their code. The key keeps the numbers that they had when added. */
  record Range(String key, RepoPath file, Anchor anchor) implements Entry {
    public Range {
      requireNonNull(key, "key");
      requireNonNull(file, "file");
      requireNonNull(anchor, "anchor");
    }
  }

  /** A hunk of the diff between {@code revisions}; the text is empty for a change that has none. */
  record Change(
      String key,
      RepoPath file,
      String revisions,
      String heading,
      String diff,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Scope scope)
      implements Entry {
    public Change(String key, RepoPath file, String revisions, String heading, String diff) {
      this(key, file, revisions, heading, diff, null);
    }

    /**
     * The keys of the entries whose items it holds whole, and which are therefore not shown again.
     */
    @Internal
    public List<String> shownItems() {
      return scope == null ? List.of() : scope.items();
    }

    public Change {
      requireNonNull(key, "key");
      requireNonNull(diff, "diff");
    }
  }

  /**
   * What a hunk was cut from.
   *
   * @param source a hash of its file in the work tree; empty for a revision's
   * @param hunks how many hunks that file had
   */
  @Internal
  record Scope(List<String> items, String source, int hunks) {
    public Scope {
      requireNonNull(items, "items");
      requireNonNull(source, "source");
    }
  }

  /** Markdown. */
  record Note(String key, String text) implements Entry {
    public Note {
      requireNonNull(key, "key");
      requireNonNull(text, "text");
    }
  }
}
