package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.store.ByteSize;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Folders;
import dev.dross.engine.store.ProcessLock;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class BuildCacheTest {
  private static final String MEGABYTE = "x".repeat(1_000_000);

  private final Map<String, String> environment = Folder.environment();
  private Folder work;

  @BeforeEach
  void chooseTheCache(@TempDir Path temp) throws IOException {
    work = new Folder(temp.toRealPath());
    environment.put("DROSS_CACHE_DIR", work.path().resolve("kept").toString());
    environment.put("DROSS_CACHE_LIMIT", "3.5MB");
  }

  @Test
  void theProjectUsedLongestAgoGoes() {
    List.of("a", "b", "c", "a", "d").forEach(this::use);
    assertThat(cached()).containsExactly("d", "a", "c");
  }

  @Test
  void aProjectThatIsGoneGoesFirst() throws IOException {
    List.of("a", "b", "c").forEach(this::use);
    Folders.delete(work.path().resolve("c"));
    assertThat(work.in(environment, "cache").ok()).contains("/c (gone)");
    use("d");
    assertThat(cached()).containsExactly("d", "b", "a");
  }

  @Test
  void whatIsInUseStaysWhateverTheLimit() {
    List.of("a", "b").forEach(this::use);
    environment.put("DROSS_CACHE_LIMIT", "0");
    try (ProcessLock _ = scratch("a").lock()) {
      use("c");
      assertThat(cached()).containsExactlyInAnyOrder("a", "c");
      assertThat(work.in(environment, "cache", "clear").ok()).contains("Freed 1.0 MB", "Kept");
      assertThat(cached()).containsExactly("a");
    }
  }

  @Test
  void anEntryWithoutANoteCountsAndItsLinksAreNotFollowed() {
    work.write("old/precious", "mine");
    String root = work.path().resolve("old").toString();
    String entry = "kept/scratch/" + ContentHash.of(root.getBytes(UTF_8)).substring(0, 16);
    work.write(entry + "/target/debug/big", MEGABYTE.repeat(3))
        .write(entry + "/tree" + root + "/Cargo.toml", "")
        .shell("ln -s " + root + " " + entry + "/tree/beside")
        .ok();
    assertThat(cached()).containsExactly("old");
    use("a");
    assertThat(cached()).containsExactly("a");
    assertThat(work.read("old/precious")).isEqualTo("mine");
  }

  @Test
  void aRunTrimsItAndDoctorShowsIt() {
    use("a");
    environment.put("DROSS_CACHE_LIMIT", "1MB");
    Folder demo = Fixable.in(work.path());
    demo.in(environment, "improve").ok();
    assertThat(cached()).containsExactly("demo");

    JsonNode cache = demo.in(environment, "doctor", "--json").json().path("cache");
    assertThat(cache.path("limit_bytes").asLong()).isEqualTo(1_000_000);
    long bytes = cache.path("bytes").asLong();
    assertThat(bytes).isGreaterThan(10_000);
    assertThat(demo.in(environment, "doctor").ok())
        .contains(ByteSize.format(bytes) + " of at most 1.0 MB");

    assertThat(demo.in(environment, "cache", "clear", "--json").json().path("freed_bytes").asLong())
        .isEqualTo(bytes);
    assertThat(work.path().resolve("kept/scratch")).isEmptyDirectory();
  }

  @Test
  void aLimitIsASize() {
    assertThat(Stream.of("7", "2k", "1.5 GB", "1MiB").map(text -> ByteSize.parse(text, "it")))
        .containsExactly(7L, 2_000L, 1_500_000_000L, 1_048_576L);
    environment.put("DROSS_CACHE_LIMIT", "plenty");
    assertThat(work.in(environment, "cache").failed(2)).contains("DROSS_CACHE_LIMIT", "40GB");
    assertThat(Fixable.in(work.path()).in(environment, "doctor").out()).contains("is no size");
  }

  @Test
  void aFolderCalledCacheIsStillExplored() {
    Folder.crate(work.path().resolve("cache"), Fixable.OTHER);
    assertThat(work.in(environment, "cache")).isEqualTo(work.in(environment, "explore", "cache"));
    assertThat(work.in(environment, "cache", "show").ok()).contains("Size: 0 B");
    assertThat(work.in(environment, "cache", "clear").ok()).contains("Freed 0 B");
  }

  private Scratch scratch(String project) {
    work.write(project + "/data", MEGABYTE);
    return new Scratch(work.path().resolve(project), environment);
  }

  private void use(String project) {
    Scratch scratch = scratch(project);
    try (ProcessLock _ = scratch.lock()) {
      scratch.sync();
    }
  }

  private List<String> cached() {
    return work.in(environment, "cache", "--json")
        .json()
        .path("projects")
        .valueStream()
        .map(project -> project.path("root").asString().replaceFirst(".*/", ""))
        .toList();
  }
}
