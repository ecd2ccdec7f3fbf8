package dev.dross.engine.change.plan;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.plan.clippy.Vetting;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.List;

/** The suggestions of Clippy and rustc, as proposals. */
public final class ClippyProposals {
  private final Assessment assessment;
  private final PublicApi api;
  private final Proposals texts;

  public ClippyProposals(Assessment assessment, PublicApi api, Proposals texts) {
    this.assessment = assessment;
    this.api = api;
    this.texts = texts;
  }

  /**
   * What stands for a recipe in a candidate's id. Stored decisions are keyed by ids in which
   * rustc's lints have Clippy's prefix too.
   */
  public static String nameInId(Recipe recipe) {
    boolean fromRustc =
        recipe.equals(recipe(recipe.name())) && !recipe.name().startsWith(Rule.CLIPPY);
    return fromRustc ? Rule.CLIPPY + recipe.name() : recipe.name();
  }

  /** Those of {@code suggestions} that lose no comment, and that none of {@code ours} makes. */
  public List<Proposal> from(List<Diagnostic> suggestions, List<Proposal> ours) {
    if (suggestions.isEmpty()) {
      return List.of();
    }
    Vetting vetting = new Vetting(assessment.workspace());
    List<Proposal> proposals = new ArrayList<>();
    for (Diagnostic found : suggestions) {
      Decl module = assessment.workspace().files().get(found.file());
      if (module == null
          || !assessment.reported().test(found.file())
          || module.file().facts().generated()) {
        continue;
      }
      SourceText source = SourceText.of(texts.text(found.file()).orElse(""));
      Fix fix = new Fix(found.file(), found.suggestion(), false);
      if (!found.isSoundFor(source) || ours.stream().anyMatch(own -> doubles(own, found, fix))) {
        continue;
      }
      Span first = fix.edits().getFirst().span();
      Decl item = module.innermost(first);
      if (vetting.vet(found, item) instanceof Vetting.Outcome.Offered(List<String> doubts)) {
        proposals.add(
            new Proposal(
                recipe(found.code()),
                found.file(),
                found.line(),
                item,
                found.message(),
                fix.edits().stream()
                    .map(edit -> source.slice(edit.span()) + edit.text())
                    .collect(joining()),
                api.contains(item) && item.item().extent().signature().contains(first),
                0,
                List.of(fix),
                doubts));
      }
    }
    return proposals;
  }

  private boolean doubles(Proposal own, Diagnostic found, Fix fix) {
    String mirrored = assessment.workspace().rules().named(own.recipe().name()).about().clippy();
    return own.file().equals(found.file())
        && mirrored.equals(found.code().replace(Rule.CLIPPY, ""))
        && (own.line() == found.line() || own.fixes().getFirst().clashes(fix));
  }

  private static Recipe recipe(String lint) {
    return new Recipe(lint, Category.STYLE, 1, Candidate.Risk.LOW, Recipe.COMPILED, "", "", "");
  }
}
