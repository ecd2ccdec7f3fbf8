package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.session.CommandHistory;
import dev.dross.engine.store.UserSettings;
import dev.dross.skelebuild.session.Browsing;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Display;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Bar;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.Rebinding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The frame around the screens: the top row, the key bar, and the keys that work everywhere. */
public final class App implements Display {
  private static final int MIN_WIDTH = 40;
  private static final int MIN_HEIGHT = 12;
  private static final int NOTICE_ROWS = 4;

  private final Host host;
  private final Analysis analysis;
  private final List<Screen> screens;
  private final KeyMap keys = new KeyMap();
  private final TopRow top = new TopRow();
  private final JobQueue chores;
  private final Map<String, Rebinding> rebindings;
  private Screen screen;
  private Theme theme;
  private boolean tooSmall;
  private boolean done;

  /** Starts on the first of {@code screens}. */
  public App(Host host, Analysis analysis, List<Screen> screens, Theme theme) {
    this.host = host;
    this.analysis = analysis;
    this.screens = screens;
    this.screen = screens.getFirst();
    this.theme = theme;
    this.chores = host.queue();
    Prompt commands = new Prompt(":", new CommandPrompt(this::verbs, this::remember));
    commands.remember(CommandHistory.of(analysis.session()));
    keys.bind(
        ":", "type a command, with history and completion", () -> host.open(commands.blank()));
    for (Screen other : screens) {
      keys.bind(other.key(), "go to " + other.title(), () -> show(other))
          .needs(() -> !other.equals(screen), "you are on that screen");
    }
    keys.bind(
            "m",
            "read the messages: what background work came to",
            () -> host.open(host.log.open()))
        .barSaying(() -> host.log.hasUnseen() ? "messages" : "")
        .needs(() -> !host.log.isEmpty(), "there are no messages yet");
    keys.bind("T", "switch to the next theme", () -> useTheme(Theme::next));
    keys.bind("?", "show this help", () -> host.open(help())).bar("help");
    keys.bind("Ctrl-L", "draw the screen again", host.device()::repaint);
    keys.bind("Ctrl-Z", "suspend", host.device()::suspend);
    keys.bind("q Ctrl-C", "quit", this::quit).bar("quit");
    this.rebindings = UserKeys.of(UserSettings.of(host.environment()).keys(), screens, keys);
    host.takeInput(this::handle);
    host.showing(screen.key(), rebinding());
  }

  @Override
  public boolean isDone() {
    return done && !host.isWriting();
  }

  /** Whether a background job is under way. */
  public boolean isBusy() {
    return host.isBusy();
  }

  /** What the user has opened over the screen, and has the keys. */
  @Internal
  public Optional<Overlay> overlay() {
    return host.overlay();
  }

  @Override
  public void handle(Event event) {
    host.clearNotice();
    Optional<Overlay> overlay = host.overlay();
    try {
      if (overlay.isPresent()) {
        handleIn(overlay.get(), event);
      } else if (!tooSmall) {
        host.log.seen(screen.key());
        handleOnScreen(event);
      } else if (event instanceof Event.Key(String key)
          && rebinding().meaningOf(key).matches("q|Ctrl-[CZL]")) {
        // Nothing is decided that cannot be seen.
        keys.press(rebinding().meaningOf(key));
      }
    } catch (DrossException e) {
      overlay.ifPresent(host::close);
      host.say(e);
    }
  }

  private void handleIn(Overlay overlay, Event event) {
    if (event instanceof Event.Key(String key) && key.matches("Ctrl-[ZL]")) {
      keys.press(key);
      return;
    }
    boolean cancels =
        event.equals(new Event.Key("Ctrl-C")) || (tooSmall && overlay instanceof Confirm);
    if (!overlay.handle(cancels ? new Event.Key("Esc") : event)) {
      host.close(overlay);
    }
  }

  private void handleOnScreen(Event event) {
    switch (event) {
      case Event.Key(String key) -> press(key);
      case Event.Mouse mouse when mouse.wheel() == 0 && top.isOverLoss(mouse) ->
          host.open(help().turned());
      case Event.Mouse mouse ->
          top.tabAt(mouse)
              .filter(_ -> mouse.wheel() == 0)
              .ifPresentOrElse(this::show, () -> screen.mouse(mouse));
      case Event.Paste _ -> host.say(Tone.MUTED, "Pasted text goes only into a prompt or a note");
    }
  }

  private void press(String pressed) {
    String key = rebinding().meaningOf(pressed);
    if (!screen.keys().press(key) && !keys.press(key)) {
      String why =
          screen
              .keys()
              .whyNot(key)
              .or(() -> keys.whyNot(key))
              .map(reason -> " does nothing now: " + reason)
              .or(
                  () ->
                      screens.stream()
                          .filter(other -> other.keys().has(key))
                          .findFirst()
                          .map(
                              other ->
                                  " is a key of "
                                      + other.title()
                                      + ", on screen {"
                                      + other.key()
                                      + "}"))
              .orElse(" is no key here. {?} lists the keys");
      host.say(Tone.TEXT, Rebinding.label(pressed) + host.spell(why));
    }
  }

  @Override
  public Canvas draw(int width, int height, Depth depth) {
    Canvas canvas = new Canvas(width, height, theme, depth);
    Rect all = canvas.area();
    tooSmall = width < MIN_WIDTH || height < MIN_HEIGHT;
    if (tooSmall) {
      canvas.putCentred(
          all,
          List.of(
              Line.of("Window too small"),
              Line.of(
                  Words.format("%dx%d, needs %dx%d", width, height, MIN_WIDTH, MIN_HEIGHT),
                  theme.style(Tone.MUTED))));
      return canvas;
    }
    top.draw(canvas, screens, screen, analysis, host.log);
    screen.draw(canvas, all.inset(0, 1));
    Rect bar = Bar.clear(canvas);
    Line always = keys.bar(theme, width, rebinding());
    canvas.put(bar, screen.keys().bar(theme, width - always.width(), rebinding()));
    canvas.putRight(bar, always);
    Rect edge = all.dropBottom(1).bottom(1).inset(2, 0);
    Line work = new Line();
    host.jobs().reversed().forEach(job -> work.add(job.line(theme)));
    canvas.put(edge, work);
    host.overlay().ifPresent(overlay -> overlay.draw(canvas));
    host.notice()
        .ifPresent(
            notice -> drawNotice(canvas, all.dropBottom(host.jobs().isEmpty() ? 1 : 2), notice));
    return canvas;
  }

  /** Above the last row, which has the keys or what is being typed. */
  private void drawNotice(Canvas canvas, Rect room, Host.Notice notice) {
    List<Line> lines =
        Line.of(notice.text(), theme.style(notice.tone()).bold()).wrap(room.width() - 2);
    Rect area = room.bottom(Math.min(lines.size(), Math.min(NOTICE_ROWS, room.height() / 5)));
    canvas.fill(area, theme.page().on(theme.colour(Tone.BAR)));
    canvas.put(area.inset(1, 0), lines);
  }

  /** Switches to one of its screens. */
  public void show(Screen next) {
    screen.hide();
    screen = next;
    host.showing(next.key(), rebinding());
    host.log.unseenOn(next.key()).ifPresent(host::recall);
    next.show();
  }

  private Rebinding rebinding() {
    return rebindings.getOrDefault(screen.key(), Rebinding.NONE);
  }

  private void quit() {
    List<String> lost = screens.stream().flatMap(screen -> screen.unsaved().stream()).toList();
    if (lost.isEmpty()) {
      leave();
    } else {
      host.open(new Confirm("Quit?", lost, this::leave));
    }
  }

  private void leave() {
    done = true;
    screens.forEach(Screen::leave);
  }

  /** A history that cannot be stored is not worth a message. */
  private void remember(String command) {
    chores.add(() -> () -> CommandHistory.add(analysis.session(), command), _ -> {}, _ -> {});
  }

  /** A theme is read from a file, and the next one depends on the one before. */
  private void useTheme(UnaryOperator<Theme> load) {
    chores.add(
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
            App::themes,
            name -> useTheme(_ -> Theme.load(name, Path.of("")))));
    verbs.add(Verb.of("help", "show this help", () -> host.open(help())));
    verbs.add(Verb.of("quit", "quit", this::quit));
    return verbs;
  }

  private static List<String> themes() {
    Stream<String> files =
        Browsing.namesIn(Path.of("."), ".toml").stream()
            .filter(name -> !name.matches("(Cargo|dross|.*fmt|.*clippy|rust-toolchain)\\.toml"));
    return Stream.concat(Theme.BUILT_IN.stream(), files).toList();
  }

  private Help help() {
    List<Line> lines = new ArrayList<>(screen.keys().help(theme, rebinding()));
    lines.add(new Line());
    lines.addAll(keys.help(theme, rebinding()));
    List<Term> terms = new ArrayList<>();
    screen.terms().forEach(term -> terms.add(new Term(term.name(), host.spell(term.meaning()))));
    terms.addAll(
        screen.equals(screens.getFirst()) ? 0 : terms.size(), LossTerms.of(analysis.policy()));
    return new Help(screen, lines, verbs(), terms);
  }
}
