package dev.dross.engine.session;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  @TempDir Path root;
  private Session session;

  @BeforeEach
  void writeACrate() throws IOException {
    Files.createDirectories(root.resolve("src"));
    Files.writeString(
        root.resolve("Cargo.toml"), "[package]\nname = \"demo\"\nedition = \"2021\"\n");
    Files.writeString(
        root.resolve("src/lib.rs"),
        "mod other;\nfn size(text: &String) -> usize { text.len() }\npub fn api(text: String) -> usize { size(&text) }\n");
    Files.writeString(root.resolve("src/other.rs"), "fn broken( {\n");
    session = new Session(new Assessor(Project.locate(List.of(root)), Optional.empty()), Map.of());
  }

  @Test
  void planningCountsFilesAndThenCandidates() {
    List<Progress> seen = Collections.synchronizedList(new ArrayList<>());
    Planning.plan(session.reportingTo(seen::add), Planner.Request.USUAL);
    assertThat(seen)
        .contains(new Progress.Counted(Progress.Unit.FILES, 2, 2))
        .endsWith(new Progress.Counted(Progress.Unit.CANDIDATES, 1, 1));
  }

  @Test
  void everyUseCaseThatReadsSourceStopsWhenCancelledMidway() {
    Applying.Terms terms = new Applying.Terms(GateOptions.of(Settings.of(root)), true);
    for (Function<Session, Answer<?>> useCase :
        List.<Function<Session, Answer<?>>>of(
            Assessing::workTree,
            Briefing::map,
            asked -> Linting.report(asked, Linting.Request.ownRules(Optional.empty())),
            asked -> Linting.audit(asked, Optional.empty()),
            asked -> Planning.plan(asked, Planner.Request.USUAL),
            asked -> Applying.improve(asked, Planner.Request.USUAL, terms))) {
      Cancellation cancellation = new Cancellation();
      Session watched = session.cancelledBy(cancellation).reportingTo(_ -> cancellation.request());
      assertThatThrownBy(() -> useCase.apply(watched))
          .isInstanceOfSatisfying(
              DrossException.class, failure -> assertThat(Cancellation.caused(failure)).isTrue());
      assertThat(root.resolve(".dross")).doesNotExist();
    }
  }

  @Test
  void aBrokenFileIsANoticeOfItsOwnKind() {
    assertThat(Assessing.workTree(session).fileWarnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.file().value()).isEqualTo("src/other.rs");
              assertThat(warning.hidesCode()).isTrue();
            });
  }

  @Test
  void aFileInAnotherEncodingIsWarnedOfButHidesNoCode() throws IOException {
    Files.write(root.resolve("src/other.rs"), "fn whole() {}\n".getBytes(UTF_16));
    assertThat(Assessing.workTree(session).fileWarnings())
        .singleElement()
        .matches(warning -> !warning.hidesCode());
  }
}
