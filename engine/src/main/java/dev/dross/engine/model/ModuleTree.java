package dev.dross.engine.model;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Links;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.lint.Directive;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives every Rust file one place: under the crate whose {@code mod} lines lead to it, else by its
 * path.
 */
final class ModuleTree {
  private static final Set<String> FOLDER_FILES = Set.of("lib.rs", "main.rs", "mod.rs");

  private static final Set<String> TEST_DATA =
      Set.of("tests", "test_data", "testdata", "test-data");

  private final KnownFiles facts;
  private final List<OutOfSight> outOfSight = new ArrayList<>();
  private final Set<RepoPath> notedExcluded = new HashSet<>();
  private final Packages packages;
  private final Declarations declarations;
  private final Map<RepoPath, Decl> byFile = new TreeMap<>();
  private final Map<RepoPath, Decl> byFolder = new HashMap<>();
  private final List<Decl> roots = new ArrayList<>();
  private final Deque<Runnable> testModules = new ArrayDeque<>();

  ModuleTree(KnownFiles facts, Packages packages, List<Crate> crates) {
    this.declarations = new Declarations(facts.itemCount());
    this.facts = facts;
    this.packages = packages;
    crates.stream().filter(crate -> !byFile.containsKey(crate.rootFile())).forEach(this::plant);
    finishTestModules();
    // A loose file that declares modules goes before those that it may declare.
    Comparator<RepoPath> parentsFirst =
        Comparator.<RepoPath>comparingInt(file -> ownFolder(file).segments().size())
            .thenComparing(file -> !declaresModules(file));
    for (RepoPath file :
        facts.paths().stream()
            .filter(file -> !byFile.containsKey(file))
            .sorted(parentsFirst)
            .toList()) {
      if (!byFile.containsKey(file)) {
        adopt(file);
        finishTestModules();
      }
    }
  }

  List<Decl> roots() {
    return roots;
  }

  Declarations declarations() {
    return declarations;
  }

  List<OutOfSight> outOfSight() {
    return outOfSight;
  }

  /** The module of each file. */
  Map<RepoPath, Decl> byFile() {
    return byFile;
  }

  private void plant(Crate crate) {
    RepoPath file = crate.rootFile();
    roots.add(
        load(
            file,
            crate.name(),
            Visibility.PUBLIC,
            crate,
            null,
            file.parent(),
            crate.target() == Crate.Target.TEST,
            Directive.WHOLE_FILE));
  }

  /**
   * {@code #[cfg(test)] mod} lines wait, so that a file which production code shares is production.
   */
  private void finishTestModules() {
    while (!testModules.isEmpty()) {
      testModules.removeFirst().run();
    }
  }

  /** Declares a file as a module whose own modules lie in {@code folder}. */
  private Decl load(
      RepoPath path,
      String name,
      Visibility visibility,
      Crate crate,
      @Nullable Decl parent,
      RepoPath folder,
      boolean test,
      int declaredAt) {
    FileFacts content = facts.get(path);
    SourceFile file =
        new SourceFile(
            path,
            content,
            test || content.test(),
            parent != null && declaredAt == Directive.WHOLE_FILE,
            declaredAt);
    Decl module =
        declarations
            .in(file)
            .module(fileModule(name, visibility, content), crate, parent, file.test());
    byFile.put(path, module);
    byFolder.putIfAbsent(folder, module);
    declare(module, module, folder);
    return module;
  }

  /**
   * Declares the items of {@code own}'s file in {@code module}, which is another only if the file
   * is included.
   */
  private void declare(Decl own, Decl module, RepoPath folder) {
    SourceFile file = own.file();
    RepoPath path = file.path();
    FileFacts content = file.facts();
    Declarations.InFile inFile = declarations.in(file);
    Decl[] declared = new Decl[content.items().size()];
    Map<Decl, RepoPath> folders = new HashMap<>();
    for (int at = 0; at < declared.length; at++) {
      Item item = content.items().get(at);
      Decl holder = item.parent() == Item.TOP ? module : declared[item.parent()];
      boolean isModLine = item.detail() instanceof Detail.Mod mod && !mod.inline();
      declared[at] = isModLine ? holder : inFile.item(at, item, holder);
      if (!isModLine && item.parent() == Item.TOP && !own.equals(module)) {
        own.add(declared[at]);
      }
      if (item.detail() instanceof Detail.Mod mod) {
        RepoPath base = folders.getOrDefault(holder.module(), folder);
        // #[path] counts from the file's own folder, except inside an inline module.
        RepoPath pathBase = holder.module().equals(module) ? path.parent() : base;
        if (isModLine) {
          inTurn(item.test(), () -> follow(item, mod, holder, base, pathBase));
        } else {
          RepoPath inner =
              mod.paths().isEmpty()
                  ? base.resolve(item.name())
                  : pathBase.resolve(mod.paths().getFirst());
          folders.put(declared[at], inner);
          byFolder.putIfAbsent(inner, declared[at]);
        }
      }
    }
    for (int at = 0; at < content.imports().size(); at++) {
      Import used = content.imports().get(at);
      inFile.use(at, used, used.scope() == Item.TOP ? module : declared[used.scope()]);
    }
    for (Links.Include include : content.links().includes()) {
      Decl inner = own.innermost(new Span(include.offset(), include.offset() + 1));
      inTurn(include.test(), () -> include(include, inner.equals(own) ? module : inner, path));
    }
  }

  private void inTurn(boolean test, Runnable follow) {
    if (test) {
      testModules.add(follow);
    } else {
      follow.run();
    }
  }

  /**
   * The items of an included file belong to what includes it. The file's own module only lists
   * them.
   */
  private void include(Links.Include include, Decl holder, RepoPath from) {
    RepoPath path =
        (include.fromPackage() ? holder.crate().home() : from.parent()).resolve(include.path());
    boolean test = holder.isTest() || include.test();
    if (include.path().isEmpty() || !facts.has(path)) {
      noteMissing(holder, test);
      return;
    }
    if (!include.holdsItems()) {
      facts.expectExpression(path);
    }
    if (facts.isExcluded(path) || byFile.containsKey(path)) {
      noteElsewhere(path, path.parent(), holder, test);
      return;
    }
    FileFacts content = facts.get(path);
    SourceFile file = new SourceFile(path, content, test, false, include.offset());
    Decl own =
        declarations
            .in(file)
            .included(fileModule(holder.module().name(), Visibility.PRIVATE, content), holder);
    byFile.put(path, own);
    declare(own, holder, path.parent());
  }

  private void noteMissing(Decl holder, boolean test) {
    if (!test) {
      outOfSight.add(new OutOfSight(holder.module(), Optional.empty()));
    }
  }

  /** Notes a file that gets no place here, and the excluded files that it leads to. */
  private void noteElsewhere(RepoPath file, RepoPath folder, Decl holder, boolean test) {
    if (test) {
      return;
    }
    FileFacts content = facts.get(file);
    outOfSight.add(new OutOfSight(holder.module(), Optional.of(content)));
    if (!content.links().includes().isEmpty()) {
      noteMissing(holder, false);
    }
    boolean follows = facts.isExcluded(file) && notedExcluded.add(file);
    for (Item item : content.items()) {
      if (item.detail() instanceof Detail.Mod mod && !mod.inline() && !item.test()) {
        Map<RepoPath, RepoPath> inner =
            follows && item.parent() == Item.TOP
                ? filesOf(item, mod, folder, file.parent())
                : Map.of();
        inner.forEach((below, itsFolder) -> noteElsewhere(below, itsFolder, holder, false));
        if (inner.isEmpty()) {
          noteMissing(holder, false);
        }
      }
    }
  }

  private void follow(Item item, Detail.Mod mod, Decl holder, RepoPath base, RepoPath pathBase) {
    boolean test = holder.isTest() || item.test();
    Map<RepoPath, RepoPath> files = filesOf(item, mod, base, pathBase);
    if (files.isEmpty()) {
      noteMissing(holder, test);
    }
    files.forEach(
        (file, inner) -> {
          if (facts.isExcluded(file) || byFile.containsKey(file)) {
            noteElsewhere(file, inner, holder, test);
          } else {
            load(
                file,
                item.name(),
                item.visibility(),
                holder.crate(),
                holder,
                inner,
                test,
                item.extent().signature().start());
          }
        });
  }

  /** The files that a {@code mod} line may mean, each with the folder of its own modules. */
  private Map<RepoPath, RepoPath> filesOf(
      Item item, Detail.Mod mod, RepoPath base, RepoPath pathBase) {
    Map<RepoPath, RepoPath> foldersByFile = new LinkedHashMap<>();
    mod.paths().stream()
        .map(pathBase::resolve)
        .filter(facts::has)
        .forEach(file -> foldersByFile.put(file, file.parent()));
    if (foldersByFile.isEmpty()) {
      RepoPath folder = base.resolve(item.name());
      List<RepoPath> usual = List.of(base.resolve(item.name() + ".rs"), folder.resolve("mod.rs"));
      usual.stream()
          .filter(facts::isListed)
          .findFirst()
          .or(() -> usual.stream().filter(facts::has).findFirst())
          .ifPresent(file -> foldersByFile.put(file, folder));
    }
    return foldersByFile;
  }

  private void adopt(RepoPath file) {
    Optional<RepoPath> home = packages.homeOf(file);
    boolean isRoot = file.name().equals("lib.rs") || file.name().equals("main.rs");
    if (home.isEmpty() && isRoot) {
      RepoPath folder = file.parent().name().equals("src") ? file.parent().parent() : file.parent();
      Crate.Target target =
          isLooseTest(file, home)
              ? Crate.Target.TEST
              : file.name().equals("lib.rs") ? Crate.Target.LIBRARY : Crate.Target.BINARY;
      plant(
          new Crate(
              folder.isRoot() ? "crate" : Packages.identifier(folder.name()),
              target,
              file,
              folder,
              Map.of()));
      return;
    }
    RepoPath folder =
        file.name().equals("mod.rs") && !file.parent().equals(home.orElse(RepoPath.ROOT))
            ? file.parent()
            : file.parent().resolve(file.stem());
    Decl parent = moduleFor(folder.parent(), file, home);
    load(
        file,
        Packages.identifier(folder.name()),
        Visibility.PUBLIC,
        parent.crate(),
        parent,
        folder,
        parent.isTest() || isLooseTest(file, home),
        Directive.WHOLE_FILE);
  }

  private boolean isLooseTest(RepoPath file, Optional<RepoPath> home) {
    RepoPath folder = file.parent().below(home.orElse(RepoPath.ROOT));
    return Packages.inTestFolder(folder)
        || folder.segments().stream().anyMatch(TEST_DATA::contains)
        || file.name().equals("tests.rs")
        || home.filter(packages::isTestPackage).isPresent();
  }

  /**
   * The module whose files lie in {@code folder}, made up for {@code file}'s sake if there is none.
   */
  private Decl moduleFor(RepoPath folder, RepoPath file, Optional<RepoPath> home) {
    Decl known = byFolder.get(folder);
    // A build script or a test target lends no name to the files that happen to lie beside it.
    if (known != null
        && (known.parent() != null || known.crate().target().compareTo(Crate.Target.BINARY) <= 0)) {
      return known;
    }
    SourceFile source =
        new SourceFile(file, facts.get(file), isLooseTest(file, home), true, Directive.WHOLE_FILE);
    RepoPath top = home.orElse(RepoPath.ROOT);
    Decl made;
    if (folder.equals(top) || folder.equals(top.resolve("src"))) {
      String name = home.map(packages::crateName).orElse("crate");
      Crate crate =
          new Crate(
              name,
              Crate.Target.LIBRARY,
              file,
              top,
              home.map(packages::dependencies).orElse(Map.of()));
      made = declarations.in(source).module(madeUpModule(name), crate, null, false);
      roots.add(made);
    } else {
      Decl parent = moduleFor(folder.parent(), file, home);
      made =
          declarations
              .in(source)
              .module(
                  madeUpModule(Packages.identifier(folder.name())),
                  parent.crate(),
                  parent,
                  parent.isTest() || isLooseTest(folder.resolve("mod.rs"), home));
    }
    byFolder.put(folder, made);
    return made;
  }

  private boolean declaresModules(RepoPath file) {
    return facts.get(file).items().stream()
        .anyMatch(item -> item.detail() instanceof Detail.Mod mod && !mod.inline());
  }

  private static RepoPath ownFolder(RepoPath file) {
    return FOLDER_FILES.contains(file.name()) ? file.parent() : file;
  }

  private static Item fileModule(String name, Visibility visibility, FileFacts content) {
    return module(
        name,
        visibility,
        Math.max(1, content.codeLines().length() - 1),
        new Detail.Mod(false, List.of()));
  }

  /** A folder that no file stands for has no text, so it is no {@link Detail.Mod}. */
  private static Item madeUpModule(String name) {
    return module(name, Visibility.PUBLIC, 1, new Detail.None());
  }

  private static Item module(String name, Visibility visibility, int endLine, Detail detail) {
    Span none = new Span(0, 0);
    return new Item(
        ItemKind.MODULE,
        name,
        Item.TOP,
        visibility,
        1,
        endLine,
        new Item.Extent(none, none),
        false,
        detail);
  }
}
