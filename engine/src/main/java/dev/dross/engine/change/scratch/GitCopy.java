package dev.dross.engine.change.scratch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives a work tree in the mirror a repository of its own: a copy of the real one's refs, index and
 * settings, which borrows its objects. git only reads borrowed objects, so nothing done to the copy
 * changes the real repository.
 */
final class GitCopy {
  static final String NAME = ".git";

  /** Set in a hook, these would lead git from the copy to the real repository. */
  static final List<String> VARIABLES =
      List.of(
          "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY");

  private static final Set<String> FOLDERS = Set.of("refs", "reftable", "logs", "info");
  private static final String POINTER = "gitdir:";
  private static final Pattern WORK_TREE = Pattern.compile("(?im)(^|])[ \\t]*worktree[ \\t]*=.*$");

  private final Mirror mirror;
  private final Set<Path> copied = new HashSet<>();

  GitCopy(Mirror mirror) {
    this.mirror = mirror;
  }

  /** Takes a {@code .git}: a folder, a link, or the file of a submodule or a linked work tree. */
  void add(Path dotGit) throws IOException {
    if (!Files.isReadable(dotGit)) {
      return;
    }
    Path workTree = requireNonNull(dotGit.getParent());
    boolean isPointer = Files.isRegularFile(dotGit);
    String named = isPointer ? read(dotGit).strip() : POINTER + NAME;
    if (!named.startsWith(POINTER) || named.contains("\0")) {
      return;
    }
    Path leadsTo = workTree.resolve(named.substring(POINTER.length()).strip());
    if (!Files.isDirectory(leadsTo)) {
      return;
    }
    Path folder = leadsTo.toRealPath();
    if (isPointer) {
      mirror.text(dotGit, POINTER + " " + workTree.relativize(folder) + "\n");
    } else if (!folder.equals(dotGit)) {
      mirror.link(dotGit, mirror.of(folder));
    }
    copyRepository(folder, workTree);
  }

  private void copyRepository(Path folder, Path workTree) throws IOException {
    if (!copied.add(folder)) {
      return;
    }
    mirror.folder(folder);
    for (Path entry : Mirror.entries(folder)) {
      String name = String.valueOf(entry.getFileName());
      switch (name) {
        case "objects" -> mirror.text(entry.resolve("info/alternates"), entry + "\n");
        case "gitdir" -> mirror.text(entry, mirror.of(workTree.resolve(NAME)) + "\n");
        case "commondir" -> copyCommon(entry, workTree);
        case "config", "config.worktree" -> mirror.text(entry, pointedAt(workTree, read(entry)));
        default -> {
          if (FOLDERS.contains(name) || !Files.isDirectory(entry)) {
            copy(entry);
          }
        }
      }
    }
  }

  /** What a linked work tree shares with the main one. */
  private void copyCommon(Path pointer, Path workTree) throws IOException {
    Path common = pointer.resolveSibling(read(pointer).strip());
    if (Files.isDirectory(common)) {
      Path real = common.toRealPath();
      mirror.text(pointer, requireNonNull(pointer.getParent()).relativize(real) + "\n");
      copyRepository(real, workTree);
    }
  }

  private String pointedAt(Path workTree, String config) {
    String setting = "\tworktree = " + Json.compact(mirror.of(workTree).toString());
    return WORK_TREE.matcher(config).replaceAll("$1" + Matcher.quoteReplacement(setting));
  }

  /** A link is copied as what it leads to, so that none leads back. */
  private void copy(Path entry) throws IOException {
    try {
      if (Files.isDirectory(entry)) {
        mirror.folder(entry);
        for (Path inner : Mirror.entries(entry)) {
          copy(inner);
        }
      } else if (entry.endsWith("HEAD") && Files.isSymbolicLink(entry)) {
        mirror.text(entry, "ref: " + Files.readSymbolicLink(entry) + "\n");
      } else if (Files.isRegularFile(entry)
          && Files.isReadable(entry)
          && !entry.toString().endsWith(".lock")) {
        mirror.file(entry);
      }
    } catch (NoSuchFileException e) {
      // An editor's git may be at work, and its files come and go.
      if (Files.exists(entry, NOFOLLOW_LINKS)) {
        throw e;
      }
    }
  }

  private static String read(Path file) {
    return DecodedText.read(file, "git file").text();
  }
}
