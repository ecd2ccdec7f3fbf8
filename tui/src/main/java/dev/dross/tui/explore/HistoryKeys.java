package dev.dross.tui.explore;

import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.Comparing;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Prompt;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The keys that weigh by churn and compare with a revision. {@code shown} is empty until the first
 * score.
 */
record HistoryKeys(Host host, Analysis analysis, Supplier<Optional<ExploreState>> shown) {
  void bind(KeyMap keys) {
    Prompt revision =
        new Prompt(
            "compare with revision (default HEAD): ",
            typed -> {
              String name = typed.isBlank() ? "HEAD" : typed.strip();
              host.say(Tone.MUTED, "Scoring " + name + "…");
              host.background(
                  () -> Comparing.revision(analysis.session(), name),
                  then -> {
                    state().compare(name, then.value());
                    host.say(Tone.MUTED, "b ends the comparison", then.warnings());
                  });
            });
    keys.bind("c", "stop weighing by churn", () -> state().weigh(Optional.empty()))
        .when(() -> shown.get().isPresent() && state().isWeighed());
    keys.bind(
            "c",
            "weigh by how often each file changed lately",
            () ->
                host.background(
                    () -> Assessing.churn(analysis.session()),
                    churn -> state().weigh(Optional.of(churn.value()))))
        .bar("churn")
        .when(() -> hasSelection() && !state().showsFindings() && !state().isWeighed());
    keys.bind("b", "stop comparing", () -> state().stopComparing())
        .when(() -> shown.get().isPresent() && state().baseline().isPresent());
    keys.bind("b", "compare with a revision", () -> host.open(revision.blank()))
        .bar("compare")
        .when(() -> hasSelection() && !state().showsFindings() && state().baseline().isEmpty());
  }

  private boolean hasSelection() {
    return shown.get().filter(ExploreState::hasHotspots).isPresent();
  }

  private ExploreState state() {
    return shown.get().orElseThrow();
  }
}
