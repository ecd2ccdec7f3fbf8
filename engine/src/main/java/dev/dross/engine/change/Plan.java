package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Candidates for the source as it was at one moment.
 *
 * @param artifact where it is saved, from the root
 * @param paths what was planned, from the root
 * @param sources the SHA-256 of each file that a candidate changes; empty for one that it creates
 * @param seal a hash of all the rest, which shows an edit by hand
 */
public record Plan(
    String schema,
    String artifact,
    List<RepoPath> paths,
    double compositeLoss,
    String policyHash,
    Map<String, String> sources,
    List<ModuleEdge> moduleEdges,
    List<Candidate> candidates,
    @Nullable String seal) {
  private static final String SCHEMA = "dross.plan/1";
  private static final String FOLDER = "plans";
  private static final String AGAIN = "make a new one with: dross plan";

  /** One module calls another. */
  public record ModuleEdge(String from, String to) {}

  public Plan {
    requireNonNull(paths, "paths");
    requireNonNull(sources, "sources");
    requireNonNull(candidates, "candidates");
  }

  /** A sealed plan, named after its content. */
  @Internal
  public static Plan of(
      List<RepoPath> paths,
      double loss,
      String policyHash,
      Map<String, String> sources,
      List<ModuleEdge> edges,
      List<Candidate> candidates) {
    String name =
        Json.hashWithout(
                new Plan(SCHEMA, "", paths, loss, policyHash, sources, edges, candidates, null),
                "seal")
            .substring(0, 12);
    Plan open =
        new Plan(
            SCHEMA,
            StateFolder.NAME + "/" + FOLDER + "/" + name + ".json",
            paths,
            loss,
            policyHash,
            sources,
            edges,
            candidates,
            null);
    return new Plan(
        SCHEMA,
        open.artifact,
        paths,
        loss,
        policyHash,
        sources,
        edges,
        candidates,
        Json.hashWithout(open, "seal"));
  }

  /** A plan of the same moment, with other candidates. */
  @Internal
  public Plan with(Map<String, String> theirSources, List<Candidate> others) {
    return of(paths, compositeLoss, policyHash, theirSources, moduleEdges, others);
  }

  /** Reads a plan, refusing one that was edited. */
  public static Plan read(Path file) {
    Plan plan = Json.readVersioned(file, SCHEMA, Plan.class, AGAIN);
    // Hashed as it was written, so that fields which this version does not know stay covered.
    if (!Json.hashWithout(
            Json.parse(DecodedText.read(file, "plan").text(), file.toString()), "seal")
        .equals(plan.seal)) {
      throw DrossException.input(
          "plan_edited",
          file + " was edited by hand",
          "to run a change of your own through the gates, use: dross plan --patch FILE");
    }
    return plan;
  }

  /** The file that a plan's path, its name or "latest" means. */
  public static Path locate(String typed, Path folder, Path root) {
    Path saved = new StateFolder(root).resolve(FOLDER);
    Stream<Path> newest =
        typed.equals("latest")
            ? StateFolder.files(saved).stream()
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
            : Stream.empty();
    return Stream.concat(
            Stream.of(folder.resolve(typed), root.resolve(typed), saved.resolve(typed + ".json")),
            newest)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () -> DrossException.input("path_not_found", "there is no plan " + typed, AGAIN));
  }

  /** The root that a plan was saved under, if it still lies there. */
  public static Optional<Path> rootOf(Path file) {
    Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
    return folder.endsWith(StateFolder.NAME + "/" + FOLDER)
        ? Optional.of(
            Project.locate(List.of(folder.resolve("../..").normalize())).named().getFirst())
        : Optional.empty();
  }

  /** What was planned, under {@code root}. */
  public Project project(Path root) {
    List<Path> named =
        paths.stream()
            .map(path -> root.resolve(path.value()).normalize())
            .filter(path -> path.startsWith(root) && Files.exists(path))
            .toList();
    Project located = Project.locate(named.isEmpty() ? List.of(root) : named);
    return new Project(root, located.named(), located.context());
  }

  public void save(Path root) {
    StateFolder state = new StateFolder(root);
    state.write(artifact.substring(StateFolder.NAME.length() + 1), Json.pretty(this));
  }

  /** The files that its candidates change, and that are no longer as it saw them. */
  public List<String> changedFiles(Path root) {
    return sources.entrySet().stream()
        .filter(
            source ->
                !new WorkTree(root).hash(new RepoPath(source.getKey())).equals(source.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The candidate whose id is, or starts with, {@code typed}. */
  public Candidate candidate(String typed) {
    List<Candidate> found =
        candidates.stream()
            .filter(candidate -> typed.length() >= 4 && candidate.id().startsWith(typed))
            .toList();
    if (found.size() != 1) {
      throw DrossException.input(
          "unknown_candidate",
          "`"
              + typed
              + "` names "
              + (found.isEmpty() ? "no candidate" : "several candidates")
              + " in the plan",
          "for the ids, run: dross plan");
    }
    return found.getFirst();
  }

  /** The size of the smallest gain that a fix predicts; 0 if none predicts any. */
  public double smallestGain() {
    return candidates.stream()
        .filter(candidate -> !candidate.isAdvice())
        .mapToDouble(candidate -> -candidate.lossDelta())
        .filter(gain -> gain > 0)
        .min()
        .orElse(0);
  }

  /** Those that may be queued without a person. */
  public List<Candidate> allowed() {
    return candidates.stream()
        .filter(candidate -> candidate.decision() == Candidate.Decision.ALLOWED)
        .toList();
  }
}
