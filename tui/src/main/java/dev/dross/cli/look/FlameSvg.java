package dev.dross.cli.look;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Frame;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rgb;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.nio.file.Path;

/** A flamegraph as one SVG file, without scripts: a frame's reason is its tooltip. */
final class FlameSvg {
  private static final int WIDTH = 1200;
  private static final int MARGIN = 10;
  private static final int HEADER = 58;
  private static final int ROW = 20;
  private static final double LETTER = 7.3;

  private final Theme theme = Theme.load("light", Path.of(""));
  private final StringBuilder svg = new StringBuilder();
  private final Assessment assessment;

  private FlameSvg(Assessment assessment) {
    this.assessment = assessment;
  }

  static String of(Frame root, Assessment assessment) {
    return new FlameSvg(assessment).draw(root);
  }

  private String draw(Frame root) {
    int height = HEADER + root.height() * ROW + MARGIN;
    svg.append(
        Words.format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"monospace\" font-size=\"12\">\n",
            WIDTH, height));
    bar(0, 0, WIDTH, height, theme.colour(Tone.BACKGROUND));
    text(
        MARGIN,
        20,
        Words.format("loss %.3f: %s", assessment.composite(), assessment.band().label()));
    double x = MARGIN;
    for (Assessment.Score score : assessment.scores()) {
      String label =
          score.dimension().label() + " " + Words.percent(assessment.share(score.loss()));
      bar(x, 34, 11, 11, theme.colour(score.dimension()));
      text(x + 16, 44, label);
      x += 36 + label.length() * LETTER;
    }
    if (root.hotspots().isEmpty()) {
      text(MARGIN, HEADER + 14, "No hotspots: nothing is over a limit.");
    } else {
      frame(root, MARGIN, WIDTH - 2 * MARGIN, 0, 0);
    }
    return svg.append("</svg>\n").toString();
  }

  private void frame(Frame frame, double x, double width, int depth, int position) {
    String tip =
        frame.children().isEmpty()
            ? frame.worst().path() + "\n" + frame.worst().location() + "\n" + frame.worst().detail()
            : frame.name();
    svg.append("<g><title>")
        .append(escape(tip + "\n" + Words.percent(assessment.share(frame.loss())) + " of all loss"))
        .append("</title>\n");
    int y = HEADER + depth * ROW;
    bar(
        x,
        y,
        Math.max(width - 1, width / 2),
        ROW - 1,
        theme.shade(frame.leading(), position + depth));
    int letters = (int) ((width - 6) / LETTER);
    if (letters >= 3) {
      text(x + 3, y + 14, Line.of(frame.name()).fit(letters).toString());
    }
    svg.append("</g>\n");
    double next = x;
    int index = 0;
    for (Frame child : frame.children()) {
      double share = width * child.loss() / frame.loss();
      frame(child, next, share, depth + 1, index++);
      next += share;
    }
  }

  private void bar(double x, int y, double width, int height, Rgb colour) {
    svg.append(
        Words.format(
            "<rect x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" fill=\"%s\"/>\n",
            x, y, width, height, colour.hex()));
  }

  private void text(double x, int y, String text) {
    svg.append(
        Words.format(
            "<text x=\"%.2f\" y=\"%d\" fill=\"%s\">%s</text>\n",
            x, y, theme.colour(Tone.FRAME_TEXT).hex(), escape(text)));
  }

  private static String escape(String text) {
    return Words.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
