package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Every declaration of a source tree, named and linked. It is for one thread at a time. */
public final class Workspace {
  private final SourceTree tree;
  private final ModuleTree modules;
  private final List<Decl> decls = new ArrayList<>();
  private final List<Warning> warnings;
  private final Names names;
  private final Types types;
  private final Packages packages;
  private @Nullable CallGraph calls;
  private @Nullable List<Findings.Placed> findings;

  private Workspace(SourceTree tree, NavigableMap<RepoPath, FileFacts> facts) {
    this.tree = tree;
    warnings = new ArrayList<>(tree.warnings());
    facts.forEach(
        (file, content) ->
            content
                .problems()
                .forEach(
                    problem -> warnings.add(new Warning(file, problem.line(), problem.message()))));
    packages = new Packages(tree, warnings);
    modules = new ModuleTree(facts, packages);
    Collections.sort(warnings);
    modules.roots().forEach(this::collect);
    names = new Names(modules.byFile());
    types = new Types(names, decls);
    // An impl is named after its type, which may be declared inside another impl's method.
    decls.forEach(this::rename);
    decls.forEach(Decl::numberChildren);
    decls.sort(
        Comparator.<Decl, RepoPath>comparing(decl -> decl.file().path())
            .thenComparingInt(decl -> decl.item().extent().signature().start()));
  }

  /** Reads and links all of {@code tree}. */
  public static Workspace of(SourceTree tree, FactsReader reader, FactsReader.Progress progress) {
    return new Workspace(tree, reader.read(tree, progress));
  }

  public SourceTree tree() {
    return tree;
  }

  /** The root module of each crate, libraries first. */
  public List<Decl> roots() {
    return Collections.unmodifiableList(modules.roots());
  }

  /** The module of each Rust file, sorted by file. */
  public Map<RepoPath, Decl> files() {
    return Collections.unmodifiableMap(modules.byFile());
  }

  /** Every declaration, by file and position. */
  public List<Decl> decls() {
    return Collections.unmodifiableList(decls);
  }

  public List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  public Names names() {
    return names;
  }

  public Types types() {
    return types;
  }

  /** The resolved calls, worked out on first use. */
  public CallGraph calls() {
    if (calls == null) {
      calls = CallGraph.of(decls, new CallResolver(names, types, decls));
    }
    return calls;
  }

  /** Every rule's findings in production code, whatever their level, worked out on first use. */
  public List<Findings.Placed> findings() {
    if (findings == null) {
      findings = new Findings(this, new CallResolver(names, types, decls)).confirmed();
    }
    return findings;
  }

  /** Whether a crate's package has a dependency of this name, for that kind of target. */
  boolean dependsOn(Crate crate, String name) {
    return packages.declares(
        crate.home(),
        crate.target() == Crate.Target.BUILD_SCRIPT ? "build-dependencies" : "dependencies",
        name);
  }

  private void collect(Decl decl) {
    decls.add(decl);
    decl.children().forEach(this::collect);
  }

  private void rename(Decl decl) {
    Decl parent = decl.parent();
    if (parent == null) {
      return;
    }
    if (!(decl.item().detail() instanceof Detail.Impl impl)) {
      decl.setPath(parent.path() + "::" + decl.name());
      return;
    }
    Type self = types.self(decl);
    boolean inherent = impl.traitText().isEmpty();
    Decl owner =
        switch (Types.referent(self)) {
          case Type.Own own -> own.decl();
          case Type.Bounded bounded when inherent && !bounded.traits().isEmpty() ->
              bounded.traits().getFirst();
          default -> null;
        };
    String type;
    if (owner != null) {
      type =
          (impl.selfText().startsWith("&mut ")
                  ? "&mut "
                  : impl.selfText().startsWith("&") ? "&" : "")
              + currentPath(owner);
    } else if (impl.self() instanceof TypeRef.Named named
        && (inherent || self.equals(Type.UNKNOWN))) {
      // A type that a macro declares: it is taken to live beside its impl.
      type = parent.path() + "::" + named.path().getLast();
    } else {
      type = impl.selfText();
    }
    decl.setOwner(owner, owner != null ? owner.name() : impl.selfText());
    decl.setPath(inherent ? type : "<" + type + " as " + impl.traitText() + ">");
  }

  /** A type inside a method may be renamed after its impl is; its parent has been already. */
  private static String currentPath(Decl type) {
    return requireNonNull(type.parent()).path() + "::" + type.name();
  }
}
