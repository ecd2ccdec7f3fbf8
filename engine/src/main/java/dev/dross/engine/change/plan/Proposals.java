package dev.dross.engine.change.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.plan.doubt.RecipeDoubts;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.SyntaxTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where candidates come from: findings and patches. */
public final class Proposals {

  private final Project project;
  private final Assessment assessment;
  private final Policy policy;
  private final PublicApi api;
  private final WorkTree tree;
  private final Map<RepoPath, SourceText> lined = new ConcurrentHashMap<>();
  private final Map<RepoPath, Optional<String>> texts = new ConcurrentHashMap<>();

  public Proposals(Project project, Assessment assessment, Policy policy, PublicApi api) {
    this.project = project;
    this.assessment = assessment;
    this.policy = policy;
    this.api = api;
    this.tree = new WorkTree(project.root());
  }

  public List<Proposal> fromFindings(List<String> recipes) {
    Workspace workspace = assessment.workspace();
    List<String> only =
        recipes.stream().map(name -> workspace.rules().named(name).about().name()).toList();
    Set<Finding> scored =
        policy.lintDebt().enabled()
            ? workspace.confirmedFindings(policy.lintDebt().table()).stream()
                .map(ConfirmedFinding::finding)
                .collect(Collectors.toSet())
            : Set.of();
    RecipeDoubts doubts = new RecipeDoubts(workspace);
    List<Proposal> proposals = new ArrayList<>();
    for (ConfirmedFinding confirmed :
        workspace.confirmedFindings(policy.lintDebt().table().warning(only))) {
      Finding finding = confirmed.finding();
      RepoPath file = confirmed.file();
      if (assessment.reported().test(file)
          && !finding.edits().isEmpty()
          && (only.isEmpty() || only.contains(finding.rule()))) {
        SyntaxTree syntax = doubts.syntax(file);
        List<Edit> edits = confirmed.edits(workspace, syntax);
        Recipe recipe = Recipe.of(confirmed.rule());
        boolean inSignature =
            finding.rule().equals("must_use")
                || confirmed.item().item().extent().signature().contains(finding.span());
        proposals.add(
            new Proposal(
                recipe,
                file,
                finding.line(),
                confirmed.item(),
                finding.message()
                    + ". "
                    + RecipeDoubts.changeOf(recipe.name()).orElse(recipe.summary()),
                syntax.source().slice(finding.span()),
                inSignature && api.contains(confirmed.item()),
                scored.contains(finding) ? policy.lintDebt().penalty(confirmed.rule()) : 0,
                List.of(new Fix(file, edits, false)),
                doubts.about(confirmed, edits)));
      }
    }
    return proposals;
  }

  /**
   * The lines inside functions that a proposal changes. An import or a constant beside them runs no
   * code.
   */
  public List<Integer> changedLines(Proposal proposal) {
    Decl module = assessment.workspace().files().get(proposal.file());
    SourceText source =
        lined.computeIfAbsent(proposal.file(), file -> SourceText.of(text(file).orElse("")));
    return module == null || proposal.item() == null
        ? List.of()
        : proposal.fixes().getFirst().edits().stream()
            .map(Edit::span)
            .filter(span -> module.innermost(span).kind() == ItemKind.FUNCTION)
            .flatMap(
                span ->
                    IntStream.rangeClosed(source.lineOf(span.start()), source.lineOf(span.end()))
                        .boxed())
            .toList();
  }

  public Proposal fromPatch(Path patch) {
    Path named = project.named().getFirst();
    List<Fix> fixes =
        PatchFile.read(
            patch,
            tree,
            Files.isDirectory(named) ? RepoPath.of(tree.root(), named) : RepoPath.ROOT);
    Fix first = fixes.getFirst();
    int line =
        first.edits().isEmpty()
            ? 1
            : SourceText.of(text(first.file()).orElse(""))
                .lineOf(first.edits().getFirst().span().start());
    Recipe recipe =
        new Recipe(
            Candidate.PATCH, Category.STYLE, 2, Candidate.Risk.HIGH, Recipe.REVIEWED, "", "", "");
    return new Proposal(
        recipe,
        first.file(),
        line,
        null,
        patch.getFileName() + " changes " + Words.count(fixes.size(), "file"),
        fixes.stream()
            .flatMap(fix -> fix.edits().stream().map(edit -> edit.span().length() + edit.text()))
            .collect(joining()),
        false,
        0,
        fixes,
        List.of());
  }

  /** The text that the findings were made from. */
  public Optional<String> text(RepoPath file) {
    return texts.computeIfAbsent(
        file,
        _ -> {
          try {
            return assessment.workspace().files().containsKey(file)
                ? Optional.of(
                    new String(
                        SourceText.of(assessment.workspace().tree().read(file)).bytes(), UTF_8))
                : tree.read(file);
          } catch (IOException e) {
            throw DrossException.io("read " + file, e);
          }
        });
  }
}
