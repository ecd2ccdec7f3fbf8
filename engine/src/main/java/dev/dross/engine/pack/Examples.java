package dev.dross.engine.pack;

import dev.dross.engine.git.LineDiff;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.SyntaxTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks a pack against the files in its {@code tests/}: findings against {@code //~ rule} marks,
 * and fixes against a {@code .fixed} twin.
 */
public final class Examples {
  private static final Pattern MARK = Pattern.compile("//~\\s*([\\w ,-]+)$");

  private Examples() {}

  /** How one pack did. */
  public record Outcome(String pack, int rules, int examples, List<Warning> failures) {}

  public static Outcome check(Pack pack, Path root) {
    File[] listed =
        pack.folder().resolve("tests").toFile().listFiles((_, name) -> name.endsWith(".rs"));
    List<Path> files =
        listed == null ? List.of() : Arrays.stream(listed).sorted().map(File::toPath).toList();
    Rules rules = Rules.BUILT_IN.with(pack.rules(), pack.version(), List.of());
    List<Warning> failures = new ArrayList<>(pack.problems());
    Set<String> marked = new HashSet<>();
    for (Path file : files) {
      SourceText source =
          SourceText.of(DecodedText.readLimited(file, "example").withPlainLineEnds());
      List<Finding> findings =
          rules.findings(SyntaxTree.parse(source), new BitSet(), Map.of()).stream()
              .filter(finding -> finding.rule().startsWith(pack.name() + "::"))
              .toList();
      compare(
          source,
          findings,
          marked,
          (line, message) -> failures.add(new Warning(RepoPath.of(root, file), line, message)));
      Path twin =
          file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("rs$", "fixed"));
      if (Files.exists(twin)) {
        compareFixed(
                source,
                findings,
                DecodedText.readLimited(twin, "example").withPlainLineEnds(),
                RepoPath.of(root, twin))
            .ifPresent(failures::add);
      }
    }
    failures.addAll(rules.warnings());
    for (Rule rule : pack.rules()) {
      if (rule instanceof PackRule own && !marked.contains(bare(rule.about().name()))) {
        failures.add(
            new Warning(
                own.origin(),
                1,
                "no example in tests/ has a line that ends in `//~ "
                    + bare(rule.about().name())
                    + "`"));
      }
    }
    return new Outcome(pack.name(), pack.rules().size(), files.size(), failures);
  }

  private static void compare(
      SourceText source,
      List<Finding> findings,
      Set<String> marked,
      BiConsumer<Integer, String> fail) {
    for (int line = 1; line <= source.lineCount(); line++) {
      Matcher mark = MARK.matcher(source.line(line));
      List<String> expected =
          new ArrayList<>(
              mark.find()
                  ? List.of(mark.group(1).strip().replace('-', '_').split("[ ,]+", 0))
                  : List.of());
      marked.addAll(expected);
      for (Finding finding : findings) {
        if (finding.line() == line && !expected.remove(bare(finding.rule()))) {
          fail.accept(
              line,
              "`" + bare(finding.rule()) + "` fires, and is not expected: " + finding.message());
        }
      }
      for (String missing : expected) {
        fail.accept(line, "`" + missing + "` is expected, and does not fire");
      }
    }
  }

  private static Optional<Warning> compareFixed(
      SourceText source, List<Finding> findings, String expected, RepoPath twin) {
    List<Edit> edits = new ArrayList<>();
    findings.stream()
        .flatMap(finding -> finding.edits().stream())
        .filter(edit -> edits.stream().noneMatch(edit::clashes))
        .forEachOrdered(edits::add);
    List<String> made =
        Edit.apply(source.slice(0, source.length()), edits).stripTrailing().lines().toList();
    return LineDiff.between(expected.stripTrailing().lines().toList(), made).stream()
        .findFirst()
        .map(
            change ->
                new Warning(
                    twin,
                    change.oldStart() + 1,
                    "the fixes make `"
                        + String.join(" ", made.subList(change.newStart(), change.newEnd())).strip()
                        + "` here"));
  }

  private static String bare(String rule) {
    return rule.substring(rule.lastIndexOf(':') + 1);
  }
}
