package dev.dross.tui.explore;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.Comparing;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.CancellableJobs;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.WayBack;
import java.util.List;
import java.util.Optional;

/** The keys that weigh by churn and compare with a revision. */
final class HistoryKeys implements Prompt.Answer {
  private final Host host;
  private final Analysis analysis;
  private final Explored shown;
  private final CancellableJobs jobs;
  private List<String> names = List.of("HEAD");
  private boolean hasAskedForNames;

  HistoryKeys(Host host, Analysis analysis, Explored shown) {
    this.host = host;
    this.analysis = analysis;
    this.shown = shown;
    this.jobs = new CancellableJobs(host);
  }

  void bind(KeyMap keys, WayBack back) {
    Prompt revision = new Prompt("compare with revision (default HEAD): ", this);
    Need onLoss =
        new Need(() -> !state().showsFindings(), "it applies to the loss, which {f} brings back");
    keys.bind("c", "weigh by how often each file changed lately", this::weigh)
        .bar("churn")
        .when(() -> !isWeighed())
        .needs(shown.scored, shown.listed, onLoss);
    keys.bind("c", "stop weighing by churn", () -> state().weigh(Optional.empty()))
        .when(this::isWeighed);
    keys.bind("b", "compare with a revision", () -> host.open(revision.blank()))
        .bar("compare")
        .when(() -> !isComparing())
        .needs(shown.scored, onLoss);
    keys.bind("b", "stop comparing", () -> state().stopComparing()).when(this::isComparing);
    back.add("cancel", jobs::isRunning, jobs::cancel);
    back.add("end churn", this::isWeighed, () -> state().weigh(Optional.empty()));
    back.add("end comparison", this::isComparing, () -> state().stopComparing());
  }

  Verb verb() {
    return new Verb("compare", "REVISION", "compare with a revision", this::names, this::accept);
  }

  void leave() {
    jobs.leave();
  }

  @Override
  public void accept(String typed) {
    String name = typed.isBlank() ? "HEAD" : typed.strip();
    Assessment now = state().plain();
    jobs.add(
        "scoring " + name,
        job -> Comparing.revision(job.in(analysis.session()), name, now),
        then -> {
          state().compare(name, then.value());
          host.say(
              Tone.MUTED,
              host.spell("{t} lists each item's change, and {Esc} ends the comparison"),
              then.warnings());
        },
        this::failed);
  }

  @Override
  public List<String> complete(String text) {
    return names().stream().filter(name -> name.contains(text)).toList();
  }

  /** They are read when first wanted, since git is slow to load. */
  private List<String> names() {
    if (!hasAskedForNames) {
      hasAskedForNames = true;
      host.background(
          () -> Comparing.revisionNames(analysis.session()),
          found -> {
            names = found;
            host.refreshCompletions();
          },
          _ -> {});
    }
    return names;
  }

  private void weigh() {
    jobs.add(
        "reading the history",
        job -> Assessing.churn(job.in(analysis.session())),
        churn -> state().weigh(Optional.of(churn.value())),
        this::failed);
  }

  private void failed(DrossException failure) {
    if (!Cancellation.caused(failure)) {
      host.say(failure);
    }
  }

  private boolean isWeighed() {
    return shown.is(ExploreState::isWeighed);
  }

  private boolean isComparing() {
    return shown.is(state -> state.baseline().isPresent());
  }

  private ExploreState state() {
    return shown.state();
  }
}
