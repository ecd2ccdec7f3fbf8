package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Edits to a module's imports, and just below them. */
public final class Uses {
  private static final List<String> ERROR_MACROS = List.of("anyhow", "format_err");

  private Uses() {}

  /**
   * Brings {@code anyhow::Context} into the module at an offset. Every fix in that module gets the
   * same edit, so it is made once.
   */
  public static Edit importContext(SyntaxTree tree, int offset) {
    ItemList module = Node.at(tree, offset).module();
    boolean nameTaken = module.file().mentions("Context").anyMatch(name -> name.is("Context"));
    String entry = nameTaken ? "Context as _" : "Context";
    List<Node> plain = module.members().stream().filter(Uses::isPlainImport).toList();
    for (Node member : plain) {
      Edit joined = member instanceof Item.Use use ? addTo(use, entry) : null;
      if (joined != null) {
        return joined;
      }
    }
    String line = "use anyhow::" + entry + ";";
    if (plain.isEmpty()) {
      return atTop(module, line);
    }
    Node below =
        plain.stream().filter(Uses::importsADependency).findFirst().orElse(plain.getFirst());
    return Edit.insert(below.start(), line + "\n" + tree.source().indentAt(below.start()));
  }

  /**
   * The text without its imports of anyhow's macros, if {@code before} called them and it no longer
   * does.
   */
  public static String withoutUnusedMacros(String before, String text) {
    String result = text;
    for (String macro : ERROR_MACROS) {
      Pattern call = Pattern.compile("(?<!::)\\b" + macro + "!");
      if (call.matcher(before).results().count() > call.matcher(result).results().count()) {
        result = Edit.apply(result, dropImports(SyntaxTree.parse(SourceText.of(result)), macro));
      }
    }
    return result;
  }

  /** Adds an item below the imports that a module starts with. */
  @Internal
  public static Edit afterImports(ItemList module, String item) {
    List<Node> imports = module.members().stream().takeWhile(Uses::isInHeader).toList();
    if (imports.isEmpty()) {
      return atTop(module, item);
    }
    Node last = imports.getLast();
    SourceText source = module.tree().source();
    return Edit.insert(
        source.lineSpan(last.endLine()).end(), "\n\n" + source.indentAt(last.start()) + item);
  }

  private static boolean isInHeader(Node member) {
    return member instanceof Item.Use
        || member instanceof Item.ExternCrate
        || (member instanceof Item.Mod mod && mod.body() == null);
  }

  /** Private, and with no attribute or doc comment. */
  private static boolean isPlainImport(Node member) {
    return member.startsWith("use ") && member.startWithDocs() == member.start();
  }

  private static boolean importsADependency(Node use) {
    return !use.text().matches("(?s)use (std|core|alloc|crate|super|self)\\b.*");
  }

  /** Adds an entry to an import, if that is one from anyhow. */
  private static @Nullable Edit addTo(Item.Use use, String entry) {
    if (use.target() instanceof Path path && path.text().matches("anyhow::\\w+")) {
      String other = path.name().text();
      String both = follows(other) ? entry + ", " + other : other + ", " + entry;
      return new Edit(path.name().span(), "{" + both + "}");
    }
    List<Node> listed = use.listed();
    if (!use.target().startsWith("anyhow::{") || listed.isEmpty()) {
      return null;
    }
    for (Node other : listed) {
      if (follows(other.text())) {
        return Edit.insert(other.start(), entry + ", ");
      }
    }
    return Edit.insert(listed.getLast().end(), ", " + entry);
  }

  private static Edit atTop(ItemList module, String item) {
    int start = module.members().getFirst().startWithDocs();
    return Edit.insert(start, item + "\n\n" + module.tree().source().indentAt(start));
  }

  /** Whether a name sorts after {@code Context}, as rustfmt has it before the 2024 edition. */
  private static boolean follows(String name) {
    return Character.isUpperCase(name.charAt(0)) && name.compareTo("Context") > 0;
  }

  /** Drops each import of a macro of anyhow's that nothing in its scope calls. */
  private static List<Edit> dropImports(SyntaxTree tree, String macro) {
    return ItemList.of(tree).descendants(Kind.USE_DECLARATION, Item.Use.class).stream()
        .filter(use -> use.startsWith("use anyhow::") && !isCalledNear(use, macro))
        .flatMap(use -> without(use, macro).stream())
        .toList();
  }

  private static boolean isCalledNear(Item.Use use, String macro) {
    Node scope = use.parent();
    return scope != null
        && scope
            .mentions(macro)
            .anyMatch(name -> name.is(macro) && name.isFollowedBy("!") && !name.isPrecededBy("::"));
  }

  private static Optional<Edit> without(Item.Use use, String macro) {
    if (use.is("use anyhow::" + macro + ";") || use.is("use anyhow::{" + macro + "};")) {
      return Optional.of(new Edit(withItsLine(use), ""));
    }
    List<Node> listed = use.listed();
    if (listed.size() < 2) {
      return Optional.empty();
    }
    if (listed.getFirst().is(macro)) {
      return Optional.of(Edit.replace(listed.get(0).start(), listed.get(1).start(), ""));
    }
    for (int at = 1; at < listed.size(); at++) {
      if (listed.get(at).is(macro)) {
        return Optional.of(Edit.replace(listed.get(at - 1).end(), listed.get(at).end(), ""));
      }
    }
    return Optional.empty();
  }

  /** Its whole line if it is alone there, and else just itself. */
  private static Span withItsLine(Item.Use use) {
    SourceText source = use.tree().source();
    int line = use.line();
    boolean alone = source.line(line).strip().equals(use.text()) && line < source.lineCount();
    return alone
        ? new Span(source.lineSpan(line).start(), source.lineSpan(line + 1).start())
        : use.span();
  }
}
