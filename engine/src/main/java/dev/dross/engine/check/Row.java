package dev.dross.engine.check;

import static java.util.stream.Collectors.toCollection;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.SecretLiteral;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Region;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of a report: a {@link SettledFinding} with its source quoted, as plain data. No text in
 * it holds a whole secret.
 *
 * @param tool "dross" for a built-in rule or a pack's, "clippy", or "cargo" for any other
 * @param item the path of the item that it is in; empty if there is none
 * @param severity only the audit's rules have one
 * @param snippet its first line
 * @param help what the lint is about
 * @param rendered the other tool's own text; empty for ours
 */
public record Row(
    String lint,
    Category category,
    Level level,
    RepoPath file,
    int line,
    int column,
    String message,
    String tool,
    String item,
    AuditRule.@Nullable Severity severity,
    Region region,
    String snippet,
    String help,
    List<Replacement> fix,
    List<String> diff,
    String rendered) {
  /** One edit of a fix. */
  public record Replacement(Region region, String text) {}

  /**
   * Quotes findings.
   *
   * @deprecated use {@link #quoting}
   */
  @Deprecated
  public static List<Row> of(List<Found> findings, Workspace workspace) {
    return quoting(findings.stream().map(Found::renamed).toList(), workspace);
  }

  /** Quotes findings, which are sorted by file, from the workspace's text. */
  public static List<Row> quoting(List<SettledFinding> findings, Workspace workspace) {
    Map<RepoPath, List<SettledFinding>> byFile =
        findings.stream()
            .collect(
                Collectors.groupingBy(
                    SettledFinding::file, LinkedHashMap::new, Collectors.toList()));
    List<Row> rows = new ArrayList<>();
    byFile.forEach(
        (file, found) -> {
          SyntaxTree syntax = SyntaxTree.parse(workspace.text(file));
          UnaryOperator<String> mask = SecretLiteral.masking(syntax);
          found.forEach(one -> rows.add(of(one, workspace, syntax, mask)));
        });
    return List.copyOf(rows);
  }

  private static Row of(
      SettledFinding found, Workspace workspace, SyntaxTree syntax, UnaryOperator<String> mask) {
    SourceText source = syntax.source();
    Region region;
    List<Edit> edits;
    AuditRule.Severity severity = null;
    String rendered = "";
    switch (found.origin()) {
      case SettledFinding.Own(ConfirmedFinding confirmed) -> {
        region = Region.of(source, onLine(source, confirmed.finding().span(), found.line()));
        edits = confirmed.edits(workspace, syntax);
        severity = AuditRule.severityOf(confirmed.rule()).orElse(null);
      }
      case SettledFinding.Told(Diagnostic told) -> {
        region = told.region();
        edits = told.isSoundFor(source) ? told.suggestion() : List.of();
        rendered = mask.apply(told.rendered().replaceAll("\033\\[[\\d;]*m", ""));
      }
    }
    String tool =
        found.origin() instanceof SettledFinding.Own
            ? "dross"
            : found.lint().clippy().isEmpty() ? "cargo" : "clippy";
    // An edit that repeats a secret can be neither shown nor masked.
    List<Replacement> fix =
        edits.stream().allMatch(edit -> mask.apply(edit.text()).equals(edit.text()))
            ? edits.stream()
                .map(edit -> new Replacement(Region.of(source, edit.span()), edit.text()))
                .toList()
            : List.of();
    return new Row(
        found.lint().name(),
        found.lint().category(),
        found.level(),
        found.file(),
        region.line(),
        region.column(),
        mask.apply(found.message()),
        tool,
        found.item() == null ? "" : found.item().path(),
        severity,
        region,
        region.line() <= source.lineCount() ? mask.apply(source.line(region.line())) : "",
        found.lint().summary(),
        fix,
        fix.isEmpty() ? List.of() : diff(source, edits).stream().map(mask).toList(),
        rendered);
  }

  /** The changed lines, each after a minus or a plus. Only the lines of the edits are compared. */
  private static List<String> diff(SourceText source, List<Edit> edits) {
    Deque<Edit> waiting =
        edits.stream()
            .sorted(Comparator.comparingInt(edit -> edit.span().start()))
            .collect(toCollection(ArrayDeque::new));
    List<String> changed = new ArrayList<>();
    while (!waiting.isEmpty()) {
      int start = source.lineSpan(source.lineOf(waiting.getFirst().span().start())).start();
      int end = start;
      List<Edit> near = new ArrayList<>();
      do {
        Edit edit = waiting.removeFirst();
        int below = source.lineOf(edit.span().end()) + 1;
        end = Math.max(end, source.startOf(below));
        near.add(Edit.replace(edit.span().start() - start, edit.span().end() - start, edit.text()));
      } while (!waiting.isEmpty() && waiting.getFirst().span().start() <= end);
      String before = source.slice(start, end);
      changed.addAll(Hunk.changedLines(before, Edit.apply(before, near)));
    }
    return changed.stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("-") || line.startsWith("+"))
        .toList();
  }

  /** The part of a span that lies on the line which its finding names. */
  private static Span onLine(SourceText source, Span span, int line) {
    Span whole = source.lineSpan(line);
    int start = Math.max(span.start(), whole.start() + source.indentAt(whole.end()).length());
    return new Span(start, Math.max(start, Math.min(span.end(), whole.end())));
  }
}
