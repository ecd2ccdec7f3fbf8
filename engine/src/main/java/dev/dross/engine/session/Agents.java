package dev.dross.engine.session;

import dev.dross.engine.check.Audit;
import dev.dross.engine.optimize.Starters;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.Registration;
import dev.dross.engine.optimize.agent.Survey;
import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.optimize.agent.TrialInput;
import dev.dross.engine.optimize.score.EvalSpec;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Registers agents, and runs them as they are. */
public final class Agents {
  private Agents() {}

  /** A new registration, what was found, and how the trial call went. */
  public record Registered(
      String schema,
      String name,
      String path,
      Registration.Kind kind,
      String entry,
      List<Survey.Found> prompts,
      List<Survey.Found> tools,
      List<Survey.Found> settings,
      Trace trial) {}

  /** All registrations. */
  public record Listing(String schema, List<Registration> agents) {}

  /** The fields of a {@link Trace}, and where it is recorded. */
  public record Invoked(
      String schema,
      String artifact,
      String agent,
      String time,
      JsonNode input,
      @Nullable JsonNode output,
      @Nullable String stdout,
      String stderr,
      int exit,
      double seconds,
      @Nullable String failure) {}

  /** The starter files that were written, and those that were there already. */
  public record Specified(String schema, List<String> written, List<String> kept) {}

  /**
   * A trial call that fails is a warning, since its input is a guess. Code that does not compile is
   * not registered.
   */
  public static Answer<Registered> register(
      Session here, String name, Path path, Optional<String> entry, Optional<JsonNode> input) {
    return here.answer(
        notices -> {
          AgentFolder folder = new AgentFolder(here.root(), name);
          Session session = here.on(Project.locate(List.of(path)));
          Agent agent = OpenAgent.find(session, entry, notices);
          String home =
              RepoPath.of(here.root(), session.root().resolve(agent.home().value())).value();
          Registration registration =
              new Registration(
                  Registration.SCHEMA,
                  name,
                  home.isEmpty() ? "." : home,
                  agent.entry().kind(),
                  agent.entry().name(),
                  input.orElseGet(() -> TrialInput.of(agent)));
          Trace trial =
              new OpenAgent(folder, registration, session, agent)
                  .run(registration.trialInput(), EvalSpec.of(folder).limit());
          if (folder.isRegistered()) {
            notices.add(
                new Notice.Remark(
                    name
                        + " was registered before; that is replaced, and its other files are kept"));
          }
          folder.save(registration);
          var _ = keep(folder, trial);
          if (trial.failure() != null) {
            notices.add(
                new Notice.Remark(
                    "the trial call failed: "
                        + trial.failure()
                        + ". To try an input of your own, run: dross invoke "
                        + name
                        + " --input JSON"));
          }
          Survey survey = Survey.of(agent);
          return new Registered(
              "dross.register/1",
              name,
              registration.path(),
              registration.kind(),
              registration.entry(),
              survey.prompts(),
              survey.tools(),
              survey.settings(),
              trial);
        });
  }

  public static Listing list(Session here) {
    return new Listing(
        "dross.agents/1",
        AgentFolder.all(here.root()).stream()
            .filter(AgentFolder::isRegistered)
            .map(AgentFolder::read)
            .toList());
  }

  public static boolean exists(Session here, String name) {
    return AgentFolder.all(here.root()).stream()
        .anyMatch(folder -> folder.name().equals(name) && folder.isRegistered());
  }

  public static void remove(Session here, String name) {
    new AgentFolder(here.root(), name).unregister();
  }

  public static Answer<Invoked> invoke(
      Session here, String name, JsonNode input, Optional<Duration> limit) {
    return here.answer(
        notices -> {
          OpenAgent open = OpenAgent.of(here, name, notices);
          return keep(
              open.folder(),
              open.run(input, limit.orElseGet(() -> EvalSpec.of(open.folder()).limit())));
        });
  }

  public static Answer<Specified> spec(Session here, String name) {
    return here.answer(
        notices -> {
          OpenAgent open = OpenAgent.of(here, name, notices);
          AgentFolder folder = open.folder();
          Optional<JsonNode> answer =
              StateFolder.files(folder.resolve("traces")).stream()
                  .flatMap(file -> Json.oneValue(DecodedText.read(file, "trace").text()).stream())
                  .filter(
                      trace ->
                          trace.path("input").equals(open.registration().trialInput())
                              && trace.has("output"))
                  .map(trace -> trace.path("output"))
                  .findFirst();
          List<String> written = new ArrayList<>();
          List<String> kept = new ArrayList<>();
          Starters.of(open.registration(), Survey.of(open.agent()), answer)
              .forEach(
                  (file, text) -> {
                    boolean isThere = Files.exists(folder.resolve(file), LinkOption.NOFOLLOW_LINKS);
                    if (!isThere) {
                      folder.write(file, text);
                    }
                    (isThere ? kept : written).add(folder.artifact(file));
                  });
          return new Specified("dross.spec/1", written, kept);
        });
  }

  /** The audit of an agent's package, under its own policy unless another is given. */
  public static Answer<Audit> audit(Session here, String name, Optional<Path> policy) {
    AgentFolder folder = new AgentFolder(here.root(), name);
    Session session = here.on(Optimizing.projectOf(here, name));
    return Linting.audit(
        session,
        policy.or(() -> Optional.of(EvalSpec.of(folder).policies()).filter(Files::exists)));
  }

  private static Invoked keep(AgentFolder folder, Trace trace) {
    String file = StateFolder.timed("traces");
    Invoked invoked =
        new Invoked(
            "dross.trace/1",
            folder.artifact(file),
            folder.name(),
            Instant.now().toString(),
            trace.input(),
            trace.output(),
            trace.stdout(),
            trace.stderr(),
            trace.exit(),
            trace.seconds(),
            trace.failure());
    folder.write(file, Json.pretty(invoked));
    return invoked;
  }
}
