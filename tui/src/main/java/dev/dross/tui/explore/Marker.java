package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.session.Linting;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.CancellableJobs;
import dev.dross.tui.screen.Host;
import java.util.Optional;
import java.util.function.Consumer;

/** Keeps the marks up to date with the assessment, and runs Clippy for more. */
final class Marker {
  private final Host host;
  private final Analysis analysis;
  private final GateOptions options;
  private final Consumer<Marks> changed;
  final CancellableJobs clippy;
  private Optional<Linting.ClippyRun> lastRun = Optional.empty();

  private int newest;

  Marker(Host host, Analysis analysis, GateOptions options, Consumer<Marks> changed) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.changed = changed;
    this.clippy = new CancellableJobs(host);
  }

  /** Clippy's findings last until their file changes. */
  void refresh() {
    Assessment assessment = analysis.current().orElseThrow();
    Optional<Linting.ClippyRun> run = lastRun;
    int number = ++newest;
    host.background(
        () ->
            Marks.of(
                analysis.session(),
                assessment,
                run.map(said -> said.stillTrueOf(assessment.workspace())).orElse(Foreign.NONE)),
        marks -> {
          if (number == newest) {
            changed.accept(marks);
          }
        });
  }

  void runClippy() {
    clippy.add(
        "Clippy",
        job -> Linting.clippy(job.in(analysis.session()), options),
        answer -> {
          lastRun = Optional.of(answer.value());
          int found = answer.value().said().diagnostics().size();
          host.say(
              Tone.GOOD,
              "Clippy reports "
                  + Words.count(found, "finding")
                  + host.spell(". {f} shows them by category"),
              answer.withoutOwnApply().warnings());
          refresh();
        },
        host::say);
  }
}
