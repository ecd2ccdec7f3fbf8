package dev.dross.skelebuild.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.items.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentsTest {
  @TempDir Path root;
  private Session session;
  private Documents documents;

  @BeforeEach
  void writeACrate() {
    write("Cargo.toml", "[package]\nname = \"demo\"\n");
    write(
        "src/lib.rs",
        "pub mod store;\n\n/// Adds.\npub fn add(a: u8) -> u8 {\n    a + 100 + 101 + 102 + 103 + 104 + 105\n}\n\nfn hidden() {}\n");
    write(
        "src/store.rs",
        "pub struct Store;\n\nimpl Store {\n    pub fn open() -> Store {\n        Store\n    }\n}\n");
    session = new Session(new Assessor(Project.locate(List.of(root)), Optional.empty()), Map.of());
    documents = new Documents(session, Skelebuild.DEFAULT);
  }

  @Test
  void addingATargetSaysWhatItDid() {
    List<Additions.Effect> effects = new ArrayList<>();
    edit(
        draft ->
            Stream.of(Entry.View.FULL, Entry.View.FULL, Entry.View.ALONE)
                .forEach(
                    view ->
                        effects.add(
                            Additions.target(draft, query("Store::open"), view, false).effect())));
    assertThat(effects)
        .containsExactly(
            Additions.Effect.ADDED, Additions.Effect.ALREADY_THERE, Additions.Effect.UPDATED);
    assertThat(keys()).containsExactly("demo::store::Store::open");
    assertThat(root.resolve("skeleton.md")).content().contains("pub fn open() -> Store");
  }

  @Test
  void anUncheckedTargetIsKeptAndWarnedOf() {
    assertThat(
            edit(draft -> Additions.target(draft, query("crate::later"), Entry.View.FULL, true))
                .warnings())
        .singleElement()
        .asString()
        .startsWith("`crate::later` is left out");
    assertThat(keys()).containsExactly("crate::later");
  }

  @Test
  void anEditThatFailsChangesNothingAndNamesTheBrokenFile() {
    write("src/store.rs", "pub struct {\n");
    assertThatThrownBy(
            () ->
                edit(
                    draft -> {
                      add(draft, "add");
                      add(draft, "Store");
                    }))
        .isInstanceOfSatisfying(
            DrossException.class,
            failure ->
                assertThat(failure.warnings())
                    .singleElement()
                    .asString()
                    .startsWith("src/store.rs:1: syntax error"));
    assertThat(keys()).isEmpty();
    assertThat(root.resolve("skeleton.md")).doesNotExist();
  }

  @Test
  void aBrokenFileIsWarnedOfAlsoWhenTheItemsComeFromTheCache() {
    write("src/store.rs", "pub struct {\n");
    List<String> first = edit(draft -> add(draft, "add")).warnings();
    assertThat(first).hasSize(1);
    assertThat(edit(draft -> draft.inject("A note.", 0, Optional.empty())).warnings())
        .isEqualTo(first);
  }

  @Test
  void aDocumentIsStaleOnceItsSourceChanges() {
    edit(draft -> add(draft, "Store"));
    assertThat(documents.look(Documents.Status::of).value().stale()).isFalse();
    write("src/store.rs", "pub struct Store(u8);\n");
    assertThat(documents.look(Documents.Status::of).value().stale()).isTrue();
  }

  @Test
  void aLimitThatCannotBeMetIsAWarning() {
    edit(draft -> add(draft, "add"));
    assertThat(edit(draft -> draft.buildWithin(1_000)).warnings()).isEmpty();
    Answer<Skelebuild.Outcome> tight = edit(draft -> draft.buildWithin(1));
    assertThat(tight.warnings()).singleElement().asString().contains("over the limit of 1");
    assertThat(tight.value().written().orElseThrow().dropped()).containsExactly("demo::add");
  }

  @Test
  void anotherFileIsReplacedOnlyByForceAndKept() {
    write("skeleton.md", "mine");
    assertThatThrownBy(() -> edit(draft -> add(draft, "add")))
        .hasMessageContaining("skelebuild did not write it");
    String warning =
        documents.edit(Documents.Force.OUTPUT, draft -> add(draft, "add")).warnings().getFirst();
    assertThat(root.resolve(warning.replaceFirst(".*a copy is in ", ""))).hasContent("mine");
  }

  @Test
  void oneEditIsOneStepOfUndo() {
    edit(draft -> add(draft, "add"));
    edit(
        draft -> {
          add(draft, "Store");
          draft.move(1, 0);
        });
    edit(Draft::undo);
    assertThat(keys()).containsExactly("demo::add");
  }

  @Test
  void aCancelledEditStoresNothing() {
    Cancellation cancellation = new Cancellation();
    documents =
        new Documents(
            session.cancelledBy(cancellation).reportingTo(_ -> cancellation.request()),
            Skelebuild.DEFAULT);
    assertThatThrownBy(
            () -> edit(draft -> Additions.target(draft, query("add"), Entry.View.FULL, true)))
        .hasMessage("cancelled");
    assertThat(root.resolve("skeleton.md")).doesNotExist();
  }

  @Test
  void itemsAndOutlinesShowWhatIsPublic() {
    assertThat(Browsing.items(session, ItemSearch.usual("add|hidden", false, false)).value())
        .extracting(ItemRow::path)
        .containsExactly("demo::add");
    String outline =
        Browsing.outline(session, Optional.empty(), tests -> ItemSearch.usual("", false, tests))
            .value()
            .outline()
            .markdown();
    assertThat(outline)
        .contains("/// Adds.", "pub fn open() -> Store")
        .doesNotContain("hidden", "a + 100");
  }

  private Answer<Skelebuild.Outcome> edit(Consumer<Draft> edits) {
    return documents.edit(Documents.Force.NONE, edits);
  }

  private static void add(Draft draft, String path) {
    Additions.target(draft, query(path), Entry.View.FULL, false);
  }

  private static Query query(String path) {
    return new Query(path, RepoPath.ROOT, false);
  }

  private List<String> keys() {
    return documents.look(Draft::entries).value().stream().map(Entry::key).toList();
  }

  private void write(String file, String text) {
    AtomicFile.write(root.resolve(file), text.getBytes(UTF_8));
  }
}
