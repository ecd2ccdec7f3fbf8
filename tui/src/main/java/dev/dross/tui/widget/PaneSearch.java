package dev.dross.tui.widget;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Tone;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches the rows of the pane that has the keys, and lights what it finds. */
@Internal
public final class PaneSearch implements Prompt.Answer {
  private final Supplier<Searchable> pane;
  private final Prompt prompt = new Prompt("/", this);
  private @Nullable Pattern pattern;
  private String status = "";
  private int start;
  private int at;

  public PaneSearch(Supplier<Searchable> pane) {
    this.pane = pane;
  }

  /** Binds {@code /}, {@code n} and {@code N} for the time that {@code applies}. */
  public void bind(KeyMap keys, WayBack back, Consumer<Overlay> open, BooleanSupplier applies) {
    keys.bindEach("n N", "go to the next match in this pane, to the one before", this::step)
        .bar("next")
        .when(() -> applies.getAsBoolean() && isOn());
    keys.bind("/", "search this pane", () -> open.accept(prompt())).bar("search").when(applies);
    back.add("end search", this::isOn, this::end);
  }

  Prompt prompt() {
    start = pane.get().position();
    return prompt.blank();
  }

  public boolean isOn() {
    return pattern != null;
  }

  public void end() {
    pattern = null;
  }

  @Override
  public void preview(String text) {
    pattern = text.isEmpty() ? null : SearchText.of(text);
    if (isOn()) {
      at = start - 1;
      step("n");
    }
  }

  @Override
  public void accept(String text) {
    preview(text);
  }

  /** After the pane itself is drawn. */
  public void draw(Canvas canvas) {
    if (pattern != null) {
      Rect box = pane.get().box();
      Style lit = canvas.theme().style(Tone.WARN).bold();
      canvas.mark(
          box.inset(1, 1), pattern, lit.on(canvas.theme().colour(Tone.BACKGROUND)).reversed());
      canvas.putRight(box.top(1).dropRight(2), Line.of(" " + status + " ", lit));
    }
  }

  void step(String key) {
    Searchable rows = pane.get();
    Pattern sought = requireNonNull(pattern);
    List<Integer> matches =
        IntStream.range(0, rows.size())
            .filter(row -> sought.matcher(rows.text().apply(row)).find())
            .boxed()
            .toList();
    if (matches.isEmpty()) {
      status = "no match";
      return;
    }
    boolean forward = key.equals("n");
    List<Integer> order = forward ? matches : matches.reversed();
    at =
        order.stream()
            .filter(row -> forward ? row > at : row < at)
            .findFirst()
            .orElse(order.getFirst());
    status = Words.format("match %,d of %,d", matches.indexOf(at) + 1, matches.size());
    rows.show().accept(at);
  }
}
