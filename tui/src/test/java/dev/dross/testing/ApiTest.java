package dev.dross.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.cli.Main;
import dev.dross.engine.DrossException;
import dev.dross.skelebuild.Script;
import dev.dross.testing.api.Api;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The released Java API is still there. At a release, {@code -Ddross.api=write} records today's API
 * as the released one.
 */
class ApiTest {
  private static final String RELEASED = "tui/src/test/resources/released/api.txt";
  private static final List<Class<?>> ONE_OF_EACH_MODULE =
      List.of(DrossException.class, Script.class, Main.class);

  @Test
  void keepsWhatWasReleased() {
    Folder checkout = new Folder(Folder.CHECKOUT);
    Api today =
        Api.of(
            ONE_OF_EACH_MODULE.stream().map(ApiTest::jarOrFolder).toList(),
            ApiTest.class.getClassLoader());
    if ("write".equals(System.getProperty("dross.api"))) {
      checkout.write(RELEASED, today.signatures());
    }
    Api released = Api.parse(checkout.read(RELEASED));

    assertThat(released.types())
        .containsAll(ONE_OF_EACH_MODULE.stream().map(Class::getName).toList());
    assertThat(released.brokenBy(today))
        .as("breaks of the released API; keep each old form, as a deprecated forwarder")
        .isEmpty();
  }

  private static Path jarOrFolder(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
