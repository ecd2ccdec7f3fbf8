package dev.dross.engine.change.gate;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the candidates that pass the gates in the scratch copy: all in one build, and by halves if
 * that fails.
 */
public final class Trial {
  private static final String NOT_COMPILED =
      "the gates are not known to compile this code (a disabled `cfg`, a macro's body, or a file in no target); try --all-features";

  private final EditedTexts files;
  private final Gates gates;
  private final Gain gain;
  private final AuditLog log;
  private final Verdicts verdicts;
  private final List<Candidate> accepted = new ArrayList<>();
  private Optional<String> denied = Optional.empty();

  /** Where those that do not pass are reported. */
  public interface Verdicts {
    void put(Candidate candidate, Report.Status status, String reason);
  }

  public Trial(EditedTexts files, Gates gates, Gain gain, AuditLog log, Verdicts verdicts) {
    this.files = files;
    this.gates = gates;
    this.gain = gain;
    this.log = log;
    this.verdicts = verdicts;
  }

  public List<Candidate> passing(List<Candidate> queue) {
    List<Candidate> compiled = new ArrayList<>();
    log.about(queue, false);
    log.step(Stage.BASELINE, () -> compiled.addAll(vouchedFor(queue)));
    bisect(compiled);
    if (denied.isPresent()) {
      log.note(Stage.CLIPPY, denied);
      accepted.forEach(
          candidate -> verdicts.put(candidate, Report.Status.REJECTED, denied.orElseThrow()));
      return List.of();
    }
    return List.copyOf(accepted);
  }

  /** Builds the untouched source, and keeps the candidates whose code that is shown to compile. */
  private List<Candidate> vouchedFor(List<Candidate> queue) {
    Map<RepoPath, String> unvouched =
        gates.prepareToEdit(
            queue.stream()
                .flatMap(candidate -> candidate.fixes().stream())
                .map(Fix::file)
                .distinct()
                .toList());
    Set<String> missed = gates.baseline(ChangedPlaces.before(queue, files));
    List<Candidate> kept = new ArrayList<>();
    for (Candidate candidate : queue) {
      Optional<String> obstacle =
          missed.contains(candidate.id()) || gates.units().isEmpty()
              ? Optional.of(NOT_COMPILED)
              : candidate.fixes().stream()
                  .map(Fix::file)
                  .filter(unvouched::containsKey)
                  .findFirst()
                  .map(unvouched::get);
      obstacle.ifPresentOrElse(
          why -> verdicts.put(candidate, Report.Status.UNSUPPORTED, why),
          () -> kept.add(candidate));
    }
    return kept;
  }

  private void bisect(List<Candidate> batch) {
    if (batch.isEmpty()) {
      return;
    }
    Optional<String> failure = failure(batch);
    if (failure.isEmpty()) {
      accepted.addAll(batch);
      denied = gates.denied();
    } else if (batch.size() == 1) {
      verdicts.put(
          batch.getFirst(),
          failure.get().equals(NOT_COMPILED) ? Report.Status.UNSUPPORTED : Report.Status.REJECTED,
          failure.get());
    } else {
      bisect(batch.subList(0, batch.size() / 2));
      bisect(batch.subList(batch.size() / 2, batch.size()));
    }
  }

  private Optional<String> failure(List<Candidate> batch) {
    List<Candidate> all = Stream.concat(accepted.stream(), batch.stream()).toList();
    for (Candidate candidate : batch) {
      Optional<Candidate> other =
          all.stream()
              .filter(rival -> !rival.id().equals(candidate.id()) && rival.clashes(candidate))
              .findFirst();
      if (other.isPresent()) {
        return Optional.of(
            "it changes the same code as "
                + other.get().id()
                + "; plan again once that has landed");
      }
    }
    Map<RepoPath, Optional<String>> texts = files.with(all);
    log.about(batch, false);
    return gates
        .tryInScratch(texts)
        .or(() -> log.stage(Stage.LOSS, () -> gain.failure(accepted, batch, gates)))
        .or(() -> newCodeMissed(batch, texts));
  }

  /** A recipe writes where it found code, but a patch may add files and {@code cfg}s of its own. */
  private Optional<String> newCodeMissed(
      List<Candidate> batch, Map<RepoPath, Optional<String>> texts) {
    List<Candidate> patches =
        batch.stream().filter(candidate -> candidate.recipe().equals(Candidate.PATCH)).toList();
    if (patches.isEmpty()) {
      return Optional.empty();
    }
    Probes probes = ChangedPlaces.after(patches, files, texts);
    return log.stage(
        Stage.CHECK,
        () -> gates.missed(texts, probes).isEmpty() ? Optional.empty() : Optional.of(NOT_COMPILED));
  }
}
