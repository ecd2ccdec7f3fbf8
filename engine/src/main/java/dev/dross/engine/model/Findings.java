package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps the findings that are not allowed, and whose conditions hold in the workspace. */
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

  /**
   * A finding in the innermost item around it.
   *
   * @deprecated it is now {@link ConfirmedFinding}
   */
  @Deprecated
  public record Placed(Decl item, Finding finding, Rule rule, Level level) {
    public RepoPath file() {
      return renamed().file();
    }

    public List<Edit> edits(Workspace workspace, SyntaxTree syntax) {
      return renamed().edits(workspace, syntax);
    }

    public ConfirmedFinding renamed() {
      return new ConfirmedFinding(item, finding, rule, level);
    }

    public static Placed of(ConfirmedFinding confirmed) {
      return new Placed(confirmed.item(), confirmed.finding(), confirmed.rule(), confirmed.level());
    }
  }

  /** What is the same for all of a rule's findings in one package. */
  private record Standing(Rule rule, Rule.About lint, Optional<Level> asked, Level usual) {}

  Findings(Workspace workspace, CallResolver resolver) {
    this.workspace = workspace;
    this.resolver = resolver;
  }

  List<ConfirmedFinding> confirmed(LevelTable table) {
    List<ConfirmedFinding> confirmed = new ArrayList<>();
    Map<RepoPath, Map<String, Standing>> byPackage = new HashMap<>();
    for (Decl module : workspace.files().values()) {
      Map<String, Standing> standings =
          byPackage.computeIfAbsent(module.crate().home(), _ -> new HashMap<>());
      for (Finding finding :
          module.isProduction() ? module.file().facts().findings() : List.<Finding>of()) {
        Standing standing =
            standings.computeIfAbsent(finding.rule(), _ -> standing(finding, module, table));
        Level level =
            table.finish(
                Levels.of(
                    standing.lint(),
                    Levels.at(module, finding.span().start()),
                    standing.asked(),
                    standing.usual()));
        if (level != Level.ALLOW
            && (standing.asked().isPresent() || !standing.rule().overreaches())
            && standing.rule().stopped().isEmpty()) {
          Decl item = module.innermost(finding.span());
          if (item.isProduction()
              && finding.conditions().stream()
                  .allMatch(
                      condition -> item.kind() == ItemKind.FUNCTION && holds(condition, item))) {
            confirmed.add(new ConfirmedFinding(item, finding, standing.rule(), level));
          }
        }
      }
    }
    confirmed.sort(
        Comparator.comparing(ConfirmedFinding::file).thenComparingInt(one -> one.finding().line()));
    return List.copyOf(confirmed);
  }

  private Standing standing(Finding finding, Decl module, LevelTable table) {
    Rule rule = workspace.rules().of(finding);
    Rule.About lint = rule.about();
    LevelTable compilers = workspace.manifestLints(module.crate().home());
    Level usual = compilers.of(lint).orElse(lint.category().defaultLevel());
    // `-D warnings` for the compiler says nothing of lints that only dross has.
    return new Standing(
        rule, lint, table.of(lint), lint.clippy().isEmpty() ? usual : compilers.finish(usual));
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
      case Finding.Elements elements ->
          resolver.receivers(function, "iter", elements.line()).stream()
              .allMatch(slice -> holds(elements, slice, function));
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

  private boolean holds(Finding.Elements elements, Type slice, Decl function) {
    Type element = slice instanceof Type.Foreign foreign ? foreign.argument(0) : Type.UNKNOWN;
    List<String> path = List.of(elements.type().replaceFirst("(?s)<.*", "").split("::", -1));
    Type written = workspace.types().resolve(new TypeRef.Named(path, List.of()), function);
    return switch (element) {
      case Type.Own _ -> element.equals(written);
      case Type.Tuple _ -> elements.type().startsWith("(");
      case Type.Foreign foreign when foreign.name().equals(TypeRef.REFERENCE) ->
          elements.type().startsWith("&");
      case Type.Foreign foreign ->
          written instanceof Type.Foreign other && other.name().equals(foreign.name());
      default -> elements.ifUnknown();
    };
  }

  private static boolean mayBeError(Type type) {
    return !(type instanceof Type.Tuple)
        && !(type instanceof Type.Foreign foreign && NO_ERROR.matcher(foreign.name()).matches());
  }
}
