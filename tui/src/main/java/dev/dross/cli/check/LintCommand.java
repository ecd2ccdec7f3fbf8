package dev.dross.cli.check;

import dev.dross.cli.Shell;
import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.options.BuildFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Linting;
import dev.dross.engine.session.RulePacks;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "It exits 1 if a denied lint fires. `// dross:allow(NAME) reason` silences one on the next item or statement.",
      "For rule packs: dross lint new NAME, dross lint test, dross lint tree FILE:LINE."
    },
    footer = {
      "  dross lint",
      "  dross lint --clippy -D warnings -A len_zero",
      "  dross lint --since main --format sarif > dross.sarif",
      "  cargo dylint --all -- --message-format=json | dross lint --from -"
    })
@CommandEffects(prints = {"lint", "lints", "pack", "pack-test", "tree"})
public final class LintCommand implements Action {
  private enum Format {
    TEXT,
    SARIF
  }

  private enum MessageFormat {
    HUMAN,
    JSON
  }

  private final List<LevelTable.Entry> levels = new ArrayList<>();

  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--clippy",
      order = 10,
      description = "Also run Clippy. This compiles the project.")
  private boolean clippy;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      order = 11,
      description = "Add cargo's JSON diagnostics; - is stdin.")
  private List<String> imports = new ArrayList<>();

  @Option(
      names = "--since",
      paramLabel = "REV",
      order = 12,
      description = "Only what is new since this revision.")
  private @Nullable String since;

  @Option(names = "--format", paramLabel = "FORMAT", order = 13, description = "text or sarif.")
  private Format format = Format.TEXT;

  @Option(
      names = "--message-format",
      paramLabel = "FORMAT",
      order = 14,
      description = "json is cargo's, for rust-analyzer.")
  private MessageFormat messageFormat = MessageFormat.HUMAN;

  @Option(names = "--list", order = 15, description = "List the lints with their levels.")
  private boolean list;

  @Option(
      names = "--explain",
      paramLabel = "NAME",
      order = 16,
      description = "Say what a lint finds, and why.")
  private @Nullable String explain;

  @Option(names = "--fetch", order = 17, description = "First fetch the packs that are in git.")
  private boolean fetch;

  @Mixin private BuildFlags build = new BuildFlags();

  @Option(
      names = {"-A", "--allow"},
      paramLabel = "NAME",
      order = 1,
      description = "Turn a lint or a category off.")
  void allow(String names) {
    set(names, Level.ALLOW);
  }

  @Option(
      names = {"-W", "--warn"},
      paramLabel = "NAME",
      order = 2,
      description = "Turn it on.")
  void warn(String names) {
    set(names, Level.WARN);
  }

  @Option(
      names = {"-D", "--deny"},
      paramLabel = "NAME",
      order = 3,
      description = "Fail on it. The last flag wins.")
  void deny(String names) {
    set(names, Level.DENY);
  }

  @Override
  public int run(Output output) {
    if (Stream.of(output.json, format == Format.SARIF, messageFormat == MessageFormat.JSON)
            .filter(chosen -> chosen)
            .count()
        > 1) {
      throw DrossException.input(
          "usage",
          "--json, --format sarif and --message-format=json exclude each other",
          "choose one of them");
    }
    Session session = scope.session(output.shell);
    if (fetch) {
      RulePacks.fetch(session).forEach(source -> output.err.line("fetched ", source));
    }
    if (list || explain != null) {
      LevelTable table = session.policy().lintDebt().table().then(levels);
      LintCatalogue.print(session.rules(), table, Optional.ofNullable(explain), output);
      return 0;
    }
    Linting.Request request =
        new Linting.Request(
            levels,
            imports.stream().map(name -> read(name, output.shell)).toList(),
            clippy ? Optional.of(build.options(session.root())) : Optional.empty(),
            Optional.ofNullable(since));
    Answer<LintReport> answer = output.ask(session, asked -> Linting.report(asked, request));
    LintReport report = answer.value();
    if (format == Format.SARIF) {
      output.document(Sarif.of(report, Version.number()));
    } else if (messageFormat == MessageFormat.JSON) {
      CargoMessages.of(report, session.project())
          .forEach(message -> output.out.json(Json.compact(message)));
    } else {
      output.print(answer, LintText::print);
    }
    return report.denied() > 0 ? 1 : 0;
  }

  private static Linting.Import read(String name, Shell shell) {
    if (!name.equals("-")) {
      return new Linting.Import(
          name, DecodedText.read(shell.folder().resolve(name), "diagnostics").text());
    }
    if (shell.isTerminal().test(0)) {
      throw DrossException.input(
          "no_content",
          "--from - reads stdin, and that is a terminal",
          "pipe cargo's --message-format=json into it");
    }
    return new Linting.Import("stdin", DecodedText.read(shell.in(), "diagnostics").text());
  }

  private void set(@Nullable String names, Level level) {
    Stream.ofNullable(names)
        .flatMap(Pattern.compile(",")::splitAsStream)
        .forEach(name -> levels.add(new LevelTable.Entry(name.strip(), level)));
  }
}
