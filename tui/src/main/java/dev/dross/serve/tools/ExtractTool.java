package dev.dross.serve.tools;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Extracting;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Settings;
import dev.dross.serve.Effect;

/** The tool that makes some lines into a function. */
final class ExtractTool {
  static final ServerTool<?> TOOL =
      new ServerTool<>(
          "extract",
          Effect.CHANGES_SOURCE,
          "Makes lines into a function, and gives the diff once it has compiled. It declines what would change behaviour. "
              + ChangeTools.CONSENT,
          new Arguments("", 0, 0, "", false, false, false),
          ExtractTool::extract);

  private ExtractTool() {}

  record Arguments(
      @JsonProperty(required = true) @JsonPropertyDescription("From the root.") String file,
      @JsonProperty(required = true) @JsonPropertyDescription("The first line, from 1.") int start,
      @JsonProperty(required = true) @JsonPropertyDescription("The last line.") int end,
      @JsonPropertyDescription("The function's name. Empty to have one found.") String name,
      @JsonPropertyDescription("Also run cargo test before landing.") boolean test,
      boolean apply,
      boolean confirmMutation) {}

  private static Object extract(ServedRoot root, Arguments asked) {
    if (asked.apply()) {
      ChangeTools.requireConsent(asked.apply(), asked.confirmMutation());
    }
    Session session = root.whole();
    GateOptions gates = GateOptions.of(Settings.of(session.root()));
    Answer<Extracting.Extracted> answer =
        Extracting.extract(
            session,
            new Extracting.Lines(session.project().admit(asked.file()), asked.start(), asked.end()),
            asked.name(),
            new Applying.Terms(asked.test() ? gates.withTests() : gates, asked.apply()));
    return Json.withWarnings(answer.value(), answer.warnings());
  }
}
