package dev.dross.engine.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.FileIdentity;
import dev.dross.engine.store.ProcessLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** As root, the checkout is another user's. As anyone else, it is their own. */
class FileIdentityTest {
  private static final int SOMEONE = 1234;
  private static final String OLD = "fn old() { a_long_body() }\n";
  private static final String NEW = "fn fresh() {}\n";

  private Path root;
  private Path file;
  private Path twin;
  private Journal journal;

  @BeforeEach
  void writeTheFile(@TempDir Path temp) throws IOException {
    root = temp.toRealPath();
    file = Files.writeString(root.resolve("lib.rs"), OLD);
    twin = root.resolve("twin.txt");
    journal = new Journal(root);
    Files.setAttribute(file, "user:origin", "mine".getBytes(UTF_8));
    if (FileIdentity.of(file).owner() == 0) {
      new FileIdentity(SOMEONE, SOMEONE, 0755, 1).giveTo(root);
      new FileIdentity(SOMEONE, SOMEONE + 1, 0644, 1).giveTo(file);
      assertThat(FileIdentity.of(file).owner()).isEqualTo(SOMEONE);
    }
  }

  @ParameterizedTest
  @CsvSource({"2750, false", "2750, true", "440, false"})
  void anEditedFileStaysWhatItWas(String mode, boolean linked) throws IOException {
    FileIdentity was = prepare(mode, linked);

    assertThat(land(swap("lib.rs", OLD, NEW))).isEmpty();
    assertIs(file, was, NEW);
    assertThat(Journal.recover(root).orElseThrow().warnings()).isEmpty();
    assertIs(file, was, OLD);

    land(swap("lib.rs", OLD, NEW));
    journal.commit();
    assertThat(Journal.undo(root).warnings()).isEmpty();
    assertIs(file, was, OLD);
  }

  @Test
  void aReadOnlyHardLinkIsKeptOrWarnedOfAndUndoRestoresIt() throws IOException {
    FileIdentity was = prepare("440", true);
    List<String> warnings = land(swap("lib.rs", OLD, NEW));
    journal.commit();
    // Only root can write it in place.
    assertThat(warnings).hasSize(Files.isSameFile(file, twin) ? 0 : 1);
    assertThat(Journal.undo(root).warnings()).isEmpty();
    assertIs(file, was, OLD);
  }

  @Test
  void aDeletedFileComesBackAsItself() throws IOException {
    FileIdentity was = prepare("2750", true);
    land(swap("lib.rs", OLD, null));
    journal.commit();
    assertThat(file).doesNotExist();
    assertThat(Journal.undo(root).warnings()).isEmpty();
    assertIs(file, was, OLD);
    assertThat(root.resolve(".dross/journal/held")).doesNotExist();
  }

  @Test
  void undoWarnsOfALinkRatherThanOverwriteAnEditUnderItsOtherName() throws IOException {
    FileIdentity was = prepare("640", true);
    land(swap("lib.rs", OLD, null));
    journal.commit();
    Files.writeString(twin, "edited");
    assertThat(Journal.undo(root).warnings()).singleElement().asString().contains("hard link");
    assertIs(file, new FileIdentity(was.owner(), was.group(), was.mode(), 1), OLD);
    assertThat(twin).hasContent("edited");
  }

  @Test
  void aRenamedFileTakesItsIdentityAlongAndBack() throws IOException {
    FileIdentity was = prepare("2750", false);
    RepoPath moved = new RepoPath("moved.rs");
    Map<String, Fix> rename =
        Map.of("id", new Fix(moved, List.of(), false, new RepoPath("lib.rs")));
    assertThat(
            land(swap("lib.rs", OLD, null), new Swap(moved, null, NEW, null, rename, null, false)))
        .isEmpty();
    journal.commit();
    assertIs(root.resolve("moved.rs"), was, NEW);
    Journal.undo(root);
    assertIs(file, was, OLD);
  }

  @Test
  void aTornWriteIsMendedAndALaterEditIsNot() throws IOException {
    FileIdentity was = prepare("640", true);
    journal.begin(List.of(swap("lib.rs", OLD, NEW)), "");
    Files.writeString(file, NEW.substring(0, 7) + OLD.substring(7));
    assertThat(Journal.recover(root).orElseThrow().files()).hasSize(1);
    assertIs(file, was, OLD);

    land(swap("lib.rs", OLD, NEW));
    Files.writeString(file, NEW + "// mine\n");
    assertThat(Journal.recover(root).orElseThrow().warnings()).hasSize(1);
    assertIs(file, was, NEW + "// mine\n");
  }

  @Test
  void twoNamesOfOneFileTakeTheSameFix() throws IOException {
    FileIdentity was = prepare("640", true);
    land(swap("lib.rs", OLD, NEW), swap("twin.txt", OLD, NEW));
    assertIs(file, was, NEW);
  }

  @Test
  void whatIsNewBelongsToTheCheckoutsOwner() throws IOException {
    land(swap("new/deep/mod.rs", null, NEW));
    journal.commit();
    assertThat(root.resolve("new/deep/mod.rs")).hasContent(NEW);
    try (Stream<Path> all = Files.walk(root)) {
      for (Path made : all.toList()) {
        assertThat(Files.getOwner(made)).as("%s", made).isEqualTo(Files.getOwner(root));
      }
    }
  }

  private FileIdentity prepare(String mode, boolean linked) throws IOException {
    Files.setAttribute(file, "unix:mode", Integer.parseInt(mode, 8));
    if (linked) {
      Files.createLink(twin, file);
    }
    return FileIdentity.of(file);
  }

  private List<String> land(Swap... swaps) {
    try (ProcessLock _ = journal.lock()) {
      journal.begin(List.of(swaps), "");
      return Stream.of(swaps).flatMap(swap -> journal.land(swap).stream()).toList();
    }
  }

  private static Swap swap(String name, @Nullable String before, @Nullable String after) {
    return new Swap(new RepoPath(name), before, after, before, Map.of(), null, false);
  }

  private void assertIs(Path path, FileIdentity was, String text) throws IOException {
    assertThat(path).hasContent(text);
    assertThat(FileIdentity.of(path)).isEqualTo(was);
    assertThat((byte[]) Files.getAttribute(path, "user:origin")).asString(UTF_8).isEqualTo("mine");
    assertThat(was.links() == 1 || Files.isSameFile(path, twin)).isTrue();
  }
}
