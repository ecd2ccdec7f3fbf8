package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Programs;
import dev.dross.engine.Words;
import dev.dross.engine.loss.History;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Comparing;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "It follows HEAD's first parents, and reads git without a checkout. Given .json snapshots instead of a path, it plots those.",
    footer = {
      "  dross trend --commits 100",
      "  dross trend crates/core",
      "  dross trend week1.json week2.json week3.json"
    })
@CommandEffects(prints = "trend")
public final class TrendCommand implements Action {
  private static final int ROWS = 8;
  private static final int COLUMNS = 68;
  private static final int MOVERS = 5;

  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--commits",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "How many commits. Default: 30.")
  private int commits = 30;

  public record Trend(String schema, List<History.Epoch> epochs) {}

  @Override
  public int run(Output output) {
    List<Path> named = scope.typed().stream().map(output.shell.folder()::resolve).toList();
    boolean ofSnapshots =
        !named.isEmpty() && named.stream().allMatch(path -> path.toString().endsWith(".json"));
    Answer<List<History.Epoch>> answer =
        ofSnapshots
            ? output.warnOf(Comparing.trendOfSnapshots(named))
            : output.ask(scope.session(output.shell), session -> Comparing.trend(session, commits));
    output.print(
        answer.map(epochs -> new Trend("dross.trend/1", epochs)),
        (trend, out) -> {
          plot(trend.epochs(), out);
          movers(trend.epochs(), out);
        });
    return 0;
  }

  private static void plot(List<History.Epoch> epochs, Printer out) {
    DoubleSummaryStatistics losses =
        epochs.stream().mapToDouble(History.Epoch::loss).summaryStatistics();
    double span = losses.getMax() - losses.getMin();
    String blocks = Programs.isUtf8Locale() ? " ▁▂▃▄▅▆▇█" : " ....::##";
    int columns =
        epochs.size() >= COLUMNS ? COLUMNS : epochs.size() * Math.min(4, COLUMNS / epochs.size());
    out.line(
        Ink.BOLD.of(
            Words.format("loss %.4f -> %.4f  ", epochs.getFirst().loss(), epochs.getLast().loss())),
        Ink.signed(epochs.getLast().loss() - epochs.getFirst().loss()),
        "  from ",
        epochs.getFirst().id(),
        " to ",
        epochs.getLast().id());
    for (int row = span == 0 ? 0 : ROWS - 1; row >= 0; row--) {
      StringBuilder bars = new StringBuilder();
      for (int column = 0; column < columns; column++) {
        double loss = epochs.get(((column + 1) * epochs.size() - 1) / columns).loss();
        long eighths =
            1 + (span == 0 ? 0 : Math.round((loss - losses.getMin()) / span * (8 * ROWS - 1)));
        bars.append(blocks.charAt(Math.clamp(eighths - 8L * row, 0, 8)));
      }
      out.line(
          Ink.DIM.of(
              row == 0 || row == ROWS - 1
                  ? Words.format("%.4f |", row == 0 ? losses.getMin() : losses.getMax())
                  : "       |"),
          Ink.CYAN.of(bars.toString().stripTrailing()));
    }
  }

  private static void movers(List<History.Epoch> epochs, Printer out) {
    List<History.Epoch> movers =
        epochs.stream()
            .filter(epoch -> epoch.delta() != 0)
            .sorted(Comparator.comparingDouble(epoch -> -Math.abs(epoch.delta())))
            .limit(MOVERS)
            .toList();
    out.line();
    out.line(Ink.BOLD.of(movers.isEmpty() ? "Nothing moved it." : "Moved it most"));
    movers.forEach(
        epoch -> out.line("  ", Ink.signed(epoch.delta()), "  ", epoch.id(), "  ", epoch.title()));
  }
}
