package dev.dross.engine.check;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.ClippyGroups;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Diagnostics of other tools.
 *
 * @param groups the category of each of Clippy's lints, as far as it is known
 */
public record Foreign(List<Diagnostic> diagnostics, Map<String, String> groups) {
  public static final Foreign NONE = new Foreign(List.of(), Map.of());

  /**
   * Reads cargo's JSON lines, whose file names count from the Cargo workspace. {@code origin} names
   * the text in errors.
   */
  public static Foreign parse(String text, String origin, Project project, Runner runner) {
    if (!text.isBlank()
        && text.lines().noneMatch(line -> line.strip().matches("\\{.*\"(reason|spans)\".*}"))) {
      throw DrossException.input(
          "wrong_format",
          origin + " has no line of cargo's JSON",
          "make it with: cargo clippy --message-format=json");
    }
    Path workspace = project.cargoRoot();
    List<Diagnostic> diagnostics =
        Diagnostic.parse(
            text, file -> RepoPath.of(project.root(), workspace.resolve(file).normalize()));
    // Outside the project, so that its rust-toolchain file cannot choose the program.
    return new Foreign(
        diagnostics,
        diagnostics.stream().anyMatch(found -> found.code().startsWith(Rule.CLIPPY))
            ? ClippyGroups.read(runner, requireNonNull(workspace.getRoot()))
            : Map.of());
  }

  public Foreign and(Foreign other) {
    return new Foreign(
        Stream.concat(diagnostics.stream(), other.diagnostics.stream()).distinct().toList(),
        groups.isEmpty() ? other.groups : groups);
  }

  /** Those in the files that {@code kept} accepts. */
  public Foreign within(Predicate<RepoPath> kept) {
    return new Foreign(
        diagnostics.stream().filter(found -> kept.test(found.file())).toList(), groups);
  }

  /** A tool that has no categories gets the one whose default is its level. */
  Rule.About about(Diagnostic found) {
    Category category =
        Category.named(groups.getOrDefault(found.code(), ""))
            .orElse(found.isError() ? Category.CORRECTNESS : Category.SUSPICIOUS);
    return new Rule.About(
        found.code().isEmpty() ? "rustc" : found.code(),
        category,
        0,
        found.code().startsWith(Rule.CLIPPY) ? found.code().substring(Rule.CLIPPY.length()) : "",
        "",
        "",
        "");
  }
}
