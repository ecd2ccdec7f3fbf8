package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.Json;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Today's program opens what the released one stored. The files in {@code released/v1} are never
 * written anew: a new format gets a folder beside it.
 *
 * <p>{@code crate} is a project, and {@code landed} the same after an apply. {@code printed} holds
 * output. The other folders go on top of a project, with {@code state} for {@code .dross}, which
 * git would ignore.
 */
class ReleasedFormatsTest {
  private static final Path RELEASED =
      Folder.CHECKOUT.resolve("tui/src/test/resources/released/v1");
  private static final String PLAN = ".dross/plans/3c26a09f11e0.json";
  private static final String PACKET = ".dross/audit/2026-12-23T061739.648061Z.json";
  private static final String EVIDENCE = ".dross/evidence/2026-12-23T061743.245978Z.json";

  @TempDir Path temp;
  private Folder demo;

  @BeforeEach
  void nameTheProject() {
    demo = new Folder(temp.resolve("demo"));
  }

  @Test
  void aPlanAppliesWithTheDecisionsMadeOnIt() {
    lay("crate", "planned");

    demo.dross("apply-plan", PLAN, "--staged", "--apply").ok();

    assertThat(demo.files()).isEqualTo(released("landed").files());
  }

  @Test
  void decisionsStillNameTodaysCandidatesAndSurviveANewOne() {
    lay("crate", "planned");
    JsonNode stored = Json.parse(demo.read(".dross/review.json"), "review");
    Map<String, String> ids =
        Map.of("borrow_param", "d5505ace32", "len_zero", "c4d61bac9f", "iter_clone", "2db1ae0a75");

    ids.forEach((recipe, id) -> assertThat(candidate(recipe).path("id").asString()).isEqualTo(id));
    assertHolds(json("review", "--stage", ids.get("len_zero"), "--json"), stored);
  }

  @Test
  void anAuditPacketIsExplained() {
    lay("landed", "applied");

    assertThat(demo.dross("explain", PACKET).ok())
        .contains("2 candidates", "`applied`", "2 landed", "from 0.1770 to 0.0629");
  }

  @Test
  void aFinishedApplyIsUndone() {
    lay("landed", "applied");

    demo.dross("undo").ok();

    assertThat(demo.files()).isEqualTo(released("crate").files());
    assertThat(demo.path().resolve("docs")).doesNotExist();
  }

  @Test
  void anInterruptedApplyIsRolledBackByTheNextRun() {
    lay("landed", "interrupted");
    demo.write("Cargo.lock", released("interrupted").read("Cargo.lock"));

    Result next = demo.dross("plan");

    assertThat(next.failed(0)).contains("is rolled back (5 files restored)");
    assertThat(demo.files()).isEqualTo(released("crate").files());
    assertThat(demo.path().resolve("Cargo.lock")).doesNotExist();
    assertThat(demo.path().resolve(".dross/journal/pending.json")).doesNotExist();
  }

  @Test
  void evidenceStillHoldsAndUnlocksTierTwo() {
    lay("crate");
    assertThat(candidate("len_zero").path("decision").asString()).isEqualTo("review-only");

    lay("measured");

    assertThat(candidate("len_zero").path("decision").asString()).isEqualTo("allowed");
    assertHolds(
        json("map", "--json").path("evidence"),
        Json.parse("{\"grade\": \"Covered\", \"lapsed_functions\": 0}", "expected"));
    assertThat(demo.dross("explain", EVIDENCE).ok())
        .contains("1 test passed", "1 eval passed", "12 of 18 lines ran");
  }

  @Test
  void snapshotsCompareAsTheyDid() {
    lay("printed");

    assertHolds(
        json("diff", "snapshot-before.json", "snapshot-after.json", "--json"),
        printed("diff.json"));
  }

  @Test
  void aSnapshotOfAnotherScoringIsNotCompared() {
    lay("crate", "printed");
    demo.write("today.json", demo.dross("analyze", "--json").ok());
    Result result =
        demo.dross("diff", "snapshot-before.json", "today.json", "--fail-on-regression", "--json");
    assertThat(result.code()).isZero();
    assertThat(result.err()).contains("scoring versions 1 and 2");
    assertThat(result.json().path("comparable").asBoolean()).isFalse();
    assertThat(result.json().path("delta").asDouble()).isZero();
    assertThat(result.json().path("items")).isEmpty();
    assertThat(
            demo.dross("trend", "snapshot-before.json", "today.json", "--json")
                .json()
                .at("/epochs/1/delta")
                .asDouble())
        .isZero();
  }

  @Test
  void aPolicyKeepsEveryValue() {
    lay("crate", "printed");

    assertHolds(json("policy", "--policy", "policy.json"), printed("policy.json"));
  }

  @Test
  void settingsKeepTheirEffect() {
    lay("crate", "configured");

    assertHolds(json("policy"), printed("policy.json"));
    assertThat(demo.dross("lint").failed(1)).doesNotContain("dross.toml");
    assertThat(demo.dross("lint", "--json").json().path("findings").valueStream())
        .map(finding -> finding.path("lint").asString() + " " + finding.path("level").asString())
        .contains("len_zero deny", "borrow_param warn")
        .doesNotContain("iter_clone warn");
    assertThat(json("map", "--json").path("gates").valueStream())
        .filteredOn(gate -> gate.path("on").asBoolean())
        .map(gate -> gate.path("name").asString())
        .contains("tests");
  }

  @Test
  void theFilesOfInitChangeNoDefaultAndTheirEvalRuns() {
    lay("crate", "initialised");

    assertThat(json("policy")).isEqualTo(json("policy", "--dump-default"));
    assertThat(demo.dross("eval").ok()).contains("the tests pass, and there are some");
  }

  @Test
  void aDocumentBuildsWithAllItsEntries() {
    lay("crate", "documented");
    demo.write("skeleton.md", released("printed").read("skeleton-after-undo.md"));

    assertThat(demo.dross("skelebuild", "build").failed(0)).doesNotContain("warning");

    assertThat(demo.read("skeleton.md")).isEqualTo(released("documented").read("skeleton.md"));
    assertThat(keys())
        .containsExactly(
            "intro",
            "demo::grade",
            "demo::is_idle",
            "src/other.rs",
            "src/lib.rs:3:5",
            "demo::api@63046ec4",
            "src/lib.rs:8:8@63046ec4");
  }

  @Test
  void aDocumentsRangeFollowsItsCode() {
    lay("crate", "documented");
    demo.write(
        "src/lib.rs", "\n\n" + demo.read("src/lib.rs").replace("text.len()", "text.len() * 2"));

    assertThat(demo.dross("skelebuild", "preview").ok())
        .contains("### src/lib.rs:5-7", "text.len() * 2");
  }

  @Test
  void aDocumentsHistoryIsUndoneStepByStep() {
    lay("crate", "documented");

    demo.dross("skelebuild", "undo").ok();
    assertThat(demo.read("skeleton.md"))
        .isEqualTo(released("printed").read("skeleton-after-undo.md"));

    List<String> all = keys();
    for (int left = 5; left > 0; left--) {
      demo.dross("skelebuild", "undo").ok();
      assertThat(keys()).isEqualTo(all.subList(0, left));
    }
  }

  /** Copies these folders into the project. Evidence quotes cargo, which names absolute paths. */
  private void lay(String... folders) {
    for (String folder : folders) {
      released(folder)
          .files()
          .forEach(
              (name, text) ->
                  demo.write(
                      name.replaceFirst("^state/", ".dross/"),
                      text.replace("@ROOT@", demo.path().toString())
                          .replace("@SCRATCH@", temp.resolve("scratch").toString())));
    }
  }

  private JsonNode json(String... arguments) {
    return Json.parse(demo.dross(arguments).ok(), "stdout");
  }

  private JsonNode candidate(String recipe) {
    return json("plan", "--tier", "2", "--recipe", recipe, "--json").path("candidates").path(0);
  }

  private List<String> keys() {
    return demo.dross("skelebuild", "status", "--keys").column(2);
  }

  private static Folder released(String folder) {
    return new Folder(RELEASED.resolve(folder));
  }

  private static JsonNode printed(String file) {
    return Json.parse(released("printed").read(file), file);
  }

  /** Every old field has its old value. There may be new fields. */
  private static void assertHolds(JsonNode today, JsonNode old) {
    if (old.isObject()) {
      old.forEachEntry((name, value) -> assertHolds(today.required(name), value));
    } else if (old.isArray()) {
      assertThat(today.size()).as("%s", today).isEqualTo(old.size());
      for (int index = 0; index < old.size(); index++) {
        assertHolds(today.path(index), old.path(index));
      }
    } else {
      assertThat(today).isEqualTo(old);
    }
  }
}
