package dev.dross.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.check.LintReport;
import dev.dross.engine.check.Row;
import dev.dross.engine.source.Region;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A lint report as SARIF 2.1.0. */
final class Sarif {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private Sarif() {}

  static JsonNode of(LintReport report, String version) {
    ObjectNode log =
        JsonNodeFactory.instance.objectNode().put("$schema", SCHEMA).put("version", "2.1.0");
    ObjectNode run = log.putArray("runs").addObject().put("columnKind", "unicodeCodePoints");
    ArrayNode rules =
        run.putObject("tool")
            .putObject("driver")
            .put("name", "dross")
            .put("version", version)
            .putArray("rules");
    ArrayNode results = run.putArray("results");
    List<String> ids = new ArrayList<>();
    for (Row row : report.findings()) {
      if (!ids.contains(row.lint())) {
        ids.add(row.lint());
        ObjectNode rule = rules.addObject().put("id", row.lint());
        rule.putObject("shortDescription")
            .put("text", text(row.help().isEmpty() ? row.lint() : row.help()));
        rule.putObject("properties").putArray("tags").add(row.category().id());
      }
      ObjectNode result =
          results
              .addObject()
              .put("ruleId", row.lint())
              .put("ruleIndex", ids.indexOf(row.lint()))
              .put("level", LintText.word(row.level()));
      result.putObject("message").put("text", text(row.message()));
      if (!row.file().isRoot()) {
        ObjectNode place = result.putArray("locations").addObject().putObject("physicalLocation");
        region(artifact(place, row).putObject("region"), row.region());
      }
      if (!row.fix().isEmpty()) {
        ArrayNode replacements =
            artifact(
                    result.putArray("fixes").addObject().putArray("artifactChanges").addObject(),
                    row)
                .putArray("replacements");
        for (Row.Replacement edit : row.fix()) {
          ObjectNode replacement = replacements.addObject();
          region(replacement.putObject("deletedRegion"), edit.region());
          replacement.putObject("insertedContent").put("text", edit.text());
        }
      }
    }
    return log;
  }

  /** Square brackets would start a link, and braces a placeholder. */
  private static String text(String plain) {
    return plain.replaceAll("[\\[\\]]", "\\\\$0").replaceAll("[{}]", "$0$0");
  }

  private static ObjectNode artifact(ObjectNode holder, Row row) {
    String uri =
        row.file().segments().stream()
            .map(name -> URLEncoder.encode(name, UTF_8).replace("+", "%20"))
            .collect(joining("/"));
    holder.putObject("artifactLocation").put("uri", uri).put("uriBaseId", "%SRCROOT%");
    return holder;
  }

  private static void region(ObjectNode into, Region region) {
    into.put("startLine", region.line())
        .put("startColumn", region.column())
        .put("endLine", region.endLine())
        .put("endColumn", region.endColumn());
  }
}
