package dev.dross.engine.cargo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
  @Test
  void noProgramIsGivenTheKeyOfTheModel(@TempDir Path temp) {
    Runner runner =
        new Runner(System.getenv(), new Cancellation())
            .with(Map.of("DROSS_MODEL_KEY", "private", "DROSS_MODEL", "public"));

    assertThat(runner.run(List.of("env"), temp, "", Duration.ofMinutes(1)).out())
        .contains("DROSS_MODEL=public")
        .doesNotContain("DROSS_MODEL_KEY");
  }
}
