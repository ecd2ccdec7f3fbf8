package dev.dross.skelebuild.items;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.MacroCode;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One workspace's items with their text. It is for one thread at a time. */
public final class Codebase {
  private final Workspace workspace;
  private final String label;
  private final Map<RepoPath, SyntaxTree> parsed = new HashMap<>();
  private @Nullable PublicApi api;
  private @Nullable PathIndex index;
  private @Nullable Map<Decl, List<PublicApi.Reexport>> reexports;
  private @Nullable Map<Decl, List<Decl>> impls;

  /** {@code label} goes before its file names: a dependency's name and version, or nothing. */
  public Codebase(SourceTree tree, String label, FactsReader reader) {
    this.workspace = Workspace.of(reader.steady(tree), reader, FactsReader.Progress.NONE);
    this.label = label;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** A file's name for the reader. */
  public String name(RepoPath file) {
    return label.isEmpty() ? file.value() : label + "/" + file;
  }

  public SyntaxTree syntax(RepoPath file) {
    return parsed.computeIfAbsent(file, this::parse);
  }

  /** With a node for every item, also for one that is declared among a macro's arguments. */
  private SyntaxTree parse(RepoPath file) {
    SyntaxTree tree = SyntaxTree.parse(workspace.text(file));
    Decl module = workspace.files().get(file);
    boolean hidesItems =
        module != null
            && module.file().facts().items().stream()
                .anyMatch(
                    item ->
                        tree.kind(tree.parent(tree.nodeAt(item.extent().signature().start())))
                            == Kind.TOKEN_TREE);
    return hidesItems ? MacroCode.open(tree, new BitSet()) : tree;
  }

  public PublicApi api() {
    if (api == null) {
      api = new PublicApi(workspace);
    }
    return api;
  }

  /** The {@code pub use} lines that lead to an item. */
  public List<PublicApi.Reexport> reexportsOf(Decl item) {
    if (reexports == null) {
      reexports =
          api().reexports().stream().collect(Collectors.groupingBy(PublicApi.Reexport::target));
    }
    return reexports.getOrDefault(item, List.of());
  }

  /**
   * Everything that has a path of its own, by file and position. An inherent impl goes by its
   * type's.
   */
  public Stream<Decl> items() {
    return workspace.decls().stream()
        .filter(
            decl ->
                (decl.kind() != ItemKind.IMPL || decl.isTraitBlock())
                    && !decl.path().endsWith("::"));
  }

  /** The impl blocks of a type, inherent ones first. */
  public List<Decl> implsOf(Decl type) {
    if (impls == null) {
      impls =
          workspace.decls().stream()
              .filter(decl -> decl.owner() != null)
              .sorted(Comparator.comparing(Decl::isTraitBlock))
              .collect(Collectors.groupingBy(decl -> requireNonNull(decl.owner())));
    }
    return impls.getOrDefault(type, List.of());
  }

  /**
   * The roots of the crates that {@code crate} can mean in a folder: its package's, else all below
   * it.
   */
  public List<Decl> cratesAt(RepoPath folder) {
    int nearest =
        workspace.roots().stream()
            .map(root -> root.crate().home())
            .filter(folder::isWithin)
            .mapToInt(home -> home.value().length())
            .max()
            .orElse(-1);
    return workspace.roots().stream()
        .filter(
            root ->
                nearest < 0
                    ? root.crate().home().isWithin(folder)
                    : folder.isWithin(root.crate().home())
                        && root.crate().home().value().length() == nearest)
        .toList();
  }

  PathIndex index() {
    if (index == null) {
      index = new PathIndex(this);
    }
    return index;
  }
}
