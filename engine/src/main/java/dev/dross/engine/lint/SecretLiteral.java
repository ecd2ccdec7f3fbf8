package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Stmt;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A key, token or password written into the source.
 *
 * <pre>{@code
 * // before
 * const API_KEY: &str = "…";
 * // after
 * let api_key = env::var("API_KEY")?;
 * }</pre>
 */
public final class SecretLiteral implements FileRule, AuditRule {
  private static final String NAME = "secret_literal";
  private static final int SHORTEST = 8;
  private static final int SHOWN = 4;

  /** {@code sign} is text that any match has, and is much cheaper to look for. */
  record Format(String what, String sign, Pattern pattern) {
    Format(String what, String sign, String regex) {
      this(what, sign, Pattern.compile(regex));
    }

    boolean isIn(String text) {
      return text.contains(sign)
          && pattern
              .matcher(text)
              .results()
              .anyMatch(match -> !PLACEHOLDER.matcher(match.group()).find());
    }
  }

  static final List<Format> FORMATS =
      List.of(
          new Format("an AWS access key", "IA", "\\bA[KS]IA[0-9A-Z]{16}\\b"),
          new Format("a GitHub token", "gh", "\\bgh[pousr]_[A-Za-z0-9]{36}"),
          new Format("a GitHub token", "github_pat_", "github_pat_\\w{40}"),
          new Format("a GitLab token", "glpat-", "glpat-[\\w-]{20}"),
          new Format("a Slack token", "xox", "\\bxox[baprs]-\\d[\\w-]{20}"),
          new Format("a Stripe key", "k_live_", "\\b[sr]k_live_[A-Za-z0-9]{20}"),
          new Format(
              "an API key", "sk-", "\\bsk-(?=[\\w-]{0,60}\\d)(?=[\\w-]{0,60}[A-Z])[\\w-]{32}"),
          new Format("a Google API key", "AIza", "\\bAIza[\\w-]{35}"),
          new Format(
              "a signed web token", "eyJ", "\\beyJ[\\w-]{10,}+\\.eyJ[\\w-]{10,}+\\.[\\w-]{20}"),
          new Format(
              "a private key",
              "PRIVATE KEY-----",
              "PRIVATE KEY-----(?:\\s|\\\\[nr]?){1,80}[A-Za-z0-9+/]{40}"),
          new Format(
              "a password in a URL",
              "://",
              "://[\\w.-]{1,64}:(?=[^@]{0,64}\\d)[^\\s:@/{}$<]{8,64}@"));
  static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)(\\w*[_.])?(passw(or)?d|passphrase|secret(_?key)?|(api|access|private|signing)_?key|(api|auth|access|bearer|refresh|session)_?token)");
  static final Pattern RANDOM =
      Pattern.compile(
          "(?![A-Z\\d_]+$)(?![a-z]+\\d?([-_./][a-z]+\\d?)+$)(?=.*\\d)(?=.*[A-Za-z])[^\\s{}<>]{8,}");
  static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)example|placeholder|changeme|dummy|your[-_]|xxxx|\\*\\*\\*");

  @Override
  public About about() {
    return new About(
        NAME,
        Category.SECURITY,
        0,
        "",
        "A secret in source reaches everyone who gets the repository or the binary. Revoke it, and read the new one at run time.",
        "const API_KEY: &str = \"…\";",
        "let api_key = env::var(\"API_KEY\")?;");
  }

  @Override
  public Severity severity() {
    return Severity.HIGH;
  }

  @Override
  public void check(RustFile code, Reporter report) {
    for (Literal string : code.strings()) {
      String what = what(string);
      if (what != null) {
        report.finding(string, what + " is written into the source");
      }
    }
  }

  /**
   * Hides a file's secrets in any text, keeping its length. Test code and silenced findings are no
   * exception.
   */
  public static UnaryOperator<String> masking(SyntaxTree tree) {
    List<String> parts =
        Stream.of(Kind.STRING_LITERAL, Kind.RAW_STRING_LITERAL)
            .flatMap(kind -> ItemList.of(tree).descendants(kind, Literal.class).stream())
            .filter(SecretLiteral::isOne)
            .sorted(Comparator.comparingInt(Literal::start))
            .map(Literal::unquoted)
            .flatMap(Pattern.compile("\\s+|\\\\n?")::splitAsStream)
            .filter(part -> part.length() >= SHORTEST)
            .toList();
    return text -> {
      String masked = text;
      for (String part : parts) {
        int shown = Math.min(SHOWN, part.length() / 5);
        masked = masked.replace(part, part.substring(0, shown) + "*".repeat(part.length() - shown));
      }
      return masked;
    };
  }

  /** Whether a string is a secret. */
  @Internal
  public static boolean isOne(Literal string) {
    return what(string) != null;
  }

  private static @Nullable String what(Literal string) {
    if (string.end() - string.start() < SHORTEST + 2) {
      return null;
    }
    String text = string.unquoted();
    for (Format format : FORMATS) {
      if (format.isIn(text)) {
        return format.what();
      }
    }
    Node holder = text.indexOf(' ') < 0 && text.length() < 200 ? holder(string) : null;
    if (holder == null || !SECRET_NAME.matcher(holder.text()).matches()) {
      return null;
    }
    boolean looksReal = RANDOM.matcher(text).matches() && !PLACEHOLDER.matcher(text).find();
    return looksReal ? "the value of `" + holder.text() + "`" : null;
  }

  /** The constant, variable or field that gets the string, or is compared with it. */
  private static @Nullable Node holder(Literal string) {
    Node value = string;
    for (Node around = value.parent(); around != null && wraps(around); around = around.parent()) {
      value = around;
    }
    if (value.role() != Role.VALUE && value.role() != Role.RIGHT) {
      return null;
    }
    return switch (value.parent()) {
      case Stmt.Let let -> let.pattern();
      case Expr.Assign assign -> assign.left();
      case Expr.Binary comparison -> comparison.left();
      case Expr.FieldValue field -> field.name();
      case Item.Constant constant -> constant.name();
      case null, default -> null;
    };
  }

  /** Whether it hands on the string inside it, as {@code .into()} and {@code Some(..)} do. */
  private static boolean wraps(Node node) {
    if (node instanceof Expr.Arguments && node.parent() instanceof Expr.Call call) {
      return call.callee().is("Some") || call.callee().is("String::from");
    }
    return node instanceof Expr.Field
        || node instanceof Expr.MethodCall
        || node instanceof Expr.Call;
  }
}
