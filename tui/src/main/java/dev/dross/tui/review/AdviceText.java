package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is shown for advice in place of a diff: what is wrong, where to go from here, and the
 * source.
 */
final class AdviceText {
  private static final int MOST_LINES = 2_000;

  private final Host host;
  private final Analysis analysis;
  private @Nullable Sources sources;
  private @Nullable Shown shown;

  /** Highlighting a long item is too slow for every frame. */
  private record Shown(Candidate advice, Theme theme, List<Line> source) {}

  AdviceText(Host host, Analysis analysis) {
    this.host = host;
    this.analysis = analysis;
    analysis.onChange(
        assessment -> {
          sources = new Sources(host, assessment.workspace().tree());
          shown = null;
        });
  }

  /** Whether dross may find an edit for it. */
  static boolean canBeProposed(Candidate advice) {
    return advice.isAdvice() && advice.recipe().matches("split_function|merge_duplicates");
  }

  List<Line> lines(Candidate advice, int width, Theme theme) {
    List<Line> lines =
        new ArrayList<>(Line.of(advice.summary(), theme.style(Tone.WARN)).wrap(width));
    String ways =
        (canBeProposed(advice)
                ? "{p} proposes the edit; it compiles. "
                : "Make this change by hand. ")
            + "{Enter} shows it in Explore.";
    lines.addAll(Line.of(host.spell(ways), theme.style(Tone.ACCENT)).wrap(width));
    if (!advice.callers().isEmpty()) {
      lines.add(
          Line.of(
              Words.count(advice.callers().size(), "caller")
                  + " affected: "
                  + String.join(", ", advice.callers()),
              theme.style(Tone.MUTED)));
    }
    lines.addAll(source(advice, theme));
    return lines;
  }

  private List<Line> source(Candidate advice, Theme theme) {
    if (shown != null && shown.advice().equals(advice) && shown.theme().equals(theme)) {
      return shown.source();
    }
    Optional<Highlights> file = sources == null ? Optional.empty() : sources.get(advice.file());
    if (file.isEmpty()) {
      return List.of();
    }
    int end =
        analysis.current().stream()
            .flatMap(Assessment::decls)
            .filter(decl -> decl.line() == advice.line() && decl.path().equals(advice.item()))
            .mapToInt(decl -> decl.item().endLine())
            .findFirst()
            .orElse(Integer.MAX_VALUE);
    List<Line> source =
        IntStream.rangeClosed(advice.line(), Math.min(end, file.get().source().lineCount()))
            .limit(MOST_LINES)
            .mapToObj(
                number ->
                    Line.of(Words.format("%5d  ", number), theme.style(Tone.MUTED))
                        .add(Code.line(file.get(), number, theme)))
            .toList();
    shown = new Shown(advice, theme, source);
    return source;
  }
}
