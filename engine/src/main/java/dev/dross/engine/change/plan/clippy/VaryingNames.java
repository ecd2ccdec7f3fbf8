package dev.dross.engine.change.plan.clippy;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names whose type may be another under another feature or platform: those declared in two ways
 * under a {@code cfg}, and those declared in terms of such a name. Names are matched by spelling,
 * which errs towards too many.
 */
final class VaryingNames {
  private static final Set<String> FROM_C =
      Set.of("libc", "c_char", "c_long", "c_ulong", "wchar_t");

  private static final Set<Kind> TYPES = Set.of(Kind.STRUCT_ITEM, Kind.ENUM_ITEM, Kind.UNION_ITEM);

  private static final Set<Kind> TYPED =
      Set.of(
          Kind.TYPE_ITEM,
          Kind.CONST_ITEM,
          Kind.STATIC_ITEM,
          Kind.FIELD_DECLARATION,
          Kind.ENUM_VARIANT,
          Kind.FUNCTION_ITEM,
          Kind.FUNCTION_SIGNATURE_ITEM);

  private final Set<String> varying = new HashSet<>(FROM_C);

  /** For each name, those whose declarations use it. */
  private final Map<String, Set<String>> users = new HashMap<>();

  /** The first conditional declaration seen of each name in each owner. */
  private final Map<Place, List<String>> shapes = new HashMap<>();

  private record Place(RepoPath crate, String owner, String name) {}

  VaryingNames(Workspace workspace, Map<RepoPath, ItemList> files) {
    workspace
        .files()
        .forEach(
            (path, module) -> {
              boolean conditional = isConditional(module, files);
              requireNonNull(files.get(path))
                  .descendants()
                  .forEach(node -> note(node, module.crate().rootFile(), conditional));
            });
    Deque<String> waiting = new ArrayDeque<>(varying);
    while (!waiting.isEmpty()) {
      for (String user : users.getOrDefault(waiting.pop(), Set.of())) {
        if (varying.add(user)) {
          waiting.push(user);
        }
      }
    }
  }

  /** The first of them that this code uses. */
  Optional<String> in(Excerpt code) {
    Stream<String> self =
        code.around()
            .flatMap(at -> at instanceof Item.Impl impl ? Stream.of(impl) : Stream.empty())
            .map(Parts::typeName);
    return Stream.concat(code.nodes().flatMap(VaryingNames::spellings), self)
        .filter(varying::contains)
        .findFirst();
  }

  /** A name as a declaration of it is recorded: alone, after its type, or as a member. */
  private static Stream<String> spellings(Node node) {
    if (!node.kind().isName()) {
      return Stream.empty();
    }
    SyntaxTree tree = node.tree();
    if (node.isPrecededBy("::")) {
      String qualifier = tree.text(tree.previousLeaf(tree.previous(node.id())));
      // `Level::Error` has nothing to do with a type called `Error`.
      boolean isVariant = node.text().matches("[A-Z].*") && qualifier.matches("(?!Self$)[A-Z]\\w+");
      String qualified = qualifier + "::" + node.text();
      return isVariant ? Stream.of(qualified) : Stream.of(node.text(), qualified);
    }
    boolean member = node.isPrecededBy(".") || node.kind() != Kind.IDENTIFIER;
    return member ? Stream.of(node.text(), "." + node.text()) : Stream.of(node.text());
  }

  private void note(Node node, RepoPath crate, boolean inConditionalFile) {
    if (node instanceof Item.Use use) {
      noteImport(use, crate, inConditionalFile);
    } else if (node instanceof Attribute attribute) {
      Node subject = attribute.subject();
      if (subject != null && attribute.text().matches("(?s)cfg_attr.*\\bCopy\\b.*")) {
        varying.add(Parts.name(subject));
      }
    } else if (node instanceof Item.Impl impl) {
      if (Parts.traitName(impl).matches("Copy|Drop|Deref|DerefMut") && Conditions.govern(impl)) {
        varying.add(Parts.typeName(impl));
      }
    } else if (node.kind() == Kind.MACRO_DEFINITION) {
      if (Conditions.govern(node) || Conditions.within(Excerpt.of(node))) {
        varying.add(Parts.name(node));
      }
    } else if (TYPES.contains(node.kind()) || TYPED.contains(node.kind())) {
      noteDeclaration(node, crate, inConditionalFile || Conditions.govern(node));
    }
  }

  private void noteDeclaration(Node node, RepoPath crate, boolean conditional) {
    String owner =
        node.ancestors()
            .skip(1)
            .map(at -> at instanceof Item.Impl impl ? Parts.typeName(impl) : ownerName(at))
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
    List<Node> header = header(node);
    List<String> shape =
        TYPES.contains(node.kind())
            ? Excerpt.of(node).tokens()
            : header.stream().map(Node::text).toList();
    for (String name : names(node, owner, header)) {
      if (conditional) {
        compare(new Place(crate, owner, name), shape);
      }
      header.stream()
          .filter(part -> part.kind() == Kind.TYPE_IDENTIFIER || part.isFollowedBy("::"))
          .forEach(type -> use(type.text(), name));
    }
  }

  private void noteImport(Item.Use use, RepoPath crate, boolean inConditionalFile) {
    boolean conditional = Conditions.govern(use) || (inConditionalFile && use.startsWith("pub"));
    for (Node last : use.target().descendants().filter(VaryingNames::isImported).toList()) {
      List<String> path = pathTo(last, use);
      if (conditional) {
        compare(new Place(crate, "", last.text()), path);
      }
      path.forEach(segment -> use(segment, last.text()));
    }
  }

  private static boolean isImported(Node node) {
    return node.kind().isName() && !node.isFollowedBy("::") && !node.isFollowedBy("as");
  }

  /** The names on the way to an imported one, without those beside it in a list. */
  private static List<String> pathTo(Node last, Item.Use use) {
    return use.target()
        .descendants()
        .filter(node -> node.kind().isName() && node.start() <= last.start())
        .filter(
            node ->
                node.ancestors()
                    .filter(at -> isInUseList(at))
                    .allMatch(entry -> entry.span().contains(last.span())))
        .map(Node::text)
        .toList();
  }

  private static boolean isInUseList(Node node) {
    Node parent = node.parent();
    return parent != null && parent.kind() == Kind.USE_LIST;
  }

  private void compare(Place place, List<String> shape) {
    if (!shapes.computeIfAbsent(place, _ -> shape).equals(shape)) {
      varying.add(place.name());
    }
  }

  private void use(String used, String user) {
    users.computeIfAbsent(used, _ -> new HashSet<>()).add(user);
  }

  private static String ownerName(Node node) {
    boolean owns = TYPES.contains(node.kind()) || node instanceof Item.Trait;
    return owns || Parts.isFunction(node) ? Parts.name(node) : "";
  }

  /** How code refers to it. Keeping {@code a.len} and {@code A::new} apart spares other uses. */
  private static List<String> names(Node node, String owner, List<Node> header) {
    String name = Parts.name(node);
    if (node.kind() == Kind.FIELD_DECLARATION) {
      return List.of("." + name);
    }
    if (owner.isEmpty() || !(Parts.isFunction(node) || node.kind() == Kind.TYPE_ITEM)) {
      return List.of(name);
    }
    return header.stream().anyMatch(part -> part.is("self"))
        ? List.of("." + name, owner + "::" + name)
        : List.of(owner + "::" + name, "Self::" + name);
  }

  /** The tokens that give its type: no body, value, named fields or names of parameters. */
  private static List<Node> header(Node declaration) {
    return declaration.children().stream()
        .filter(part -> part.role() != Role.NAME && part.role() != Role.VALUE)
        .filter(part -> part.kind() != Kind.VISIBILITY_MODIFIER)
        .filter(part -> part.role() != Role.BODY || part.startsWith("("))
        .flatMap(Node::descendants)
        .filter(part -> part.tree().isLeaf(part.id()) && part.role() != Role.PATTERN)
        .toList();
  }

  /** Whether a {@code cfg} is on the way to a file, or the way is not known. */
  private static boolean isConditional(Decl module, Map<RepoPath, ItemList> files) {
    Decl parent = module.parent();
    if (parent == null || module.file().test()) {
      return false;
    }
    if (module.file().loose()) {
      return true;
    }
    int declaredAt = module.file().declaredAt();
    ItemList above = files.get(parent.file().path());
    return (module.isFileModule()
            && above != null
            && declaredAt >= 0
            && Conditions.govern(Node.at(above.tree(), declaredAt)))
        || isConditional(parent, files);
  }
}
