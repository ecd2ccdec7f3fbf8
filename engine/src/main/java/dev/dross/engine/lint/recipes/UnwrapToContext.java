package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code unwrap} or {@code expect} in a function that returns {@code anyhow::Result}.
 *
 * <pre>{@code
 * // before
 * text.parse().expect("a port")
 * // after
 * text.parse().context("a port")?
 * }</pre>
 */
public final class UnwrapToContext extends NodeRule<Expr.MethodCall> {
  /** Their errors hold a guard, a value or a panic, and cannot become an anyhow error. */
  private static final Pattern UNFIT =
      Pattern.compile(
          ".*(\\.(lock|try_lock|read|write|try_read|try_write|join|into_inner|into_string|get_mut|try_into|downcast(::<.*>)?)\\(\\)"
              + "|\\b(send|try_send|wait_timeout|wait_while|try_unwrap|binary_search\\w*|set|from_file_path|from_directory_path|to_file_path|catch_unwind|compare_exchange\\w*)\\(.*\\)|\\]>::try_from\\(.*\\)|\\.wait\\(.+\\)|\\.(ok_or|ok_or_else|map_err)\\(.*\\))(\\.await)?");

  private static final Pattern OPTIONAL =
      Pattern.compile(
          "get|get_mut|next|next_back|peek|nth|first|last|last_mut|first_mut|find|rfind|position|pop|parent|file_name|file_stem|extension|to_str|r?split_(once|first|last)|strip_suffix|min|max|captures|take|remove|checked_\\w+|as_\\w+|get_one|ok");
  private static final int QUOTED = 32;

  private static final Pattern ON_A_PATH =
      Pattern.compile("(\\w+::)*(fs::[a-z_]+|File::(open|create))");

  public UnwrapToContext() {
    super(Kind.CALL_EXPRESSION, Expr.MethodCall.class);
  }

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
  protected void check(Expr.MethodCall call, Reporter report) {
    if (!call.isNamed("unwrap", "expect")
        || call.arguments().size() != (call.isNamed("expect") ? 1 : 0)) {
      return;
    }
    Item.Function function = Flow.returnsFrom(call);
    if (function == null || function.returnType() == null) {
      return;
    }
    Expr receiver = call.receiver();
    if (receiver instanceof MacroCall || UNFIT.matcher(receiver.flatText()).matches()) {
      return;
    }
    List<Edit> edits =
        new ArrayList<>(takesAPath(call) ? showingThePath(call, function) : toContext(call));
    if (edits.isEmpty()) {
      return;
    }
    edits.addAll(passErrorOn(call));
    Node name = call.name();
    // A borrowed result's error is not static.
    Finding.Expected expected =
        isBorrow(receiver) ? Finding.Expected.OPTION : Finding.Expected.CONVERTIBLE;
    report.finding(
        name.line(),
        call.span(),
        "`" + name.text() + "` can panic",
        edits,
        new Finding.ReturnsAnyhow(),
        new Finding.NeedsContext(),
        new Finding.Receiver(name.text(), name.line(), expected));
  }

  /** Whether it unwraps a call on the file system whose path is not written out. */
  private static boolean takesAPath(Expr.MethodCall unwrap) {
    return unwrap.arguments().isEmpty()
        && unwrap.receiver() instanceof Expr.Call call
        && ON_A_PATH.matcher(call.callee().text()).matches()
        && !call.arguments().isEmpty()
        && !(call.arguments().getFirst() instanceof Literal);
  }

  /** The message has the path's value where that can be had, and never the variable's name. */
  private static List<Edit> showingThePath(Expr.MethodCall unwrap, Item.Function function) {
    Expr.Call call = (Expr.Call) unwrap.receiver();
    Expr path = call.arguments().getFirst();
    String failed = unqualified(call.callee()) + " failed";
    ShownValue shown = ShownValue.of(path, function, true);
    if (shown == null) {
      return List.of(
          new Edit(unwrap.name().span(), "context"),
          Edit.insert(unwrap.end() - 1, Rewrites.quoted(failed)));
    }
    List<Edit> edits =
        new ArrayList<>(shown.needsBorrow() ? List.of(Edit.insert(path.start(), "&")) : List.of());
    edits.add(new Edit(unwrap.name().span(), "with_context"));
    edits.add(
        Edit.insert(unwrap.end() - 1, "|| format!(\"" + failed + " on " + shown.format() + ")"));
    return edits;
  }

  /** Nothing where the message is borrowed, since a context must be owned or static. */
  private static List<Edit> toContext(Expr.MethodCall call) {
    Edit context = new Edit(call.name().span(), "context");
    if (call.arguments().isEmpty()) {
      return List.of(
          context, Edit.insert(call.end() - 1, Rewrites.quoted(message(call.receiver()))));
    }
    Expr message = call.arguments().getFirst();
    if (isPlainFormat(message)) {
      return List.of(
          new Edit(call.name().span(), "with_context"),
          Edit.replace(message.start(), message.start() + 1, "|| "));
    }
    boolean isStatic =
        (message instanceof Literal literal && literal.isString())
            || message.text().matches("[A-Z][A-Z_\\d]*");
    return isStatic ? List.of(context) : List.of();
  }

  /** Made lazy, a call among its arguments would no longer always run. */
  private static boolean isPlainFormat(Expr message) {
    return message instanceof Expr.Reference borrow
        && borrow.operand() instanceof MacroCall format
        && format.path().is("format")
        && !format.callsAnything();
  }

  /** Adds a {@code ?}, or drops the {@code Ok} that the function returns the value in. */
  private static List<Edit> passErrorOn(Expr.MethodCall call) {
    List<Edit> withoutOk = Rewrites.withoutOk(call);
    return withoutOk.isEmpty()
        ? List.of(Edit.replace(call.end() - 1, call.end(), ")?"))
        : withoutOk;
  }

  private static boolean isBorrow(Expr value) {
    return value.asCallOf("as_ref", "as_mut", "as_deref", "as_deref_mut") != null;
  }

  /** What to say when {@code value} holds nothing. */
  private static String message(Expr value) {
    return switch (value) {
      case Expr.Await await -> message(await.operand());
      case Expr.Try attempt -> message(attempt.operand());
      case Expr.MethodCall call
          when isBorrow(call) || call.isNamed("clone", "cloned", "copied", "map") ->
          message(call.receiver());
      case Expr.MethodCall call -> {
        String name = call.name().text();
        yield quote(call, name, call.argumentList())
            + (OPTIONAL.matcher(name).matches() ? " found nothing" : " failed");
      }
      case Expr.Call call -> {
        String name = plain(call.callee()).replaceFirst(".*::", "");
        yield quote(call, name, call.argumentList()) + " failed";
      }
      default -> {
        String text = unqualified(value);
        yield (text.length() <= QUOTED ? text : "a value") + " is missing";
      }
    };
  }

  /** As much of a call as fits. */
  private static String quote(Expr call, String name, Expr.Arguments arguments) {
    return Stream.of(unqualified(call), name + plain(arguments))
        .filter(text -> text.length() <= QUOTED)
        .findFirst()
        .orElse(name + "()");
  }

  private static String unqualified(Expr value) {
    return plain(value).replaceFirst("^(\\w+::)+(?=\\w+::)|^[a-z]\\w*::|^self\\.", "");
  }

  /** Code as it reads in a message: without type arguments, or quotes that would need escaping. */
  private static String plain(Node code) {
    return code.flatText().replaceAll("::<[^()]*>(?=\\(|$)", "").replace('"', '\'');
  }
}
