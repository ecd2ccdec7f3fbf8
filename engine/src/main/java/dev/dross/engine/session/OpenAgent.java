package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.EntryPoint;
import dev.dross.engine.optimize.agent.Hooks;
import dev.dross.engine.optimize.agent.Registration;
import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.agent.Workbench;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * A registered agent, found again in its source.
 *
 * @param session on the agent's own project, which need not be the one that it is registered in
 */
record OpenAgent(AgentFolder folder, Registration registration, Session session, Agent agent) {
  static OpenAgent of(Session here, String name, Notices notices) {
    AgentFolder folder = new AgentFolder(here.root(), name);
    Registration registration = folder.read();
    Path home = here.root().resolve(registration.path()).normalize();
    try {
      Session session = here.on(Project.locate(List.of(home)));
      return new OpenAgent(
          folder, registration, session, find(session, Optional.of(registration.entry()), notices));
    } catch (DrossException e) {
      throw e.within("the agent " + name);
    }
  }

  static Agent find(Session session, Optional<String> entry, Notices notices) {
    notices.ifApplyIsPending(session.root());
    Workspace workspace = session.assessor().link(session.assessor().scan());
    Predicate<RepoPath> within = session.project()::reports;
    notices.aboutFiles(workspace.warnings(within));
    return new Agent(
        session.root(),
        workspace,
        entry
            .map(name -> EntryPoint.named(name, workspace, within))
            .orElseGet(() -> EntryPoint.guess(workspace, within)));
  }

  Hooks hooks() {
    return new Hooks(session.root(), session.runner());
  }

  Workbench bench(Hooks hooks, Runnable building) {
    return new Workbench(agent, hooks, session.runner(), building);
  }

  /** One run of the agent as it is. */
  Trace run(JsonNode input, Duration limit) {
    try (Workbench bench = bench(hooks(), () -> session.report(new Progress.Compiling()))) {
      return bench.run(Variant.ORIGINAL, input, limit);
    }
  }
}
