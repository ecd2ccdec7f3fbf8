package dev.dross.engine.cargo;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * A warning or error of rustc or Clippy.
 *
 * @param file from the root; it may lead outside
 * @param source the lines that it points at, without their white space
 * @param rendered the compiler's own text
 * @param suggestion its machine-applicable edits to that file, if it has any
 */
public record Diagnostic(
    boolean isError,
    String code,
    String message,
    RepoPath file,
    int line,
    int column,
    String source,
    String rendered,
    List<Edit> suggestion) {
  /** Reads cargo's JSON messages. One that several targets repeat counts once. */
  static List<Diagnostic> parse(String messages, Function<String, RepoPath> locate) {
    Map<String, Diagnostic> found = new LinkedHashMap<>();
    messages
        .lines()
        .filter(line -> line.startsWith("{\"reason\":\"compiler-message\"") && line.endsWith("}"))
        .map(line -> Json.parse(line, "cargo's output").path("message"))
        .filter(message -> message.path("level").asString("").matches("error.*|warning"))
        .map(message -> of(message, locate))
        .filter(
            diagnostic -> !diagnostic.message.matches("aborting due to.*|\\d+ warnings? emitted"))
        .forEach(
            diagnostic ->
                found.putIfAbsent(
                    diagnostic.file
                        + diagnostic.message
                        + diagnostic.line
                        + ":"
                        + diagnostic.column,
                    diagnostic));
    return List.copyOf(found.values());
  }

  /** What stays the same when lines move. */
  private String identity() {
    return code + " " + message.replaceAll("\\d+", "#");
  }

  /**
   * Those of {@code after} that {@code before} does not account for, errors first. An old one
   * accounts for one like it on the same source, even in another file, or else for one like it in
   * its own file.
   */
  public static List<Diagnostic> introduced(List<Diagnostic> before, List<Diagnostic> after) {
    List<Diagnostic> old = new ArrayList<>(before);
    List<Diagnostic> fresh = new ArrayList<>(after);
    for (Function<Diagnostic, String> place :
        List.<Function<Diagnostic, String>>of(
            one -> one.file + one.source, one -> one.source, one -> one.file.value())) {
      Map<String, Deque<Diagnostic>> waiting =
          old.stream()
              .collect(
                  Collectors.groupingBy(
                      one -> one.identity() + place.apply(one),
                      Collectors.toCollection(ArrayDeque::new)));
      fresh.removeIf(
          one ->
              waiting
                      .getOrDefault(one.identity() + place.apply(one), new ArrayDeque<>())
                      .pollFirst()
                  != null);
      old = waiting.values().stream().flatMap(Deque::stream).toList();
    }
    return fresh.stream().sorted(Comparator.comparing(diagnostic -> !diagnostic.isError)).toList();
  }

  private static Diagnostic of(JsonNode message, Function<String, RepoPath> locate) {
    JsonNode span =
        message
            .path("spans")
            .valueStream()
            .filter(candidate -> candidate.path("is_primary").asBoolean(false))
            .findFirst()
            .orElse(message.path("none"));
    String file = span.path("file_name").asString("");
    List<Edit> suggestion =
        message
            .path("children")
            .valueStream()
            .map(
                child ->
                    child
                        .path("spans")
                        .valueStream()
                        .filter(part -> part.path("suggested_replacement").isString())
                        .toList())
            .filter(
                parts ->
                    !parts.isEmpty()
                        && parts.stream()
                            .allMatch(
                                part ->
                                    part.path("suggestion_applicability")
                                            .asString("")
                                            .equals("MachineApplicable")
                                        && part.path("file_name").asString("").equals(file)))
            .findFirst()
            .orElse(List.of())
            .stream()
            .map(
                part ->
                    Edit.replace(
                        part.path("byte_start").asInt(),
                        part.path("byte_end").asInt(),
                        part.path("suggested_replacement").asString()))
            .toList();
    return new Diagnostic(
        message.path("level").asString("").startsWith("error"),
        message.path("code").path("code").asString(""),
        message.path("message").asString(""),
        file.isEmpty() ? RepoPath.ROOT : locate.apply(file),
        span.path("line_start").asInt(0),
        span.path("column_start").asInt(0),
        span.path("text")
            .valueStream()
            .map(line -> line.path("text").asString("").replaceAll("\\s", ""))
            .collect(joining()),
        message.path("rendered").asString(""),
        suggestion);
  }
}
