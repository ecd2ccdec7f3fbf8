package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Structural;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes chosen lines into a function. */
public final class Extracting {
  private Extracting() {}

  /**
   * One extraction.
   *
   * @param artifact the plan that holds the candidate, from the root
   * @param lossAfter as predicted
   * @param applied what the transaction came to, if one was asked for
   */
  public record Extracted(
      String schema,
      String artifact,
      double lossBefore,
      double lossAfter,
      Candidate candidate,
      @Nullable Report applied) {}

  /** Lines of a file, as {@code FILE:START:END} gives them. */
  public record Lines(Path file, int start, int end) {
    private static final Pattern FORM = Pattern.compile("(.+?):(\\d{1,9})(?:[:-](\\d{1,9}))?");

    public Lines {
      Goal.requireRange(start, end);
    }

    public static Lines parse(String typed, Path folder) {
      Matcher form = FORM.matcher(typed);
      if (!form.matches()) {
        throw DrossException.input(
            "usage", "`" + typed + "` is not FILE:START:END", "give lines like src/main.rs:40:75");
      }
      int start = Integer.parseInt(form.group(2));
      return new Lines(
          folder.resolve(form.group(1)),
          start,
          form.group(3) == null ? start : Integer.parseInt(form.group(3)));
    }
  }

  /** Without a name, one is sought. It lands through the gates if {@code terms} say so. */
  public static Answer<Extracted> extract(
      Session session, Lines lines, String name, Applying.Terms terms) {
    return session.answer(
        notices -> {
          RepoPath file =
              RepoPath.of(session.root(), Project.locate(List.of(lines.file())).named().getFirst());
          Goal goal =
              new Goal.Lines(file, List.of(new Candidate.Helper(name, lines.start(), lines.end())));
          Plan plan =
              notices.take(
                  Planning.plan(
                      session, Planner.Request.USUAL.with(new Structural(goal, terms.gates()))));
          Candidate candidate = plan.candidates().getFirst();
          Report applied =
              terms.land()
                  ? notices.take(
                      Applying.apply(session, plan, new Applying.Restructurings(), terms))
                  : null;
          return new Extracted(
              "dross.extract/1",
              plan.artifact(),
              plan.compositeLoss(),
              plan.compositeLoss() + candidate.lossDelta(),
              candidate,
              applied);
        });
  }
}
