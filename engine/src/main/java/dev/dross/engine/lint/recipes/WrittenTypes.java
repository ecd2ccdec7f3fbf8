package dev.dross.engine.lint.recipes;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Param;
import dev.dross.engine.syntax.ast.Stmt;
import dev.dross.engine.syntax.ast.Type;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types of places, as far as their own file spells them out. An unknown type is empty. */
final class WrittenTypes {
  private static final Pattern MAKES_PATH =
      Pattern.compile(
          "(\\w+::)*(Path|PathBuf)::(new|from)\\(.*\\)|.*\\.(with_extension|with_file_name|to_path_buf)\\([^()]*\\)");

  private WrittenTypes() {}

  /** Of a variable that is bound once, a constant, or a field of {@code self}. */
  static String of(Expr place, Item.Function function) {
    return switch (place) {
      case Name name -> ofName(name, function);
      case Expr.Field field when field.receiver().is("self") ->
          ofOwnField(field.name().text(), function);
      default -> "";
    };
  }

  private static String ofName(Name name, Item.Function function) {
    SyntaxTree tree = function.tree();
    List<Name> bindings =
        tree.mentions(
                function.id(), name.identifier(), "bindings", at -> new Name(tree, at).mayBind())
            .limit(2)
            .mapToObj(at -> new Name(tree, at))
            .toList();
    if (bindings.isEmpty()) {
      return typeOfOnly(name.file().mentions(name.identifier()), Kind.CONST_ITEM);
    }
    Name binding = bindings.getFirst();
    if (bindings.size() > 1 || binding.start() >= name.start() || binding.role() != Role.PATTERN) {
      return "";
    }
    if (binding.parent() instanceof Param parameter) {
      return parameter.type().text();
    }
    if (!(binding.parent() instanceof Stmt.Let let)) {
      return "";
    }
    Type written = let.type();
    Expr value = let.value();
    if (written != null) {
      return written.text();
    }
    return value != null && makesPath(value, function) ? madeBy(value) : "";
  }

  private static String madeBy(Expr path) {
    return path.flatText().matches("(\\w+::)*Path::new\\([^()]*\\)") ? "&Path" : "PathBuf";
  }

  private static boolean makesPath(Expr value, Item.Function function) {
    Expr.MethodCall join = value.asCallOf("join");
    return join == null
        ? MAKES_PATH.matcher(value.flatText()).matches()
        : makesPath(join.receiver(), function) || of(join.receiver(), function).contains("Path");
  }

  private static String ofOwnField(String field, Item.Function function) {
    String owner =
        function
            .ancestors()
            .filter(Item.Impl.class::isInstance)
            .findFirst()
            .map(impl -> part(impl, Role.TYPE).replaceFirst("(?s)<.*", ""))
            .orElse("");
    Stream<Name> inOwner =
        function
            .file()
            .mentions(field)
            .filter(
                name ->
                    name.ancestors()
                        .anyMatch(
                            around ->
                                around.kind() == Kind.STRUCT_ITEM
                                    && part(around, Role.NAME).equals(owner)));
    return typeOfOnly(inOwner, Kind.FIELD_DECLARATION);
  }

  /** The type of the one declaration of this kind that these names have among them. */
  private static String typeOfOnly(Stream<Name> names, Kind kind) {
    List<Node> declarations =
        names
            .filter(name -> name.role() == Role.NAME)
            .map(name -> requireNonNull(name.parent()))
            .filter(parent -> parent.kind() == kind)
            .toList();
    return declarations.size() == 1 ? part(declarations.getFirst(), Role.TYPE) : "";
  }

  private static String part(Node node, Role role) {
    return node.children().stream()
        .filter(child -> child.role() == role)
        .map(Node::text)
        .findFirst()
        .orElse("");
  }
}
