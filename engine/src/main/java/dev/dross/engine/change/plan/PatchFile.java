package dev.dross.engine.change.plan;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.git.patch.BadPatchException;
import dev.dross.engine.git.patch.FilePatch;
import dev.dross.engine.git.patch.PatchParser;
import dev.dross.engine.git.patch.Placement;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a unified diff into fixes of the work tree's files. */
final class PatchFile {
  private final WorkTree tree;
  private final RepoPath folder;

  private PatchFile(WorkTree tree, RepoPath folder) {
    this.tree = tree;
    this.folder = folder;
  }

  /** File names count from the root, or else from {@code folder}. */
  static List<Fix> read(Path file, WorkTree tree, RepoPath folder) {
    String text = DecodedText.readLimited(file, "patch").withPlainLineEnds();
    try {
      return new PatchFile(tree, folder).fixes(new PatchParser(text));
    } catch (BadPatchException e) {
      throw DrossException.input(
          "bad_patch",
          "the patch " + file + " cannot be used: " + e.getMessage(),
          "make it again from the present source, with `git diff` or `diff -u`");
    }
  }

  private List<Fix> fixes(PatchParser parser) throws BadPatchException {
    List<Fix> fixes = new ArrayList<>();
    for (Optional<FilePatch> next = parser.next(); next.isPresent(); next = parser.next()) {
      fixes.addAll(fixes(next.get()));
    }
    if (fixes.isEmpty()) {
      throw new BadPatchException("it changes no file");
    }
    if (fixes.stream().map(Fix::file).distinct().count() < fixes.size()) {
      throw new BadPatchException("it changes one file twice; squash it into one diff");
    }
    return List.copyOf(fixes);
  }

  private List<Fix> fixes(FilePatch patch) throws BadPatchException {
    RepoPath file = subject(patch);
    Optional<String> found = tree.read(file);
    if (found.isPresent() == patch.creates()) {
      throw new BadPatchException(file + (patch.creates() ? " exists already" : " does not exist"));
    }
    String text = found.orElse("");
    List<Edit> edits = Placement.edits(patch.hunks(), file, SourceText.of(text));
    if (!patch.renames() && !patch.deletes()) {
      return List.of(new Fix(file, edits, false));
    }
    String edited = Edit.apply(text, edits);
    Fix deletion = new Fix(file, List.of(), true);
    if (patch.renames()) {
      RepoPath target = locate(patch.newName());
      if (tree.read(target).isPresent()) {
        throw new BadPatchException(target + " exists already");
      }
      return List.of(new Fix(target, List.of(Edit.insert(0, edited)), false, file), deletion);
    }
    if (!edited.replace("\ufeff", "").isEmpty()) {
      throw new BadPatchException(
          "it deletes " + file + ", which has lines that the patch does not know");
    }
    return List.of(deletion);
  }

  /** The file that the hunks are for. {@code diff -u a.rs.orig a.rs} means the second. */
  private RepoPath subject(FilePatch patch) throws BadPatchException {
    if (patch.creates()) {
      return locate(patch.newName());
    }
    if (patch.renames() || patch.deletes()) {
      return locate(patch.oldName());
    }
    RepoPath newer = locate(patch.newName());
    return tree.read(newer).isPresent() ? newer : locate(patch.oldName());
  }

  private RepoPath locate(String name) throws BadPatchException {
    if (name.startsWith("/")) {
      tree.resolve(new RepoPath(name));
      return locate("a/" + RepoPath.of(tree.root(), Path.of(name).normalize()));
    }
    List<RepoPath> readings =
        Stream.of(name.replaceFirst("^[abciw]/", ""), name, name.replaceFirst("^[^/]*/", ""))
            .flatMap(path -> Stream.of(RepoPath.ROOT.resolve(path), folder.resolve(path)))
            .toList();
    tree.resolve(readings.getFirst());
    RepoPath found =
        readings.stream()
            .filter(path -> Files.exists(tree.root().resolve(path.value())))
            .findFirst()
            .or(
                () ->
                    readings.stream()
                        .limit(2)
                        .filter(
                            path -> Files.isDirectory(tree.root().resolve(path.parent().value())))
                        .findFirst())
            .orElse(readings.getFirst());
    Path real = tree.resolve(found);
    if (Files.isSymbolicLink(tree.root().resolve(found.value()))) {
      throw new BadPatchException(found + " is a symlink");
    }
    return RepoPath.of(tree.root(), real);
  }
}
