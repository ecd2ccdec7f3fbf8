package dev.dross.engine.change.plan;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.git.LineDiff;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Reads a unified diff into fixes of the work tree's files. */
final class PatchFile {
  private final WorkTree tree;
  private final RepoPath folder;

  /** The files as the patch has left them so far; empty for one that it has deleted. */
  private final Map<RepoPath, Optional<String>> patched = new HashMap<>();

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
    Map<RepoPath, Fix> fixes = new LinkedHashMap<>();
    Set<RepoPath> changedTwice = new HashSet<>();
    for (Optional<FilePatch> next = parser.next(); next.isPresent(); next = parser.next()) {
      for (Fix fix : fixes(next.get())) {
        patched.put(
            fix.file(),
            fix.deletes()
                ? Optional.empty()
                : Optional.of(Edit.apply(read(fix.file()).orElse(""), fix.edits())));
        if (fixes.put(fix.file(), fix) != null) {
          changedTwice.add(fix.file());
        }
      }
    }
    for (RepoPath file : changedTwice) {
      fixes.compute(file, (_, _) -> squashed(file).orElse(null));
    }
    if (fixes.isEmpty()) {
      throw new BadPatchException("it changes no file");
    }
    return List.copyOf(fixes.values());
  }

  /** What a series of commits does to a file, as one fix. */
  private Optional<Fix> squashed(RepoPath file) {
    Optional<String> before = tree.read(file);
    Optional<String> after = read(file);
    if (before.equals(after) || after.isEmpty()) {
      return Optional.of(new Fix(file, List.of(), true)).filter(_ -> !before.equals(after));
    }
    SourceText old = SourceText.of(before.orElse(""));
    List<String> oldLines = Hunk.lines(before.orElse(""));
    List<String> newLines = Hunk.lines(after.get());
    IntUnaryOperator offset =
        line -> line < oldLines.size() ? old.lineSpan(line + 1).start() : old.length();
    List<Edit> edits =
        LineDiff.between(oldLines, newLines).stream()
            .map(
                change ->
                    Edit.replace(
                        offset.applyAsInt(change.oldStart()),
                        offset.applyAsInt(change.oldEnd()),
                        String.join("", newLines.subList(change.newStart(), change.newEnd()))))
            .toList();
    return Optional.of(new Fix(file, edits, false));
  }

  private Optional<String> read(RepoPath file) {
    return patched.computeIfAbsent(file, tree::read);
  }

  private List<Fix> fixes(FilePatch patch) throws BadPatchException {
    RepoPath file = subject(patch);
    Optional<String> found = read(file);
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
      if (read(target).isPresent()) {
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
    return read(newer).isPresent() ? newer : locate(patch.oldName());
  }

  private RepoPath locate(String name) throws BadPatchException {
    if (name.startsWith("/")) {
      tree.resolve(new RepoPath(name));
      return locate("a/" + RepoPath.of(tree.root(), Path.of(name).normalize()));
    }
    List<RepoPath> readings =
        (name.startsWith(FilePatch.WHOLE)
                ? Stream.of(name)
                : Stream.of(
                    name.replaceFirst("^[abciwo12]/", ""), name, name.replaceFirst("^[^/]*/", "")))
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
