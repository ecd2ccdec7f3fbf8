package dev.dross.engine.optimize;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * An accepted variant as a plan, which waits for a person for as long as its files stay the same.
 */
public final class Accepted {
  public static final String RECIPE = "optimize";

  private Accepted() {}

  /** Saves a plan whose one candidate is the variant. */
  public static Plan save(
      Agent agent, Search.Outcome outcome, Optimization proof, double loss, String policyHash) {
    List<Fix> fixes = agent.fixes(outcome.variant());
    Site first =
        outcome.variant().texts().keySet().stream()
            .min(Comparator.comparing(Site::file).thenComparingInt(Site::line))
            .orElseThrow();
    Candidate candidate =
        new Candidate(
            outcome.variant().id(),
            RECIPE,
            2,
            first.file(),
            first.line(),
            proof.agent(),
            outcome.story(),
            Candidate.Decision.REVIEW_ONLY,
            "it changes what the agent answers, so it needs a person",
            0,
            Candidate.Risk.MEDIUM,
            false,
            Recipe.REVIEWED,
            Grade.COMPILED,
            false,
            List.of(),
            agent.diff(outcome.variant()),
            fixes,
            List.of(),
            proof);
    Map<String, String> sources = new TreeMap<>();
    fixes.forEach(fix -> sources.put(fix.file().value(), WorkTree.hash(agent.text(fix.file()))));
    Plan plan =
        Plan.of(List.of(RepoPath.ROOT), loss, policyHash, sources, List.of(), List.of(candidate));
    plan.save(agent.root());
    new AgentFolder(agent.root(), proof.agent()).write(AgentFolder.ACCEPTED, Json.pretty(plan));
    return plan;
  }

  /** This plan, with those that wait under {@code root} before its own candidates. */
  public static Plan addTo(Plan plan, Path root, Consumer<String> warn) {
    Map<String, String> sources = new TreeMap<>(plan.sources());
    List<Candidate> candidates = new ArrayList<>(plan.candidates());
    for (AgentFolder folder : AgentFolder.all(root)) {
      try {
        Optional.of(folder.resolve(AgentFolder.ACCEPTED))
            .filter(Files::exists)
            .map(Plan::read)
            .filter(waiting -> waiting.changedFiles(root).isEmpty())
            .ifPresent(
                waiting -> {
                  sources.putAll(waiting.sources());
                  candidates.addAll(0, waiting.candidates());
                });
      } catch (DrossException e) {
        warn.accept(e.getMessage());
      }
    }
    return candidates.size() == plan.candidates().size() ? plan : plan.with(sources, candidates);
  }
}
