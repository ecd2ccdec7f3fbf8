package dev.dross.cli.look;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Printer;
import dev.dross.cli.output.Sections;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Band;
import dev.dross.engine.loss.ItemLossRow;

/** Where a project stands, as {@code map} and {@code scorecard} print it. */
public final class OverviewText {
  private OverviewText() {}

  public static void print(Overview map, Printer out) {
    out.line(
        Words.format("%-10s", "loss"),
        Ink.BOLD.of(Words.format("%.3f  ", map.compositeLoss())),
        Ink.of(Band.of(map.compositeLoss())).of(map.band()),
        Ink.DIM.of("  " + Words.count(map.codeLines(), "line")));
    out.line(Words.format("%-10s", "security"), map.security());
    Standing.Summary evidence = map.evidence();
    out.line(
        Words.format("%-10s", "evidence"),
        evidence.grade().id(),
        ", which unlocks ",
        evidence.unlocks(),
        Ink.DIM.of(
            evidence.measured() == null
                ? "  (not measured)"
                : evidence.lapsedFunctions() > 0
                    ? "  (lapsed for " + Words.count(evidence.lapsedFunctions(), "function") + ")"
                    : ""));
    out.line(
        Words.format("%-10s", "gates"),
        map.gates().stream()
            .map(
                gate ->
                    gate.name()
                        + (!gate.available() ? " (unavailable)" : gate.on() ? "" : " (off)"))
            .collect(joining(", ")));
    if (!map.hotspots().isEmpty()) {
      Sections.heading("Worst hotspots", out);
    }
    for (ItemLossRow item : map.items()) {
      out.line(
          Words.format("  %5s  ", Words.percent(item.share())),
          item.path(),
          "  ",
          Ink.DIM.of(item.file() + ":" + item.line()));
      item.dimensions().forEach(part -> out.line("         ", part.detail()));
    }
    if (!map.findings().isEmpty()) {
      Sections.heading("Worst findings", out);
    }
    map.findings()
        .forEach(
            row ->
                out.line(
                    "  ",
                    row.lint(),
                    ": ",
                    row.message(),
                    "  ",
                    Ink.DIM.of(row.file() + ":" + row.line())));
  }
}
