package dev.dross.engine.change.plan.doubt;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.syntax.ast.Item;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Follows a function's error up through its callers, to the first place that would notice a change
 * in it.
 */
final class ErrorPaths {
  private static final Pattern READS_AN_ERROR =
      Pattern.compile(
          "(?s)unwrap_err|expect_err|\\.err\\(\\)|Err\\(.*(to_string|format!|downcast)");

  private final UseIndex index;
  private final Workspace workspace;
  private final Map<Use, Fate> fates = new HashMap<>();

  /** What a fix does to a function's failure. */
  enum Change {
    /** What was a panic is now an error. */
    NEW_ERROR,
    /** The error has a new outermost message. */
    NEW_TEXT
  }

  ErrorPaths(UseIndex index, Workspace workspace) {
    this.index = index;
    this.workspace = workspace;
  }

  /**
   * Empty if every path ends the program as a failure, leaves the workspace, or cannot tell the
   * difference.
   */
  Optional<String> doubt(Decl function, Change change) {
    Set<Decl> seen = new HashSet<>(Set.of(function));
    Deque<Decl> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      Decl callee = waiting.removeFirst();
      if (isCalledUnseen(callee)) {
        return Optional.of(
            "its error leaves through `" + callee.name() + "`, whose callers dross cannot see");
      }
      for (Use use : index.of(callee)) {
        Fate fate = fates.computeIfAbsent(use, Fate::of);
        Optional<String> noticed =
            use.in().isTest() ? inTest(use, change) : noticed(fate, change, use);
        if (noticed.isPresent()) {
          return noticed;
        }
        if (change == Change.NEW_ERROR && holdsALock(use)) {
          return Optional.of(
              use.location()
                  + " may hold a lock over the call, which a panic poisons and an error does not");
        }
        boolean goesUp =
            fate == Fate.PASSED_ON || (fate == Fate.WRAPPED && change == Change.NEW_ERROR);
        if (goesUp
            && !use.in().isTest()
            && use.in().kind() == ItemKind.FUNCTION
            && seen.add(use.in())) {
          waiting.add(use.in());
        }
      }
    }
    return Optional.empty();
  }

  private boolean holdsALock(Use use) {
    return use.in().kind() == ItemKind.FUNCTION
        && index.syntaxOf(use.in()).filter(Panics::takesALock).isPresent();
  }

  private static Optional<String> noticed(Fate fate, Change change, Use use) {
    String where = use.location();
    return switch (fate) {
      case PASSED_ON, WRAPPED, UNWRAPPED, REPORTED -> Optional.empty();
      case HANDLED, DROPPED ->
          change == Change.NEW_TEXT
              ? Optional.empty()
              : Optional.of(
                  where + " would take the error and go on, where today the program stops");
      case SHORTENED ->
          Optional.of(
              where + " shows the error without its causes, so the cause would no longer be seen");
      case UNKNOWN -> Optional.of("dross cannot tell what " + where + " does with the error");
    };
  }

  private Optional<String> inTest(Use use, Change change) {
    Optional<Item.Function> test =
        use.in().kind() == ItemKind.FUNCTION ? index.syntaxOf(use.in()) : Optional.empty();
    return switch (change) {
      case NEW_ERROR ->
          test.filter(
                  syntax ->
                      syntax.hasAttribute("should_panic") || syntax.text().contains("catch_unwind"))
              .map(_ -> "the test at " + use.location() + " expects a panic");
      case NEW_TEXT ->
          test.filter(syntax -> READS_AN_ERROR.matcher(syntax.text()).find())
              .map(_ -> "the test at " + use.location() + " reads the error");
    };
  }

  /** By way of another crate's trait, or of an attribute that registers it. */
  private boolean isCalledUnseen(Decl function) {
    Decl block = requireNonNull(function.parent());
    if (block.item().detail() instanceof Detail.Impl impl
        && impl.trait() instanceof TypeRef.Named trait) {
      return workspace
          .names()
          .resolve(requireNonNull(block.parent()), trait.path(), Names.Space.TYPES)
          .decls()
          .isEmpty();
    }
    return !function.name().equals("main")
        && index.syntaxOf(function).filter(Item::mayBeRegistered).isPresent();
  }
}
