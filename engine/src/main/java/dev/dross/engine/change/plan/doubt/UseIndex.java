package dev.dross.engine.change.plan.doubt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where functions are named. It reads syntax, so it also sees tests, macros and every {@code
 * cfg}, and it keeps whatever it cannot rule out.
 */
final class UseIndex {
  private final Workspace workspace;
  private final Map<RepoPath, SyntaxTree> trees = new HashMap<>();
  private final Map<RepoPath, Map<String, List<Name>>> names = new HashMap<>();
  private final Map<RepoPath, int[]> words = new HashMap<>();
  private final Map<Decl, List<Use>> uses = new HashMap<>();
  private @Nullable Set<String> aliases;

  UseIndex(Workspace workspace) {
    this.workspace = workspace;
  }

  SyntaxTree tree(RepoPath file) {
    return trees.computeIfAbsent(file, _ -> SyntaxTree.parse(workspace.text(file)));
  }

  /** The syntax of a function that has a body. */
  Optional<Item.Function> syntaxOf(Decl function) {
    return Node.at(tree(function.file().path()), function.item().extent().signature().start())
        .ancestors()
        .filter(Item.Function.class::isInstance)
        .map(Item.Function.class::cast)
        .findFirst();
  }

  List<Use> of(Decl function) {
    return uses.computeIfAbsent(
        function,
        _ -> {
          boolean takesSelf =
              syntaxOf(function)
                  .filter(syntax -> syntax.parameterList().mentions("self").findAny().isPresent())
                  .isPresent();
          return named(function.name(), function).stream()
              .filter(use -> mayMean(use, function, takesSelf))
              .toList();
        });
  }

  /** Every mention of a name in the files that could see {@code seen}. */
  List<Use> named(String name, Decl seen) {
    List<Use> found = new ArrayList<>();
    workspace
        .files()
        .forEach(
            (file, module) -> {
              if (canSee(module, seen)
                  && Arrays.binarySearch(
                          words.computeIfAbsent(file, this::wordsIn), name.hashCode())
                      >= 0) {
                names
                    .computeIfAbsent(file, this::namesIn)
                    .getOrDefault(name, List.of())
                    .forEach(
                        mention -> found.add(new Use(mention, module.innermost(mention.span()))));
              }
            });
    return found;
  }

  private static boolean canSee(Decl module, Decl item) {
    boolean mayLeaveItsCrate =
        item.item().visibility() == Visibility.PUBLIC
            || (item.parent() != null && item.parent().isTraitBlock());
    return mayLeaveItsCrate || module.crate().home().equals(item.crate().home());
  }

  private boolean mayMean(Use use, Decl function, boolean takesSelf) {
    Name name = use.name();
    boolean isFree =
        requireNonNull(function.parent()).kind() != ItemKind.IMPL
            && function.parent().kind() != ItemKind.TRAIT;
    if (use.isImport()) {
      // Under another name it cannot be followed.
      return isFree && name.isFollowedBy("as");
    }
    if (isDeclaration(name) || name.isFollowedBy("!")) {
      return false;
    }
    if (use.isCall()
        && use.in().kind() == ItemKind.FUNCTION
        && !use.isInMacro()
        && workspace.callsAnother(use.in(), name.line(), function)) {
      return false;
    }
    if (name.isPrecededBy(".")) {
      return takesSelf && use.isCall();
    }
    if (name.isPrecededBy("::")) {
      return (use.isCall() || !name.isFollowedBy("::")) && qualifierFits(name, function, isFree);
    }
    return isFree && (use.isCall() || isValue(name));
  }

  private static boolean isDeclaration(Name name) {
    return name.isPrecededBy("fn")
        || name.isPrecededBy("mod")
        || name.kind() == Kind.TYPE_IDENTIFIER
        || name.mayBind()
        || (name.isFollowedBy(":") && !name.isPrecededBy("::"));
  }

  /**
   * A type's name goes before its own functions only; an alias or a trait may go before any type's.
   */
  private boolean qualifierFits(Name name, Decl function, boolean isFree) {
    Node separator = name.previousToken();
    Node qualifier = separator == null ? null : separator.previousToken();
    String word = qualifier == null ? "" : qualifier.text();
    if (!word.matches("\\w+")) {
      return true;
    }
    if (!Character.isUpperCase(word.charAt(0))) {
      return isFree;
    }
    Decl block = requireNonNull(function.parent());
    return !isFree
        && (block.isTraitBlock()
            || word.equals("Self")
            || word.equals(block.label())
            || isAlias(word));
  }

  private boolean isAlias(String name) {
    if (aliases == null) {
      aliases =
          workspace.decls().stream()
              .filter(decl -> decl.kind() == ItemKind.ALIAS)
              .map(Decl::name)
              .collect(Collectors.toSet());
    }
    return aliases.contains(name);
  }

  /** Unless it starts a path, or a variable of that name is bound before it. */
  private static boolean isValue(Name name) {
    Node function =
        name.ancestors().filter(Item.Function.class::isInstance).findFirst().orElse(null);
    boolean isLocal =
        function != null
            && function
                .mentions(name.identifier())
                .anyMatch(other -> other.start() < name.start() && other.mayBind());
    return !isLocal
        && !name.isFollowedBy("::")
        && name.ancestors().noneMatch(Attribute.class::isInstance);
  }

  private Map<String, List<Name>> namesIn(RepoPath file) {
    Map<String, List<Name>> byText = new HashMap<>();
    ItemList.of(tree(file))
        .descendants()
        .filter(node -> node.kind().isName())
        .filter(Name.class::isInstance)
        .map(Name.class::cast)
        .forEach(
            name -> byText.computeIfAbsent(name.identifier(), _ -> new ArrayList<>()).add(name));
    return byText;
  }

  /** The sorted hashes of a file's words, which spare most files being parsed. */
  private int[] wordsIn(RepoPath file) {
    String text = new String(workspace.text(file).bytes(), UTF_8);
    IntStream.Builder hashes = IntStream.builder();
    int hash = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (Character.isUnicodeIdentifierPart(next)) {
        hash = 31 * hash + next;
      } else if (hash != 0) {
        hashes.add(hash);
        hash = 0;
      }
    }
    return hashes.add(hash).build().sorted().toArray();
  }

  Decl moduleOf(RepoPath file) {
    return requireNonNull(workspace.files().get(file));
  }
}
