package dev.dross.engine.session;

import dev.dross.engine.change.Plan;
import dev.dross.engine.source.Project;
import java.nio.file.Path;

/** A plan from a file, and a session on the paths that it was made for. */
public record SavedPlan(Plan plan, Session session) {
  /** {@code typed} is a plan's path from {@code folder}, its name, or "latest". */
  public static SavedPlan open(Session here, String typed, Path folder) {
    Path file = Plan.locate(typed, folder, here.root());
    if (!here.project().confined()) {
      Plan plan = Plan.read(file);
      return new SavedPlan(plan, here.on(plan.project(Plan.rootOf(file).orElse(here.root()))));
    }
    Plan plan = Plan.read(here.project().admit(file.toString()));
    Project planned = plan.project(here.root()).confine();
    planned.named().forEach(path -> planned.admit(path.toString()));
    return new SavedPlan(plan, here.on(planned));
  }
}
