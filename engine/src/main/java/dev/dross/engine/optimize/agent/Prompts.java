package dev.dross.engine.optimize.agent;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Span;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the prompts in one file: strings that are named, passed or worded like one. */
final class Prompts {
  private static final Pattern NAME =
      Pattern.compile("(?i)prompt|preamble|instruction|persona|(^|_)system($|_(message|msg|text))");
  private static final Pattern NOT_TEXT =
      Pattern.compile("(?i)_(path|file|env|var|key|id|name|url)$");
  private static final Pattern WORDING =
      Pattern.compile("^\\s*(You are|You're|Your (task|job|role) is) ");
  private static final Pattern PASSED =
      Pattern.compile(
          "\\.(?:preamble|append_preamble|system|system_prompt|instructions)\\(\\s*&?(?:\\w+::)*(\\w+)\\s*\\)");
  private static final String SYSTEM_MESSAGE =
      "(?:\"(?:system|developer)\"[\\w.()]*\\s*,\\s*\"?content\"?|\"(?:system|instructions)\")\\s*:\\s*";
  private static final Pattern BEFORE_MESSAGE =
      Pattern.compile(SYSTEM_MESSAGE + "(?:[\\w:]+!?\\(\\s*)?\\z");
  private static final Pattern PASSED_AS_MESSAGE =
      Pattern.compile(SYSTEM_MESSAGE + "&?(?:\\w+::)*(\\w+)");
  private static final Set<String> TEMPLATES = Set.of("format", "formatdoc");
  private static final Set<String> WRAPPERS =
      Set.of(
          "format",
          "formatdoc",
          "concat",
          "indoc",
          "include_str",
          "from",
          "new",
          "Some",
          "Ok",
          "Borrowed");

  private final Decl module;
  private final SyntaxTree tree;
  private final Set<String> passed;
  private final WorkTree files;

  /** {@code passed} has the names that {@link #passedIn} found in any of the agent's files. */
  Prompts(Decl module, SyntaxTree tree, Set<String> passed, WorkTree files) {
    this.module = module;
    this.tree = tree;
    this.passed = passed;
    this.files = files;
  }

  /** The constants and variables that are given to a model as its prompt. */
  static Stream<String> passedIn(String text) {
    return Stream.of(PASSED, PASSED_AS_MESSAGE)
        .flatMap(pattern -> pattern.matcher(text).results())
        .map(match -> match.group(1));
  }

  Stream<Site> all() {
    return IntStream.range(0, tree.size())
        .filter(
            node ->
                tree.kind(node) == Kind.STRING_LITERAL
                    || tree.kind(node) == Kind.RAW_STRING_LITERAL)
        .filter(
            node ->
                tree.text(node).matches("(?s)(r#*)?\".*\"#*")
                    && !module.innermost(tree.span(node)).isTest())
        .mapToObj(this::at)
        .flatMap(Optional::stream);
  }

  private Optional<Site> at(int literal) {
    String macro = macroAround(literal);
    String before =
        tree.source()
            .slice(
                tree.source().lineSpan(Math.max(1, tree.line(literal) - 3)).start(),
                tree.start(literal));
    String name = BEFORE_MESSAGE.matcher(before).find() ? "system_message" : nameOf(literal);
    String text = Literals.textOf(tree.text(literal));
    boolean isNamed =
        (NAME.matcher(name).find() && !NOT_TEXT.matcher(name).find()) || passed.contains(name);
    if (macro.equals("include_str")) {
      return included(text, name, isNamed || NAME.matcher(text).find());
    }
    boolean isTemplate = TEMPLATES.contains(macro);
    boolean isOnlyAPart =
        isTemplate
            ? tree.operand(tree.parent(literal)) != literal
            : macro.equals("concat") && tree.operands(tree.parent(literal)).getLast() != literal;
    if (isOnlyAPart || !(isNamed || WORDING.matcher(text).find())) {
      return Optional.empty();
    }
    return Optional.of(
        new Site(
            module.file().path(),
            tree.line(literal),
            name.isEmpty() ? "a literal" : name,
            isTemplate ? Site.Form.TEMPLATE : Site.Form.LITERAL,
            tree.span(literal),
            text,
            tree.text(literal)));
  }

  private Optional<Site> included(String path, String name, boolean isNamed) {
    RepoPath file = module.file().path().parent().resolve(path);
    return Optional.of(file)
        .filter(files::holds)
        .flatMap(files::read)
        .filter(text -> isNamed || WORDING.matcher(text).find())
        .map(
            text ->
                new Site(
                    file,
                    1,
                    name.isEmpty() ? file.name() : name,
                    Site.Form.FILE,
                    new Span(0, text.getBytes(UTF_8).length),
                    DecodedText.plainLineEnds(text),
                    text));
  }

  private String macroAround(int literal) {
    int tokens = tree.parent(literal);
    int bang = tree.kind(tokens) == Kind.TOKEN_TREE ? tree.previous(tokens) : NONE;
    return bang != NONE && tree.is(bang, "!") && tree.previous(bang) != NONE
        ? lastWord(tree.previous(bang))
        : "";
  }

  /**
   * The name of the constant, variable, field, callee or function that this value becomes; empty if
   * it is only a part of one.
   */
  private String nameOf(int value) {
    int outer = tree.parent(value);
    return switch (tree.grammarName(outer)) {
      case "const_item", "static_item", "function_item" -> lastWord(tree.child(outer, Role.NAME));
      case "let_declaration" -> lastWord(tree.child(outer, Role.PATTERN));
      case "field_initializer" -> lastWord(tree.child(outer, Role.FIELD));
      case "macro_invocation" ->
          WRAPPERS.contains(lastWord(tree.child(outer, Role.MACRO))) ? nameOf(outer) : "";
      case "arguments" -> {
        String callee = lastWord(tree.child(tree.parent(outer), Role.FUNCTION));
        yield WRAPPERS.contains(callee)
            ? nameOf(tree.parent(outer))
            : tree.operands(outer).size() == 1 ? callee : "";
      }
      case "token_tree", "reference_expression", "field_expression", "call_expression", "block" ->
          nameOf(outer);
      default -> "";
    };
  }

  private String lastWord(int node) {
    return node == NONE ? "" : tree.text(node).replaceFirst("(?s).*\\W", "");
  }
}
