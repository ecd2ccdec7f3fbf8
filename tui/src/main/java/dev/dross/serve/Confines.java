package dev.dross.serve;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a server lets requests reach: the root that it was started in, and nothing that a path or a
 * link leads to outside.
 */
public record Confines(Assessor served, Map<String, String> environment) {
  Path root() {
    return served.project().root();
  }

  /**
   * The project under a request's path, which counts from the root; for an empty one, what is
   * served.
   */
  Assessor at(String path) {
    Project whole = served.project().confine();
    whole.admit(StateFolder.NAME);
    whole.admit(Settings.FILE);
    if (path.isEmpty()) {
      return of(whole);
    }
    Project located = Project.locate(List.of(whole.admit(path)));
    return of(
        new Project(
            root(),
            located.named(),
            located.context().stream().filter(folder -> folder.startsWith(root())).toList()));
  }

  Assessor of(Project project) {
    return new Assessor(project.confine(), served.policyFile(), served.reader());
  }

  Runner runner() {
    return new Runner(environment, new Cancellation());
  }
}
