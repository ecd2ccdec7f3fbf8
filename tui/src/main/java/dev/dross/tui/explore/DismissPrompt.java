package dev.dross.tui.explore;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.session.Dismissing;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import dev.dross.tui.widget.Confirm;
import dev.dross.tui.widget.Prompt;
import java.util.List;

/** Asks why the selected item is right as it is, and writes that above it. */
final class DismissPrompt {
  private final Host host;
  private final Analysis analysis;
  private final JobQueue writes;

  /** A reason that was typed, and has not been written yet. */
  private String unsaved = "";

  DismissPrompt(Host host, Analysis analysis) {
    this.host = host;
    this.analysis = analysis;
    this.writes = host.queue();
  }

  /**
   * What is dismissed is settled now, so that a save while the reason is typed cannot change it.
   */
  void open(ExploreState state) {
    Assessment scored = state.assessment();
    List<Hotspot> hotspots = state.dismissible();
    String dimensions = hotspots.stream().map(Hotspot::label).distinct().collect(joining(", "));
    long items = hotspots.stream().map(Hotspot::decl).distinct().count();
    String what =
        state.hotspot().decl().name() + (items > 1 ? " and " + (items - 1) + " more" : "");
    host.open(
        new Prompt(
                "dismiss " + what + " (" + dimensions + ") because: ",
                reason -> confirm(what, scored, hotspots, reason))
            .holding(unsaved));
  }

  private void confirm(String what, Assessment scored, List<Hotspot> hotspots, String reason) {
    unsaved = reason.strip();
    if (reason.isBlank()) {
      host.say(Tone.WARN, "Nothing was changed: a dismissal needs a reason");
      return;
    }
    host.open(
        new Confirm(
            "Dismiss " + what + "?",
            List.of(
                "This writes a comment with your reason into " + filesOf(hotspots) + ":",
                "",
                unsaved),
            () -> write(scored, hotspots, reason)));
  }

  private static String filesOf(List<Hotspot> hotspots) {
    return Words.some(
        hotspots.stream().map(hotspot -> hotspot.file().value()).distinct().sorted().toList(), 2);
  }

  private void write(Assessment scored, List<Hotspot> hotspots, String reason) {
    writes.add(
        () -> () -> Dismissing.dismiss(analysis.session(), scored, hotspots, reason),
        answer -> {
          unsaved = "";
          host.say(
              Tone.GOOD,
              "Dismissed with a comment in "
                  + filesOf(hotspots)
                  + ". To take it back, undo in Review, or run: dross undo",
              answer.warnings());
          analysis.score((_, _) -> {});
        },
        host::say);
  }
}
