package dev.dross.engine.session;

import dev.dross.engine.change.Eval;
import dev.dross.engine.change.Measurement;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Assessment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs the project's tests, evals and evidence tools, and says what they show. */
public final class Measuring {
  private Measuring() {}

  /** Measures in the scratch copy, and saves the evidence. */
  public static Answer<Evidence> evidence(Session session, Measurement.Request request) {
    return session.answer(
        notices -> {
          notices.recover(session.root());
          Assessing.warnOfFiles(session, notices);
          return Measurement.take(
              session.quietAssessor(),
              request,
              session.runner(),
              check -> session.report(new Progress.Checking(check)));
        });
  }

  /** Runs the evals of {@code spec}, or else the project's usual ones, in the real tree. */
  public static Answer<List<Eval.Result>> evals(Session session, Optional<Path> spec) {
    return session.answer(
        notices -> {
          notices.recover(session.root());
          List<Eval.Result> results = new ArrayList<>();
          for (Eval eval : Eval.read(spec.orElseGet(() -> Eval.usualFile(session.root())))) {
            results.add(eval.run(session.runner(), session.root()));
            session.report(new Progress.Evaluated(results.getLast()));
          }
          return List.copyOf(results);
        });
  }

  /** What of the saved evidence still holds for code that is scored already. */
  public static Standing standingOf(Session session, Assessment assessment) {
    return Standing.of(assessment, session.root());
  }
}
