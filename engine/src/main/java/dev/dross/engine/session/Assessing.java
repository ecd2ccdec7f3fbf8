package dev.dross.engine.session;

import dev.dross.engine.change.GateOptions;
import dev.dross.engine.git.Churn;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.History;
import dev.dross.engine.loss.LastGood;
import dev.dross.engine.model.FactsReader;
import java.util.Optional;
import java.util.Set;

/** Scores the code as it is. */
public final class Assessing {
  private Assessing() {}

  public static Answer<Assessment> workTree(Session session) {
    return session.answer(
        notices -> {
          Assessment assessment = session.assessor().assess(FactsReader.Progress.NONE);
          notices.aboutFiles(assessment.warnings());
          notices.ifApplyIsPending(session.root());
          return assessment;
        });
  }

  /** With {@code exact} options it compiles, and takes the calls from the compiler. */
  public static Answer<Assessment> workTree(Session session, Optional<GateOptions> exact) {
    return exact.isPresent() ? Inspecting.assess(session, exact.get()) : workTree(session);
  }

  /** As {@link #workTree}, where a file that no longer parses keeps its {@code earlier} score. */
  public static Answer<LastGood> since(
      Session session, Optional<GateOptions> exact, Optional<Assessment> earlier) {
    return workTree(session, exact)
        .map(
            now ->
                earlier
                    .map(then -> LastGood.of(session.assessor(), now, then))
                    .orElseGet(() -> new LastGood(now, Set.of())));
  }

  /** The same loss, shared out by how often each file changed lately. */
  public static Answer<Assessment> byChurn(Session session) {
    return byChurn(session, Optional.empty());
  }

  public static Answer<Assessment> byChurn(Session session, Optional<GateOptions> exact) {
    return session.answer(
        notices -> notices.take(workTree(session, exact)).weighedBy(notices.take(churn(session))));
  }

  public static Answer<Churn> churn(Session session) {
    return session.answer(_ -> new History(session.assessor()).churn());
  }

  /** Parses what has changed, so that the next answer need not. */
  public static void readAhead(Session session) {
    session.reader().read(session.assessor().scan(), session.rules(), FactsReader.Progress.NONE);
  }

  /** For a use case whose own result says nothing of the files that it could not read. */
  static void warnOfFiles(Session session, Notices notices) {
    Assessor assessor = session.assessor();
    notices.aboutFiles(assessor.link(assessor.scan()).warnings(session.project()::reports));
  }
}
