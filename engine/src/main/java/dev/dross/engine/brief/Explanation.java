package dev.dross.engine.brief;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.Plan;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.loss.Band;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A saved artifact in plain words. None of the {@code next} commands changes source unless it is
 * {@code undo}.
 */
public record Explanation(String schema, String kind, List<String> summary, List<String> next) {
  private static final int LISTED = 5;

  public static Explanation of(Path file) {
    JsonNode saved = Json.parse(DecodedText.read(file, "artifact").text(), file.toString());
    String schema = saved.path("schema").asString(saved.has("evals") ? "dross.evals/1" : "");
    if (!schema.matches("dross\\.[\\w-]+/1")) {
      throw schema.startsWith("dross.")
          ? DrossException.input(
              "newer_format",
              file + " is " + schema + ", which this dross does not read",
              "upgrade dross")
          : DrossException.input(
              "wrong_format",
              file + " is not something that dross saved: it has no `schema`",
              "name a file in .dross/, or a command's --json output");
    }
    String kind = schema.substring("dross.".length(), schema.indexOf('/'));
    String named = Words.shellWord(file.toString());
    return switch (kind) {
      case "plan" -> plan(file);
      case "packet", "apply" -> applied(kind, saved);
      case "evidence" -> evidence(Evidence.read(file));
      case "autopilot" ->
          of(
              kind,
              Stream.concat(
                  Stream.of(
                      "An unattended run of "
                          + count(saved, "passes", "pass")
                          + " that ended with `"
                          + saved.path("stop").asString("")
                          + "`.",
                      loss(saved, "loss_before", "loss_after")
                          + (saved.path("applied").asBoolean(false)
                              ? ""
                              : " That is a forecast: nothing was changed.")),
                  saved
                      .path("passes")
                      .valueStream()
                      .flatMap(pass -> failures(pass.path("failures")))),
              saved.path("applied").asBoolean(false)
                  ? List.of("git diff", "dross undo")
                  : List.of("dross plan --diff"));
      case "snapshot", "heatmap", "map" ->
          of(
              kind,
              Stream.concat(
                  Stream.of(
                      Words.format(
                          "The loss was %.3f: %s. The worst hotspots:",
                          saved.path("composite_loss").asDouble(0),
                          Band.of(saved.path("composite_loss").asDouble(0)).label())),
                  listed(saved.path("hotspots"), "detail")),
              List.of(
                  kind.equals("snapshot")
                      ? "dross analyze > after.json && dross diff " + named + " after.json"
                      : "dross heatmap"));
      case "diff" ->
          of(
              kind,
              Stream.of(
                  loss(saved, "before", "after"), count(saved, "items", "hotspot") + " changed."),
              List.of("dross heatmap"));
      case "lint", "audit" ->
          of(
              kind,
              Stream.concat(
                  Stream.of("A report of " + count(saved, "findings", "finding") + "."),
                  listed(saved.path("findings"), "message")),
              List.of("dross " + kind));
      case "review" ->
          of(
              kind,
              Stream.of(
                  "A reviewer's answers to "
                      + count(saved, "decisions", "candidate")
                      + ". They change nothing until applied."),
              List.of("dross review", "dross apply-plan latest --staged"));
      case "journal" ->
          of(
              kind,
              Stream.of(
                  "The originals of "
                      + count(saved, "swaps", "file")
                      + (file.endsWith("pending.json")
                          ? " from an apply that was interrupted."
                          : " from one apply.")
                      + " Do not edit or delete it."),
              List.of("dross undo"));
      case "document" ->
          of(
              kind,
              Stream.of(
                  "A skelebuild document of "
                      + count(saved, "entries", "item")
                      + ", written to "
                      + saved.path("output").asString("")
                      + "."),
              List.of(
                  "dross skelebuild status --doc "
                      + Words.shellWord(
                          String.valueOf(file.getFileName()).replaceFirst("\\.json$", ""))));
      case "evals" ->
          of(
              kind,
              Eval.read(file).stream()
                  .map(
                      eval ->
                          "The eval `"
                              + eval.name()
                              + "` runs: "
                              + String.join(" ", eval.command())),
              List.of("dross eval --spec " + named));
      case "error" ->
          of(
              kind,
              Stream.of(
                  "A command failed: " + saved.at("/error/message").asString(""),
                  saved.at("/error/hint").asString("")),
              List.of("dross doctor"));
      default ->
          of(
              kind,
              Stream.of(
                  "The `"
                      + kind
                      + "` output of dross, with: "
                      + String.join(", ", saved.propertyNames())
                      + "."),
              List.of("dross schema " + kind));
    };
  }

  private static Explanation plan(Path file) {
    Plan plan = Plan.read(file);
    List<String> changed = Plan.rootOf(file).map(plan::changedFiles).orElse(List.of());
    long reviewOnly =
        plan.candidates().stream()
            .filter(candidate -> candidate.decision() == Candidate.Decision.REVIEW_ONLY)
            .count();
    return of(
        "plan",
        Stream.of(
            Words.format(
                "A plan of %s, made at a loss of %.3f. It changes nothing by itself.",
                Words.count(plan.candidates().size(), "candidate"), plan.compositeLoss()),
            Words.format(
                "%d may run unattended, and would change the loss by %+.4f. %d need a person, and the rest are advice or blocked.",
                plan.allowed().size(),
                plan.allowed().stream().mapToDouble(Candidate::lossDelta).sum(),
                reviewOnly),
            changed.isEmpty()
                ? ""
                : "These have changed since: " + String.join(", ", changed) + "."),
        changed.isEmpty()
            ? List.of(
                "dross apply-plan " + Words.shellWord(file.toString()) + " --all", "dross review")
            : List.of("dross plan"));
  }

  private static Explanation applied(String kind, JsonNode saved) {
    long landed =
        saved
            .path("results")
            .valueStream()
            .filter(result -> result.path("status").asString("").equals("applied"))
            .count();
    return of(
        kind,
        Stream.concat(
            Stream.of(
                "A run of the gates on "
                    + count(saved, "results", "candidate")
                    + ", with the status `"
                    + saved.path("status").asString("")
                    + "`.",
                landed > 0
                    ? landed + " landed. " + loss(saved, "loss_before", "loss_after")
                    : saved.path("rollback").asString("").matches("partial|failed")
                        ? "The rollback did not finish: check the files."
                        : "Nothing was changed."),
            failures(saved.path("results"))),
        landed > 0 ? List.of("git diff", "dross undo") : List.of("dross plan"));
  }

  private static Explanation evidence(Evidence saved) {
    return of(
        "evidence",
        Stream.concat(
            Stream.of(
                "The grade was "
                    + saved.grade().id()
                    + ", which unlocks "
                    + saved.grade().unlocks()
                    + ". It lapses for code that has changed since."),
            saved.checks().stream()
                .map(
                    check ->
                        check.name()
                            + ", "
                            + check.outcome().id()
                            + ": "
                            + check.detail().lines().findFirst().orElse(""))),
        List.of("dross map"));
  }

  private static Explanation of(String kind, Stream<String> summary, List<String> next) {
    return new Explanation(
        "dross.explain/1", kind, summary.filter(line -> !line.isEmpty()).toList(), next);
  }

  private static Stream<String> failures(JsonNode results) {
    return results
        .valueStream()
        .filter(result -> !result.path("status").asString("").matches("applied|reviewed"))
        .limit(LISTED)
        .map(result -> placed(result, "reason"));
  }

  private static Stream<String> listed(JsonNode rows, String field) {
    return rows.valueStream().limit(LISTED).map(row -> placed(row, field));
  }

  private static String placed(JsonNode row, String field) {
    return "  "
        + row.path("file").asString("")
        + ":"
        + row.path("line").asInt(0)
        + ": "
        + row.path(field).asString("").lines().findFirst().orElse("");
  }

  private static String count(JsonNode saved, String field, String noun) {
    return Words.count(saved.path(field).size(), noun);
  }

  private static String loss(JsonNode saved, String before, String after) {
    return Words.format(
        "The loss went from %.4f to %.4f.",
        saved.path(before).asDouble(0), saved.path(after).asDouble(0));
  }
}
