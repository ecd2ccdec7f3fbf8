package dev.dross.tui.paint;

import static java.nio.charset.StandardCharsets.UTF_8;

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
 * Draws the manual's pictures from the real screens, on the demo crate. {@code docs/screenshots.sh}
 * runs it.
 */
public final class Screenshots {
  private static final int CELL_WIDTH = 12;
  private static final int CELL_HEIGHT = 24;
  private static final Font FONT = new Font("DejaVu Sans Mono", Font.PLAIN, 20);

  private Screenshots() {}

  public static void main(String[] arguments) throws IOException {
    Path temp = Files.createTempDirectory("dross-pictures");
    Folder ledger = Folder.ledger(temp);
    ledger
        .piping(
            """
        inject "## Why imports are slow\\nEach row is split twice."
        add crate::import::read
        add crate::book::Book --no-implementation
        """
                .getBytes(UTF_8),
            "skelebuild",
            "run")
        .ok();
    VirtualTerminal screen = new VirtualTerminal(ledger, 120, 34);
    save(screen.canvas(), "explore");
    save(screen.type("2", "y", "n", "y").canvas(), "review");
    save(screen.type("3").canvas(), "document");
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
