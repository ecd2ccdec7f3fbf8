package dev.dross.cli.check;

import static java.util.Objects.requireNonNull;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.optimize.AgentChoice;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.check.Audit;
import dev.dross.engine.check.ProjectRule;
import dev.dross.engine.check.Row;
import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.session.Agents;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Linting;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "High findings are defects. Medium and low ones are surfaces: places to know about, which add no loss. It reports, and exits 0; to fail on defects, run: dross lint -D security",
    footer = {"  dross audit", "  dross audit --all --project-policy SECURITY.md"})
@CommandEffects(prints = "audit")
public final class AuditCommand implements Action {
  private static final int LISTED = 5;

  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private AgentChoice agent = new AgentChoice();

  @Option(
      names = "--project-policy",
      paramLabel = "FILE.md",
      description = "A Markdown list of the project's rules, to match the findings against.")
  private @Nullable Path rules;

  @Option(names = "--all", description = "List every surface, not only the first of each kind.")
  private boolean all;

  @Override
  public int run(Output output) {
    Optional<Path> projectPolicy =
        Optional.ofNullable(rules)
            .or(scope::takeMarkdownPolicy)
            .map(output.shell.folder()::resolve);
    Answer<Audit> answer =
        agent
            .in(scope.typed(), output, _ -> false)
            .map(
                name ->
                    output.ask(
                        output.shell.session(),
                        session -> Agents.audit(session, name, projectPolicy)))
            .orElseGet(
                () ->
                    output.ask(
                        scope.session(output.shell),
                        session -> Linting.audit(session, projectPolicy)));
    Audit audit = answer.value();
    if (output.json) {
      output.document(Json.withWarnings(audit, answer.fileWarnings()));
      return 0;
    }
    Printer out = output.out;
    out.line(Ink.BOLD.of("security " + audit.posture()));
    audit.findings().stream()
        .collect(Collectors.groupingBy(Row::lint, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (lint, rows) -> {
              AuditRule.Severity severity = requireNonNull(rows.getFirst().severity());
              out.line();
              out.line(
                  (severity == AuditRule.Severity.HIGH
                          ? Ink.RED
                          : severity == AuditRule.Severity.MEDIUM ? Ink.YELLOW : Ink.DIM)
                      .of(Words.format("%-8s", severity.id())),
                  Ink.BOLD.of(lint),
                  "  ",
                  Ink.DIM.of(rows.getFirst().help()));
              list(rows, out);
            });
    for (ProjectRule rule : audit.projectPolicy()) {
      out.line();
      out.line(
          !rule.checked()
              ? Ink.DIM.of("cannot check")
              : rule.findings().isEmpty()
                  ? Ink.GREEN.of("no findings")
                  : Ink.YELLOW.of(Words.count(rule.findings().size(), "finding")),
          ": ",
          rule.text(),
          Ink.DIM.of(rule.checked() ? "  (" + String.join(", ", rule.lints()) + ")" : ""));
      list(rule.findings(), out);
    }
    return 0;
  }

  private void list(List<Row> rows, Printer out) {
    int shown =
        all || rows.stream().anyMatch(row -> row.severity() == AuditRule.Severity.HIGH)
            ? rows.size()
            : Math.min(LISTED, rows.size());
    rows.subList(0, shown)
        .forEach(
            row ->
                out.line(
                    "  ",
                    row.file() + ":" + row.line(),
                    "  ",
                    row.message(),
                    "  ",
                    Ink.DIM.of(row.item())));
    if (shown < rows.size()) {
      out.line(Ink.DIM.of(Words.format("  and %,d more: add --all", rows.size() - shown)));
    }
  }
}
