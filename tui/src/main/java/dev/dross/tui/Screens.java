package dev.dross.tui;

import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.tui.document.DocumentScreen;
import dev.dross.tui.explore.ExploreScreen;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.review.ReviewScreen;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.App;
import dev.dross.tui.screen.Host;
import dev.dross.tui.term.Device;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Wires the screens to a project and a terminal. */
public final class Screens {
  private Screens() {}

  /** The program, already scoring in the background. */
  public static App open(
      Assessor assessor,
      ReviewScreen.Options options,
      Device device,
      Theme theme,
      Map<String, String> environment) {
    return open(assessor, options, Optional.empty(), device, theme, environment);
  }

  /** With {@code exact} options, it scores with the compiler's calls. */
  @Internal
  public static App open(
      Assessor assessor,
      ReviewScreen.Options options,
      Optional<GateOptions> exact,
      Device device,
      Theme theme,
      Map<String, String> environment) {
    Host host = new Host(device, environment);
    Analysis analysis = new Analysis(assessor, host);
    exact.ifPresent(analysis::useCompiler);
    DocumentScreen document = new DocumentScreen(host, assessor.project());
    ReviewScreen review = new ReviewScreen(host, analysis, options);
    ExploreScreen explore =
        new ExploreScreen(
            host,
            analysis,
            exact.orElse(options.gates()),
            item -> document.add(item, analysis.current().orElseThrow()),
            review::stage,
            review.proposals(),
            review::open);
    App app = new App(host, analysis, List.of(explore, review, document), theme);
    review.onOpen(() -> app.show(review));
    review.onExplore(
        advice -> {
          boolean hasFrame = explore.select(advice);
          if (hasFrame) {
            app.show(explore);
          }
          return hasFrame;
        });
    analysis.onChange(_ -> document.reload());
    analysis.follow();
    // Loading the parser would otherwise hold up the first frames and keys after a warm start.
    var _ =
        Workers.start(
            "parser", () -> new Highlights(SyntaxTree.parse(SourceText.of("fn f() { g(1) }"))));
    app.show(options.first() ? review : explore);
    return app;
  }
}
