package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.LongMap;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.OutOfSight;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the production code that names a private function, from where it could see that function.
 */
final class References {
  private static final int SEVERAL = 2;

  private final Map<Decl, Uses> uses = new HashMap<>();

  /** By package, the modules that hold code which could not be read, or which makes up names. */
  private final Map<RepoPath, List<Decl>> unknown = new HashMap<>();

  /** What is known of one function so far. */
  private static final class Uses {
    final Decl function;
    int count;
    boolean isInOwnFile;
    boolean isInTests;

    /** The next function of its name in its package. */
    @Nullable Uses namesake;

    Uses(Decl function) {
      this.function = function;
    }
  }

  References(Workspace workspace, List<Decl> functions) {
    functions.forEach(function -> uses.put(function, new Uses(function)));
    // By package, or a workspace's many `new`s would be tried against all of its files.
    Map<RepoPath, LongMap<Uses>> byPackage = byPackage(uses.values());
    // An exported macro's names are looked up where it is called.
    LongMap<Decl> inMacros = new LongMap<>(functions.size());
    Set<RepoPath> unread =
        workspace.warnings().stream()
            .filter(Warning::hidesCode)
            .map(Warning::file)
            .collect(toSet());
    for (Decl module : workspace.files().values()) {
      FileFacts facts = module.file().facts();
      if (!module.isTest()) {
        named(facts.mentions().inCode(), byPackage, module, used -> mention(used, module));
        noteMacros(facts, module, inMacros);
        if (facts.links().makesNames() || unread.contains(module.file().path())) {
          noteUnknown(module);
        }
      }
    }
    workspace.outOfSight().forEach(code -> readOutOfSight(code, byPackage, inMacros));
    for (Uses used : uses.values()) {
      if (inMacros.get(used.function.nameHash()) != null
          || (used.count == 0 && workspace.compilerSeesUseOf(used.function))) {
        used.count = SEVERAL;
      }
    }
    readTests(workspace);
  }

  /** 0, 1, or more for "several". */
  int count(Decl function) {
    return usesOf(function).count;
  }

  /** It is known only for a function that is named once. */
  boolean isUsedInOwnFile(Decl function) {
    return usesOf(function).isInOwnFile;
  }

  /** It is known only for a function that no production code names. */
  boolean isUsedInTests(Decl function) {
    return usesOf(function).isInTests;
  }

  /** Whether code that dross cannot read may call it. */
  boolean mayBeUsedUnseen(Decl function) {
    return unknown.getOrDefault(function.crate().home(), List.of()).stream()
        .anyMatch(module -> sees(module, function));
  }

  private Uses usesOf(Decl function) {
    return requireNonNull(uses.get(function));
  }

  private void readOutOfSight(
      OutOfSight code, Map<RepoPath, LongMap<Uses>> byPackage, LongMap<Decl> inMacros) {
    FileFacts facts = code.facts().orElse(null);
    if (facts != null) {
      named(facts.mentions().inCode(), byPackage, code.module(), used -> used.count = SEVERAL);
      noteMacros(facts, code.module(), inMacros);
    }
    if (facts == null || !facts.problems().isEmpty() || facts.links().makesNames()) {
      noteUnknown(code.module());
    }
  }

  private void readTests(Workspace workspace) {
    Map<RepoPath, LongMap<Uses>> unused =
        byPackage(uses.values().stream().filter(used -> used.count == 0).toList());
    for (Decl module : workspace.files().values()) {
      FileFacts facts = module.file().facts();
      named(facts.links().namesInTests(), unused, module, used -> used.isInTests = true);
      if (module.isTest()) {
        named(facts.mentions().inCode(), unused, module, used -> used.isInTests = true);
      }
    }
  }

  private static Map<RepoPath, LongMap<Uses>> byPackage(Collection<Uses> all) {
    Map<RepoPath, LongMap<Uses>> byPackage = new HashMap<>();
    for (Uses used : all) {
      LongMap<Uses> byName =
          byPackage.computeIfAbsent(used.function.crate().home(), _ -> new LongMap<>(0));
      used.namesake = byName.get(used.function.nameHash());
      byName.put(used.function.nameHash(), used);
    }
    return byPackage;
  }

  /** Acts on the functions of {@code user}'s package that have one of these names. */
  private static void named(
      long[] names, Map<RepoPath, LongMap<Uses>> byPackage, Decl user, Consumer<Uses> action) {
    LongMap<Uses> byName = byPackage.get(user.crate().home());
    for (int at = 0; byName != null && at < names.length; at++) {
      for (Uses used = byName.get(names[at]); used != null; used = used.namesake) {
        if (used.count < SEVERAL) {
          action.accept(used);
        }
      }
    }
  }

  private static void noteMacros(FileFacts facts, Decl module, LongMap<Decl> inMacros) {
    for (long name : facts.mentions().inMacros()) {
      inMacros.put(name, module);
    }
  }

  private void noteUnknown(Decl module) {
    unknown.computeIfAbsent(module.crate().home(), _ -> new ArrayList<>()).add(module);
  }

  private static void mention(Uses used, Decl user) {
    used.count += sees(user, used.function) ? 1 : 0;
    used.isInOwnFile |= used.function.file().path().equals(user.file().path());
  }

  /** Whether the user is a file that holds, or includes, the module of the function. */
  private static boolean isIncludedInto(Decl user, Decl function) {
    return function.module().file().path().equals(user.file().path());
  }

  /** A loose file may be pasted in anywhere. */
  private static boolean sees(Decl user, Decl function) {
    return function.visibility() != Visibility.PRIVATE
        || function.file().path().equals(user.file().path())
        || user.isWithin(function.module())
        || isIncludedInto(user, function)
        || user.file().loose()
        || function.file().loose();
  }
}
