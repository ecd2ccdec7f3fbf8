package dev.dross.tui.screen;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The user's editor. {@code program} is a shell command, as git takes it, so it may have flags. */
record Editor(String program) {
  private static final Pattern GOTO = named("code|code-insiders|codium|cursor");
  private static final Pattern COLON = named("hx|helix|subl|zed");
  private static final Pattern LINE_FLAG = named("idea|rustrover|clion|kate|mate");

  static Editor of(Map<String, String> environment) {
    return new Editor(
        Stream.of("VISUAL", "EDITOR")
            .map(name -> environment.getOrDefault(name, ""))
            .filter(value -> !value.isBlank())
            .findFirst()
            .orElse("vi"));
  }

  /** The file is passed as an argument, so the shell never reads its name. */
  List<String> command(Path file, int line) {
    List<String> command = new ArrayList<>(List.of("sh", "-c", program + " \"$@\"", "editor"));
    if (GOTO.matcher(program).find()) {
      command.addAll(List.of("--wait", "--goto", file + ":" + line));
    } else if (COLON.matcher(program).find()) {
      command.add(file + ":" + line);
    } else if (LINE_FLAG.matcher(program).find()) {
      command.addAll(List.of("--line", String.valueOf(line), file.toString()));
    } else {
      command.addAll(List.of("+" + line, file.toString()));
    }
    return command;
  }

  private static Pattern named(String names) {
    return Pattern.compile("(^|[/\"'])(" + names + ")([\"' ]|$)");
  }
}
