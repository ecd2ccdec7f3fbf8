package dev.dross.engine.loss;

import dev.dross.engine.facts.Mentions;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Counts the production code that names a private function, from where it could see that function.
 */
final class References {
  private final Map<Decl, Integer> counts = new HashMap<>();
  private final Set<Decl> usedInOwnFile = new HashSet<>();

  References(Workspace workspace, List<Decl> functions) {
    // Keyed by package too, or a workspace's many `new`s would be tried against all of its files.
    Map<RepoPath, Map<Long, List<Decl>>> byPackage =
        functions.stream()
            .collect(
                Collectors.groupingBy(
                    function -> function.crate().home(),
                    Collectors.groupingBy(function -> Mentions.hash(function.name()))));
    for (Decl module : workspace.files().values()) {
      Map<Long, List<Decl>> byName = byPackage.getOrDefault(module.crate().home(), Map.of());
      if (module.isTest() || byName.isEmpty()) {
        continue;
      }
      Mentions mentions = module.file().facts().mentions();
      for (long name : mentions.inCode()) {
        byName.getOrDefault(name, List.of()).forEach(function -> mention(function, module));
      }
      for (long name : mentions.inMacros()) {
        byName
            .getOrDefault(name, List.of())
            .forEach(function -> counts.merge(function, 2, Integer::sum));
      }
    }
  }

  /** 0, 1, or more for "several". */
  int count(Decl function) {
    return counts.getOrDefault(function, 0);
  }

  boolean isUsedInOwnFile(Decl function) {
    return usedInOwnFile.contains(function);
  }

  private void mention(Decl function, Decl user) {
    boolean ownFile = function.file().path().equals(user.file().path());
    // A loose file may be pasted in anywhere by include!.
    boolean sees =
        ownFile
            || function.item().visibility() != Visibility.PRIVATE
            || user.isWithin(function.module())
            || user.file().loose()
            || function.file().loose();
    if (sees) {
      counts.merge(function, 1, Integer::sum);
    }
    if (ownFile) {
      usedInOwnFile.add(function);
    }
  }
}
