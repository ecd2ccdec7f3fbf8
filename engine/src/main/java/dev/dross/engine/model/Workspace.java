package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.BlobCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every declaration of a source tree, named and linked. It is for one thread at a time. */
public final class Workspace {
  private final SourceTree tree;
  private final ModuleTree modules;
  private final List<Decl> decls = new ArrayList<>();
  private final List<Decl> bodies = new ArrayList<>();
  private final List<Warning> warnings;
  private final Names names;
  private final Linker linker;
  private final Optional<BlobCache> cache;
  private final boolean isFirst;
  private final Types types;
  private final Packages packages;
  private @Nullable FutureTask<CallGraph> calls;
  private @Nullable Set<Decl> usedByCompiler;
  private final Rules rules;
  private final Map<LevelTable, List<ConfirmedFinding>> findings = new HashMap<>();

  private Workspace(SourceTree tree, Rules rules, KnownFiles facts, FactsReader reader) {
    this.tree = tree;
    this.rules = rules;
    warnings = new ArrayList<>(tree.warnings());
    warnings.addAll(rules.warnings());

    packages = new Packages(tree, warnings);
    List<Crate> crates = packages.crates();
    modules = new ModuleTree(facts, packages, crates);
    warnings.addAll(facts.warnings());
    Collections.sort(warnings);
    modules.byFile().values().forEach(module -> decls.addAll(modules.declarations().of(module)));
    for (Decl decl : decls) {
      if (decl.isProduction() && decl.code() != null) {
        bodies.add(decl);
      }
    }
    cache = reader.cache();
    isFirst = reader.links().load(crates);
    linker = new Linker(modules, reader.links(), reader.threads());
    names = linker.names();
    types = linker.types();
  }

  /** Reads and links all of {@code tree}. */
  public static Workspace of(SourceTree tree, FactsReader reader, FactsReader.Progress progress) {
    return of(tree, Rules.BUILT_IN, reader, progress);
  }

  public static Workspace of(
      SourceTree tree, Rules rules, FactsReader reader, FactsReader.Progress progress) {
    return new Workspace(
        tree,
        rules,
        new KnownFiles(
            tree,
            reader.read(tree, rules, progress),
            file -> reader.readUnlisted(tree, rules, file)),
        reader);
  }

  public Rules rules() {
    return rules;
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

  /** The production functions that have a body, and the constants whose values hold code. */
  @Internal
  public List<Decl> bodies() {
    return Collections.unmodifiableList(bodies);
  }

  /** The declaration that has this {@link Decl#id}. */
  @Internal
  public Decl withId(long id) {
    return modules.declarations().withId(id);
  }

  /** Empty without a cache, and where the compiler or a rule that was stopped has had a say. */
  @Internal
  public Optional<Shelf> shelf() {
    return cache
        .filter(_ -> rules.areWhole() && !isExact())
        .map(
            blobs ->
                new Shelf(blobs, FactsReader.BUILD + Long.toHexString(fingerprint()), isFirst));
  }

  @Internal
  public List<OutOfSight> outOfSight() {
    return Collections.unmodifiableList(modules.outOfSight());
  }

  public List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** Those about the reported files, and about all that are not Rust. */
  public List<Warning> warnings(Predicate<RepoPath> reported) {
    return warnings.stream()
        .filter(warning -> reported.test(warning.file()) || !warning.file().isRust())
        .toList();
  }

  /**
   * A file's text; empty if it is not in the tree or cannot be read, which has its warning already.
   */
  public SourceText text(RepoPath file) {
    try {
      return files().containsKey(file) || packages.isManifest(file)
          ? SourceText.of(tree.read(file))
          : SourceText.of("");
    } catch (IOException e) {
      return SourceText.of("");
    }
  }

  /**
   * The reported files whose packages are worth building: those with production code, unless there
   * is none. A package among another's tests is often a fixture that is not meant to build.
   */
  public List<RepoPath> filesToBuild(Predicate<RepoPath> reported) {
    List<RepoPath> production =
        files().entrySet().stream()
            .filter(file -> reported.test(file.getKey()) && !file.getValue().isTest())
            .map(Map.Entry::getKey)
            .toList();
    return production.isEmpty() ? files().keySet().stream().filter(reported).toList() : production;
  }

  /** Whether a Cargo package holds it. */
  public boolean isInPackage(Decl decl) {
    return packages.homeOf(decl.file().path()).isPresent();
  }

  public Names names() {
    return names;
  }

  public Types types() {
    return types;
  }

  /**
   * From now on {@link #calls} are the compiler's. {@code used} are the functions that it saw
   * called or named.
   */
  @Internal
  public synchronized void takeFromCompiler(CallGraph exact, Set<Decl> used) {
    calls = new FutureTask<>(() -> exact);
    calls.run();
    usedByCompiler = used;
  }

  /** Whether the calls are the compiler's. */
  public boolean isExact() {
    return usedByCompiler != null;
  }

  @Internal
  public boolean compilerSeesUseOf(Decl function) {
    return usedByCompiler != null && usedByCompiler.contains(function);
  }

  /** The resolved calls, worked out on first use. */
  public CallGraph calls() {
    return Workers.await(startCalls());
  }

  /** Starts on {@link #calls} in the background, for a caller that has other work first. */
  public synchronized FutureTask<CallGraph> startCalls() {
    if (calls == null) {
      calls = Workers.start("calls", linker::calls);
    }
    return calls;
  }

  /** The findings in production code that are not allowed, by file and line. */
  public synchronized List<ConfirmedFinding> confirmedFindings(LevelTable levels) {
    return findings.computeIfAbsent(
        levels, _ -> new Findings(this, new CallResolver(names, types)).confirmed(levels));
  }

  /**
   * The same, as the type's former name.
   *
   * @deprecated use {@link #confirmedFindings}
   */
  @Deprecated
  public List<Findings.Placed> findings(LevelTable levels) {
    return confirmedFindings(levels).stream().map(Findings.Placed::of).toList();
  }

  /**
   * Whether each call of this name in a line of {@code caller} is known to reach something other
   * than {@code callee}.
   */
  @Internal
  public synchronized boolean callsAnother(Decl caller, int line, Decl callee) {
    CallResolver resolver = new CallResolver(names, types);
    List<Call> calls =
        caller.function().calls().stream()
            .filter(call -> call.line() == line && call.name().equals(callee.name()))
            .toList();
    return !calls.isEmpty()
        && calls.stream()
            .allMatch(
                call ->
                    switch (resolver.resolve(call, caller)) {
                      case CallResolver.Outcome.Inside(Decl other) ->
                          !other.path().equals(callee.path())
                              && !(isTraitMember(other) && isTraitMember(callee));
                      case CallResolver.Outcome.Outside _ -> !isTraitMember(callee);
                      case CallResolver.Outcome.Unresolved _ -> false;
                    });
  }

  private static boolean isTraitMember(Decl function) {
    return requireNonNull(function.parent()).isTraitBlock();
  }

  LevelTable manifestLints(RepoPath home) {
    return packages.lints(home);
  }

  /** Whether a crate's package has a dependency of this name, for that kind of target. */
  boolean dependsOn(Crate crate, String name) {
    return packages.declares(
        crate.home(),
        crate.target() == Crate.Target.BUILD_SCRIPT ? "build-dependencies" : "dependencies",
        name);
  }

  /** A hash of all that it was made from. */
  private long fingerprint() {
    List<RepoPath> homes = roots().stream().map(root -> root.crate().home()).distinct().toList();
    long hash = Fingerprints.mix(Mentions.hash(rules.version()), packages.fingerprint(homes));
    for (Decl module : files().values()) {
      hash = Fingerprints.mix(hash + module.id(), module.file().facts().fingerprints().content());
    }
    for (OutOfSight code : outOfSight()) {
      long content = code.facts().map(facts -> facts.fingerprints().content()).orElse(1L);
      hash = Fingerprints.mix(hash + code.module().id(), content);
    }
    for (Warning warning : warnings) {
      hash = Fingerprints.mix(hash + warning.file().hashCode(), Mentions.hash(warning.message()));
    }
    return hash;
  }
}
