package dev.dross.tui.paint;

import dev.dross.engine.Words;
import dev.dross.engine.store.Folders;
import dev.dross.testing.Folder;
import dev.dross.testing.VirtualTerminal;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/**
 * Draws the manual's pictures from the real screens, on ripgrep. {@code docs/screenshots.sh} runs
 * it.
 */
public final class Screenshots {
  private static final int CELL_WIDTH = 12;
  private static final int CELL_HEIGHT = 24;
  private static final Font FONT = new Font("DejaVu Sans Mono", Font.PLAIN, 20);

  private Screenshots() {}

  /** The argument is a checkout of ripgrep, which is copied and left as it is. */
  public static void main(String[] arguments) throws IOException {
    Path temp = Files.createTempDirectory("dross-pictures");
    new Folder(temp).shell("git clone -q " + Words.shellWord(arguments[0]) + " ripgrep").ok();
    VirtualTerminal screen = new VirtualTerminal(new Folder(temp.resolve("ripgrep")), 120, 34);
    save(screen.canvas(), "explore");
    save(screen.type("a", "2", "P", "g").canvas(), "review");
    save(screen.type("3", "a", "Searcher::search_path\r", "g").canvas(), "document");
    Folders.delete(temp);
    System.exit(0);
  }

  private static void save(Canvas canvas, String name) throws IOException {
    BufferedImage image =
        new BufferedImage(
            canvas.area().width() * CELL_WIDTH,
            canvas.area().height() * CELL_HEIGHT,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int y = 0; y < canvas.area().height(); y++) {
      for (int x = 0; x < canvas.area().width(); x++) {
        Line.Cell cell = canvas.row(y).get(x);
        Style style = cell.style();
        pen.setColor(new Color((style.isReversed() ? style.ink() : style.paper()).value()));
        pen.fillRect(x * CELL_WIDTH, y * CELL_HEIGHT, CELL_WIDTH, CELL_HEIGHT);
        pen.setColor(new Color((style.isReversed() ? style.paper() : style.ink()).value()));
        pen.setFont(style.isBold() ? FONT.deriveFont(Font.BOLD) : FONT);
        pen.drawString(cell.text(), x * CELL_WIDTH, y * CELL_HEIGHT + 19);
      }
    }
    ImageIO.write(image, "png", Folder.CHECKOUT.resolve("docs/" + name + ".png").toFile());
  }
}
