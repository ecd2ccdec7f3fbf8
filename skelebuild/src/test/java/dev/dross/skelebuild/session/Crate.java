package dev.dross.skelebuild.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.items.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A crate in a git repository, and its document. */
final class Crate {
  final Path root;
  private final Map<String, String> environment;

  Crate(Path root) {
    this(root, Map.of());
  }

  Crate(Path root, Map<String, String> environment) {
    this.root = root;
    this.environment = environment;
    write("Cargo.toml", "[package]\nname = \"demo\"\nedition = \"2021\"\n");
    write(".gitignore", "skeleton.md\n.dross\n");
    git("init", "-q");
  }

  void write(String file, String text) {
    AtomicFile.write(root.resolve(file), text.getBytes(UTF_8));
  }

  void commit(String subject) {
    git("add", "-A");
    git(
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "-qm",
        subject);
  }

  /** Each edit is a command of its own, which knows only what the last one stored. */
  Answer<Skelebuild.Outcome> edit(Consumer<Draft> edits) {
    Session session =
        new Session(new Assessor(Project.locate(List.of(root)), Optional.empty()), environment);
    return new Documents(session, Skelebuild.DEFAULT).edit(Documents.Force.NONE, edits);
  }

  /** The document after these edits. */
  String after(Consumer<Draft> edits) {
    return edit(edits).value().written().orElseThrow().markdown();
  }

  static Consumer<Draft> adding(String path) {
    return draft ->
        Additions.target(draft, new Query(path, RepoPath.ROOT, false), Entry.View.FULL, false);
  }

  static Consumer<Draft> adding(Additions.Changes which) {
    return draft -> Additions.changed(draft, Additions.changes(draft, which), _ -> true);
  }

  private void git(String... arguments) {
    List<String> command = Stream.concat(Stream.of("git"), Stream.of(arguments)).toList();
    try {
      Process git =
          new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true).start();
      String said = new String(git.getInputStream().readAllBytes(), UTF_8);
      assertThat(git.waitFor()).as(said).isZero();
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
