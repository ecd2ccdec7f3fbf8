package dev.dross.engine.optimize.agent;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is called to run an agent: a binary's {@code main}, or a free function.
 *
 * @param parameters their types, as they are written
 * @param returns the type as it is written; empty if there is none
 */
public record EntryPoint(
    Registration.Kind kind,
    Decl function,
    List<String> parameters,
    String returns,
    boolean isAsync) {
  private static final Pattern AGENT_LIKE =
      Pattern.compile("agent|answer|respond|reply|invoke|chat|(^|_)(run|ask|handle|process)($|_)");
  private static final Pattern RIG_AGENT = Pattern.compile("\\bAgent\\b|\\bimpl\\b.*\\bPrompt\\b");
  private static final String HOW =
      "name one with --entry. It may be a binary that reads JSON on stdin, a function of one argument, or a function without arguments that returns a Rig agent";

  /** What {@code --entry} and the registration call it. */
  public String name() {
    return kind == Registration.Kind.BINARY ? function.file().path().value() : function.path();
  }

  /** The one that this name means: its whole path, the end of it, or a path that re-exports it. */
  public static EntryPoint named(String name, Workspace workspace, Predicate<RepoPath> within) {
    List<EntryPoint> all = all(workspace, within);
    List<EntryPoint> found =
        Stream.of(name, name.replaceFirst("^crate::", ""), name.replaceFirst(".*::", ""))
            .map(
                tail ->
                    all.stream()
                        .filter(entry -> entry.name().matches("(.*(::|/))?" + Pattern.quote(tail)))
                        .toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    return only(
        found,
        "there is no entry point `"
            + name
            + "`"
            + (all.isEmpty()
                ? ""
                : ", only " + Words.some(all.stream().map(EntryPoint::name).toList(), 8)));
  }

  /** The likeliest one. A tie is an error, since a guess would measure the wrong thing. */
  public static EntryPoint guess(Workspace workspace, Predicate<RepoPath> within) {
    Map<Integer, List<EntryPoint>> ranked =
        all(workspace, within).stream().collect(groupingBy(entry -> entry.rank(workspace)));
    int best = ranked.keySet().stream().max(Comparator.naturalOrder()).orElse(0);
    return only(
        best == 0 ? List.of() : requireNonNull(ranked.get(best)),
        "no entry point of an agent was found");
  }

  /** Its crate's files, and those of the workspace's libraries that it uses, without tests. */
  List<Decl> modules(Workspace workspace) {
    Crate crate = function.crate();
    return workspace.files().values().stream()
        .filter(
            module ->
                !module.isTest()
                    && (module.crate().equals(crate)
                        || crate.dependencies().containsValue(module.crate().rootFile())))
        .sorted(Comparator.comparing(module -> module.file().path()))
        .toList();
  }

  private int rank(Workspace workspace) {
    return switch (kind) {
      case BINARY ->
          modules(workspace).stream()
                  .anyMatch(
                      module -> Agent.textOf(workspace, module.file().path()).contains("stdin"))
              ? 9
              : 0;
      case RIG -> 8;
      case FUNCTION -> {
        boolean isPublic =
            workspace.text(function.file().path()).line(function.line()).strip().startsWith("pub ");
        yield (AGENT_LIKE.matcher(function.name()).find() ? 2 : 0)
            + (isPublic ? 3 : 0)
            + (function.name().contains("agent") ? 1 : 0);
      }
    };
  }

  private static EntryPoint only(List<EntryPoint> found, String none) {
    if (found.size() == 1) {
      return found.getFirst();
    }
    throw DrossException.input(
        "no_entry_point",
        found.isEmpty()
            ? none
            : "the entry point could be "
                + Words.some(found.stream().map(EntryPoint::name).toList(), 8),
        HOW);
  }

  private static List<EntryPoint> all(Workspace workspace, Predicate<RepoPath> within) {
    Map<RepoPath, SyntaxTree> trees = new HashMap<>();
    return workspace.decls().stream()
        .filter(
            decl ->
                decl.kind() == ItemKind.FUNCTION
                    && !decl.isTest()
                    && within.test(decl.file().path())
                    && workspace.isInPackage(decl))
        .filter(
            decl ->
                decl.crate().target() == Crate.Target.LIBRARY
                    || decl.crate().target() == Crate.Target.BINARY)
        .filter(
            decl ->
                Stream.iterate(decl.parent(), Objects::nonNull, Decl::parent)
                    .allMatch(outer -> outer.kind() == ItemKind.MODULE))
        .flatMap(
            decl ->
                of(
                    decl,
                    trees.computeIfAbsent(
                        decl.file().path(), file -> SyntaxTree.parse(workspace.text(file))))
                    .stream())
        .toList();
  }

  private static Optional<EntryPoint> of(Decl function, SyntaxTree tree) {
    int node =
        IntStream.iterate(
                tree.nodeAt(function.item().extent().signature().start()),
                at -> at > 0,
                tree::parent)
            .filter(at -> tree.kind(at) == Kind.FUNCTION_ITEM)
            .findFirst()
            .orElse(SyntaxTree.NONE);
    if (node == SyntaxTree.NONE) {
      return Optional.empty();
    }
    List<String> parameters =
        tree.operands(tree.child(node, Role.PARAMETERS)).stream()
            .filter(parameter -> tree.kind(parameter) == Kind.PARAMETER)
            .map(parameter -> tree.text(tree.child(parameter, Role.TYPE)))
            .toList();
    int type = tree.child(node, Role.RETURN_TYPE);
    String returns = type == SyntaxTree.NONE ? "" : tree.text(type);
    boolean isAsync =
        tree.source()
                .slice(tree.start(node), tree.start(tree.child(node, Role.NAME)))
                .contains("async")
            || returns.contains("Future");
    Registration.Kind kind;
    if (function.name().equals("main") && function.crate().target() == Crate.Target.BINARY) {
      kind = Registration.Kind.BINARY;
    } else if (parameters.isEmpty() && RIG_AGENT.matcher(returns).find()) {
      kind = Registration.Kind.RIG;
    } else if (parameters.size() == 1 && !returns.isEmpty()) {
      kind = Registration.Kind.FUNCTION;
    } else {
      return Optional.empty();
    }
    return Optional.of(new EntryPoint(kind, function, parameters, returns, isAsync));
  }

  /** An item at the top of a file, or {@link SyntaxTree#NONE}. */
  static int itemNamed(String name, Kind kind, SyntaxTree tree) {
    return tree.operands(0).stream()
        .filter(
            item -> tree.kind(item) == kind && tree.name(tree.child(item, Role.NAME)).equals(name))
        .findFirst()
        .orElse(SyntaxTree.NONE);
  }
}
