package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ExactOption;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.SocketOption;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import dev.dross.engine.loss.ItemLossRow;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.SettingUp;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    footer = {
      "  dross heatmap --top 10",
      "  dross heatmap src/parser --tree",
      "  dross heatmap --dimension duplication --json",
      "  dross heatmap --svg loss.svg"
    })
@CommandEffects(prints = "heatmap")
public final class HeatmapCommand implements Action {
  private static final int LISTED = 20;

  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private SocketOption socket = new SocketOption();
  @Mixin private ExactOption exact = new ExactOption();

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Only the N largest. Default: 20 in the list, all elsewhere.")
  private @Nullable Integer top;

  @Option(
      names = "--dimension",
      paramLabel = "NAME",
      description = "Only this dimension; `dross list` names them.")
  private @Nullable String dimension;

  @Option(names = "--churn", description = "Weigh each by how often its file changed lately.")
  private boolean churn;

  @Option(names = "--tree", description = "Nest them by crate, module and type.")
  private boolean tree;

  @Option(names = "--summary", description = "Only each dimension's share.")
  private boolean summary;

  @Option(names = "--folded", description = "Folded stacks, for other flamegraph viewers.")
  private boolean folded;

  @Option(names = "--svg", paramLabel = "FILE", description = "Write a self-contained flamegraph.")
  private @Nullable Path svg;

  public record Heatmap(
      String schema,
      double compositeLoss,
      List<Snapshot.DimensionRow> dimensions,
      List<Snapshot.HotspotRow> hotspots,
      List<String> warnings,
      List<ItemLossRow> items,
      int scoring,
      boolean exact) {}

  @Override
  public int run(Output output) {
    return exact.isOn()
        ? print(output)
        : socket.forward("heatmap", output).orElseGet(() -> print(output));
  }

  private int print(Output output) {
    if (Stream.of(tree, summary, folded).filter(chosen -> chosen).count() > 1) {
      throw DrossException.input(
          "usage", "--tree, --summary and --folded exclude each other", "choose one of them");
    }
    Optional<Dimension> only = Optional.ofNullable(dimension).map(Dimension::named);
    Answer<Assessment> answer =
        output.ask(
            scope.session(output.shell),
            session ->
                churn
                    ? Assessing.byChurn(session, exact.options(session.root()))
                    : Assessing.workTree(session, exact.options(session.root())));
    Assessment assessment = answer.value();
    List<Hotspot> all = assessment.hotspotsIn(only);
    List<Hotspot> kept = top == null ? all : all.stream().limit(top).toList();
    Supplier<Frame> root = () -> Frame.root("all", kept, Frame.Rooting.MODULES);
    if (svg != null) {
      SettingUp.export(output.shell.folder().resolve(svg), FlameSvg.of(root.get(), assessment));
      output.err.line("wrote ", svg);
    }
    LossReport report = new LossReport(assessment, output.out);
    if (output.json) {
      List<Snapshot.HotspotRow> rows =
          kept.stream().map(hotspot -> Snapshot.HotspotRow.of(hotspot, assessment)).toList();
      output.document(
          new Heatmap(
              "dross.heatmap/1",
              assessment.composite(),
              Snapshot.compact(assessment, 0).dimensions(),
              rows,
              answer.warnings(),
              ItemLoss.of(all).stream()
                  .limit(top == null ? Integer.MAX_VALUE : top)
                  .map(item -> ItemLossRow.of(item, assessment))
                  .toList(),
              Assessment.SCORING,
              assessment.workspace().isExact()));
    } else if (folded) {
      report.folded(root.get(), "");
    } else if (svg == null || tree || summary) {
      report.headline();
      if (summary) {
        report.dimensions();
      } else if (tree && !kept.isEmpty()) {
        report.tree(root.get(), "");
      } else {
        report.ranking(all, top == null ? LISTED : top);
      }
    }
    return 0;
  }
}
