package dev.dross.engine.cargo;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Internal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Region;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.store.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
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
    Region region,
    String source,
    String rendered,
    List<Edit> suggestion) {
  public int line() {
    return region.line();
  }

  /** Reads cargo's JSON messages, or rustc's own. One that several targets repeat counts once. */
  public static List<Diagnostic> parse(String messages, Function<String, RepoPath> locate) {
    Map<String, Diagnostic> found = new LinkedHashMap<>();
    messages
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith("{") && line.endsWith("}") && line.contains("\"spans\""))
        .map(line -> Json.parse(line, "a line of cargo's output"))
        .map(line -> line.has("reason") ? line.path("message") : line)
        .filter(message -> message.path("level").asString("").matches("error.*|warning"))
        .map(message -> of(message, locate))
        .filter(
            diagnostic -> !diagnostic.message.matches("aborting due to.*|\\d+ warnings? emitted"))
        .forEach(
            diagnostic ->
                found.putIfAbsent(
                    diagnostic.file
                        + diagnostic.message
                        + diagnostic.line()
                        + ":"
                        + diagnostic.region.column(),
                    diagnostic));
    return List.copyOf(found.values());
  }

  /** Whether it comes from this lint. A saved plan may name one of rustc's with Clippy's prefix. */
  @Internal
  public boolean isOf(String lint) {
    return lint.equals(code) || lint.equals("clippy::" + code);
  }

  /** Whether its suggestion can be made to this text. */
  public boolean isSoundFor(SourceText text) {
    return suggestion.stream()
        .allMatch(
            edit ->
                edit.span().end() <= text.length() && suggestion.stream().noneMatch(edit::clashes));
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
    JsonNode primary =
        message
            .path("spans")
            .valueStream()
            .filter(candidate -> candidate.path("is_primary").asBoolean(false))
            .findFirst()
            .orElse(message.path("none"));
    JsonNode span = inOwnCode(primary, locate);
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
                    new Edit(region(part).span(), part.path("suggested_replacement").asString()))
            .toList();
    return new Diagnostic(
        message.path("level").asString("").startsWith("error"),
        message.path("code").path("code").asString(""),
        message.path("message").asString(""),
        file.isEmpty() ? RepoPath.ROOT : locate.apply(file),
        region(span),
        span.path("text")
            .valueStream()
            .map(line -> line.path("text").asString("").replaceAll("\\s", ""))
            .collect(joining()),
        message.path("rendered").asString(""),
        suggestion);
  }

  /**
   * In another crate's macro, rustc points at the definition. The call is then what the user can
   * mend.
   */
  private static JsonNode inOwnCode(JsonNode primary, Function<String, RepoPath> locate) {
    for (JsonNode span = primary; span.isObject(); span = span.path("expansion").path("span")) {
      String file = span.path("file_name").asString("");
      if (!file.isEmpty()
          && !file.startsWith("<")
          && !locate.apply(file).value().startsWith("../")) {
        return span;
      }
    }
    return primary;
  }

  private static Region region(JsonNode span) {
    int start = Math.max(0, span.path("byte_start").asInt(0));
    ToIntFunction<String> place = key -> Math.max(1, span.path(key).asInt(1));
    return new Region(
        place.applyAsInt("line_start"),
        place.applyAsInt("column_start"),
        place.applyAsInt("line_end"),
        place.applyAsInt("column_end"),
        new Span(start, Math.max(start, span.path("byte_end").asInt(0))));
  }
}
