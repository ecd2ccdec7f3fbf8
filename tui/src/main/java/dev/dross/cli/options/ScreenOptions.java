package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.Programs;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.UserSettings;
import dev.dross.tui.Screens;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.review.ReviewScreen;
import dev.dross.tui.term.Tty;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Opens the full screen, for the commands that do. */
public final class ScreenOptions {
  @Option(
      names = "--theme",
      paramLabel = "NAME|FILE",
      description = "dark, light, high-contrast, colour-blind, or a theme file.")
  private @Nullable String theme;

  /**
   * Shows the screens until the user quits. {@code instead} is the command to use without a
   * terminal.
   */
  public int open(Assessor assessor, ReviewScreen.Options review, Output output, String instead)
      throws InterruptedException {
    return open(assessor, review, Optional.empty(), output, instead);
  }

  public int open(
      Assessor assessor,
      ReviewScreen.Options review,
      Optional<GateOptions> exact,
      Output output,
      String instead)
      throws InterruptedException {
    Shell shell = output.shell;
    if (output.json || !shell.isTerminal().test(0) || !output.isCapable(1)) {
      throw DrossException.input(
          "no_terminal",
          "this command needs a terminal" + (output.json ? ", and has no JSON form" : ""),
          "for text or JSON, run: " + instead);
    }
    Path root = assessor.project().root();
    Theme colours =
        theme != null ? Theme.load(theme, shell.folder()) : themeOfSettings(root, shell);
    Painter painter =
        new Painter(
            output.wantsColour(1) ? Depth.of(shell.environment()) : Depth.NONE,
            Programs.isUtf8Locale());
    try (Tty tty = Tty.open(painter)) {
      tty.show(Screens.open(assessor, review, exact, tty, colours, shell.environment()));
    }
    return 0;
  }

  /** The user knows their terminal, so their own settings go before the project's. */
  private static Theme themeOfSettings(Path root, Shell shell) {
    UserSettings own = UserSettings.of(shell.environment());
    return own.theme()
        .map(name -> Theme.load(name, own.file().resolveSibling("")))
        .orElseGet(
            () -> Theme.load(Settings.of(root).theme().orElseGet(() -> suitedTo(shell)), root));
  }

  /** Some terminals say what their background is, as the last number in COLORFGBG. */
  private static String suitedTo(Shell shell) {
    return shell.variable("COLORFGBG").filter(colours -> colours.matches(".*;(7|15)")).isPresent()
        ? "light"
        : "dark";
  }
}
