package dev.dross.tui.explore.split;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.session.Refusal;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What the detail pane says of a function's split. With {@code roomy}, each part has its line. */
public record SplitText(Theme theme, int width, boolean roomy, UnaryOperator<String> spell) {
  private static final int REASON_LINES = 12;

  List<Line> offer() {
    return roomy
        ? List.of(key("p", "proposes a split; it compiles"), key("V", "selects lines to extract"))
        : List.of();
  }

  List<Line> proposal(Proposed proposed, double loss) {
    Candidate candidate = proposed.candidate();
    double gain = loss == 0 ? 0 : -candidate.lossDelta() / loss;
    Line heading =
        Line.of(
            gain > 0
                ? "✓ Takes " + Words.percent(gain) + " off the loss"
                : "✓ Compiles, but gains nothing",
            theme.style(gain > 0 ? Tone.GOOD : Tone.WARN).bold());
    List<Line> parts = candidate.helpers().stream().map(this::part).toList();
    List<Line> lines = new ArrayList<>();
    if (roomy) {
      lines.add(heading);
      parts.forEach(part -> lines.add(Line.of("  ").add(part).fit(width)));
    } else {
      lines.add(heading.add("  ").add(key("p", "reviews it")));
      Line all = new Line();
      parts.forEach(part -> all.add(all.width() == 0 ? "" : ", ").add(part));
      lines.addAll(parts.isEmpty() ? List.of() : all.wrap(width));
    }
    if (parts.isEmpty()) {
      lines.addAll(Line.of(candidate.summary()).wrap(width));
      lines.addAll(
          Line.of(
                  spell.apply(
                      "No part made a tidy helper with a telling name. {V} lets you choose and name one."),
                  theme.style(Tone.WARN))
              .wrap(width));
    }
    if (roomy) {
      lines.add(key("p", "reviews it"));
    }
    return lines;
  }

  List<Line> refusal(Refusal refusal, boolean canName) {
    List<String> reason = refusal.reason().lines().limit(REASON_LINES).toList();
    List<Line> lines =
        new ArrayList<>(
            Line.of(
                    refusal.line() == 0 ? "✗ " : "✗ Line " + refusal.line() + ": ",
                    theme.style(Tone.BAD).bold())
                .add(reason.getFirst())
                .wrap(width));
    reason.stream().skip(1).forEach(line -> lines.addAll(Line.of(line).wrap(width)));
    lines.add(canName ? key("p", "asks for a name") : key("V", "selects lines to extract"));
    return lines;
  }

  private Line part(Candidate.Helper helper) {
    return Line.of(helper.name(), theme.style(Tone.GOOD))
        .add(" " + helper.line() + "-" + helper.endLine(), theme.style(Tone.MUTED));
  }

  private Line key(String key, String does) {
    return Line.of(spell.apply("{" + key + "}"), theme.style(Tone.ACCENT).bold())
        .add(" " + does, theme.style(Tone.MUTED));
  }
}
