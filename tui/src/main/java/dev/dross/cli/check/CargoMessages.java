package dev.dross.cli.check;

import dev.dross.engine.check.LintReport;
import dev.dross.engine.check.Row;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.Region;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A lint report as the lines of {@code cargo check --message-format=json}. */
final class CargoMessages {
  private CargoMessages() {}

  static List<JsonNode> of(LintReport report, Project project) {
    List<JsonNode> messages = new ArrayList<>();
    Path workspace = project.cargoRoot();
    for (Row row : report.findings()) {
      Path file = project.root().resolve(row.file().value());
      Path home =
          Stream.iterate(file, Objects::nonNull, Path::getParent)
              .filter(folder -> Files.isRegularFile(folder.resolve(Manifest.FILE)))
              .findFirst()
              .orElse(workspace);
      ObjectNode message = JsonNodeFactory.instance.objectNode().put("reason", "compiler-message");
      packageOf(home, file, message);
      message.set("message", diagnostic(row, RepoPath.of(workspace, file).value()));
      messages.add(message);
    }
    messages.add(
        JsonNodeFactory.instance
            .objectNode()
            .put("reason", "build-finished")
            .put("success", report.denied() == 0));
    return messages;
  }

  private static void packageOf(Path home, Path file, ObjectNode message) {
    Optional<Manifest> manifest = Manifest.in(home);
    String name = manifest.flatMap(Manifest::packageName).orElse("crate");
    message
        .put(
            "package_id",
            "path+"
                + home.toUri().toASCIIString().replaceFirst("/$", "")
                + "#"
                + name
                + "@"
                + manifest.flatMap(Manifest::version).orElse("0.0.0"))
        .put("manifest_path", home.resolve(Manifest.FILE).toString());
    Path source =
        Stream.of("src/lib.rs", "src/main.rs")
            .map(home::resolve)
            .filter(Files::exists)
            .findFirst()
            .orElse(file);
    String kind = source.endsWith("main.rs") ? "bin" : "lib";
    ObjectNode target =
        message
            .putObject("target")
            .put("name", name)
            .put("src_path", source.toString())
            .put("edition", manifest.flatMap(Manifest::edition).orElse("2021"))
            .put("doc", true)
            .put("doctest", kind.equals("lib"))
            .put("test", true);
    target.putArray("kind").add(kind);
    target.putArray("crate_types").add(kind);
  }

  private static ObjectNode diagnostic(Row row, String file) {
    ObjectNode diagnostic =
        note(row.message(), LintText.word(row.level())).put("rendered", LintText.plain(row) + "\n");
    diagnostic
        .putObject("code")
        .put("code", row.tool().equals("dross") ? "dross::" + row.lint() : row.lint())
        .putNull("explanation");
    span(diagnostic.withArray("spans"), file, row.region())
        .withArray("text")
        .addObject()
        .put("text", row.snippet())
        .put("highlight_start", row.column())
        .put(
            "highlight_end",
            row.region().endLine() == row.line()
                ? row.region().endColumn()
                : row.snippet().codePointCount(0, row.snippet().length()) + 1);
    if (!row.fix().isEmpty()) {
      ObjectNode help = note("apply the fix", "help");
      // Only the gates can say that one of ours compiles.
      String certainty = row.tool().equals("dross") ? "MaybeIncorrect" : "MachineApplicable";
      row.fix()
          .forEach(
              edit ->
                  span(help.withArray("spans"), file, edit.region())
                      .put("suggested_replacement", edit.text())
                      .put("suggestion_applicability", certainty));
      diagnostic.withArray("children").add(help);
    }
    return diagnostic;
  }

  private static ObjectNode note(String message, String level) {
    ObjectNode note =
        JsonNodeFactory.instance
            .objectNode()
            .put("message", message)
            .put("level", level)
            .putNull("code")
            .putNull("rendered");
    note.putArray("spans");
    note.putArray("children");
    return note;
  }

  private static ObjectNode span(ArrayNode spans, String file, Region region) {
    ObjectNode span =
        spans
            .addObject()
            .put("file_name", file)
            .put("byte_start", region.span().start())
            .put("byte_end", region.span().end())
            .put("line_start", region.line())
            .put("line_end", region.endLine())
            .put("column_start", region.column())
            .put("column_end", region.endColumn())
            .put("is_primary", true);
    span.putArray("text");
    return span.putNull("label")
        .putNull("suggested_replacement")
        .putNull("suggestion_applicability")
        .putNull("expansion");
  }
}
