package dev.dross.engine.refactor.write;

import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells a type with the aliases that its module declares. */
final class Aliases {
  /** One with no parameter but a lifetime, for a type that is long enough to be worth it. */
  private static final Pattern ALIAS =
      Pattern.compile("type (\\w+)(?:<('\\w+)>)? = (.*[<(].*,.*);$");

  private Aliases() {}

  static String in(String type, SyntaxTree tree, int module) {
    String spelled = type;
    for (int item : tree.operands(module)) {
      Matcher alias = ALIAS.matcher(tree.kind(item) == Kind.TYPE_ITEM ? Rust.flat(tree, item) : "");
      if (alias.find() && Attributes.conditions(tree, item).isEmpty()) {
        String lifetime = alias.group(2);
        spelled =
            lifetime == null
                ? spelled.replace(alias.group(3), alias.group(1))
                : spelled.replace(
                    alias.group(3).replace("&" + lifetime + " ", "&").replace(lifetime, "'_"),
                    alias.group(1) + "<'_>");
      }
    }
    return spelled;
  }
}
