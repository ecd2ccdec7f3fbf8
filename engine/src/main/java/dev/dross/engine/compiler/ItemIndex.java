package dev.dross.engine.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.compiler.text.MirBody;
import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.compiler.text.Spot;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the declarations that rustc's spots and paths stand for. */
final class ItemIndex {
  private final Workspace workspace;
  private final Map<String, List<Decl>> byPath = new HashMap<>();
  private final Map<RepoPath, List<Decl>> codeByFile = new HashMap<>();
  private final Map<RepoPath, SourceText> texts = new HashMap<>();

  private final Map<RepoPath, List<Lines>> macroLines = new HashMap<>();

  private record Lines(int first, int last) {}

  ItemIndex(Workspace workspace) {
    this.workspace = workspace;
    for (Decl decl : workspace.decls()) {
      if (decl.kind() != ItemKind.IMPL) {
        byPath.computeIfAbsent(decl.path(), _ -> new ArrayList<>(1)).add(decl);
      }
      if (decl.kind() == ItemKind.FUNCTION
          || decl.kind() == ItemKind.CONST
          || decl.kind() == ItemKind.STATIC) {
        codeByFile.computeIfAbsent(decl.file().path(), _ -> new ArrayList<>()).add(decl);
      }
    }
  }

  SourceText text(RepoPath file) {
    return texts.computeIfAbsent(file, workspace::text);
  }

  /**
   * The line of the first macro call in an item that ends at or after {@code line}; that line
   * itself if it is in the call, or there is none.
   */
  int macroFrom(Decl item, int line) {
    List<Lines> calls =
        macroLines.computeIfAbsent(
            item.file().path(),
            file -> {
              SyntaxTree tree = SyntaxTree.parse(text(file));
              return IntStream.range(0, tree.size())
                  .filter(
                      node ->
                          tree.kind(node) == Kind.MACRO_INVOCATION
                              && tree.child(node, Kind.TOKEN_TREE) != SyntaxTree.NONE)
                  .mapToObj(node -> new Lines(tree.line(node), tree.endLine(node)))
                  .toList();
            });
    return calls.stream()
        .filter(call -> call.last() >= line && call.first() <= item.item().endLine())
        .findFirst()
        .map(call -> Math.max(line, call.first()))
        .orElse(line);
  }

  /**
   * The innermost function or constant of a body's name that holds one of the spots of its
   * signature.
   */
  Optional<Decl> declaring(MirBody body, RepoPath folder) {
    String name = Nesting.segments(body.ownerPath()).getLast();
    Stream<Spot> spots =
        Stream.concat(
            body.locals().stream()
                .filter(local -> local.id().equals("_0"))
                .map(MirBody.Local::spot),
            body.variables().stream().limit(1).map(MirBody.Variable::spot));
    return spots
        .flatMap(
            spot -> {
              RepoPath file = folder.resolve(spot.file());
              return codeByFile.getOrDefault(file, List.of()).reversed().stream()
                  .filter(
                      decl ->
                          decl.name().equals(name)
                              && body.isFunction() == (decl.kind() == ItemKind.FUNCTION)
                              && holds(decl, file, spot));
            })
        .findFirst();
  }

  /** Whether a spot is in a declaration or its attributes. */
  boolean holds(Decl decl, RepoPath file, Spot spot) {
    if (spot.line() < 1
        || spot.line() > decl.item().endLine()
        || !decl.file().path().equals(file)) {
      return false;
    }
    if (spot.line() > decl.line() && spot.line() < decl.item().endLine()) {
      return true;
    }
    SourceText text = text(file);
    String line = spot.line() > text.lineCount() ? "" : text.line(spot.line());
    int before =
        line.offsetByCodePoints(
            0, Math.clamp(spot.column() - 1L, 0, line.codePointCount(0, line.length())));
    int offset =
        text.lineSpan(Math.min(spot.line(), text.lineCount())).start()
            + line.substring(0, before).getBytes(UTF_8).length;
    Span whole = decl.item().extent().whole();
    return whole.start() <= offset && offset <= whole.end();
  }

  /**
   * What a path means in the crate at {@code root}. rustc names the crate's own items from that
   * root, and others by a public path.
   */
  List<Decl> named(List<String> path, Decl root, Names.Space space) {
    // A crate that another one re-exports is named through that: `grep::grep_cli::stdout`.
    if (path.size() > 2 && isLibrary(path.get(0), root) && isLibrary(path.get(1), root)) {
      List<Decl> through = named(path.subList(1, path.size()), root, space);
      if (!through.isEmpty()) {
        return through;
      }
    }
    String joined = String.join("::", path);
    List<Decl> own =
        byPath.getOrDefault(root.path() + "::" + joined, List.of()).stream()
            .filter(decl -> decl.root().equals(root) && isIn(space, decl))
            .toList();
    if (!own.isEmpty() || path.size() < 2) {
      return own;
    }
    List<Decl> declared =
        byPath.getOrDefault(joined, List.of()).stream()
            .filter(
                decl ->
                    decl.crate().target() == Crate.Target.LIBRARY
                        && !decl.root().equals(root)
                        && isIn(space, decl))
            .toList();
    if (!declared.isEmpty()) {
      return declared;
    }
    return workspace.roots().stream()
        .filter(
            other ->
                other.crate().target() == Crate.Target.LIBRARY
                    && !other.equals(root)
                    && other.name().equals(path.getFirst()))
        .map(
            library ->
                workspace
                    .names()
                    .resolve(
                        library,
                        Stream.concat(Stream.of("crate"), path.stream().skip(1)).toList(),
                        space))
        .filter(found -> found.rest().isEmpty())
        .flatMap(found -> found.decls().stream())
        .toList();
  }

  private boolean isLibrary(String name, Decl user) {
    return byPath.getOrDefault(name, List.of()).stream()
        .anyMatch(root -> root.crate().target() == Crate.Target.LIBRARY && !root.equals(user));
  }

  private static boolean isIn(Names.Space space, Decl decl) {
    return decl.kind().isType() == (space == Names.Space.TYPES);
  }
}
