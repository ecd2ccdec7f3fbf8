package dev.dross.cli.catalogue;

import dev.dross.engine.syntax.Core;
import java.util.Objects;

/** What {@code --version} prints. */
public record Version(String schema, String version, String parser) {
  public static Version current() {
    return new Version("dross.version/1", number(), Core.name());
  }

  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
