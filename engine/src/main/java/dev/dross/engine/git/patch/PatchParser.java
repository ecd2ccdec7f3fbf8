package dev.dross.engine.git.patch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.git.patch.PatchHunk.Kind;
import dev.dross.engine.git.patch.PatchHunk.Line;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a unified diff in one pass, a file at a time. A hunk ends where its code does, whatever its
 * header counts, and text between the files is passed over.
 */
public final class PatchParser {
  private static final Pattern HUNK_HEADER =
      Pattern.compile(
          "@@ -(?<start>\\d{1,9})(?:,(?<count>\\d{1,9}))? \\+\\d+(?:,(?<added>\\d{1,9}))? @@.*");

  /** {@code e69de29} starts git's id of the empty file. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          String.join(
              "|",
              "GIT binary patch",
              "Binary files .* differ",
              "(old|new) mode \\d+",
              "new file mode (?!100644).*",
              "copy from .*",
              "index 0+\\.\\.e69de29\\w*",
              "index e69de29\\w*\\.\\.0+"));

  private static final Pattern TIME_STAMP = Pattern.compile("\t.*");
  private static final Pattern QUOTED = Pattern.compile("([ab]/)?\".*\"");
  private static final Pattern NEAR_EPOCH =
      Pattern.compile(
          "\t(1969-12-31|1970-01-01) (\\d\\d:\\d\\d:\\d\\d)(?:\\.0+)? ([-+]\\d\\d):?(\\d\\d)$");
  private static final Pattern REMARK =
      Pattern.compile("([-+] | +)[^\\s].*[^;{},(\\[]\\s*|-{2,}.*");
  private static final String GIT_HEADER = "diff --git ";
  private static final String OLD_NAME = "--- ";
  private static final String NEW_NAME = "+++ ";
  private static final String RENAME_FROM = "rename from ";
  private static final String RENAME_TO = "rename to ";
  private static final String BLANK_CONTEXT = " ";
  private static final String NO_NEWLINE = "\\";
  private static final String BYTE_ORDER_MARK = "\ufeff";

  /** What {@code git format-patch} puts before its version. It looks like a removed line. */
  private static final String SIGNATURE = "-- ";

  /** {@code rename from}, {@code rename to}, {@code index}, and the two names. */
  private static final int RENAME_HEADER_LINES = 5;

  private static final int UNCOUNTED = -1;

  private final List<String> lines;
  private int at;
  private boolean hasNoPrefix;

  public PatchParser(String text) {
    this.lines = text.lines().toList();
  }

  /** The next file's changes; empty at the end. */
  public Optional<FilePatch> next() throws BadPatchException {
    for (; at < lines.size(); at++) {
      String line = lines.get(at);
      if (UNSUPPORTED.matcher(line).matches()) {
        throw new BadPatchException(
            "its line "
                + (at + 1)
                + ", `"
                + line
                + "`, has to go: binary files, empty files, links, copies and file modes cannot be applied");
      }
      if (line.startsWith(GIT_HEADER)) {
        hasNoPrefix = namesOneFileTwice(line);
      }
      if (startsFile(at)) {
        return Optional.of(file(without(OLD_NAME, line), without(NEW_NAME, lines.get(at + 1))));
      }
      if (startsBareRename()) {
        return Optional.of(
            file("a/" + without(RENAME_FROM, line), "b/" + without(RENAME_TO, lines.get(at + 1))));
      }
    }
    return Optional.empty();
  }

  /** All three lines are needed, since a removed {@code -- x} looks like the first. */
  private boolean startsFile(int index) {
    return startsWith(index, OLD_NAME)
        && startsWith(index + 1, NEW_NAME)
        && startsWith(index + 2, "@@");
  }

  /** A rename that also edits names its files again, with or without an {@code index} line. */
  private boolean startsBareRename() {
    return startsWith(at, RENAME_FROM)
        && at + 1 < lines.size()
        && !startsFile(at + 2)
        && !startsFile(at + 3);
  }

  /** Reads on from the two lines that hold these names. */
  private FilePatch file(String oldName, String newName) throws BadPatchException {
    boolean hasHeader = at > 0;
    at += 2;
    boolean renames =
        hasHeader
            && lines.subList(Math.max(0, at - RENAME_HEADER_LINES), at).stream()
                .anyMatch(line -> line.startsWith(RENAME_FROM));
    List<PatchHunk> hunks = new ArrayList<>();
    while (startsWith(at, "@@")) {
      hunks.add(hunk());
    }
    if (isEpoch(oldName) || isEpoch(newName)) {
      boolean creates =
          isEpoch(oldName) && hunks.stream().allMatch(hunk -> hunk.oldLines().isEmpty());
      boolean deletes =
          isEpoch(newName)
              && hunks.stream()
                  .flatMap(hunk -> hunk.lines().stream())
                  .allMatch(line -> line.kind() == Kind.REMOVED);
      // The two names differ in the folders that were compared, and in nothing else.
      String name = FilePatch.WHOLE + name(newName).replaceFirst("^[^/]*/", "");
      boolean isBelowFolders =
          name.equals(FilePatch.WHOLE + name(oldName).replaceFirst("^[^/]*/", ""))
              && !name(oldName).equals(name(newName));
      return new FilePatch(
          creates ? FilePatch.NO_FILE : isBelowFolders ? name : name(oldName),
          deletes ? FilePatch.NO_FILE : isBelowFolders ? name : name(newName),
          false,
          hunks);
    }
    boolean isWhole = hasNoPrefix || name(oldName).equals(name(newName));
    hasNoPrefix = false;
    return new FilePatch(
        marked(name(oldName), isWhole), marked(name(newName), isWhole), renames, hunks);
  }

  private static String marked(String name, boolean isWhole) {
    return isWhole && !name.startsWith("/") ? FilePatch.WHOLE + name : name;
  }

  /** {@code diff -N} dates a file that is not there at the start of 1970, in its own time zone. */
  private static boolean isEpoch(String written) {
    Matcher stamp = NEAR_EPOCH.matcher(written);
    try {
      return stamp.find()
          && OffsetDateTime.parse(
                      stamp.group(1) + "T" + stamp.group(2) + stamp.group(3) + ":" + stamp.group(4))
                  .toEpochSecond()
              == 0;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  /** With prefixes, git never gives the same name twice. */
  private static boolean namesOneFileTwice(String header) {
    String names = without(GIT_HEADER, header);
    int middle = names.length() / 2;
    return middle > 0 && names.substring(0, middle).equals(names.substring(middle + 1));
  }

  private PatchHunk hunk() {
    Matcher header = HUNK_HEADER.matcher(lines.get(at++));
    if (!header.matches()) {
      return new PatchHunk(OptionalInt.empty(), classify(body(UNCOUNTED, UNCOUNTED)));
    }
    int start = Integer.parseInt(header.group("start"));
    String count = Objects.requireNonNullElse(header.group("count"), "1");
    // A hunk without old lines names the line before it.
    return new PatchHunk(
        OptionalInt.of(count.equals("0") ? start : start - 1),
        classify(
            body(
                Integer.parseInt(count),
                Integer.parseInt(Objects.requireNonNullElse(header.group("added"), "1")))));
  }

  /** A hunk's lines, each with its sign, up to whatever is not one. */
  private List<String> body(int oldCount, int newCount) {
    int newLines = 0;
    int counted = UNCOUNTED;
    List<String> body = new ArrayList<>();
    int oldLines = 0;
    for (; at < lines.size() && !startsFile(at); at++) {
      // Editors strip the space from a blank line of context.
      String line = lines.get(at).isEmpty() ? BLANK_CONTEXT : lines.get(at);
      char sign = line.charAt(0);
      if (" -+\\".indexOf(sign) < 0 || (oldLines == oldCount && line.equals(SIGNATURE))) {
        break;
      }
      if (sign == ' ' || sign == '-') {
        oldLines++;
      }
      newLines += sign == ' ' || sign == '+' ? 1 : 0;
      body.add(line);
      if (oldLines == oldCount && newLines == newCount) {
        counted = body.size();
      }
    }
    if (counted != UNCOUNTED
        && !startsWith(at, "@@")
        && isRemark(body.subList(counted, body.size()))) {
      body.subList(counted, body.size()).clear();
    }
    // Blank lines at the end may only set the hunk apart from what follows.
    while (!body.isEmpty() && body.getLast().equals(BLANK_CONTEXT)) {
      body.removeLast();
    }
    return body;
  }

  /**
   * Whether what follows a file's last hunk, beyond its counts, is prose such as a list. If it
   * looks like code, the counts are wrong.
   */
  private static boolean isRemark(List<String> rest) {
    return rest.stream().allMatch(line -> line.isBlank() || REMARK.matcher(line).matches());
  }

  private static List<Line> classify(List<String> body) {
    List<Line> classified = new ArrayList<>();
    for (int row = 0; row < body.size(); row++) {
      String line = body.get(row);
      if (line.startsWith(NO_NEWLINE)) {
        continue;
      }
      Kind kind =
          switch (line.charAt(0)) {
            case '-' -> Kind.REMOVED;
            case '+' -> Kind.ADDED;
            default -> Kind.CONTEXT;
          };
      boolean ended = row + 1 == body.size() || !body.get(row + 1).startsWith(NO_NEWLINE);
      classified.add(new Line(kind, without(BYTE_ORDER_MARK, line.substring(1)), ended));
    }
    return classified;
  }

  /** A name without its time stamp, and out of the quotes that git puts around unusual ones. */
  private static String name(String written) throws BadPatchException {
    String name = TIME_STAMP.matcher(written).replaceFirst("");
    if (!QUOTED.matcher(name).matches()) {
      return name;
    }
    try {
      return new String(name.replace("\"", "").translateEscapes().getBytes(ISO_8859_1), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadPatchException("the name " + name + " has an escape that git does not write");
    }
  }

  private boolean startsWith(int index, String prefix) {
    return index < lines.size() && lines.get(index).startsWith(prefix);
  }

  private static String without(String prefix, String text) {
    return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
  }
}
