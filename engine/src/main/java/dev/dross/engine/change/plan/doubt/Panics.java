package dev.dross.engine.change.plan.doubt;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Mentions;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Node;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Whether the panic of an {@code unwrap} or {@code expect} is there on purpose, or does more than
 * end the work.
 */
final class Panics {
  private static final Pattern STATES_A_BELIEF =
      Pattern.compile(
          "(?i)\\b(bug|invariant|unreachable|impossible|infallible|always|never|already|just|checked|validated|verified|guarantee\\w*|internal|ensured?|known|above|earlier|safe(ty)?)\\b");

  /** Calls that fail on what the program is given, and not on what it did. */
  private static final Pattern FAILS_ON_INPUT =
      Pattern.compile(
          "(?s).*\\b(parse|from_str|from_utf8|from_slice|from_reader|var|open|create|read\\w*|write_all|flush|create_dir\\w*|remove_\\w+|current_dir|canonicalize|connect|bind|output|spawn)(::<.*>)?\\([^.]*\\)(\\.await)?");

  private static final Pattern TAKES_A_LOCK = Pattern.compile("\\.(try_)?(lock|write)\\(\\)");

  private Panics() {}

  static Optional<String> doubt(Expr.MethodCall call, Item.Function function) {
    if (call.isNamed("expect")
        && (STATES_A_BELIEF.matcher(call.argumentList().text()).find()
            || !FAILS_ON_INPUT.matcher(call.receiver().flatText()).matches())) {
      return Optional.of(
          "the `expect` looks deliberate: if it fails the program has a bug, and an error could hide that");
    }
    if (isCommented(call)) {
      return Optional.of(
          "a comment stands beside the `"
              + call.name().text()
              + "`, so the panic may be deliberate");
    }
    if (function
        .tree()
        .source()
        .slice(function.startWithDocs(), function.start())
        .contains("# Panics")) {
      return Optional.of("the function's documentation promises a panic");
    }
    if (takesALock(function)) {
      return Optional.of("the function takes a lock, which a panic poisons and an error does not");
    }
    return Optional.empty();
  }

  static boolean takesALock(Item.Function function) {
    return TAKES_A_LOCK.matcher(function.body().flatText()).find();
  }

  /** Any value on the way up may be the one whose {@code drop} asks, so no path is followed. */
  static Optional<String> watchedIn(Workspace workspace) {
    long name = Mentions.hash("panicking");
    return workspace.files().values().stream()
        .filter(
            module ->
                !module.isTest()
                    && Arrays.binarySearch(module.file().facts().mentions().inCode(), name) >= 0)
        .findFirst()
        .map(
            module ->
                module.file().path()
                    + " asks `thread::panicking`, so a `drop` may tell a panic from an error");
  }

  /** In its statement, at the end of that, or in the line above. */
  private static boolean isCommented(Expr.MethodCall call) {
    Node statement =
        call.ancestors()
            .filter(around -> around.parent() instanceof Block)
            .findFirst()
            .orElse(call);
    SourceText source = call.tree().source();
    int from = source.lineSpan(Math.max(1, statement.line() - 1)).start();
    int to = source.lineSpan(call.endLine()).end();
    return call.tree().comments().stream()
        .anyMatch(
            comment ->
                comment.start() < to
                    && comment.end() > Math.max(from, requireNonNull(statement.parent()).start()));
  }
}
