package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code text.parse().expect("a port")} becomes {@code text.parse().context("a port")?} in a
 * function that returns {@code anyhow::Result}.
 */
final class UnwrapToContext implements Rule {
  /** Their errors hold a guard, a value or a panic, and cannot become an anyhow error. */
  private static final Pattern UNFIT =
      Pattern.compile(
          ".*(\\.(lock|try_lock|read|write|try_read|try_write|join|into_inner|into_string|get_mut|try_into|downcast(::<.*>)?)\\(\\)"
              + "|\\b(send|try_send|wait_timeout|wait_while|try_unwrap|binary_search\\w*|set|from_file_path|from_directory_path|to_file_path|catch_unwind|compare_exchange\\w*)\\(.*\\)|\\]>::try_from\\(.*\\)|\\.wait\\(.+\\)|\\.(ok_or|ok_or_else|map_err)\\(.*\\))(\\.await)?");

  private static final Pattern OPTIONAL =
      Pattern.compile(
          "get|get_mut|next|next_back|peek|nth|first|last|last_mut|first_mut|find|rfind|position|pop|parent|file_name|file_stem|extension|to_str|r?split_(once|first|last)|strip_suffix|min|max|captures|take|remove|checked_\\w+|as_\\w+|get_one|ok");
  private static final int QUOTED = 32;

  @Override
  public About about() {
    return new About(
        "unwrap_to_context",
        Category.SUSPICIOUS,
        1,
        "",
        "A panic becomes an error that the caller can handle.",
        "let port = text.parse().expect(\"a port\");",
        "let port = text.parse().context(\"a port\")?;");
  }

  @Override
  public Kind kind() {
    return Kind.CALL_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    code.method(node, "unwrap", "expect")
        .filter(
            call ->
                call.arguments().size() == (tree.is(call.name(), "expect") ? 1 : 0)
                    && tree.child(code.returnsFrom(node), Role.RETURN_TYPE) != SyntaxTree.NONE)
        .filter(
            call ->
                tree.kind(call.receiver()) != Kind.MACRO_INVOCATION
                    && !UNFIT.matcher(code.flat(call.receiver())).matches())
        .ifPresent(
            call -> {
              List<Edit> edits = rename(code, call);
              if (!edits.isEmpty()) {
                List<Edit> ending = code.withoutOk(node);
                found.accept(
                    code.finding(
                        this,
                        call.name(),
                        node,
                        "`" + tree.text(call.name()) + "` can panic",
                        Stream.concat(
                                edits.stream(),
                                ending.isEmpty()
                                    ? Stream.of(
                                        Edit.replace(tree.end(node) - 1, tree.end(node), ")?"))
                                    : ending.stream())
                            .toList(),
                        new Finding.ReturnsAnyhow(),
                        new Finding.NeedsContext(),
                        new Finding.Receiver(
                            tree.text(call.name()),
                            tree.line(call.name()),
                            // A borrowed result's error is not static.
                            code.method(
                                        call.receiver(),
                                        "as_ref",
                                        "as_mut",
                                        "as_deref",
                                        "as_deref_mut")
                                    .isPresent()
                                ? Finding.Expected.OPTION
                                : Finding.Expected.CONVERTIBLE)));
              }
            });
  }

  /** Nothing where the message is borrowed, since a context must be owned or static. */
  private static List<Edit> rename(RustFile code, RustFile.MethodCall call) {
    SyntaxTree tree = code.tree();
    Edit context = new Edit(tree.span(call.name()), "context");
    if (call.arguments().isEmpty()) {
      return List.of(
          context,
          Edit.insert(tree.end(call.call()) - 1, RustFile.literal(message(code, call.receiver()))));
    }
    int message = call.arguments().getFirst();
    if (tree.opensWith(message, "&format!")
        && !code.callsAnything(tree.child(tree.child(message, Role.VALUE), Kind.TOKEN_TREE))) {
      return List.of(
          new Edit(tree.span(call.name()), "with_context"),
          Edit.replace(tree.start(message), tree.start(message) + 1, "|| "));
    }
    return tree.kind(message).isString() || tree.text(message).matches("[A-Z][A-Z_\\d]*")
        ? List.of(context)
        : List.of();
  }

  private static String message(RustFile code, int receiver) {
    SyntaxTree tree = code.tree();
    if (tree.kind(receiver) == Kind.AWAIT_EXPRESSION
        || tree.kind(receiver) == Kind.TRY_EXPRESSION) {
      return message(code, receiver + 1);
    }
    Optional<RustFile.MethodCall> adapter =
        code.method(
            receiver,
            "as_ref",
            "as_mut",
            "as_deref",
            "as_deref_mut",
            "clone",
            "cloned",
            "copied",
            "map");
    if (adapter.isPresent()) {
      return message(code, adapter.get().receiver());
    }
    String whole =
        plain(code.flat(receiver)).replaceFirst("^(\\w+::)+(?=\\w+::)|^[a-z]\\w*::|^self\\.", "");
    if (tree.kind(receiver) != Kind.CALL_EXPRESSION) {
      return (whole.length() <= QUOTED ? whole : "a value") + " is missing";
    }
    Optional<String> method = code.method(receiver).map(call -> tree.text(call.name()));
    String name = method.orElseGet(() -> plain(code.flat(receiver + 1)).replaceFirst(".*::", ""));
    String quoted =
        Stream.of(whole, name + plain(code.flat(tree.child(receiver, Role.ARGUMENTS))))
            .filter(text -> text.length() <= QUOTED)
            .findFirst()
            .orElse(name + "()");
    return quoted
        + (method.filter(OPTIONAL.asMatchPredicate()).isPresent() ? " found nothing" : " failed");
  }

  /** Code as it reads in a message: without type arguments, or quotes that would need escaping. */
  private static String plain(String code) {
    return code.replaceAll("::<[^()]*>(?=\\(|$)", "").replace('"', '\'');
  }
}
