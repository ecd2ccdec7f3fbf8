package dev.dross.serve.tools;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Inspecting;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Settings;
import dev.dross.serve.Effect;
import dev.dross.skelebuild.session.Browsing;
import java.util.List;
import java.util.Optional;

/** The tools that ask the compiler. */
final class CompilerTools {
  private static final String ITEM = "A function's path, or the end of one.";
  private static final String FEATURES = "Cargo features to turn on.";

  static final List<ServerTool<?>> ALL =
      List.of(
          new ServerTool<>(
              "calls",
              Effect.COMPILES,
              "A function's callers and callees. It compiles only with `exact`.",
              new CallsArguments("", "", false, List.of(), false),
              CompilerTools::calls),
          new ServerTool<>(
              "mir",
              Effect.COMPILES,
              "A function as the compiler sees it: the types of its locals, its calls, its drops and where it can panic.",
              new MirArguments("", "", List.of(), false),
              CompilerTools::mir),
          new ServerTool<>(
              "layout",
              Effect.COMPILES,
              "Types by size, with padding, field offsets and what to change.",
              new LayoutArguments("", "", List.of(), false, LookTools.PAGE),
              CompilerTools::layout));

  private CompilerTools() {}

  record CallsArguments(
      @JsonPropertyDescription(LookTools.PATH) String path,
      @JsonProperty(required = true) @JsonPropertyDescription(ITEM) String item,
      @JsonPropertyDescription("Ask the compiler, which also sees calls that need inference.")
          boolean exact,
      @JsonPropertyDescription(FEATURES) List<String> features,
      boolean allFeatures) {}

  record MirArguments(
      @JsonPropertyDescription(LookTools.PATH) String path,
      @JsonProperty(required = true) @JsonPropertyDescription(ITEM) String item,
      @JsonPropertyDescription(FEATURES) List<String> features,
      boolean allFeatures) {}

  record LayoutArguments(
      @JsonPropertyDescription(LookTools.PATH) String path,
      @JsonPropertyDescription("A type's path. Empty for all under `path`.") String type,
      @JsonPropertyDescription(FEATURES) List<String> features,
      boolean allFeatures,
      @JsonPropertyDescription("Only this many of the largest.") int limit) {}

  private static Object calls(ServedRoot root, CallsArguments asked) {
    Session session = root.at(asked.path());
    Optional<GateOptions> exact =
        asked.exact()
            ? Optional.of(options(session, asked.features(), asked.allFeatures()))
            : Optional.empty();
    return reply(Inspecting.calls(session, Browsing.pathOf(session, asked.item()), exact));
  }

  private static Object mir(ServedRoot root, MirArguments asked) {
    Session session = root.at(asked.path());
    return reply(
        Inspecting.mir(
            session,
            Browsing.pathOf(session, asked.item()),
            options(session, asked.features(), asked.allFeatures())));
  }

  private static Object layout(ServedRoot root, LayoutArguments asked) {
    Session session = root.at(asked.path());
    Optional<String> type =
        asked.type().isEmpty()
            ? Optional.empty()
            : Optional.of(Browsing.pathOf(session, asked.type()));
    return reply(
        Inspecting.layouts(session, type, options(session, asked.features(), asked.allFeatures()))
            .map(all -> all.largest(asked.limit())));
  }

  private static GateOptions options(Session session, List<String> features, boolean all) {
    return GateOptions.of(Settings.of(session.root())).withFeatures(features, all);
  }

  private static Object reply(Answer<?> answer) {
    return Json.withWarnings(answer.value(), answer.warnings());
  }
}
