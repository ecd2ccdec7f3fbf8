package dev.dross.skelebuild;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.items.Finder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Turns a document's entries into what is to be shown: each item once, and no secret. */
final class Resolver {
  private static final String SEAM = "\n```\0\n";

  private final Place place;
  private final Finder finder;
  private final PieceCache cache;
  private final Map<Entry, Content.Resolved> known = new HashMap<>();
  private final Map<RepoPath, String> secretFiles = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Resolver(Place place, Finder finder, PieceCache cache) {
    this.place = place;
    this.finder = finder;
    this.cache = cache;
  }

  boolean hasResolved() {
    return !known.isEmpty();
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** An item that a hunk holds is shown by that hunk, at the place of whichever comes first. */
  List<Content.Resolved> resolve(List<Entry> entries, UnaryOperator<String> mask) {
    Map<String, Entry> holders = new HashMap<>();
    for (Entry entry : entries) {
      if (entry instanceof Entry.Change hunk) {
        hunk.shownItems().forEach(item -> holders.putIfAbsent(item, hunk));
      }
    }
    Set<String> shown = new HashSet<>();
    List<Content.Resolved> all = new ArrayList<>();
    for (Entry entry : entries) {
      Entry source =
          holders.containsKey(entry.key()) && showsOnlyItsItem(entry)
              ? requireNonNull(holders.get(entry.key()))
              : entry;
      Content.Resolved own = known.computeIfAbsent(source, this::resolve);
      List<Content> contents = shown.add(source.key()) ? own.contents() : List.of();
      UnaryOperator<String> inFile = maskInFile(source, mask);
      List<Content> masked = contents.stream().map(content -> content.masked(inFile)).toList();
      if (!masked.equals(contents)) {
        warnings.add(
            "a secret in `"
                + source.key()
                + "` is masked as "
                + Secrets.MASK
                + "; to show it, pass --show-secrets");
      }
      all.add(new Content.Resolved(source.equals(entry) ? own.entry() : entry, masked));
    }
    return all;
  }

  private boolean showsOnlyItsItem(Entry entry) {
    return HunkPlacement.isAsAdded(entry)
        || (entry instanceof Entry.Target target
            && target.view().equals(Entry.View.FULL)
            && known.computeIfAbsent(entry, this::resolve).contents().stream()
                .allMatch(
                    content -> content instanceof Content.Code code && code.pieces().size() == 1));
  }

  /**
   * Lines that are cut from a file may lack the name or the heading that shows them to be a secret.
   */
  private UnaryOperator<String> maskInFile(Entry entry, UnaryOperator<String> mask) {
    RepoPath file =
        entry instanceof Entry.Range range
            ? range.file()
            : entry instanceof Entry.Change hunk ? hunk.file() : null;
    String whole =
        file == null ? "" : secretFiles.computeIfAbsent(file, _ -> textIfSecret(file, mask));
    return whole.isEmpty()
        ? mask
        : part -> {
          String both = mask.apply(whole + SEAM + part);
          return both.substring(both.indexOf(SEAM) + SEAM.length());
        };
  }

  private String textIfSecret(RepoPath file, UnaryOperator<String> mask) {
    try {
      String text = String.join("\n", place.lines(file));
      return mask.apply(text).equals(text) ? "" : text;
    } catch (DrossException goneOrBinary) {
      return "";
    }
  }

  private Content.Resolved resolve(Entry entry) {
    if (entry instanceof Entry.Change hunk && new WorkTreeHunks(finder).isStale(hunk)) {
      return new Content.Resolved(
          entry,
          List.of(
              new Content.Missing(
                  hunk.file() + " has changed since, and git cannot compare it again")));
    }
    Content.Resolved resolved = Content.of(entry, place, finder, cache);
    RepoPath file =
        entry instanceof Entry.Range range
            ? range.file()
            : entry instanceof Entry.WholeFile ? new RepoPath(entry.key()) : null;
    if (file != null
        && !(resolved.contents().getFirst() instanceof Content.Missing)
        && place.text(file).isGuessed()) {
      warnings.add(file + ": " + Draft.GUESSED);
    }
    return resolved;
  }
}
