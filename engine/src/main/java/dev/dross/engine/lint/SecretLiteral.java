package dev.dross.engine.lint;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A key, token or password written into the source. */
public final class SecretLiteral implements AuditRule {
  private static final String NAME = "secret_literal";
  private static final int SHORTEST = 8;
  private static final int SHOWN = 4;

  /** {@code sign} is text that any match has, and is much cheaper to look for. */
  private record Format(String what, String sign, Pattern pattern) {
    Format(String what, String sign, String regex) {
      this(what, sign, Pattern.compile(regex));
    }
  }

  private static final List<Format> FORMATS =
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
  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)(\\w*[_.])?(passw(or)?d|passphrase|secret(_?key)?|(api|access|private|signing)_?key|(api|auth|access|bearer|refresh|session)_?token)");
  private static final Pattern RANDOM =
      Pattern.compile(
          "(?![A-Z\\d_]+$)(?![a-z]+\\d?([-_./][a-z]+\\d?)+$)(?=.*\\d)(?=.*[A-Za-z])[^\\s{}<>]{8,}");
  private static final Pattern PLACEHOLDER =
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
  public Kind kind() {
    return Kind.SOURCE_FILE;
  }

  @Override
  public void check(RustFile code, int root, Consumer<Finding> found) {
    code.strings(
        node ->
            what(code.tree(), node)
                .ifPresent(
                    what ->
                        found.accept(
                            code.finding(this, node, what + " is written into the source"))));
  }

  /**
   * Hides a file's secrets in any text, keeping its length. Test code and silenced findings are no
   * exception.
   */
  public static UnaryOperator<String> masking(SyntaxTree tree) {
    List<String> parts =
        IntStream.range(0, tree.size())
            .filter(node -> tree.kind(node).isString() && isOne(tree, node))
            .mapToObj(node -> Attributes.unquote(tree.text(node)))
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

  static boolean isOne(SyntaxTree tree, int literal) {
    return what(tree, literal).isPresent();
  }

  private static Optional<String> what(SyntaxTree tree, int literal) {
    if (tree.end(literal) - tree.start(literal) < SHORTEST + 2) {
      return Optional.empty();
    }
    String text = Attributes.unquote(tree.text(literal));
    for (Format format : FORMATS) {
      if (text.contains(format.sign())
          && format
              .pattern()
              .matcher(text)
              .results()
              .anyMatch(match -> !PLACEHOLDER.matcher(match.group()).find())) {
        return Optional.of(format.what());
      }
    }
    String name = text.indexOf(' ') < 0 && text.length() < 200 ? holder(tree, literal) : "";
    return !name.isEmpty()
            && SECRET_NAME.matcher(name).matches()
            && RANDOM.matcher(text).matches()
            && !PLACEHOLDER.matcher(text).find()
        ? Optional.of("the value of `" + name + "`")
        : Optional.empty();
  }

  /**
   * The constant, variable or field that gets the literal, also through {@code .into()} or {@code
   * Some(..)}.
   */
  private static String holder(SyntaxTree tree, int literal) {
    int value = literal;
    while (tree.kind(tree.parent(value)) == Kind.FIELD_EXPRESSION
        || tree.kind(tree.parent(value)) == Kind.CALL_EXPRESSION
        || (tree.role(tree.parent(value)) == Role.ARGUMENTS
            && (tree.is(tree.parent(tree.parent(value)) + 1, "Some")
                || tree.is(tree.parent(tree.parent(value)) + 1, "String::from")))) {
      value = tree.parent(value);
    }
    int parent = tree.parent(value);
    if (tree.role(value) != Role.VALUE && tree.role(value) != Role.RIGHT) {
      return "";
    }
    return tree.text(
        tree.child(
            parent,
            switch (tree.kind(parent)) {
              case LET_DECLARATION -> Role.PATTERN;
              case ASSIGNMENT_EXPRESSION, BINARY_EXPRESSION -> Role.LEFT;
              case CONST_ITEM, STATIC_ITEM -> Role.NAME;
              default -> Role.FIELD;
            }));
  }
}
