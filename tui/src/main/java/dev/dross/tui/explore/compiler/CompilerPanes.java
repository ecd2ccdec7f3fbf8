package dev.dross.tui.explore.compiler;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.compiler.Compiled;
import dev.dross.engine.compiler.Insight;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Inspecting;
import dev.dross.engine.session.Progress;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.CancellableJobs;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Picker;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import dev.dross.tui.widget.WayBack;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds in the background, and keeps the item that the compiler's view shows, with the way back
 * from it.
 */
public final class CompilerPanes {
  private final Host host;
  private final Analysis analysis;
  private final GateOptions options;

  /** One job at a time, since a {@link Compiled} is for one thread. */
  private final CancellableJobs jobs;

  private final CompilerView view = new CompilerView();
  private final Deque<Stop> trail = new ArrayDeque<>();
  private @Nullable Compiled compiled;
  private @Nullable Sources sources;
  private @Nullable Stop selected;
  private @Nullable Stop asked;
  private @Nullable Insight insight;
  private boolean on;
  private String status = "";

  /** An item by its path, so that it outlives an edit, and the line to show. */
  private record Stop(String path, int line) {}

  public CompilerPanes(Host host, Analysis analysis, GateOptions options) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.jobs = new CancellableJobs(host);
  }

  /** Binds its keys. The view can be opened while {@code usable}. */
  public void bind(KeyMap keys, WayBack back, Need... usable) {
    keys.bind("v", "close the compiler's view", this::close)
        .barSaying(() -> compiled == null ? "cancel" : "loss")
        .when(() -> on);
    keys.bind("v", "show the compiler's view: types, panics and drops; it compiles", this::open)
        .bar("compiler")
        .when(() -> !on)
        .needs(usable);
    bindLinks(keys, "<", "callers", Insight::callers);
    bindLinks(keys, ">", "callees", Insight::callees);
    bindLinks(keys, "L", "layouts", Insight::types);
    keys.bind("Backspace", "return to the item before, in the compiler's view", trail::removeLast)
        .bar("return")
        .when(this::canReturn);
    back.add("close", () -> on, this::close);
    back.add("return", this::canReturn, trail::removeLast);
  }

  public Searchable rows() {
    return view.rows;
  }

  public boolean canReturn() {
    return on && !trail.isEmpty();
  }

  public boolean isOn() {
    return on;
  }

  public Scroll scroll() {
    return view.scroll;
  }

  /** The files have changed, so what was compiled is out of date. */
  public void refresh() {
    compiled = null;
    if (on) {
      jobs.cancel();
      open();
    }
  }

  public void leave() {
    jobs.leave();
  }

  /** Shows the last item that was followed from {@code item}, or else that itself. */
  public void draw(Canvas canvas, Rect area, Decl item, boolean focused) {
    Stop start = new Stop(item.path(), item.line());
    if (!start.equals(selected)) {
      selected = start;
      trail.clear();
    }
    look(trail.isEmpty() ? start : trail.getLast());
    if (compiled == null || insight == null || sources == null) {
      canvas.putCentred(
          Pane.draw(canvas, area, "compiler", focused),
          List.of(Line.of(status, canvas.theme().style(Tone.MUTED))));
    } else {
      view.draw(canvas, area, insight, sources, focused);
    }
  }

  private void open() {
    on = true;
    if (compiled != null) {
      return;
    }
    status = "Reading…";
    jobs.add(
        "compiling",
        job -> Inspecting.all(job.in(analysis.session()).reportingTo(this::progress), options),
        answer -> {
          compiled = answer.value();
          sources = new Sources(host, answer.value().workspace().tree());
          asked = null;
          insight = null;
        },
        this::failed);
  }

  private void progress(Progress progress) {
    if (progress instanceof Progress.Compiling) {
      host.post(() -> status = host.spell("Compiling in the scratch copy…  {v} cancels"));
    }
  }

  private void failed(DrossException failure) {
    if (!Cancellation.caused(failure)) {
      on = false;
      host.say(failure);
    }
  }

  private void close() {
    on = false;
    trail.clear();
    jobs.cancel();
  }

  private void look(Stop stop) {
    Compiled known = compiled;
    if (known == null || stop.equals(asked)) {
      return;
    }
    asked = stop;
    jobs.add(
        "",
        _ -> Insight.of(known, stop.path(), stop.line()),
        found -> {
          if (stop.equals(asked)) {
            insight = found.orElse(null);
            status = "The compiler does not know " + stop.path();
            view.scroll.reset(
                found.map(one -> Math.max(one.item().line() - 1, stop.line() - 3)).orElse(0));
          }
        },
        this::failed);
  }

  private void bindLinks(
      KeyMap keys, String key, String name, Function<Insight, List<Insight.Link>> links) {
    keys.bind(
            key,
            "follow one of its " + name,
            () ->
                host.open(
                    new Picker<>(
                            name,
                            links.apply(requireNonNull(insight)),
                            new LinkRows(requireNonNull(sources)),
                            chosen ->
                                trail.add(
                                    new Stop(
                                        chosen.getFirst().item().path(), chosen.getFirst().line())))
                        .forOne("follow")))
        .bar(name)
        .needs(
            () -> on && compiled != null && insight != null,
            "it belongs to the compiler's view, which {v} opens")
        .needs(() -> !links.apply(requireNonNull(insight)).isEmpty(), "this item has no " + name);
  }
}
