package dev.dross.engine.change.plan.clippy;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the whole workspace declares, under every {@code cfg}. Each file is parsed once. */
final class Codebase {
  private final Workspace workspace;
  private final Map<RepoPath, ItemList> files = new LinkedHashMap<>();
  private final List<Item.Impl> impls = new ArrayList<>();
  private final List<Node> macros = new ArrayList<>();
  private final Map<String, List<Node>> functions = new HashMap<>();
  private final Set<String> copyTypes = new HashSet<>();
  private final VaryingNames varying;

  Codebase(Workspace workspace) {
    this.workspace = workspace;
    for (RepoPath path : workspace.files().keySet()) {
      ItemList file = ItemList.of(SyntaxTree.parse(workspace.text(path)));
      files.put(path, file);
      file.descendants().forEach(this::note);
    }
    varying = new VaryingNames(workspace, files);
  }

  Workspace workspace() {
    return workspace;
  }

  ItemList file(RepoPath path) {
    return requireNonNull(files.get(path));
  }

  VaryingNames varying() {
    return varying;
  }

  /** The definitions of its macros. */
  List<Node> macros() {
    return macros;
  }

  /** The functions of this name, but for those that only implement a trait's. */
  List<Node> functions(String name) {
    return functions.getOrDefault(name, List.of());
  }

  /** Its implementations of the traits whose names match. */
  Stream<Item.Impl> impls(String pattern) {
    return impls.stream().filter(impl -> Parts.traitName(impl).matches(pattern));
  }

  /** A {@code Copy} type whose {@code clone} is written to do more than copy. */
  Optional<String> oddClone() {
    return impls("Clone")
        .filter(impl -> !impl.text().matches("(?s).*\\{\\s*\\*self\\s*}\\s*}"))
        .map(Parts::typeName)
        .filter(copyTypes::contains)
        .findFirst();
  }

  private void note(Node node) {
    if (node instanceof Item.Impl impl) {
      impls.add(impl);
      if (Parts.traitName(impl).equals("Copy")) {
        copyTypes.add(Parts.typeName(impl));
      }
    } else if (node instanceof Attribute attribute) {
      Node subject = attribute.subject();
      if (subject != null && attribute.mentions("Copy").findAny().isPresent()) {
        copyTypes.add(Parts.name(subject));
      }
    } else if (node.kind() == Kind.MACRO_DEFINITION) {
      macros.add(node);
    } else if (Parts.isFunction(node) && !implementsTrait(node)) {
      functions.computeIfAbsent(Parts.name(node), _ -> new ArrayList<>()).add(node);
    }
  }

  private static boolean implementsTrait(Node function) {
    return function
        .ancestors()
        .anyMatch(at -> at instanceof Item.Impl impl && impl.trait() != null);
  }
}
