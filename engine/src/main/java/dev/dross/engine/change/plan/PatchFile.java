package dev.dross.engine.change.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a unified diff into fixes. Hunks are found by their lines, so wrong numbers and other line
 * ends do no harm.
 */
final class PatchFile {
  private static final Pattern HEADER =
      Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? @@.*");
  private static final String NO_FILE = "/dev/null";

  private final WorkTree tree;
  private final RepoPath folder;
  private final String origin;
  private final List<String> lines;
  private final List<Fix> fixes = new ArrayList<>();
  private int at;

  private PatchFile(WorkTree tree, RepoPath folder, String origin, String text) {
    this.tree = tree;
    this.folder = folder;
    this.origin = origin;
    this.lines = text.lines().toList();
  }

  /** File names count from the root, or else from {@code folder}. */
  static List<Fix> read(Path file, WorkTree tree, RepoPath folder) {
    PatchFile patch =
        new PatchFile(
            tree,
            folder,
            file.toString(),
            DecodedText.readLimited(file, "patch").withPlainLineEnds());
    while (patch.at < patch.lines.size()) {
      patch.next();
    }
    if (patch.fixes.isEmpty()) {
      throw patch.bad("it changes no file");
    }
    if (patch.fixes.stream().map(Fix::file).distinct().count() < patch.fixes.size()) {
      throw patch.bad("it changes one file twice; squash it into one diff");
    }
    return List.copyOf(patch.fixes);
  }

  private void next() {
    String line = lines.get(at);
    if (line.matches(
        "GIT binary patch|Binary files .* differ|(old|new) mode \\d+|new file mode (?!100644).*|copy from .*|index (0+\\.\\.e69de29\\w*|e69de29\\w*\\.\\.0+)")) {
      throw bad("binary files, empty files, links, copies and file modes cannot be applied");
    }
    if (startsFile(at)) {
      at += 2;
      change(name(line.substring(4)), name(lines.get(at - 1).substring(4)));
    } else if (line.startsWith("rename from ")
        && at + 1 < lines.size()
        && !startsFile(at + 2)
        && !startsFile(at + 3)) {
      at += 2;
      change(
          name("a/" + line.substring("rename from ".length())),
          name("b/" + lines.get(at - 1).replaceFirst("^rename to ", "")));
    } else {
      at++;
    }
  }

  private void change(String oldName, String newName) {
    boolean renames =
        at >= 3
            && lines.subList(Math.max(0, at - 5), at).stream()
                .anyMatch(line -> line.startsWith("rename from "));
    RepoPath from =
        locate(
            oldName.equals(NO_FILE)
                    || (!renames
                        && !newName.equals(NO_FILE)
                        && tree.read(locate(newName)).isPresent())
                ? newName
                : oldName);
    Optional<String> text = tree.read(from);
    if (text.isPresent() == oldName.equals(NO_FILE)) {
      throw bad(from + (text.isPresent() ? " exists already" : " does not exist"));
    }
    List<Edit> edits = hunks(from, SourceText.of(text.orElse("")));
    if (renames) {
      if (tree.read(locate(newName)).isPresent()) {
        throw bad(locate(newName) + " exists already");
      }
      fixes.add(
          new Fix(
              locate(newName),
              List.of(Edit.insert(0, Edit.apply(text.orElse(""), edits))),
              false,
              from));
    }
    if (newName.equals(NO_FILE)
        && !Edit.apply(text.orElse(""), edits).replace("\ufeff", "").isEmpty()) {
      throw bad("it deletes " + from + ", which has lines that the patch does not know");
    }
    boolean deletes = renames || newName.equals(NO_FILE);
    fixes.add(new Fix(from, deletes ? List.of() : edits, deletes));
  }

  private List<Edit> hunks(RepoPath file, SourceText source) {
    List<String> own =
        source.length() == 0
            ? List.of()
            : IntStream.rangeClosed(1, source.lineCount()).mapToObj(source::line).toList();
    IntUnaryOperator offset =
        index -> index < own.size() ? source.lineSpan(index + 1).start() : source.length();
    List<Edit> edits = new ArrayList<>();
    int floor = 0;
    while (at < lines.size() && lines.get(at).startsWith("@@")) {
      Matcher header = HEADER.matcher(lines.get(at++));
      int expected =
          header.matches()
              ? Integer.parseInt(header.group(1)) - ("0".equals(header.group(2)) ? 0 : 1)
              : floor;
      List<String> body =
          body(
              header.matches()
                  ? Integer.parseInt(Objects.requireNonNullElse(header.group(2), "1"))
                  : -1);
      List<String> old =
          body.stream()
              .filter(line -> line.startsWith(" ") || line.startsWith("-"))
              .map(line -> line.substring(1).replaceFirst("^\ufeff", ""))
              .toList();
      int index =
          IntStream.rangeClosed(floor, own.size() - old.size())
              .filter(start -> own.subList(start, start + old.size()).equals(old))
              .boxed()
              .min(Comparator.comparingInt(start -> Math.abs(start - expected)))
              .orElseThrow(
                  () ->
                      bad(
                          "its hunk for "
                              + file
                              + ":"
                              + (expected + 1)
                              + " does not match the file as it is now"));
      for (int row = 0; row < body.size(); ) {
        int first = index;
        StringBuilder added = new StringBuilder();
        for (; row < body.size() && !body.get(row).startsWith(" "); row++) {
          index += body.get(row).startsWith("-") ? 1 : 0;
          if (body.get(row).startsWith("+")) {
            added
                .append(body.get(row).substring(1).replaceFirst("^\ufeff", ""))
                .append(row + 1 < body.size() && body.get(row + 1).startsWith("\\") ? "" : "\n");
          }
        }
        if (index > first || !added.isEmpty()) {
          edits.add(
              Edit.replace(offset.applyAsInt(first), offset.applyAsInt(index), added.toString()));
        }
        index += row++ < body.size() ? 1 : 0;
      }
      floor = index;
    }
    return edits;
  }

  /**
   * A hunk's lines, up to whatever is not one. Editors strip the space from a blank line of
   * context.
   */
  private List<String> body(int oldCount) {
    List<String> body = new ArrayList<>();
    while (at < lines.size() && lines.get(at).matches("(?s)([-+ \\\\].*)?") && !startsFile(at)) {
      boolean complete =
          body.stream().filter(line -> line.startsWith(" ") || line.startsWith("-")).count()
              == oldCount;
      if (complete && lines.get(at).equals("-- ")) {
        break;
      }
      body.add(lines.get(at).isEmpty() ? " " : lines.get(at));
      at++;
    }
    while (!body.isEmpty() && body.getLast().equals(" ")) {
      body.removeLast();
    }
    return body;
  }

  private boolean startsFile(int index) {
    return index + 2 < lines.size()
        && lines.get(index).startsWith("--- ")
        && lines.get(index + 1).startsWith("+++ ")
        && lines.get(index + 2).startsWith("@@");
  }

  /** A name without its time stamp, and out of the quotes that git puts around unusual ones. */
  private String name(String header) {
    String name = header.replaceFirst("\t.*", "");
    try {
      return name.matches("([ab]/)?\".*\"")
          ? new String(name.replace("\"", "").translateEscapes().getBytes(ISO_8859_1), UTF_8)
          : name;
    } catch (IllegalArgumentException e) {
      throw bad("the name " + name + " has an escape that git does not write");
    }
  }

  private RepoPath locate(String name) {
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
      throw bad(found + " is a symlink");
    }
    return RepoPath.of(tree.root(), real);
  }

  private DrossException bad(String reason) {
    return DrossException.input(
        "bad_patch",
        "the patch " + origin + " cannot be used: " + reason,
        "make it again from the present source, with `git diff` or `diff -u`");
  }
}
