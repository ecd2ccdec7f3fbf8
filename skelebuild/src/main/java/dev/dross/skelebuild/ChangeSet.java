package dev.dross.skelebuild;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.git.Comparison;
import dev.dross.engine.git.FileChange;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.StateFolder;
import dev.dross.skelebuild.excerpt.Excerpts;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Finder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The changes of a revision range, ready to be added.
 *
 * @param revisions the two states compared, as {@code from..to}
 * @param files all that changed, less the documents' own output
 * @param picks one for each hunk, and one for each changed file that has none
 */
public record ChangeSet(String revisions, List<FileChange> files, List<Pick> picks) {
  /** How many commits {@link #nearestRust} looks back. */
  public static final int LOOK_BACK = 50;

  /** A hunk and the items around it. */
  public record Pick(FileChange file, Entry.Change change, List<Entry> items) {}

  /** Reads what {@code range} asks of the project's repository. */
  public static ChangeSet of(Finder finder, Function<GitRepository, Comparison> range) {
    Path root = finder.project().root();
    try (GitRepository git = GitRepository.open(root)) {
      Comparison comparison = range.apply(git);
      String revisions = comparison.from() + ".." + comparison.to();
      List<FileChange> files =
          comparison.files().stream()
              .filter(
                  file ->
                      !file.path().isWithin(new RepoPath(StateFolder.NAME))
                          && !OutputFile.isOne(root.resolve(file.path().value())))
              .toList();
      Optional<Codebase> code =
          files.stream().noneMatch(FileChange::isRust)
              ? Optional.empty()
              : Optional.of(
                  comparison
                      .sources()
                      .map(tree -> new Codebase(tree, "", new FactsReader()))
                      .orElseGet(finder::own));
      List<Pick> picks = new ArrayList<>();
      for (FileChange file : files) {
        String about =
            " ("
                + (file.status() == FileChange.Status.MODIFIED && !file.binary()
                    ? ""
                    : file.summary() + ", ")
                + revisions
                + ")";
        if (file.hunks().isEmpty()) {
          picks.add(
              new Pick(
                  file,
                  new Entry.Change(
                      file.path() + "@" + comparison.to(),
                      file.path(),
                      revisions,
                      file.path() + about,
                      ""),
                  List.of()));
        }
        for (Hunk hunk : file.hunks()) {
          Entry.Change change =
              new Entry.Change(
                  file.path()
                      + ":"
                      + hunk.firstLine()
                      + ":"
                      + hunk.lastLine()
                      + "@"
                      + comparison.to(),
                  file.path(),
                  revisions,
                  file.path() + ":" + hunk.firstLine() + about,
                  hunk.text());
          picks.add(
              new Pick(
                  file,
                  change,
                  code.map(own -> items(own, file.path(), hunk, comparison)).orElse(List.of())));
        }
      }
      return new ChangeSet(revisions, files, List.copyOf(picks));
    }
  }

  /** The same, as if nothing had changed in these files and folders. */
  public ChangeSet without(List<RepoPath> paths) {
    Predicate<FileChange> kept = file -> paths.stream().noneMatch(file.path()::isWithin);
    return new ChangeSet(
        revisions,
        files.stream().filter(kept).toList(),
        picks.stream().filter(pick -> kept.test(pick.file())).toList());
  }

  /** The newest commit that touches Rust, to suggest when a range has nothing. */
  public static Optional<GitRepository.Commit> nearestRust(Path root) {
    try (GitRepository git = GitRepository.open(root)) {
      return git.lastRustCommit(LOOK_BACK);
    }
  }

  private static List<Entry> items(Codebase code, RepoPath file, Hunk hunk, Comparison comparison) {
    Decl module = code.workspace().files().get(file);
    if (module == null) {
      return List.of();
    }
    SourceText source = code.syntax(file).source();
    Set<String> touched =
        leaves(module)
            .filter(
                decl ->
                    hunk.touches(
                        source.lineOf(decl.item().extent().whole().start()), decl.item().endLine()))
            .map(Decl::path)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Excerpts excerpts = new Excerpts(code, true);
    return touched.stream()
        .<Entry>map(
            path ->
                comparison.sources().isEmpty()
                    ? new Entry.Target(path, RepoPath.ROOT, Entry.View.ALONE)
                    : new Entry.Pinned(
                        path + "@" + comparison.to(),
                        comparison.to(),
                        true,
                        leaves(module)
                            .filter(decl -> decl.path().equals(path))
                            .map(excerpts::own)
                            .toList()))
        .toList();
  }

  /** The items of one file that are not mere blocks of others. */
  private static Stream<Decl> leaves(Decl holder) {
    return holder.children().stream()
        .filter(child -> child.item().extent().whole().length() > 0 && !child.path().endsWith("::"))
        .flatMap(
            child ->
                Set.of(ItemKind.MODULE, ItemKind.IMPL, ItemKind.TRAIT).contains(child.kind())
                    ? leaves(child)
                    : Stream.of(child));
  }
}
