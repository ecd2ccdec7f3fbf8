package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists a file's items and imports, wherever they stand: in bodies, macro blocks or broken code.
 */
final class ItemReader {
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern LIFETIME =
      Pattern.compile("<'\\w+(, '\\w+)*>|(?<=<)('\\w+, )+|(?<=&)'\\w+ ");
  private static final Pattern LEADING_MODULES = Pattern.compile("^(\\w*::)+");

  private final SyntaxTree tree;
  private final BitSet test;
  private final List<Item> items = new ArrayList<>();
  private final List<Import> imports = new ArrayList<>();

  private final Map<Integer, FunctionFacts> initializers = new TreeMap<>();

  ItemReader(SyntaxTree tree, BitSet test) {
    this.tree = tree;
    this.test = test;
    readInside(0, Item.TOP, new TypeReader(tree));
  }

  List<Item> items() {
    return List.copyOf(items);
  }

  Map<Integer, FunctionFacts> initializers() {
    return Collections.unmodifiableMap(initializers);
  }

  List<Import> imports() {
    return List.copyOf(imports);
  }

  /** The kind of item that a node declares, if any. */
  static @Nullable ItemKind kindOf(Kind kind) {
    return switch (kind) {
      case FUNCTION_ITEM, FUNCTION_SIGNATURE_ITEM -> ItemKind.FUNCTION;
      case STRUCT_ITEM -> ItemKind.STRUCT;
      case ENUM_ITEM -> ItemKind.ENUM;
      case UNION_ITEM -> ItemKind.UNION;
      case TRAIT_ITEM -> ItemKind.TRAIT;
      case IMPL_ITEM -> ItemKind.IMPL;
      case MOD_ITEM -> ItemKind.MODULE;
      case TYPE_ITEM, ASSOCIATED_TYPE -> ItemKind.ALIAS;
      case CONST_ITEM -> ItemKind.CONST;
      case STATIC_ITEM -> ItemKind.STATIC;
      case MACRO_DEFINITION -> ItemKind.MACRO;
      default -> null;
    };
  }

  private void readInside(int holder, int parent, TypeReader outer) {
    int node = holder + 1;
    while (node < tree.after(holder)) {
      ItemKind kind = kindOf(tree.kind(node));
      if (kind != null) {
        TypeReader types = outer.inside(node);
        items.add(item(node, kind, parent, types));
        if ((kind == ItemKind.STATIC || kind == ItemKind.CONST)
            && !test.get(node)
            && !isInBody(parent)
            && holdsCode(node)) {
          initializers.put(tree.start(node), FunctionReader.read(tree, node, test, types));
        }
        // Type parameters reach an impl's or a trait's members, but not the items in a body.
        readInside(
            node,
            items.size() - 1,
            kind == ItemKind.IMPL || kind == ItemKind.TRAIT ? types : new TypeReader(tree));
      } else if (tree.kind(node) == Kind.USE_DECLARATION
          || tree.kind(node) == Kind.EXTERN_CRATE_DECLARATION) {
        imports.addAll(ImportReader.read(tree, node, parent, test.get(node)));
      }
      node = kind != null ? tree.after(node) : node + 1;
    }
  }

  /** A constant in a function, or in another constant, is measured as part of that. */
  private boolean isInBody(int parent) {
    ItemKind holder = parent == Item.TOP ? ItemKind.MODULE : items.get(parent).kind();
    return holder == ItemKind.FUNCTION || holder == ItemKind.STATIC || holder == ItemKind.CONST;
  }

  private boolean holdsCode(int constant) {
    int end = tree.after(constant);
    return tree.find(Kind.BLOCK, constant, end) < end
        || tree.find(Kind.CLOSURE_EXPRESSION, constant, end) < end;
  }

  private Item item(int node, ItemKind kind, int parent, TypeReader types) {
    int body = tree.child(node, Role.BODY);
    int end = tree.end(node);
    Item.Extent extent =
        new Item.Extent(
            new Span(Attributes.start(tree, node), end),
            new Span(tree.start(node), tree.opensWith(body, "{") ? tree.start(body) : end));
    Visibility visibility =
        kind == ItemKind.MACRO && Attributes.has(tree, node, "macro_export")
            ? Visibility.PUBLIC
            : Visibility.of(tree, node);
    String name = tree.name(tree.child(node, Role.NAME));
    Detail detail =
        switch (kind) {
          case FUNCTION -> FunctionReader.read(tree, node, test, types);
          case MODULE -> new Detail.Mod(body != NONE, Attributes.paths(tree, node));
          case IMPL -> impl(node, types);
          case STRUCT, UNION -> new Detail.Shape(List.of(variant(node, types)));
          case ENUM ->
              new Detail.Shape(
                  production(body, Kind.ENUM_VARIANT)
                      .map(variant -> variant(variant, types))
                      .toList());
          case TRAIT -> new Detail.Typed(types.read(tree.child(node, Role.BOUNDS)));
          case ALIAS, CONST, STATIC -> new Detail.Typed(types.read(tree.child(node, Role.TYPE)));
          case MACRO -> new Detail.None();
        };
    return new Item(
        kind,
        name,
        parent,
        visibility,
        tree.line(node),
        tree.endLine(node),
        extent,
        test.get(node),
        detail);
  }

  private Detail impl(int node, TypeReader types) {
    int self = tree.child(node, Role.TYPE);
    int trait = tree.child(node, Role.TRAIT);
    return new Detail.Impl(
        types.read(self),
        tidy(self),
        types.read(trait),
        LEADING_MODULES.matcher(tidy(trait)).replaceFirst(""));
  }

  /** A type on one line and without lifetimes, for use in a path. */
  private String tidy(int type) {
    String text =
        SPACE
            .matcher(tree.text(type))
            .replaceAll(" ")
            .replace("< ", "<")
            .replace(", >", ">")
            .replace(" >", ">");
    return LIFETIME.matcher(text).replaceAll("");
  }

  private Detail.Variant variant(int node, TypeReader types) {
    int body = tree.child(node, Role.BODY);
    List<Slot> fields = new ArrayList<>();
    production(body, Kind.FIELD_DECLARATION)
        .forEach(
            field ->
                fields.add(
                    new Slot(
                        tree.name(tree.child(field, Role.NAME)),
                        types.read(tree.child(field, Role.TYPE)),
                        tree.line(field))));
    for (int field : tree.operands(body)) {
      if (tree.role(field) == Role.TYPE) {
        fields.add(new Slot(Integer.toString(fields.size()), types.read(field), tree.line(field)));
      }
    }
    return new Detail.Variant(tree.name(tree.child(node, Role.NAME)), List.copyOf(fields));
  }

  /** The members of a list, less those that only tests add to it. */
  private Stream<Integer> production(int list, Kind kind) {
    return tree.operands(list).stream()
        .filter(node -> tree.kind(node) == kind && test.get(node) == test.get(list));
  }
}
