package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Clippy;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Workspace;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the marks up to date with the assessment, and runs Clippy for more. */
final class Marker {
  private final Host host;
  private final Analysis analysis;
  private final GateOptions options;
  private final Consumer<Marks> changed;
  private final JobQueue runs;
  private Foreign foreign = Foreign.NONE;
  private @Nullable Workspace linted;
  private @Nullable Cancellation running;
  private int newest;

  Marker(Host host, Analysis analysis, GateOptions options, Consumer<Marks> changed) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.changed = changed;
    this.runs = host.queue();
  }

  boolean isRunning() {
    return running != null;
  }

  /** Clippy's findings last until their file changes. */
  void refresh() {
    Assessment assessment = analysis.current().orElseThrow();
    Workspace then = linted;
    Foreign told = foreign;
    int number = ++newest;
    host.background(
        () ->
            Marks.of(
                analysis.assessor(),
                assessment,
                told.within(
                    file ->
                        then != null
                            && Arrays.equals(
                                then.text(file).bytes(),
                                assessment.workspace().text(file).bytes()))),
        marks -> {
          if (number == newest) {
            changed.accept(marks);
          }
        });
  }

  void runClippy() {
    record Done(Workspace seen, Foreign told) {}
    Cancellation cancellation = new Cancellation();
    running = cancellation;
    Assessor assessor = analysis.assessor();
    runs.add(
        () ->
            () ->
                new Done(
                    assessor.link(assessor.scan()),
                    Clippy.lint(
                        assessor,
                        assessor.policy().lintDebt().table(),
                        options,
                        new Runner(host.environment(), cancellation))),
        done -> {
          running = null;
          linted = done.seen();
          foreign = done.told();
          host.say(
              Tone.GOOD,
              "Clippy reports "
                  + Words.count(foreign.diagnostics().size(), "finding")
                  + ". f shows them by category");
          refresh();
        },
        failure -> {
          running = null;
          host.say(failure);
        });
  }

  void cancel() {
    if (running != null) {
      running.request();
    }
  }
}
