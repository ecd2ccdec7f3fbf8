package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What other crates can name: the items that {@code pub} modules and re-exports lead to, with their
 * public members and trait impls. In a binary, whatever is declared {@code pub}.
 */
public final class PublicApi {
  private final Workspace workspace;
  private final Set<Decl> exported = new HashSet<>();
  private final Set<Decl> opened = new HashSet<>();
  private final Set<Decl> holders = new HashSet<>();

  private final Set<Reexport> reexports = new LinkedHashSet<>();

  /** A {@code pub use} in {@code module} gives {@code target} the {@code name}. */
  public record Reexport(Decl module, String name, Decl target) {}

  public PublicApi(Workspace workspace) {
    this.workspace = workspace;
    workspace.roots().stream()
        .filter(
            root ->
                root.crate().target().compareTo(Crate.Target.BINARY) <= 0 && !root.file().test())
        .forEach(this::export);
    for (Decl decl : workspace.decls()) {
      boolean everywhere =
          decl.kind() == ItemKind.MACRO || decl.crate().target() == Crate.Target.BINARY;
      if (everywhere
          && isPub(decl)
          && decl.parent() != null
          && decl.parent().kind() == ItemKind.MODULE) {
        export(decl);
      }
    }
    workspace.decls().stream()
        .filter(decl -> decl.kind() == ItemKind.IMPL && !decl.isTest())
        .forEach(this::exportMembers);
    for (Decl decl : exported) {
      holders.add(decl);
      // An impl inside a function is exported, but that function is not shown for its sake.
      for (Decl at = decl.parent();
          at != null && at.kind() != ItemKind.FUNCTION;
          at = at.parent()) {
        holders.add(at);
      }
    }
  }

  public List<Reexport> reexports() {
    return List.copyOf(reexports);
  }

  public boolean contains(Decl decl) {
    return exported.contains(decl);
  }

  /** Whether it is exported, or is a module or block that holds something which is. */
  public boolean touches(Decl decl) {
    return holders.contains(decl);
  }

  /** The path and header of each exported item, to tell whether a change alters the API. */
  public Set<String> signatures() {
    Map<RepoPath, SourceText> texts = new HashMap<>();
    return exported.stream()
        .map(
            decl -> {
              Item.Extent extent = decl.item().extent();
              Span header =
                  decl.item().detail() instanceof Detail.Shape
                      ? new Span(extent.signature().start(), extent.whole().end())
                      : extent.signature();
              return decl.path()
                  + texts
                      .computeIfAbsent(decl.file().path(), workspace::text)
                      .slice(header)
                      .replaceAll("//.*|[\\s,]", "");
            })
        .collect(Collectors.toSet());
  }

  private void export(Decl decl) {
    if (!decl.isTest() && exported.add(decl)) {
      if (decl.kind() == ItemKind.TRAIT) {
        exported.addAll(decl.children());
      }
      open(decl);
    }
  }

  private void open(Decl module) {
    if (module.kind() != ItemKind.MODULE || !opened.add(module)) {
      return;
    }
    module.children().stream().filter(PublicApi::isPub).forEach(this::export);
    for (Import used : module.imports()) {
      if (used.visibility() == Visibility.PUBLIC && !used.test()) {
        Arrays.stream(Names.Space.values())
            .flatMap(
                space -> workspace.names().resolve(module, used.path(), space).decls().stream())
            .forEach(target -> reexport(module, used.name(), target));
      }
    }
  }

  private void reexport(Decl module, String name, Decl target) {
    if (name.equals(Import.GLOB)) {
      open(target);
      target.children().stream()
          .filter(PublicApi::isPub)
          .forEach(child -> reexports.add(new Reexport(module, child.name(), child)));
    } else {
      export(target);
      reexports.add(new Reexport(module, name, target));
    }
  }

  private void exportMembers(Decl impl) {
    Decl scope = requireNonNull(impl.parent());
    List<Decl> traits =
        ((Detail.Impl) impl.item().detail()).trait() instanceof TypeRef.Named named
            ? workspace.names().resolve(scope, named.path(), Names.Space.TYPES).decls()
            : List.of();
    boolean visible =
        (impl.owner() == null || exported.contains(impl.owner()))
            && (traits.isEmpty() || traits.stream().anyMatch(exported::contains));
    List<Decl> members =
        impl.children().stream()
            .filter(member -> impl.isTraitBlock() ? !member.isTest() : isPub(member))
            .toList();
    if (visible && (impl.isTraitBlock() || !members.isEmpty())) {
      exported.add(impl);
      exported.addAll(members);
    }
  }

  private static boolean isPub(Decl decl) {
    return decl.item().visibility() == Visibility.PUBLIC && !decl.isTest();
  }
}
