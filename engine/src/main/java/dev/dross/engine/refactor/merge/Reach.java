package dev.dross.engine.refactor.merge;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Import;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Imports;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;

/**
 * How one function's module can name a function of another's.
 *
 * @param prefix what goes before the name
 * @param imports the edits that it needs in the caller's file
 */
public record Reach(String prefix, List<Edit> imports) {
  /** For a free function {@code name} that stands beside {@code home}. */
  public static Reach of(Subject caller, Subject home, String name) {
    Decl module = home.decl().module();
    if (module.equals(caller.decl().module()) || importsAllOf(caller, module)) {
      return new Reach("", List.of());
    }
    Imports imports = new Imports(caller);
    return imports.mayAdd(name)
        ? new Reach("", List.of(imports.of(pathOf(module) + name)))
        : new Reach(pathOf(module), List.of());
  }

  private static boolean importsAllOf(Subject caller, Decl module) {
    return caller.decl().module().imports().stream()
        .filter(used -> used.name().equals(Import.GLOB) && !used.test())
        .anyMatch(used -> pathOf(module).equals(String.join("::", used.path()) + "::"));
  }

  static String pathOf(Decl module) {
    return module.path().replaceFirst("^[^:]+", "crate") + "::";
  }

  /**
   * Declines unless {@code home}'s module is there in every configuration that has the caller's.
   */
  static void requireAlwaysThere(Subject caller, Subject home, Workspace workspace) {
    for (Decl module = home.decl().module(); !caller.decl().isWithin(module); ) {
      Decl parent = requireNonNull(module.parent()).module();
      SyntaxTree tree = SyntaxTree.parse(workspace.text(parent.file().path()));
      String name = module.name();
      List<Integer> declarations = Rust.itemsNamed(tree, Kind.MOD_ITEM, name);
      SourceText own = workspace.text(module.file().path());
      if (declarations.size() != 1
          || !Attributes.conditions(tree, declarations.getFirst()).isEmpty()
          || Rust.around(
                  tree, declarations.getFirst(), at -> tree.kind(at) == Kind.MACRO_INVOCATION)
              != NONE
          || own.slice(0, own.length()).contains("#![cfg(")) {
        throw new Declined(
            caller.decl().line(),
            "the other copy is in `" + name + "`, which a `cfg` may leave out");
      }
      module = parent;
    }
  }
}
