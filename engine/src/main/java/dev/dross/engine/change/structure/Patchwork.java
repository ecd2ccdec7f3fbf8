package dev.dross.engine.change.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A file with the edits of several rewrites made, and the way back from its offsets to those edits.
 */
final class Patchwork {
  private final RepoPath file;
  private final SourceText text;
  private final List<Patch> patches = new ArrayList<>();

  /** An edit, and the span of its text in the result. */
  record Patch(Attempt owner, Edit edit, Span span, SourceText text) {}

  Patchwork(RepoPath file, SourceText original, List<Attempt> attempts) {
    this.file = file;
    boolean crlf = Edit.usesCrlf(new String(original.bytes(), UTF_8));
    Map<Edit, Attempt> owners = new LinkedHashMap<>();
    attempts.forEach(
        attempt ->
            attempt.rewrite().editsIn(file).forEach(edit -> owners.putIfAbsent(edit, attempt)));
    StringBuilder result = new StringBuilder();
    int keptStart = 0;
    int written = 0;
    for (Edit edit :
        owners.keySet().stream()
            .sorted(
                Comparator.comparingInt((Edit one) -> one.span().start())
                    .thenComparingInt(one -> one.span().end()))
            .toList()) {
      SourceText added =
          SourceText.of(crlf ? edit.text().replaceAll("\r?\n", "\r\n") : edit.text());
      int keptEnd = edit.span().start();
      written += keptEnd - keptStart;
      result.append(original.slice(keptStart, keptEnd)).append(added.slice(0, added.length()));
      patches.add(
          new Patch(
              requireNonNull(owners.get(edit)),
              edit,
              new Span(written, written + added.length()),
              added));
      written += added.length();
      keptStart = edit.span().end();
    }
    this.text =
        SourceText.of(result.append(original.slice(keptStart, original.length())).toString());
  }

  String text() {
    return text.slice(0, text.length());
  }

  Optional<Patch> patchAt(int offset) {
    return patches.stream()
        .filter(patch -> patch.span().start() <= offset && offset < patch.span().end())
        .findFirst();
  }

  /** Where an offset lay before the edits; inside one, where that starts. */
  int originalOf(int offset) {
    int original = offset;
    for (Patch patch : patches) {
      if (offset >= patch.span().start()) {
        original =
            offset < patch.span().end()
                ? patch.edit().span().start()
                : patch.edit().span().end() + offset - patch.span().end();
      }
    }
    return original;
  }

  /**
   * An attempt's edits, with more made to the result. Those that overlap become one. Empty if one
   * of them touches another attempt's.
   */
  Optional<List<Edit>> amended(Attempt attempt, List<Edit> repairs) {
    List<Edit> edits = new ArrayList<>(attempt.rewrite().editsIn(file));
    for (Span span : stretches(repairs)) {
      List<Patch> inside =
          patches.stream()
              .filter(patch -> patch.span().length() > 0 && span.contains(patch.span()))
              .toList();
      if (inside.stream().anyMatch(patch -> !patch.owner().equals(attempt))) {
        return Optional.empty();
      }
      List<Edit> shifted =
          repairs.stream()
              .filter(repair -> span.contains(repair.span()))
              .map(
                  repair ->
                      Edit.replace(
                          repair.span().start() - span.start(),
                          repair.span().end() - span.start(),
                          repair.text()))
              .toList();
      inside.forEach(patch -> edits.remove(patch.edit()));
      edits.add(
          Edit.replace(
              originalOf(span.start()),
              originalOf(span.end()),
              Edit.apply(text.slice(span), shifted).replace("\r\n", "\n")));
    }
    return Optional.of(edits);
  }

  /**
   * The repairs' spans, each widened to the patches that it touches, and joined where they meet.
   */
  private List<Span> stretches(List<Edit> repairs) {
    List<Span> stretches = new ArrayList<>();
    for (Edit repair :
        repairs.stream().sorted(Comparator.comparingInt(edit -> edit.span().start())).toList()) {
      int start =
          patchAt(repair.span().start())
              .map(patch -> patch.span().start())
              .orElse(repair.span().start());
      int end =
          patchAt(Math.max(repair.span().start(), repair.span().end() - 1))
              .map(patch -> patch.span().end())
              .orElse(repair.span().end());
      if (!stretches.isEmpty() && stretches.getLast().end() >= start) {
        Span last = stretches.removeLast();
        start = last.start();
        end = Math.max(end, last.end());
      }
      stretches.add(new Span(start, end));
    }
    return stretches;
  }
}
