package dev.dross.skelebuild.excerpt;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Item;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.skelebuild.items.Codebase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Cuts one declaration out of its file, leaving out what a {@link Selection} does not show. */
final class Cutter {
  private final Codebase code;
  private final Decl target;
  private final Selection selection;
  private final SyntaxTree tree;
  private final Map<Integer, Item> items = new HashMap<>();
  private final Map<Integer, Decl> decls = new HashMap<>();
  private final List<Decl> files = new ArrayList<>();
  private final Cuts cuts;
  private final Optional<Function<Decl, String>> inline;

  /**
   * With {@code inline}, a {@code mod a;} gets the text that it gives for {@code a} as its body.
   */
  Cutter(Codebase code, Decl target, Selection selection, Optional<Function<Decl, String>> inline) {
    this.code = code;
    this.target = target;
    this.selection = selection;
    this.inline = inline;
    this.tree = code.syntax(target.file().path());
    target
        .file()
        .facts()
        .items()
        .forEach(item -> items.put(item.extent().signature().start(), item));
    collect(target);
    this.cuts =
        new Cuts(
            tree.source(),
            target.isFileModule()
                ? fileStart()
                : Cuts.withComments(tree.source(), target.item().extent().whole().start(), 0));
  }

  /** The modules in other files that it holds and that are not inlined. */
  List<Decl> files() {
    return files.stream().filter(selection::shows).toList();
  }

  Piece piece() {
    String file = code.name(target.file().path());
    if (target.isFileModule()) {
      members(0);
      return new Piece(file, 1, List.of(), Piece.Place.FILE, cuts.finish(tree.source().length()));
    }
    int node = node();
    inside(node, target.path());
    Enclosures enclosures = new Enclosures(tree);
    return new Piece(
        file,
        target.line(),
        enclosures.around(node),
        enclosures.place(node),
        cuts.finish(withTrailingComment(node)));
  }

  private int withTrailingComment(int node) {
    int lineEnd = Math.max(tree.end(node), tree.source().lineSpan(tree.endLine(node)).end());
    return tree.source().slice(tree.end(node), lineEnd).strip().startsWith("//")
        ? lineEnd
        : tree.end(node);
  }

  private int fileStart() {
    return tree.kind(tree.firstChild(0)) == Kind.SHEBANG
        ? tree.end(1)
        : tree.source().lineSpan(1).start();
  }

  private int node() {
    Item.Extent extent = target.item().extent();
    int node = 1;
    while (node < tree.size() - 1
        && (tree.start(node) != extent.signature().start()
            || tree.end(node) != extent.whole().end()
            || tree.kind(node) == Kind.ERROR)) {
      node = tree.end(node) <= extent.signature().start() ? tree.after(node) : node + 1;
    }
    return node;
  }

  private void collect(Decl holder) {
    for (Decl child : holder.children()) {
      if (child.item().extent().whole().length() == 0) {
        files.add(child);
      } else {
        decls.put(child.item().extent().signature().start(), child);
        collect(child);
      }
    }
  }

  private void members(int block) {
    for (int node : tree.operands(block)) {
      if (isShown(node)) {
        Decl decl = decls.get(tree.start(node));
        inside(
            node,
            decl == null ? code.name(target.file().path()) + ":" + tree.line(node) : decl.path());
      } else {
        cuts.omit(
            new Span(
                Attributes.start(tree, node),
                tree.is(tree.next(node), ",") ? tree.end(tree.next(node)) : tree.end(node)));
      }
    }
  }

  private boolean isShown(int node) {
    Decl decl = decls.get(tree.start(node));
    if (decl != null) {
      return selection.shows(decl);
    }
    return switch (tree.kind(node)) {
      case MOD_ITEM ->
          file(node)
              .map(selection::shows)
              .orElseGet(
                  () ->
                      isShownUnnamed(node)
                          && (selection.withTests()
                              || !requireNonNull(items.get(tree.start(node))).test()));
      case USE_DECLARATION, EXTERN_CRATE_DECLARATION, FIELD_DECLARATION -> isShownUnnamed(node);
      case EXPRESSION_STATEMENT -> isShown(tree.operand(node));
      case MACRO_INVOCATION, FOREIGN_MOD_ITEM ->
          blocks(node).isEmpty()
              || blocks(node).stream()
                  .flatMap(block -> tree.operands(block).stream())
                  .anyMatch(this::isShown);
      default -> true;
    };
  }

  private boolean isShownUnnamed(int node) {
    return selection.withPrivate() || tree.is(tree.child(node, Kind.VISIBILITY_MODIFIER), "pub");
  }

  private void inside(int node, String name) {
    int body = tree.child(node, Role.BODY);
    switch (tree.kind(node)) {
      case FUNCTION_ITEM -> body(body, name);
      case CONST_ITEM, STATIC_ITEM -> longBody(tree.child(node, Role.VALUE), name);
      case MACRO_DEFINITION -> {
        int open = tree.next(tree.child(node, Role.NAME));
        if (tree.is(open, "{")) {
          cuts.body(new Span(tree.start(open), tree.end(node)), name);
        }
      }
      case STRUCT_ITEM, UNION_ITEM, IMPL_ITEM, TRAIT_ITEM -> members(body);
      case MOD_ITEM -> module(node, body);
      case EXPRESSION_STATEMENT -> inside(tree.operand(node), name);
      case MACRO_INVOCATION, FOREIGN_MOD_ITEM -> {
        blocks(node).forEach(this::members);
        int tokens = tree.child(node, Kind.TOKEN_TREE);
        if (blocks(node).isEmpty() && tree.opensWith(tokens, "{")) {
          longBody(tokens, name);
        }
      }
      default -> {}
    }
  }

  private void module(int node, int body) {
    if (body != SyntaxTree.NONE) {
      members(body);
    } else if (inline.isPresent()) {
      Optional<Decl> file = file(node);
      file.ifPresent(files::remove);
      String indent = tree.source().indentAt(tree.start(node));
      cuts.replace(
          new Span(tree.end(node) - 1, tree.end(node)),
          " "
              + file.map(inline.get())
                  .map(text -> Excerpts.braced(text, indent))
                  .orElse(Piece.NO_BODY));
    }
  }

  private Optional<Decl> file(int module) {
    Decl holder =
        Stream.iterate(tree.parent(module), at -> at != SyntaxTree.NONE, tree::parent)
            .filter(at -> tree.kind(at) == Kind.MOD_ITEM)
            .findFirst()
            .map(at -> decls.get(tree.start(at)))
            .orElse(target);
    return files.stream()
        .filter(
            file ->
                holder.equals(file.parent())
                    && file.name().equals(tree.name(tree.child(module, Role.NAME))))
        .findFirst();
  }

  /** The lists of items in a macro call or an {@code extern} block. */
  private List<Integer> blocks(int node) {
    int tokens = tree.child(node, Kind.TOKEN_TREE);
    return tree.operands(tokens == SyntaxTree.NONE ? node : tokens).stream()
        .filter(
            child ->
                tree.kind(child) == Kind.MACRO_ITEMS || tree.kind(child) == Kind.DECLARATION_LIST)
        .toList();
  }

  private void body(int node, String name) {
    if (node != SyntaxTree.NONE && !tree.is(node, "{}")) {
      cuts.body(tree.span(node), name);
    }
  }

  /** A value that fits its line says more than a mark would. */
  private void longBody(int node, String name) {
    if (node != SyntaxTree.NONE && tree.endLine(node) > tree.line(node)) {
      body(node, name);
    }
  }
}
