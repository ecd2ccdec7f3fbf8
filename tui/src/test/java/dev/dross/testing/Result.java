package dev.dross.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.store.Json;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What a command did. */
public record Result(int code, String out, String err) {
  /** Its stdout, given that it succeeded. */
  public String ok() {
    assertThat(code).as("%s%s", out, err).isZero();
    return out;
  }

  /** Its stderr, given that it ended with {@code expected}. */
  public String failed(int expected) {
    assertThat(code).as("%s%s", out, err).isEqualTo(expected);
    return err;
  }

  public JsonNode json() {
    return Json.parse(out, "stdout");
  }

  /** One field of each line of its tab-separated stdout. */
  public List<String> column(int index) {
    return ok().lines().map(line -> line.split("\t", -1)[index]).toList();
  }
}
