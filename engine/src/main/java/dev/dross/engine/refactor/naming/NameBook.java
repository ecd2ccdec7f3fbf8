package dev.dross.engine.refactor.naming;

import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps helpers' names apart from each other, and from every name that their crate has or calls. A
 * new method could otherwise take calls away from a trait's.
 */
public final class NameBook {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("as async await box break const continue crate dyn else enum extern false fn for gen if impl in let loop macro match mod move mut pub ref "
                  + "return self static struct super trait true try type unsafe use where while yield")
              .split(" ", -1));

  private final Workspace workspace;
  private final Map<Crate, Set<String>> existing = new HashMap<>();
  private final Map<String, Object> owners = new HashMap<>();

  public NameBook(Workspace workspace) {
    this.workspace = workspace;
  }

  public static boolean isIdentifier(String name) {
    return name.matches("[a-z_][a-z0-9_]*") && !name.equals("_") && !KEYWORDS.contains(name);
  }

  /** Whether {@code owner} may give this name to a helper of a function. */
  public boolean isFree(String name, Decl function, Object owner) {
    return !existing.computeIfAbsent(function.crate(), this::namesIn).contains(name)
        && function.module().imports().stream().noneMatch(used -> used.name().equals(name))
        && owners.getOrDefault(function.crate().name() + "::" + name, owner).equals(owner);
  }

  /** Gives up the names that {@code owner} had, and takes these. */
  public void reserve(Collection<String> names, Decl function, Object owner) {
    owners.values().removeIf(owner::equals);
    names.forEach(name -> owners.put(function.crate().name() + "::" + name, owner));
  }

  /** Keeps names that the user has given from all other helpers of a function's crate. */
  public void keep(Collection<String> names, Decl function) {
    existing.computeIfAbsent(function.crate(), this::namesIn).addAll(names);
  }

  private Set<String> namesIn(Crate crate) {
    Set<String> names = new HashSet<>();
    for (Decl decl : workspace.decls()) {
      FunctionFacts code = decl.code();
      if (decl.crate().equals(crate)) {
        names.add(decl.name());
        (code == null ? List.<Call>of() : code.calls()).forEach(call -> names.add(call.name()));
      }
    }
    return names;
  }
}
