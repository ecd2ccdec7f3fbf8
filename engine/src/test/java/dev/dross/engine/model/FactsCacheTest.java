package dev.dross.engine.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.facts.FactsDecoder;
import dev.dross.engine.facts.FactsEncoder;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.Item;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.BlobCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactsCacheTest {
  @TempDir Path temp;

  @Test
  void factsComeBackEqual() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("dross.checkout"), "fixtures/ledger/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        FileFacts facts =
            FileFacts.of(
                SourceText.of(
                    Files.readString(file)
                        + "impl<T: A> B for (T, é) { fn f(a: dyn C) { T::g(); <D>::h(); } }\n#[path = \"x\"] mod m;\nfn broken( {"));
        assertThat(FactsDecoder.decode(FactsEncoder.encode(facts))).isEqualTo(facts);
      }
    }
  }

  @Test
  void aLaterProcessReadsTheEntryAndRebuildsADamagedOne() throws IOException {
    Example example = Example.of("fn one() {}");
    assertThat(names(example)).containsExactly("one");
    File entry = temp.resolve("facts").toFile().listFiles()[0];
    new BlobCache(temp.resolve("facts"), 0)
        .put(entry.getName(), FactsEncoder.encode(FileFacts.of(SourceText.of("fn planted() {}"))));
    assertThat(names(example)).containsExactly("planted");
    Files.write(entry.toPath(), Arrays.copyOf(Files.readAllBytes(entry.toPath()), 9));
    assertThat(names(example)).containsExactly("one");
  }

  @Test
  void anEditThatKeepsSizeAndTimeIsSeen() throws IOException {
    Path root = Example.of("fn one() {}").writeTo(temp.resolve("demo"));
    Assessor assessor = new Assessor(Project.locate(List.of(root)), Optional.empty());
    assessor.assess(FactsReader.Progress.NONE);
    Path file = root.resolve("src/lib.rs");
    FileTime time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, "fn two() {}"), time);
    assertThat(assessor.assess(FactsReader.Progress.NONE).hotspots())
        .extracting(Hotspot::path)
        .containsExactly("demo::two");
  }

  @Test
  void aSettledFileIsReadOnceUntilItIsWrittenHoweverItsTimeIsSet() throws Exception {
    Path root = Example.of("fn one() {}").writeTo(temp.resolve("demo"));
    Assessor assessor = new Assessor(Project.locate(List.of(root)), Optional.empty());
    RepoPath library = new RepoPath("src/lib.rs");
    assertThat(assessor.scan().read(library)).isNotSameAs(assessor.scan().read(library));
    Thread.sleep(Duration.ofMillis(2100));
    assertThat(assessor.scan().read(library)).isSameAs(assessor.scan().read(library));

    Path file = root.resolve(library.value());
    FileTime time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, "fn two() {}"), time);
    Thread.sleep(Duration.ofMillis(2100));

    assertThat(assessor.scan().read(library)).asString(UTF_8).isEqualTo("fn two() {}");
  }

  @Test
  void trimmingDropsWhatWasUsedLongestAgo() throws IOException {
    BlobCache cache = new BlobCache(temp.resolve("facts"), 250);
    for (String key : List.of("a", "b", "c")) {
      cache.put(key, new byte[100]);
      Files.setLastModifiedTime(
          cache.folder().resolve(key), FileTime.fromMillis(key.charAt(0) * 1000L));
    }
    assertThat(cache.get("a")).isPresent();
    cache.trim();
    assertThat(cache.folder().toFile().list()).containsExactlyInAnyOrder("a", "c");
  }

  private List<String> names(Example example) {
    return new FactsReader(1, Optional.of(new BlobCache(temp.resolve("facts"), 1 << 20)))
            .read(example, Rules.BUILT_IN, FactsReader.Progress.NONE)
            .firstEntry()
            .getValue()
            .items()
            .stream()
            .map(Item::name)
            .toList();
  }
}
