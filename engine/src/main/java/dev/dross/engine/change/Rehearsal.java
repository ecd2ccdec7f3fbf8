package dev.dross.engine.change;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.gate.AuditLog;
import dev.dross.engine.change.gate.EditedTexts;
import dev.dross.engine.change.gate.Gain;
import dev.dross.engine.change.gate.Gates;
import dev.dross.engine.change.gate.Trial;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ProcessLock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Lands candidates in the scratch copy only. The project is then read as if they had landed, so
 * that the next plan builds on them, and the whole comes out as one patch.
 */
final class Rehearsal implements EditedTexts {
  private final Assessor real;
  private final Runner runner;
  private final WorkTree tree;
  private final Composer composer;
  private final Map<RepoPath, Optional<String>> originals = new TreeMap<>();
  private final Map<RepoPath, Optional<String>> texts = new TreeMap<>();

  Rehearsal(Assessor real, Runner runner) {
    this.real = real;
    this.runner = runner;
    this.tree = new WorkTree(real.project().root());
    this.composer = new Composer(new Rustfmt(runner, tree.root()));
  }

  /** Reads the project with all that has passed so far. */
  Assessor assessor() {
    return real.over(texts);
  }

  /** The report has no artifact, since nothing happened to the source. */
  Report run(List<Candidate> queue, GateOptions options, Stage.Listener listener) {
    Map<String, Report.Result> results = new LinkedHashMap<>();
    Trial.Verdicts verdicts =
        (candidate, status, reason) ->
            results.put(
                candidate.id(),
                new Report.Result(
                    candidate.id(),
                    candidate.recipe(),
                    candidate.file(),
                    candidate.line(),
                    status,
                    reason));
    AuditLog log = new AuditLog(listener, runner.cancellation());
    Gain gain = new Gain(assessor(), this);
    Scratch scratch = new Scratch(tree.root(), runner.environment()).over(Map.copyOf(texts));
    try (ProcessLock _ = scratch.lock()) {
      Gates gates = new Gates(scratch, options, runner, log);
      List<Candidate> passed = new Trial(this, gates, gain, log, verdicts).passing(queue);
      passed.forEach(
          candidate -> verdicts.put(candidate, Report.Status.REVIEWED, "passed every gate"));
      List<Report.Result> all = List.copyOf(results.values());
      Report report =
          new Report(
              "dross.apply/1",
              Report.overall(all),
              "",
              gain.loss(List.of()),
              gain.loss(passed),
              all,
              "",
              gates.warnings());
      texts.putAll(with(passed));
      return report;
    } catch (DrossException e) {
      throw scratch.explain(e);
    }
  }

  /** From the files as they were first read; empty if nothing has passed. */
  String patch() {
    return texts.entrySet().stream()
        .map(file -> Composer.diff(file.getKey(), original(file.getKey()), file.getValue()))
        .collect(joining());
  }

  @Override
  public Optional<String> now(RepoPath file) {
    return texts.getOrDefault(file, original(file));
  }

  private Optional<String> original(RepoPath file) {
    return originals.computeIfAbsent(file, tree::read);
  }

  @Override
  public Map<RepoPath, Optional<String>> with(List<Candidate> candidates) {
    Map<RepoPath, Optional<String>> edited = new TreeMap<>();
    candidates.stream()
        .flatMap(candidate -> candidate.fixes().stream())
        .collect(Collectors.groupingBy(Fix::file))
        .forEach(
            (file, fixes) -> edited.put(file, composer.compose(file, now(file).orElse(""), fixes)));
    return edited;
  }
}
