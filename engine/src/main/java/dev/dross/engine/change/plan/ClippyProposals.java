package dev.dross.engine.change.plan;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The suggestions of Clippy and rustc, as proposals. */
public final class ClippyProposals {
  private static final Pattern CONDITIONAL = Pattern.compile("#\\[cfg\\((?!test\\))|\\bcfg_\\w+!");

  private final Assessment assessment;
  private final PublicApi api;
  private final Proposals texts;

  public ClippyProposals(Assessment assessment, PublicApi api, Proposals texts) {
    this.assessment = assessment;
    this.api = api;
    this.texts = texts;
  }

  /** Those of {@code suggestions} that no proposal of {@code ours} makes already. */
  public List<Proposal> from(List<Diagnostic> suggestions, List<Proposal> ours) {
    List<RepoPath> files =
        assessment.workspace().files().keySet().stream().filter(assessment.reported()).toList();
    List<Proposal> proposals = new ArrayList<>();
    for (Diagnostic found : suggestions) {
      Decl module = assessment.workspace().files().get(found.file());
      if (module == null || !files.contains(found.file()) || module.file().facts().generated()) {
        continue;
      }
      SourceText source = SourceText.of(texts.text(found.file()).orElse(""));
      Fix fix = new Fix(found.file(), found.suggestion(), false);
      String lint = found.code().replace(Rule.CLIPPY, "");
      boolean doubles =
          ours.stream()
              .anyMatch(
                  own ->
                      own.file().equals(found.file())
                          && assessment
                              .workspace()
                              .rules()
                              .named(own.recipe().name())
                              .about()
                              .clippy()
                              .equals(lint)
                          && (own.line() == found.line() || own.fixes().getFirst().clashes(fix)));
      if (!doubles && found.isSoundFor(source)) {
        Span first = fix.edits().getFirst().span();
        Decl item = module.innermost(first);
        // Clippy saw one configuration: a `mut` or an import that looks needless may serve another.
        boolean conditional =
            CONDITIONAL
                .matcher(
                    source.slice(
                        item.kind() == ItemKind.MODULE
                            ? new Span(0, source.length())
                            : item.item().extent().body()))
                .find();
        Recipe recipe =
            new Recipe(
                Rule.CLIPPY + lint,
                Category.STYLE,
                conditional ? 2 : 1,
                conditional ? Candidate.Risk.MEDIUM : Candidate.Risk.LOW,
                conditional ? Recipe.REVIEWED : Recipe.COMPILED,
                "",
                "",
                "");
        proposals.add(
            new Proposal(
                recipe,
                found.file(),
                found.line(),
                item,
                found.message()
                    + (conditional ? ". Code under a `cfg` nearby may need it as it is." : ""),
                fix.edits().stream()
                    .map(edit -> source.slice(edit.span()) + edit.text())
                    .collect(joining()),
                api.contains(item) && item.item().extent().signature().contains(first),
                0,
                List.of(fix),
                List.of()));
      }
    }
    return proposals;
  }
}
