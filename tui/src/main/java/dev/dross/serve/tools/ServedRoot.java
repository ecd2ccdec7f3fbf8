package dev.dross.serve.tools;

import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
import java.util.List;

/**
 * What a server lets requests reach: the root that it was started in, and nothing that a path or a
 * link leads to outside.
 */
public record ServedRoot(Session served) {
  /**
   * A session on a request's path, which counts from the root; for an empty one, on what is served.
   */
  Session at(String path) {
    Project whole = served.project().confine();
    whole.admit(StateFolder.NAME);
    whole.admit(Settings.FILE);
    if (path.isEmpty()) {
      return served.on(whole);
    }
    Project located = Project.locate(List.of(whole.admit(path)));
    List<Path> context =
        located.context().stream().filter(folder -> folder.startsWith(whole.root())).toList();
    return served.on(new Project(whole.root(), located.named(), context).confine());
  }

  /** A session on all that is served. */
  Session whole() {
    return at("");
  }
}
