package dev.dross.engine.cargo;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Which category each of Clippy's lints is in, as the installed Clippy says. */
public final class ClippyGroups {
  private static final Pattern GROUP = Pattern.compile("(?m)^\\s*clippy::(\\w+)\\s+(clippy::.*)$");

  private ClippyGroups() {}

  /** By the lint's full name; empty without Clippy. {@code folder} chooses the toolchain. */
  public static Map<String, String> read(Runner runner, Path folder) {
    Map<String, String> groups = new HashMap<>();
    if (runner.find("clippy-driver").isPresent()) {
      GROUP
          .matcher(
              runner
                  .run(List.of("clippy-driver", "-W", "help"), folder, "", Duration.ofMinutes(1))
                  .out())
          .results()
          .filter(group -> !group.group(1).equals("all"))
          .forEach(
              group ->
                  Arrays.stream(group.group(2).split(",", -1))
                      .forEach(lint -> groups.put(lint.strip().replace('-', '_'), group.group(1))));
    }
    return groups;
  }
}
