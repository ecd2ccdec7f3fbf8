package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the findings whose conditions hold in the workspace. */
public final class Findings {
  private static final Set<String> SLICES = Set.of("Vec", TypeRef.SLICE);
  private static final Set<String> COLLECTIONS =
      Set.of(
          "Vec",
          TypeRef.SLICE,
          "String",
          "str",
          "VecDeque",
          "HashMap",
          "HashSet",
          "BTreeMap",
          "BTreeSet",
          "BinaryHeap",
          "LinkedList",
          "OsStr",
          "OsString");
  private static final Pattern NO_ERROR =
      Pattern.compile("String|str|&|Box|Vec|OsString|bool|[iu](8|16|32|64|size)");
  private static final int MAX_ALIASES = 8;

  private final Workspace workspace;
  private final CallResolver resolver;

  /** A finding in the function that it is charged to. */
  public record Placed(Decl function, Finding finding) {}

  Findings(Workspace workspace, CallResolver resolver) {
    this.workspace = workspace;
    this.resolver = resolver;
  }

  /** Those in production code, by file and position. */
  List<Placed> confirmed() {
    List<Placed> confirmed = new ArrayList<>();
    for (Decl module : workspace.files().values()) {
      for (Finding finding : module.file().facts().findings()) {
        Decl function = module.innermost(finding.span());
        if (function.kind() == ItemKind.FUNCTION
            && function.isProduction()
            && finding.conditions().stream().allMatch(condition -> holds(condition, function))) {
          confirmed.add(new Placed(function, finding));
        }
      }
    }
    confirmed.sort(
        Comparator.<Placed, RepoPath>comparing(placed -> placed.function().file().path())
            .thenComparingInt(placed -> placed.finding().line()));
    return List.copyOf(confirmed);
  }

  /** Whether anyhow's {@code Context} is in scope in a function. */
  public static boolean hasContext(Workspace workspace, Decl function) {
    boolean unnamed =
        Stream.of(function, function.module())
            .flatMap(scope -> scope.imports().stream())
            .anyMatch(used -> !used.test() && used.path().equals(List.of("anyhow", "Context")));
    return unnamed
        || Stream.of("Context", "_")
            .map(name -> workspace.names().resolve(function, List.of(name), Names.Space.TYPES))
            .anyMatch(
                found -> found.origin().equals("anyhow") && found.foreign().equals("Context"));
  }

  private boolean holds(Finding.Condition condition, Decl function) {
    return switch (condition) {
      case Finding.ReturnsAnyhow _ ->
          isAnyhow(function.function().returns(), function, "Result", MAX_ALIASES);
      case Finding.NeedsContext _ -> workspace.dependsOn(function.crate(), "anyhow");
      case Finding.ComesFrom(List<String> path, List<String> origins) ->
          origins.contains(
              workspace
                  .names()
                  .resolve(function, path, path.size() > 1 ? Names.Space.VALUES : Names.Space.TYPES)
                  .origin());
      case Finding.Receiver receiver -> {
        List<Type> types = resolver.receivers(function, receiver.method(), receiver.line());
        yield !types.isEmpty()
            && types.stream().allMatch(type -> fits(type, receiver.what(), function));
      }
    };
  }

  /**
   * Whether a type is anyhow's {@code name}, through aliases; any result with anyhow's error is its
   * result.
   */
  private boolean isAnyhow(TypeRef type, Decl scope, String name, int aliases) {
    if (!(type instanceof TypeRef.Named named) || aliases == 0) {
      return false;
    }
    if (name.equals("Result") && named.arguments().size() == 2) {
      return named.path().getLast().equals("Result")
          && isAnyhow(named.arguments().getLast(), scope, "Error", aliases);
    }
    Names.Found found = workspace.names().resolve(scope, named.path(), Names.Space.TYPES);
    if (found.decls().size() == 1
        && found.decls().getFirst().kind() == ItemKind.ALIAS
        && found.decls().getFirst().item().detail() instanceof Detail.Typed(TypeRef target)) {
      return isAnyhow(target, found.decls().getFirst(), name, aliases - 1);
    }
    return found.origin().equals("anyhow") && found.foreign().equals(name);
  }

  private boolean fits(Type type, Finding.Expected what, Decl function) {
    return switch (what) {
      case OPTION -> type instanceof Type.Foreign foreign && foreign.name().equals("Option");
      case SLICE -> type instanceof Type.Foreign foreign && SLICES.contains(foreign.name());
      // The type's own methods may be what its `is_empty` calls.
      case HAS_IS_EMPTY ->
          type instanceof Type.Own(Decl own)
              ? !own.equals(requireNonNull(function.parent()).owner())
                  && workspace.types().members(own, "is_empty").stream()
                      .anyMatch(member -> member.item().visibility() != Visibility.PRIVATE)
              : type instanceof Type.Foreign foreign && COLLECTIONS.contains(foreign.name());
      case CONVERTIBLE ->
          type instanceof Type.Foreign foreign
              ? foreign.name().equals("Option")
                  || foreign.name().equals(StandardTypes.SOME_TYPE)
                  || (foreign.name().equals("Result") && mayBeError(foreign.argument(1)))
              : !(type instanceof Type.Own);
    };
  }

  private static boolean mayBeError(Type type) {
    return !(type instanceof Type.Tuple)
        && !(type instanceof Type.Foreign foreign && NO_ERROR.matcher(foreign.name()).matches());
  }
}
