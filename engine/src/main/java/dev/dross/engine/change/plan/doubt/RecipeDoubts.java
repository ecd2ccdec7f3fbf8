package dev.dross.engine.change.plan.doubt;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For each built-in recipe, what it changes on purpose, and the reasons why one of its fixes may
 * change more.
 */
public final class RecipeDoubts {
  private static final Map<String, String> ON_PURPOSE =
      Map.of(
          "unwrap_to_context",
              "This changes behaviour: where it panicked, the function now returns an error.",
          "boundary_context",
              "This changes behaviour: the error gets a new message, with the old one as its cause.",
          "must_use", "Callers that drop the value, in other crates too, get a new warning.");

  private final Workspace workspace;
  private final UseIndex index;
  private final Conditions conditions;
  private final ErrorPaths errors;
  private @Nullable Set<String> addedToStandardTypes;

  public RecipeDoubts(Workspace workspace) {
    this.workspace = workspace;
    this.index = new UseIndex(workspace);
    this.conditions = new Conditions(index);
    this.errors = new ErrorPaths(index, workspace);
  }

  /** A sentence on what a recipe means to change; empty if it keeps behaviour. */
  public static Optional<String> changeOf(String recipe) {
    return Optional.ofNullable(ON_PURPOSE.get(recipe));
  }

  public SyntaxTree syntax(RepoPath file) {
    return index.tree(file);
  }

  /** {@code edits} are the finding's whole fix. */
  public List<String> about(ConfirmedFinding confirmed, List<Edit> edits) {
    Decl item = confirmed.item();
    Item.Function function =
        item.kind() == ItemKind.FUNCTION ? index.syntaxOf(item).orElse(null) : null;
    if (function == null) {
      return List.of();
    }
    Span span = confirmed.finding().span();
    Node site =
        Node.at(function.tree(), span.start())
            .ancestors()
            .filter(around -> around.span().contains(span))
            .findFirst()
            .orElse(function);
    Optional<String> own =
        switch (confirmed.finding().rule()) {
          case "unwrap_to_context" -> ofPanic(site, function, item);
          case "boundary_context" -> errors.doubt(item, ErrorPaths.Change.NEW_TEXT);
          case "option_context" -> ofBoxedError(function);
          case "borrow_param" ->
              ofCallers(function, item).or(() -> ofOverrides(methodsCalledIn(function)));
          case "iter_clone" -> ofOverrides(List.of("iter", "to_vec"));
          case "len_zero" ->
              ofOwnLength(confirmed).or(() -> ofOverrides(List.of("len", "is_empty")));
          case "repeated_literal" -> ofNewName(edits.getFirst().text(), item);
          default -> Optional.empty();
        };
    boolean addsImport = edits.size() > confirmed.finding().edits().size();
    return Stream.concat(own.stream(), addsImport ? ofImport(site).stream() : Stream.empty())
        .toList();
  }

  private Optional<String> ofPanic(Node site, Item.Function function, Decl item) {
    Expr.MethodCall call =
        (Expr.MethodCall)
            site.ancestors().filter(Expr.MethodCall.class::isInstance).findFirst().orElseThrow();
    return Panics.doubt(call, function)
        .or(() -> Panics.watchedIn(workspace))
        .or(() -> errors.doubt(item, ErrorPaths.Change.NEW_ERROR));
  }

  private static Optional<String> ofBoxedError(Item.Function function) {
    return function.signature().contains("Box<dyn")
        ? Optional.of("the boxed error becomes one of anyhow's, which `{:?}` prints differently")
        : Optional.empty();
  }

  /** A changed signature must fit every use, and the gates compile only some. */
  private Optional<String> ofCallers(Item.Function function, Decl item) {
    Set<String> own = conditions.of(function, item);
    for (Use use : index.of(item)) {
      if (!use.isCall()) {
        return Optional.of(
            use.location()
                + " names `"
                + item.name()
                + "` without calling it, where its exact type may matter");
      }
      Optional<String> other =
          conditions.of(use.name(), use.in()).stream()
              .filter(condition -> !own.contains(condition))
              .findFirst();
      if (other.isPresent()) {
        return Optional.of(
            use.location()
                + " calls it under "
                + other.get()
                + ", which the gates may not compile");
      }
    }
    return Optional.empty();
  }

  private static List<String> methodsCalledIn(Item.Function function) {
    return function
        .body()
        .descendants()
        .filter(node -> node instanceof Name && node.isPrecededBy("."))
        .map(Node::text)
        .toList();
  }

  /** A trait's method on {@code Vec} is found before the slice's own of the same name. */
  private Optional<String> ofOverrides(List<String> methods) {
    if (addedToStandardTypes == null) {
      addedToStandardTypes =
          workspace.decls().stream()
              .flatMap(this::methodsForStandardTypes)
              .collect(Collectors.toSet());
    }
    return methods.stream()
        .filter(addedToStandardTypes::contains)
        .findFirst()
        .map(
            method ->
                "a trait of this workspace gives Vec or String a method `"
                    + method
                    + "`, so the fix may call another function");
  }

  private Stream<String> methodsForStandardTypes(Decl block) {
    if (!(block.item().detail() instanceof Detail.Impl impl
            && impl.trait() instanceof TypeRef.Named trait)
        || !impl.selfText().matches("&?(\\w+::)*(Vec<.*|String|[A-Z])")) {
      return Stream.empty();
    }
    List<Decl> traits =
        workspace
            .names()
            .resolve(requireNonNull(block.parent()), trait.path(), Names.Space.TYPES)
            .decls();
    return traits.stream().flatMap(own -> own.children().stream()).map(Decl::name);
  }

  private Optional<String> ofOwnLength(ConfirmedFinding confirmed) {
    boolean isOwn =
        workspace.calls().edges().stream()
            .anyMatch(
                edge ->
                    edge.caller().equals(confirmed.item())
                        && edge.line() == confirmed.finding().line()
                        && edge.callee().name().equals("len"));
    return isOwn
        ? Optional.of(
            "the type is the workspace's own, and its `is_empty` may mean something other than `len() == 0`")
        : Optional.empty();
  }

  private Optional<String> ofNewName(String constant, Decl item) {
    return index.named(constant, item).stream()
        .findFirst()
        .map(
            use ->
                use.location()
                    + " has the name `"
                    + constant
                    + "` already, and a glob import could mix the two up");
  }

  private static Optional<String> ofImport(Node site) {
    return Conditions.within(site, site.module()).stream()
        .findFirst()
        .map(
            condition ->
                "the import that it adds would be unused wherever " + condition + " is off");
  }
}
