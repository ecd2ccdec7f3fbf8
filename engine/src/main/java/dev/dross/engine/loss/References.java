package dev.dross.engine.loss;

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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Counts the production code that names a private function, from where it could see that function.
 */
final class References {
  private final Map<Decl, Integer> counts = new HashMap<>();
  private final Set<Decl> usedInOwnFile = new HashSet<>();

  private final Set<Decl> usedInTests = new HashSet<>();

  /** By package, the modules that hold code which could not be read, or which makes up names. */
  private final Map<RepoPath, List<Decl>> unknown = new HashMap<>();

  References(Workspace workspace, List<Decl> functions) {
    // Keyed by package too, or a workspace's many `new`s would be tried against all of its files.
    Map<RepoPath, LongMap<List<Decl>>> byPackage = new HashMap<>();
    LongMap<List<Decl>> anywhere = new LongMap<>(functions.size());
    for (Decl function : functions) {
      index(function, anywhere);
      index(function, byPackage.computeIfAbsent(function.crate().home(), _ -> new LongMap<>(0)));
    }
    LongMap<List<Decl>> none = new LongMap<>(0);
    Set<RepoPath> unread =
        workspace.warnings().stream()
            .filter(Warning::hidesCode)
            .map(Warning::file)
            .collect(toSet());
    for (Decl module : workspace.files().values()) {
      LongMap<List<Decl>> byName = byPackage.getOrDefault(module.crate().home(), none);
      FileFacts facts = module.file().facts();
      named(facts.links().namesInTests(), byName, usedInTests::add);
      if (module.isTest()) {
        named(facts.mentions().inCode(), byName, usedInTests::add);
        continue;
      }
      named(facts.mentions().inCode(), byName, function -> mention(function, module));
      // An exported macro's names are looked up where it is called.
      named(facts.mentions().inMacros(), anywhere, this::mentionOften);
      if (facts.links().makesNames() || unread.contains(module.file().path())) {
        noteUnknown(module);
      }
    }
    functions.stream()
        .filter(function -> count(function) == 0 && workspace.compilerSeesUseOf(function))
        .forEach(this::mentionOften);
    for (OutOfSight code : workspace.outOfSight()) {
      LongMap<List<Decl>> byName = byPackage.getOrDefault(code.module().crate().home(), none);
      code.facts()
          .ifPresent(
              facts -> {
                named(facts.mentions().inCode(), byName, this::mentionOften);
                named(facts.mentions().inMacros(), anywhere, this::mentionOften);
              });
      if (code.facts()
          .filter(facts -> facts.problems().isEmpty() && !facts.links().makesNames())
          .isEmpty()) {
        noteUnknown(code.module());
      }
    }
  }

  /** Whether code that dross cannot read may call it. */
  boolean mayBeUsedUnseen(Decl function) {
    return unknown.getOrDefault(function.crate().home(), List.of()).stream()
        .anyMatch(module -> sees(module, function));
  }

  boolean isUsedInTests(Decl function) {
    return usedInTests.contains(function);
  }

  private static void index(Decl function, LongMap<List<Decl>> byName) {
    long name = function.nameHash();
    List<Decl> namesakes = byName.get(name);
    if (namesakes == null) {
      namesakes = new ArrayList<>(1);
      byName.put(name, namesakes);
    }
    namesakes.add(function);
  }

  private static void named(long[] names, LongMap<List<Decl>> byName, Consumer<Decl> action) {
    for (long name : names) {
      List<Decl> functions = byName.get(name);
      for (int at = 0; functions != null && at < functions.size(); at++) {
        action.accept(functions.get(at));
      }
    }
  }

  private void noteUnknown(Decl module) {
    unknown.computeIfAbsent(module.crate().home(), _ -> new ArrayList<>()).add(module);
  }

  private void mentionOften(Decl function) {
    counts.merge(function, 2, Integer::sum);
  }

  /** Whether the user is a file that holds, or includes, the module of the function. */
  private static boolean isIncludedInto(Decl user, Decl function) {
    return function.module().file().path().equals(user.file().path());
  }

  /** A loose file may be pasted in anywhere. */
  private static boolean sees(Decl user, Decl function) {
    return function.file().path().equals(user.file().path())
        || function.item().visibility() != Visibility.PRIVATE
        || user.isWithin(function.module())
        || isIncludedInto(user, function)
        || user.file().loose()
        || function.file().loose();
  }

  /** 0, 1, or more for "several". */
  int count(Decl function) {
    return counts.getOrDefault(function, 0);
  }

  boolean isUsedInOwnFile(Decl function) {
    return usedInOwnFile.contains(function);
  }

  private void mention(Decl function, Decl user) {
    if (sees(user, function)) {
      counts.merge(function, 1, Integer::sum);
    }
    if (function.file().path().equals(user.file().path())) {
      usedInOwnFile.add(function);
    }
  }
}
