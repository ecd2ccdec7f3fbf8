package dev.dross.skelebuild.excerpt;

import dev.dross.engine.Words;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.source.Project;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.items.Match;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The skeleton of some targets: docs and signatures, without bodies. */
public record Outline(Codebase code, List<Decl> targets, ItemSearch search) {
  /**
   * The topmost modules under a project's paths; test code only if there is nothing else. {@code
   * searches} is told which.
   */
  public static Outline ofPath(
      Project project, Codebase code, Function<Boolean, ItemSearch> searches) {
    project.requireRust(code.workspace().tree());
    List<Decl> tops =
        code.workspace().decls().stream()
            .filter(
                decl ->
                    decl.kind() == ItemKind.MODULE
                        && project.reports(decl.file().path())
                        && (decl.parent() == null || !project.reports(decl.parent().file().path())))
            .toList();
    ItemSearch search = searches.apply(tops.stream().allMatch(Decl::isTest));
    return new Outline(
        code,
        tops.stream()
            .filter(
                top ->
                    search.withTests()
                        || (!top.isTest()
                            && (search.withPrivate()
                                || top.crate().target() != Crate.Target.BUILD_SCRIPT)))
            .toList(),
        search);
  }

  /** A module's API includes what it re-exports from elsewhere. */
  public static Outline ofItem(Match match, Function<Boolean, ItemSearch> searches) {
    Codebase code = match.codebase();
    List<Decl> targets = match.decls();
    ItemSearch search = searches.apply(targets.getFirst().isTest());
    Stream<Decl> borrowed =
        code.api().reexports().stream()
            .filter(
                alias ->
                    targets.stream().anyMatch(alias.module()::isWithin)
                        && targets.stream().noneMatch(alias.target()::isWithin))
            .map(PublicApi.Reexport::target);
    return new Outline(code, Stream.concat(targets.stream(), borrowed).distinct().toList(), search);
  }

  public String markdown() {
    Markdown markdown = new Markdown();
    byFile(pieces(targets))
        .forEach(
            (file, pieces) ->
                markdown.section(file, "rust", CodeBlock.of(pieces, _ -> true).text()));
    return markdown.toString();
  }

  /**
   * One text that parses as Rust. Several modules each get a block, since inner attributes must
   * come first.
   */
  public String rust() {
    List<String> blocks = new ArrayList<>();
    List<Decl> modules =
        targets.stream()
            .filter(target -> target.kind() == ItemKind.MODULE && search.words().isEmpty())
            .toList();
    for (Decl module : modules) {
      String text = excerpts().nested(module);
      blocks.add(
          modules.size() == 1
              ? text
              : "pub mod " + Excerpts.identifier(module.name()) + " " + Excerpts.braced(text, ""));
    }
    byFile(pieces(targets.stream().filter(target -> !modules.contains(target)).toList()))
        .values()
        .forEach(pieces -> blocks.add(CodeBlock.of(pieces, _ -> true).text().stripTrailing()));
    return blocks.isEmpty() ? "" : Words.printable(String.join("\n\n", blocks)) + "\n";
  }

  private Excerpts excerpts() {
    return new Excerpts(code, search.withPrivate());
  }

  private List<Piece> pieces(List<Decl> scope) {
    if (search.words().isEmpty()) {
      return scope.stream().flatMap(target -> excerpts().of(target).stream()).toList();
    }
    Set<Decl> shown = new LinkedHashSet<>();
    code.items()
        .filter(
            decl ->
                decl.kind() != ItemKind.MODULE
                    && scope.stream().anyMatch(target -> holds(target, decl))
                    && search.accepts(decl, code))
        .forEach(
            decl -> {
              if (!shown.contains(decl.parent())) {
                shown.add(decl);
              }
            });
    return shown.stream().map(excerpts()::own).toList();
  }

  private boolean holds(Decl target, Decl decl) {
    return decl.isWithin(target) || code.implsOf(target).stream().anyMatch(decl::isWithin);
  }

  private static Map<String, List<Piece>> byFile(List<Piece> pieces) {
    return pieces.stream()
        .collect(Collectors.groupingBy(Piece::file, LinkedHashMap::new, Collectors.toList()));
  }
}
