package dev.dross.engine.git;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;

/**
 * Keeps JGit from timing the file system, which takes seconds, puts probe files into the repository
 * and saves the result in the user's home. It is told of a coarse clock instead, which is always
 * safe.
 */
final class QuietSystem extends SystemReader.Delegate {
  private QuietSystem(SystemReader system) {
    super(system);
  }

  static synchronized void install() {
    if (!(SystemReader.getInstance() instanceof QuietSystem)) {
      SystemReader.setInstance(new QuietSystem(SystemReader.getInstance()));
    }
  }

  @Override
  public StoredConfig getUserConfig() throws ConfigInvalidException, IOException {
    return new StoredConfig(super.getUserConfig()) {
      @Override
      public long getTimeUnit(
          String section, String subsection, String name, long fallback, TimeUnit unit) {
        return section.equals("filesystem")
            ? unit.convert(Duration.ofSeconds(2))
            : super.getTimeUnit(section, subsection, name, fallback, unit);
      }

      @Override
      public void load() {}

      @Override
      public void save() {}
    };
  }
}
