package dev.dross.engine.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.source.GitFolder;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.CoreConfig;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.WorkingTreeOptions;
import org.eclipse.jgit.util.QuotedString;

/**
 * A revision's sources as a checkout would have them: with its submodules, and through its smudge
 * filters.
 */
final class Checkout implements SourceTree {
  private static final int DEEPEST_STORE = 8;

  private final Repository repository;
  private final Listing listing;
  private final Map<RepoPath, Checkout> submodules = new TreeMap<>();

  /** The submodules that are not checked out, with their commits. */
  private final Map<String, ObjectId> absent = new TreeMap<>();

  /** For each filtered source file, the filter's name. */
  private final Map<String, String> filters = new HashMap<>();

  /** {@code opened} gets the submodules' repositories, for the caller to close. */
  Checkout(Repository repository, ObjectId revision, Consumer<Repository> opened)
      throws IOException {
    this.repository = repository;
    this.listing = Listing.of(repository, revision);
    for (Map.Entry<String, ObjectId> link : listing.submodules.entrySet()) {
      Path folder = repository.getWorkTree().toPath().resolve(link.getKey()).normalize();
      Optional<GitFolder> home = homeOf(folder, link.getValue());
      if (home.isEmpty()) {
        absent.put(link.getKey(), link.getValue());
      } else {
        Repository inner = Repositories.open(home.get());
        opened.accept(inner);
        if (!inner.getObjectDatabase().has(link.getValue())) {
          throw DrossException.environment(
              "git_submodule",
              "the submodule " + link.getKey() + " lacks the commit " + link.getValue().name(),
              "run: git -C "
                  + Words.shellWord(link.getKey())
                  + " fetch origin "
                  + link.getValue().name());
        }
        submodules.put(new RepoPath(link.getKey()), new Checkout(inner, link.getValue(), opened));
      }
    }
    if (mayFilter()) {
      findFilters(revision);
    }
  }

  /** Fails if a submodule that cannot be read is at another commit in {@code later}. */
  void requireComparable(Checkout later) {
    absent.forEach(
        (path, commit) -> {
          if (!commit.equals(later.absent.getOrDefault(path, commit))) {
            throw DrossException.environment(
                "git_submodule",
                "the submodule " + path + " changes in this range, and is not checked out",
                "run: git submodule update --init " + Words.shellWord(path));
          }
        });
  }

  /**
   * Empty for one that is not checked out, which is no part of the work tree either. git keeps the
   * objects of one that was moved or removed.
   */
  private Optional<GitFolder> homeOf(Path folder, ObjectId commit) throws IOException {
    if (folder.startsWith(repository.getWorkTree().toPath())
        && Files.exists(folder.resolve(".git"))) {
      return Optional.of(GitFolder.at(folder));
    }
    Path kept = repository.getDirectory().toPath().resolve("modules");
    if (Files.isDirectory(folder) || !Files.isDirectory(kept)) {
      return Optional.empty();
    }
    try (Stream<Path> stores =
        Files.find(
            kept,
            DEEPEST_STORE,
            (path, _) -> path.endsWith("objects") && Files.exists(path.resolveSibling("HEAD")))) {
      for (Path own : stores.map(Path::getParent).filter(Objects::nonNull).sorted().toList()) {
        GitFolder git = new GitFolder(folder, own, own, own.resolve("index"));
        try (Repository inner = Repositories.open(git)) {
          if (inner.getObjectDatabase().has(commit)) {
            return Optional.of(git);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Most users have a filter set up for LFS, and most repositories use none. */
  private boolean mayFilter() throws IOException {
    if (repository.getConfig().getSubsections("filter").isEmpty()) {
      return false;
    }
    for (String path : listing.ids.keySet()) {
      if (path.endsWith(".gitattributes")
          && new String(listing.content(path), UTF_8).contains("filter=")) {
        return true;
      }
    }
    return new File(repository.getCommonDirectory(), "info/attributes").exists();
  }

  private void findFilters(ObjectId revision) throws IOException {
    Set<String> known = repository.getConfig().getSubsections("filter");
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.addTree(Listing.treeOf(repository, revision));
      walk.setRecursive(true);
      while (walk.next()) {
        String filter =
            Listing.isSource(new RepoPath(walk.getPathString()))
                ? walk.getAttributes().getValue("filter")
                : null;
        if (filter != null && known.contains(filter)) {
          filters.put(walk.getPathString(), filter);
        }
      }
    }
  }

  @Override
  public List<RepoPath> files() {
    if (submodules.isEmpty()) {
      return listing.files();
    }
    Stream<RepoPath> inner =
        submodules.entrySet().stream()
            .flatMap(
                sub ->
                    sub.getValue().files().stream()
                        .map(file -> new RepoPath(sub.getKey().value() + "/" + file.value())));
    return Stream.concat(listing.files().stream(), inner).sorted().toList();
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    Optional<RepoPath> sub = submoduleOf(file);
    if (sub.isPresent()) {
      return in(sub.get()).read(file.below(sub.get()));
    }
    String filter = filters.get(file.value());
    return filter == null ? listing.read(file) : smudged(file, filter);
  }

  private byte[] smudged(RepoPath file, String filter) {
    String command = repository.getConfig().getString("filter", filter, "smudge");
    String remedy =
        "check `git config filter."
            + filter
            + ".smudge`, or add the file to `exclude` in dross.toml";
    if (command == null && repository.getConfig().getString("filter", filter, "process") != null) {
      throw DrossException.environment(
          "git_filter",
          file + " goes through the long-running filter `" + filter + "`, which JGit cannot run",
          remedy);
    }
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      String withName =
          command == null ? null : command.replace("%f", QuotedString.BOURNE.quote(file.value()));
      DirCacheCheckout.getContent(
          repository,
          file.value(),
          new DirCacheCheckout.CheckoutMetadata(CoreConfig.EolStreamType.DIRECT, withName),
          new ObjectLoader.SmallObject(Constants.OBJ_BLOB, listing.read(file)),
          repository.getConfig().get(WorkingTreeOptions.KEY),
          out);
      return out.toByteArray();
    } catch (IOException e) {
      throw DrossException.environment(
          "git_filter", "the smudge filter `" + filter + "` failed on " + file, remedy);
    }
  }

  @Override
  public void require(List<RepoPath> files) {
    listing.require(files);
    submodules.forEach(
        (folder, inner) ->
            inner.require(
                files.stream()
                    .filter(file -> file.isWithin(folder))
                    .map(file -> file.below(folder))
                    .toList()));
  }

  @Override
  public Optional<String> version(RepoPath file) {
    String filter = filters.get(file.value());
    String through =
        filter == null ? "" : " " + repository.getConfig().getString("filter", filter, "smudge");
    return submoduleOf(file)
        .map(sub -> in(sub).version(file.below(sub)))
        .orElseGet(() -> listing.version(file).map(id -> id + through));
  }

  @Override
  public Unlisted reach(RepoPath file) {
    return submoduleOf(file)
        .map(sub -> in(sub).reach(file.below(sub)))
        .orElseGet(() -> listing.reach(file));
  }

  @Override
  public long size(RepoPath file) {
    return 0;
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }

  private Optional<RepoPath> submoduleOf(RepoPath file) {
    return submodules.isEmpty()
        ? Optional.empty()
        : submodules.keySet().stream().filter(file::isWithin).findFirst();
  }

  private Checkout in(RepoPath submodule) {
    return requireNonNull(submodules.get(submodule));
  }
}
