package dev.dross.engine.session;

import dev.dross.engine.change.Autopilot;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Transaction;
import java.util.List;

/** Runs candidates through the gates, and lands those that pass if asked to. */
public final class Applying {
  private Applying() {}

  /** Which of a plan's candidates to run. */
  public sealed interface Choice {}

  /** Those that need no person. */
  public record Allowed() implements Choice {}

  /** Those that a reviewer has said yes to. */
  public record Staged() implements Choice {}

  /** All the structural ones. To ask for them is to consent to them. */
  public record Restructurings() implements Choice {}

  /** Those whose ids are, or start with, these. */
  public record Named(List<String> ids) implements Choice {}

  /**
   * How to run them.
   *
   * @param land false to validate only
   */
  public record Terms(GateOptions gates, boolean land, int maxCandidates) {
    public Terms(GateOptions gates, boolean land) {
      this(gates, land, Integer.MAX_VALUE);
    }
  }

  public static Answer<Report> apply(Session session, Plan plan, Choice choice, Terms terms) {
    return session.answer(
        notices -> {
          notices.recover(session.root());
          Assessing.warnOfFiles(session, notices);
          if (!session.policy().hash().equals(plan.policyHash())) {
            notices.add(
                new Notice.Remark(
                    "the policy is not the one that the plan was made with; the gain is judged by the present one"));
          }
          return transact(session, plan, choice, terms, notices);
        });
  }

  /** Plans, and runs what is allowed. */
  public static Answer<Report> improve(Session session, Planner.Request request, Terms terms) {
    return session.answer(
        notices -> {
          Plan plan = notices.take(Planning.plan(session, request));
          for (Candidate candidate : plan.candidates()) {
            if (candidate.recipe().equals(Candidate.PATCH)) {
              notices.add(
                  new Notice.Remark(
                      "a patch must be named; run: dross apply-plan latest --candidate "
                          + candidate.id()));
            }
          }
          return transact(session, plan, new Allowed(), terms, notices);
        });
  }

  /** Plans and runs what is allowed, again and again. */
  public static Answer<Autopilot.Log> autopilot(Session session, Autopilot.Order order) {
    return session.answer(
        notices -> {
          notices.recover(session.root());
          Assessing.warnOfFiles(session, notices);
          ProgressRelay relay = new ProgressRelay(session);
          Autopilot.Log log =
              Autopilot.run(session.quietAssessor(), order, session.runner(), relay, relay);
          notices.remark(log.warnings());
          return log;
        });
  }

  private static Report transact(
      Session session, Plan plan, Choice choice, Terms terms, Notices notices) {
    List<Candidate> chosen =
        switch (choice) {
          case Allowed _ -> plan.allowed();
          case Staged _ -> Decisions.read(session.root()).staged(plan);
          case Restructurings _ ->
              plan.candidates().stream().filter(Candidate::isStructural).toList();
          case Named(List<String> ids) -> ids.stream().map(plan::candidate).toList();
        };
    boolean byAPerson = !(choice instanceof Allowed);
    Transaction.Order order =
        new Transaction.Order(
            plan, chosen, byAPerson, terms.maxCandidates(), terms.gates(), terms.land());
    Report report =
        Transaction.run(
            session.quietAssessor(), order, session.runner(), new ProgressRelay(session));
    notices.remark(report.warnings());
    return report;
  }
}
