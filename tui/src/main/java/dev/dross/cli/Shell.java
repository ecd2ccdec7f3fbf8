package dev.dross.cli;

import dev.dross.engine.Internal;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.tui.term.Terminals;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * What a run is given by whoever started it.
 *
 * @param folder what relative paths count from
 * @param isTerminal asked of the descriptors 0, 1 and 2
 */
public record Shell(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path folder,
    Map<String, String> environment,
    IntPredicate isTerminal,
    Optional<Served> served) {
  /**
   * What a server was started on, which stands in for missing arguments, and the facts that it has.
   */
  public record Served(List<Path> paths, Optional<Path> policy, FactsReader reader) {}

  public Shell(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Path folder,
      Map<String, String> environment,
      IntPredicate isTerminal) {
    this(in, out, err, folder, environment, isTerminal, Optional.empty());
  }

  static Shell ofProcess() {
    return new Shell(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Path.of(""),
        System.getenv(),
        Terminals::is);
  }

  /** A session on the project around a path from this folder, under its own policy. */
  @Internal
  public Session sessionAt(Path path) {
    Project project = Project.locate(List.of(folder.resolve(path)));
    FactsReader reader = served.map(Served::reader).orElseGet(FactsReader::new);
    return new Session(new Assessor(project, Optional.empty(), reader), environment);
  }

  /** The same, around this folder. */
  @Internal
  public Session session() {
    return sessionAt(folder.toAbsolutePath());
  }

  /** A variable that is set and not empty. */
  @Internal
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }
}
