package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.change.Clippy;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Workspace;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Errands;
import dev.dross.tui.screen.Host;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the marks up to date with the assessment, and runs Clippy for more. */
final class Marker {
  private final Host host;
  private final Analysis analysis;
  private final GateOptions options;
  private final Consumer<Marks> changed;
  final Errands clippy;
  private Foreign foreign = Foreign.NONE;
  private @Nullable Workspace linted;

  private int newest;

  Marker(Host host, Analysis analysis, GateOptions options, Consumer<Marks> changed) {
    this.host = host;
    this.analysis = analysis;
    this.options = options;
    this.changed = changed;
    this.clippy = new Errands(host);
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

    Assessor assessor = analysis.assessor();
    clippy.add(
        "Clippy",
        runner ->
            new Done(
                assessor.link(assessor.scan()),
                Clippy.lint(assessor, assessor.policy().lintDebt().table(), options, runner)),
        done -> {
          linted = done.seen();
          foreign = done.told();
          host.say(
              Tone.GOOD,
              "Clippy reports "
                  + Words.count(foreign.diagnostics().size(), "finding")
                  + ". f shows them by category");
          refresh();
        },
        host::say);
  }
}
