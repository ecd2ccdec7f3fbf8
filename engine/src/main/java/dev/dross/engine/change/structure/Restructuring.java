package dev.dross.engine.change.structure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Structural;
import dev.dross.engine.change.plan.Obstacles;
import dev.dross.engine.change.plan.PlanListener;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.Extract;
import dev.dross.engine.refactor.Merge;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.refactor.Setting;
import dev.dross.engine.refactor.Unnamed;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Dialect;
import dev.dross.engine.refactor.scope.Selection;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.syntax.MacroCode;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns a goal into rewrites that have compiled. */
public final class Restructuring {
  private final Assessor assessor;
  private final Workspace workspace;
  private final Supplier<Assessment> assessment;
  private final Structural request;
  private final Obstacles obstacles;
  private final Map<RepoPath, SyntaxTree> trees = new HashMap<>();
  private final Map<Decl, Declined> refusals = new LinkedHashMap<>();
  private final Map<Decl, Declined> unmerged = new HashMap<>();
  private final List<Unnamed> unnamed = new ArrayList<>();

  /**
   * What a run has found.
   *
   * @param refusals why each of the other functions has no rewrite of its own
   * @param unmerged why a function's copies stay
   * @param unnamed what more could be gained with names from the user
   */
  public record Outcome(
      List<Rewrite> rewrites,
      Map<Decl, Declined> refusals,
      Map<Decl, Declined> unmerged,
      List<Unnamed> unnamed) {
    /** Of these rewrites, and nothing else. */
    public Outcome(List<Rewrite> rewrites) {
      this(rewrites, Map.of(), Map.of(), List.of());
    }
  }

  /** {@code assessment} may wait: one function's first build does not need it. */
  public Restructuring(
      Assessor assessor,
      Workspace workspace,
      Supplier<Assessment> assessment,
      Structural request,
      Obstacles obstacles) {
    this.assessor = assessor;
    this.assessment = assessment;
    this.workspace = workspace;
    this.request = request;
    this.obstacles = obstacles;
  }

  /**
   * A goal of one function fails with the reason if it has no rewrite.
   *
   * @param meanwhile runs each build of rewrites
   */
  public Outcome run(Runner runner, PlanListener listener, Meanwhile meanwhile) {
    List<Rewrite> rewrites = rewrites(runner, listener, meanwhile);
    if (rewrites.isEmpty() && request.isForOneFunction()) {
      Map.Entry<Decl, Declined> refusal = refusals.entrySet().iterator().next();
      throw declined(refusal.getKey().file().path(), refusal.getValue());
    }
    return new Outcome(
        Renaming.all(rewrites, request.renamings(), workspace), refusals, unmerged, unnamed);
  }

  public static DrossException declined(RepoPath file, Declined refusal) {
    return DrossException.refusal(
        "declined",
        file + ":" + refusal.line() + ": " + refusal.reason(),
        refusal.reason().equals(Declined.NO_NAME) || refusal.reason().endsWith(Declined.OTHER_NAME)
            ? "give a name: --name NAME, or `name` on a server"
            : "nothing was changed; try other lines with: dross extract FILE:START:END");
  }

  private List<Rewrite> rewrites(Runner runner, PlanListener listener, Meanwhile meanwhile) {
    Targets targets =
        switch (request.goal()) {
          case Goal.Hotspots(int top) ->
              Targets.worst(assessment.get(), top, function -> obstacleTo(function).isEmpty());
          case Goal.OneFunction(RepoPath file, int line) -> only(List.of(editable(file, line)));
          case Goal.Lines(RepoPath file, List<Candidate.Helper> parts) ->
              only(List.copyOf(byFunction(file, parts).keySet()));
        };
    for (Decl function : targets.copiedAbroad()) {
      unmerged.put(function, new Declined(function.line(), "its copies are in another crate"));
    }
    Map<Decl, List<Rewrite.Part>> given = givenParts();
    List<Decl> functions = targets.all();
    if (functions.isEmpty()) {
      return List.of();
    }
    Scratch scratch =
        new Scratch(assessor.project().root(), runner.environment()).over(assessor.unsaved());
    try (ProcessLock _ = scratch.lock()) {
      Workshop workshop = new Workshop(scratch, functions, request.build(), runner);
      listener.building("asking the compiler about " + Words.count(functions.size(), "function"));
      Workshop.Findings findings =
          workshop.probe(marked(functions), functions.stream().map(Decl::name).collect(toSet()));
      List<Attempt> attempts = attempts(targets, given, findings);
      // Clippy is not incremental, so one function's proposal leaves it to the gates.
      boolean byClippy = !request.isForOneFunction() && !attempts.isEmpty();
      List<Diagnostic> baseline = findings.warnings();
      if (byClippy) {
        workshop.requireClippy();
        listener.runningClippy();
        baseline = workshop.diagnostics(Map.of(), true);
      }
      proveUnnamed(workshop, findings.warnings(), listener);
      return new Prover(workshop, workspace, attempts, this::giveUp)
          .prove(
              baseline,
              byClippy,
              (rewrites, build) -> {
                listener.building("compiling " + Words.count(attempts.size(), "refactoring"));
                return meanwhile.during(rewrites, build);
              });
    } catch (DrossException e) {
      throw scratch.explain(e);
    }
  }

  /**
   * Keeps the parts that compile. They overlap the candidates, so they take builds of their own.
   */
  private void proveUnnamed(Workshop workshop, List<Diagnostic> baseline, PlanListener listener) {
    List<Attempt> attempts = unnamed.stream().map(parts -> new Attempt(List.of(parts))).toList();
    Set<Decl> proven =
        new Prover(workshop, workspace, attempts, (_, _) -> {})
                .prove(
                    baseline,
                    false,
                    (_, build) -> {
                      listener.building("compiling the parts that need a name");
                      return build.get();
                    })
                .stream()
                .map(Rewrite::item)
                .collect(toSet());
    unnamed.removeIf(parts -> !proven.contains(parts.function()));
  }

  private void giveUp(Rewrite rewrite, Declined refusal) {
    Map<Decl, Declined> reasons = rewrite.recipe().equals(Merge.RECIPE) ? unmerged : refusals;
    rewrite.functions().forEach(function -> reasons.put(function, refusal));
  }

  private static Targets only(List<Decl> functions) {
    return new Targets(functions, Map.of(), List.of(), List.of());
  }

  private Decl editable(RepoPath file, int line) {
    Decl function = Targets.functionAt(workspace, file, line);
    Optional<String> obstacle =
        obstacleTo(function)
            .or(
                () ->
                    function.isTest()
                        ? Optional.of("this is test code, which is neither scored nor restructured")
                        : Optional.empty());
    if (obstacle.isPresent()) {
      throw declined(file, new Declined(line, obstacle.get()));
    }
    return function;
  }

  /**
   * The lines that the user has named for a plan. Each name must be free, and each line used once.
   */
  private Map<Decl, List<Rewrite.Part>> givenParts() {
    Map<Decl, List<Rewrite.Part>> given = new LinkedHashMap<>();
    List<String> taken = new ArrayList<>();
    for (Structural.Named named : request.namedLines()) {
      Candidate.Helper part = named.part();
      if (!workspace.files().containsKey(named.file())) {
        throw DrossException.input(
            "path_not_found",
            named.file() + " is not a Rust file of this project",
            "give its path from the project's root, as the plan does");
      }
      Decl function = byFunction(named.file(), List.of(part)).keySet().iterator().next();
      Renaming.requireFree(part.name(), List.of(function), taken, workspace);
      taken.add(part.name());
      List<Rewrite.Part> own = given.computeIfAbsent(function, _ -> new ArrayList<>());
      if (own.stream()
          .anyMatch(other -> other.line() <= part.endLine() && part.line() <= other.endLine())) {
        throw declined(
            named.file(), new Declined(part.line(), "these lines overlap those of another helper"));
      }
      own.add(new Rewrite.Part(part.name(), part.line(), part.endLine()));
    }
    return given;
  }

  /** Wrong lines are told at once, and not after a build. */
  private Map<Decl, List<Rewrite.Part>> byFunction(RepoPath file, List<Candidate.Helper> parts) {
    Map<Decl, List<Rewrite.Part>> byFunction = new LinkedHashMap<>();
    for (Candidate.Helper part : parts) {
      Decl function = editable(file, part.line());
      SyntaxTree tree = treeOf(file);
      if (part.endLine() > function.item().endLine()) {
        throw declined(
            file,
            new Declined(
                part.line(),
                "`"
                    + function.name()
                    + "` ends at line "
                    + function.item().endLine()
                    + ", before line "
                    + part.endLine()));
      }
      try {
        Selection.of(tree, Subject.functionOf(function, tree), part.line(), part.endLine());
      } catch (Declined refusal) {
        throw declined(file, refusal);
      }
      byFunction
          .computeIfAbsent(function, _ -> new ArrayList<>())
          .add(new Rewrite.Part(part.name(), part.line(), part.endLine()));
    }
    return byFunction;
  }

  private Optional<String> obstacleTo(Decl function) {
    return obstacles
        .to(function.file().path())
        .or(
            () -> {
              SyntaxTree tree = treeOf(function.file().path());
              int node = Subject.functionOf(function, tree);
              return Flow.isInMacro(Node.of(tree, node))
                  ? Optional.of("it is inside a macro, which may rewrite it")
                  : Optional.empty();
            });
  }

  private SyntaxTree treeOf(RepoPath file) {
    return trees.computeIfAbsent(
        file, _ -> MacroCode.openWithFields(SyntaxTree.parse(workspace.text(file))));
  }

  private Map<RepoPath, MarkedFile> marked(List<Decl> functions) {
    Map<RepoPath, MarkedFile> marked = new HashMap<>();
    functions.stream()
        .collect(Collectors.groupingBy(function -> function.file().path()))
        .forEach(
            (file, own) ->
                marked.put(
                    file,
                    new MarkedFile(
                        treeOf(file),
                        own.stream()
                            .map(function -> Subject.functionOf(function, treeOf(file)))
                            .toList())));
    return marked;
  }

  private List<Attempt> attempts(
      Targets targets, Map<Decl, List<Rewrite.Part>> given, Workshop.Findings findings) {
    // A workspace is for one thread at a time, so the scoring must have ended.
    double penalty = assessment.get().penalty();
    TypeTraits traits = new TypeTraits(workspace);
    Path root = assessor.project().root();
    Map<RepoPath, Dialect> dialects = new HashMap<>();
    Map<Decl, Subject> subjects = new HashMap<>();
    for (Decl function : targets.all()) {
      RepoPath file = function.file().path();
      subjects.put(
          function,
          new Subject(
              function,
              treeOf(file),
              findings.bodies().getOrDefault(file, List.of()),
              traits,
              dialects.computeIfAbsent(
                  function.crate().home(), home -> Dialect.of(root, root.resolve(home.value())))));
    }
    Setting setting =
        request.isForOneFunction()
            ? Setting.forOneFunction(workspace, assessor.policy())
            : Setting.forPlan(workspace, assessor.policy(), penalty, given);
    if (!(request.goal() instanceof Goal.Lines lines)) {
      Choices choices = new Choices(setting, subjects, refusals, unmerged);
      List<Attempt> chosen = choices.among(targets, findings.warnings());
      unnamed.addAll(request.asksForNames() ? choices.unnamed() : List.of());
      return chosen;
    }
    List<Attempt> attempts = new ArrayList<>();
    byFunction(lines.file(), lines.parts())
        .forEach(
            (function, parts) -> {
              try {
                attempts.add(
                    new Attempt(
                        List.of(
                            new Extract(requireNonNull(subjects.get(function)), parts, setting))));
              } catch (Declined refusal) {
                refusals.put(function, refusal);
              }
            });
    return attempts;
  }
}
