package dev.dross.engine.change.plan.doubt;

import dev.dross.engine.model.Decl;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The configurations that a piece of code is compiled under, as they are written. */
final class Conditions {
  private static final Pattern INNER = Pattern.compile("(?m)^\\s*#!\\[cfg\\(.*\\)]");
  private static final String TEST = "#[cfg(test)]";

  private final UseIndex index;

  Conditions(UseIndex index) {
    this.index = index;
  }

  /** Those between a node and the root of its crate; {@code in} is a declaration of its file. */
  Set<String> of(Node node, Decl in) {
    Set<String> conditions = new LinkedHashSet<>(within(node, node.file()));
    INNER
        .matcher(node.file().text())
        .results()
        .forEach(inner -> conditions.add(inner.group().strip().replaceFirst("!", "")));
    Decl module = index.moduleOf(in.file().path());
    Decl holder = module.parent();
    if (holder != null && !module.file().loose()) {
      // The `mod` line or the `include!` that brings the file in.
      Node declaration = Node.at(index.tree(holder.file().path()), module.file().declaredAt());
      conditions.addAll(of(declaration, holder));
    }
    conditions.remove(TEST);
    return conditions;
  }

  /**
   * Those between a node and {@code outer}. A macro that holds code may drop it, as {@code cfg_if!}
   * does.
   */
  static Set<String> within(Node node, Node outer) {
    Set<String> conditions = new LinkedHashSet<>();
    node.ancestors()
        .takeWhile(around -> !around.equals(outer))
        .forEach(
            around -> {
              conditions.addAll(Attributes.conditions(around.tree(), around.id()));
              if (around.kind() == Kind.MACRO_DEFINITION
                  || (around instanceof MacroCall call
                      && call.text().matches("(?s)[\\w:]*cfg_.*|.*#\\[cfg.*"))) {
                conditions.add("the macro on line " + around.line());
              }
            });
    conditions.remove(TEST);
    return conditions;
  }
}
