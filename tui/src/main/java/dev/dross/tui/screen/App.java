package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.loss.Band;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Display;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Bar;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The frame around the screens: the top row, the key bar, and the keys that work everywhere. */
public final class App implements Display {
  private static final int MIN_WIDTH = 40;
  private static final int MIN_HEIGHT = 12;

  private final Host host;
  private final Analysis analysis;
  private final List<Screen> screens;
  private final KeyMap keys = new KeyMap();
  private final Map<Screen, Rect> tabs = new HashMap<>();
  private final JobQueue themes;
  private Screen screen;
  private Theme theme;
  private boolean done;

  /** Starts on the first of {@code screens}. */
  public App(Host host, Analysis analysis, List<Screen> screens, Theme theme) {
    this.host = host;
    this.analysis = analysis;
    this.screens = screens;
    this.screen = screens.getFirst();
    this.theme = theme;
    this.themes = host.queue();
    Prompt commands = new Prompt(":", new CommandPrompt(this::verbs));
    keys.bind(":", "command line, with history and completion", () -> host.open(commands.blank()));
    for (Screen other : screens) {
      keys.bind(other.key(), "the " + other.title() + " screen", () -> show(other))
          .when(() -> !other.equals(screen));
    }
    keys.bind("T", "next theme", () -> useTheme(Theme::next));
    keys.bind("?", "this help", this::help).bar("help");
    keys.bind("Ctrl-L", "draw the screen again", host.device()::repaint);
    keys.bind("Ctrl-Z", "suspend", host.device()::suspend);
    keys.bind("q Ctrl-C", "quit", this::quit).bar("quit");
  }

  @Override
  public boolean isDone() {
    return done && !host.isWriting();
  }

  /** Whether a background job is under way. */
  public boolean isBusy() {
    return host.isBusy();
  }

  @Override
  public void handle(Event event) {
    host.clearNotice();
    Optional<Overlay> overlay = host.overlay();
    try {
      if (event.equals(new Event.Key("Ctrl-C")) && overlay.filter(Overlay::holdsWork).isPresent()) {
        handle(new Event.Key("Esc"));
      } else if (event instanceof Event.Key(String key)
          && Set.of("Ctrl-C", "Ctrl-Z", "Ctrl-L").contains(key)) {
        keys.press(key);
      } else if (overlay.isPresent()) {
        if (!overlay.get().handle(event)) {
          host.close(overlay.get());
        }
      } else if (event instanceof Event.Key(String key) && !screen.keys().press(key)) {
        keys.press(key);
      } else if (event instanceof Event.Mouse mouse) {
        screens.stream()
            .filter(
                tab ->
                    mouse.wheel() == 0
                        && tabs.getOrDefault(tab, Rect.NONE).contains(mouse.x(), mouse.y()))
            .findFirst()
            .ifPresentOrElse(this::show, () -> screen.mouse(mouse));
      }
    } catch (DrossException e) {
      overlay.ifPresent(host::close);
      host.say(e);
    }
  }

  @Override
  public Canvas draw(int width, int height, Depth depth) {
    Canvas canvas = new Canvas(width, height, theme, depth);
    Rect all = canvas.area();
    if (width < MIN_WIDTH || height < MIN_HEIGHT) {
      canvas.putCentred(
          all,
          List.of(
              Line.of("Window too small"),
              Line.of(
                  Words.format("%dx%d, needs %dx%d", width, height, MIN_WIDTH, MIN_HEIGHT),
                  theme.style(Tone.MUTED))));
      return canvas;
    }
    drawTop(canvas, all.top(1));
    screen.draw(canvas, all.inset(0, 1));
    Rect bar = Bar.clear(canvas);
    Line always = keys.bar(theme, width);
    canvas.put(bar, screen.keys().bar(theme, width - always.width()));
    canvas.putRight(bar, always);
    host.overlay().ifPresent(overlay -> overlay.draw(canvas));
    host.notice()
        .ifPresent(
            notice -> {
              List<Line> lines =
                  Line.of(notice.text(), theme.style(notice.tone()).bold()).wrap(width - 2);
              Rect area = all.bottom(Math.min(lines.size(), 4));
              canvas.fill(area, theme.page().on(theme.colour(Tone.BAR)));
              canvas.put(area.inset(1, 0), lines);
            });
    return canvas;
  }

  private void drawTop(Canvas canvas, Rect row) {
    canvas.fill(row, theme.page().on(theme.colour(Tone.BAR)));
    Line left =
        Line.of(" dross ", theme.style(Tone.ACCENT).bold())
            .add(Line.of(" " + analysis.project().title(), Style.PLAIN.bold()).fit(row.width() / 5))
            .add("  ");
    for (Screen tab : screens) {
      String label = tab.key() + (row.width() >= 72 || tab.equals(screen) ? " " + tab.title() : "");
      int start = left.width();
      left.add(
          tab.equals(screen)
              ? Line.of("[" + label + "]", theme.style(Tone.ACCENT).bold())
              : Line.of(" " + label + " ", theme.style(Tone.MUTED)));
      tabs.put(tab, row.dropLeft(start).left(left.width() - start));
    }
    canvas.put(row, left);
    analysis
        .current()
        .ifPresent(
            assessment -> {
              Band band = assessment.band();
              Style verdict =
                  theme
                      .style(
                          band == Band.POOR ? Tone.BAD : band == Band.FAIR ? Tone.WARN : Tone.GOOD)
                      .bold();
              Line loss =
                  Line.of("loss ", theme.style(Tone.MUTED))
                      .add(Words.format("%.3f ", assessment.composite()), verdict);
              double moved = analysis.sinceLaunch();
              loss.add(
                  Math.abs(moved) < 0.00005 ? "" : Words.format("(%+.4f) ", moved),
                  theme.style(moved < 0 ? Tone.GOOD : Tone.BAD));
              Line full =
                  new Line()
                      .add(loss)
                      .add(" " + (analysis.isRunning() ? "scoring…" : band.label()) + " ", verdict);
              canvas.putRight(
                  row, left.width() + full.width() < row.width() ? full : Line.of(" ").add(loss));
            });
  }

  /** Switches to one of its screens. */
  public void show(Screen next) {
    screen.hide();
    screen = next;
    next.show();
  }

  private void quit() {
    done = true;
    screens.forEach(Screen::leave);
  }

  /** A theme is read from a file, and the next one depends on the one before. */
  private void useTheme(UnaryOperator<Theme> load) {
    themes.add(
        () -> {
          Theme now = theme;
          return () -> load.apply(now);
        },
        next -> {
          theme = next;
          host.say(Tone.TEXT, "Theme: " + next.name());
        },
        host::say);
  }

  private List<Verb> verbs() {
    List<Verb> verbs = new ArrayList<>(screen.verbs());
    verbs.add(
        new Verb(
            "theme",
            "NAME|FILE",
            "change the colours",
            () -> Theme.BUILT_IN,
            name -> useTheme(_ -> Theme.load(name, Path.of("")))));
    verbs.add(Verb.of("help", "this help", this::help));
    verbs.add(Verb.of("quit", "quit", this::quit));
    return verbs;
  }

  private void help() {
    host.open(
        new Sheet(
            screen.title() + ": keys and commands",
            colours -> {
              List<Line> lines = new ArrayList<>(screen.keys().help(colours));
              lines.add(new Line());
              lines.addAll(keys.help(colours));
              lines.add(new Line());
              verbs()
                  .forEach(
                      verb ->
                          lines.add(
                              Line.of(":" + verb.name() + " ", colours.style(Tone.ACCENT).bold())
                                  .add(verb.argument() + " ", colours.style(Tone.MUTED))
                                  .padTo(18)
                                  .add(verb.help())));
              return lines;
            }));
  }
}
