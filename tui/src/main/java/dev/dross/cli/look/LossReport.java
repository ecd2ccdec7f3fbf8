package dev.dross.cli.look;

import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Programs;
import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import java.util.Comparator;
import java.util.List;

/** An assessment as text. */
record LossReport(Assessment assessment, Printer out) {
  private static final int BAR = 24;

  void headline() {
    out.line(
        Ink.BOLD.of(Words.format("loss %.3f  ", assessment.composite())),
        Ink.of(assessment.band()).of(assessment.band().label()),
        Ink.DIM.of(
            "  "
                + Words.count(assessment.hotspots().size(), "hotspot")
                + " in "
                + Words.count(Math.round(assessment.codeLines()), "line")
                + (assessment.workspace().isExact() ? ", with exact calls" : "")));
    out.line();
  }

  /** Each dimension's share, largest first. */
  void dimensions() {
    String block = Programs.isUtf8Locale() ? "█" : "#";
    assessment.scores().stream()
        .sorted(Comparator.comparingDouble(Assessment.Score::loss).reversed())
        .forEach(
            score -> {
              double share = assessment.share(score.loss());
              long count =
                  assessment.hotspots().stream()
                      .filter(hotspot -> hotspot.dimension() == score.dimension())
                      .count();
              out.line(
                  Words.format(
                      "  %-18s %.4f %6s  ",
                      score.dimension().id(), score.loss(), Words.percent(share)),
                  Ink.of(score.dimension())
                      .of(
                          Words.format(
                              "%-" + BAR + "s", block.repeat((int) Math.ceil(share * BAR)))),
                  "  ",
                  Ink.DIM.of(Words.count(count, "hotspot")));
            });
  }

  /** The first {@code top} items that have one of {@code hotspots}, with their reasons. */
  void ranking(List<Hotspot> hotspots, int top) {
    List<ItemLoss> items = ItemLoss.of(hotspots);
    if (items.isEmpty()) {
      out.line("No hotspots: nothing is over a limit.");
    }
    int rank = 0;
    for (ItemLoss item : items.subList(0, Math.min(top, items.size()))) {
      out.line(
          Ink.DIM.of(Words.format("%3d", ++rank)),
          Words.format(" %6s  ", Words.percent(assessment.share(item.loss()))),
          Ink.BOLD.of(item.decl().path()),
          "  ",
          Ink.DIM.of(item.worst().location()));
      for (ItemLoss.Part part : item.parts()) {
        Hotspot hotspot = part.hotspot();
        out.line(
            " ".repeat(12),
            Ink.of(hotspot.dimension()).of(hotspot.dimension().id()),
            ": ",
            hotspot.detail());
      }
    }
    if (items.size() > top) {
      out.line(
          Ink.DIM.of(
              Words.format(
                  "%nand %,d more: dross heatmap --top %d", items.size() - top, items.size())));
    }
  }

  /** The frames below {@code frame}, indented. */
  void tree(Frame frame, String indent) {
    for (Frame child : frame.children()) {
      String share = Words.format("%6s  %s", Words.percent(assessment.share(child.loss())), indent);
      if (child.children().isEmpty()) {
        out.line(
            share,
            Ink.of(child.leading()).of(child.leading().id()),
            ": ",
            child.worst().detail(),
            "  ",
            Ink.DIM.of(child.worst().location()));
      } else {
        out.line(share, Ink.BOLD.of(child.name()));
        tree(child, indent + "  ");
      }
    }
  }

  /** One line a hotspot, weighed in millionths of loss, as other flamegraph viewers read it. */
  void folded(Frame frame, String stack) {
    for (Frame child : frame.children()) {
      String deeper = stack + child.name().replace(';', ',');
      if (child.children().isEmpty()) {
        out.line(deeper, " ", Math.max(1, Math.round(child.loss() * 1e6)));
      } else {
        folded(child, deeper + ";");
      }
    }
  }
}
