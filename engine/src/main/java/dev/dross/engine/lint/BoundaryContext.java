package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * {@code fs::read(path)?} becomes {@code fs::read(path).with_context(|| format!("failed to read
 * {}", path.display()))?}.
 */
final class BoundaryContext implements Rule {
  private static final Map<String, String> VERBS =
      Map.ofEntries(
          Map.entry("fs::read", "read"),
          Map.entry("fs::read_to_string", "read"),
          Map.entry("fs::write", "write"),
          Map.entry("fs::read_dir", "list"),
          Map.entry("fs::create_dir", "create"),
          Map.entry("fs::create_dir_all", "create"),
          Map.entry("fs::remove_file", "remove"),
          Map.entry("fs::remove_dir", "remove"),
          Map.entry("fs::remove_dir_all", "remove"),
          Map.entry("fs::rename", "rename"),
          Map.entry("fs::copy", "copy"),
          Map.entry("fs::metadata", "inspect"),
          Map.entry("fs::canonicalize", "resolve"),
          Map.entry("fs::read_link", "follow"),
          Map.entry("File::open", "open"),
          Map.entry("File::create", "create"),
          Map.entry("env::var", "read"),
          Map.entry("env::set_current_dir", "enter"),
          Map.entry("env::current_dir", "find the current directory"),
          Map.entry("env::current_exe", "find the running program"));
  private static final Pattern MAKES_PATH =
      Pattern.compile(
          "(Path|PathBuf)::(new|from)\\(.*\\)|.*\\.(with_extension|with_file_name|to_path_buf)\\([^()]*\\)");

  @Override
  public About about() {
    return new About(
        "boundary_context",
        Category.STYLE,
        1,
        "",
        "An error from the file system or the environment says what was being done.",
        "let text = fs::read(path)?;",
        "let text = fs::read(path).with_context(|| format!(\"failed to read {}\", path.display()))?;");
  }

  @Override
  public Kind kind() {
    return Kind.TRY_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int call = tree.kind(node + 1) == Kind.AWAIT_EXPRESSION ? node + 2 : node + 1;
    if (tree.kind(call) != Kind.CALL_EXPRESSION || tree.kind(call + 1) != Kind.SCOPED_IDENTIFIER) {
      return;
    }
    List<String> path = List.of(tree.text(call + 1).split("::", -1));
    String verb = VERBS.get(String.join("::", path.subList(path.size() - 2, path.size())));
    int function = verb == null ? SyntaxTree.NONE : code.returnsFrom(node);
    if (function != SyntaxTree.NONE) {
      List<Edit> edits = code.withoutNeedlessTry(node);
      edits.add(
          Edit.insert(
              tree.end(node + 1),
              context(
                  code,
                  function,
                  "failed to " + verb,
                  path.getLast().equals("var") ? "an environment variable" : "a path",
                  tree.operand(tree.child(call, Role.ARGUMENTS)))));
      found.accept(
          code.finding(
              this,
              call,
              node,
              "`" + path.getLast() + "` fails without saying on what",
              edits,
              new Finding.ReturnsAnyhow(),
              new Finding.NeedsContext(),
              new Finding.ComesFrom(path, List.of("std", "tokio"))));
    }
  }

  /** Shows the path itself where its type is certain, and else its name. */
  private static String context(
      RustFile code, int function, String failed, String unnamed, int argument) {
    SyntaxTree tree = code.tree();
    if (argument == SyntaxTree.NONE) {
      return ".context(" + RustFile.literal(failed) + ")";
    }
    if (tree.kind(argument) == Kind.STRING_LITERAL) {
      return ".context(\"" + failed + " " + tree.text(argument).substring(1) + ")";
    }
    String name = code.flat(argument).replaceFirst("^&", "");
    String type = declaredType(code, function, name, tree.start(argument));
    boolean stillThere = type.startsWith("&") || tree.opensWith(argument, "&");
    if (stillThere && type.matches("&?('\\w+ )?(\\w+::)*(Path|PathBuf|str|String)")) {
      return ".with_context(|| format!(\""
          + failed
          + (type.contains("Path") ? " {}\", " + name + ".display()))" : " {" + name + "}\"))");
    }
    return ".context("
        + RustFile.literal(
            failed
                + " "
                + (name.matches("[\\w.]{1,32}")
                    ? "`" + name.replaceFirst("^self\\.", "") + "`"
                    : unnamed))
        + ")";
  }

  /**
   * The type of a variable that is bound once, before an offset, as written or as evident; else
   * nothing.
   */
  private static String declaredType(RustFile code, int function, String name, int before) {
    SyntaxTree tree = code.tree();
    List<Integer> bindings =
        code.mentions(function, name)
            .filter(
                at ->
                    code.above(at)
                        .takeWhile(up -> tree.kind(up) != Kind.BLOCK)
                        .anyMatch(
                            up ->
                                tree.role(up) == Role.PATTERN || tree.role(up) == Role.PARAMETERS))
            .boxed()
            .toList();
    if (bindings.size() != 1
        || tree.start(bindings.getFirst()) >= before
        || tree.role(bindings.getFirst()) != Role.PATTERN) {
      return "";
    }
    int binding = tree.parent(bindings.getFirst());
    int value =
        tree.kind(binding) == Kind.LET_DECLARATION
            ? tree.child(binding, Role.VALUE)
            : SyntaxTree.NONE;
    boolean evident =
        MAKES_PATH.matcher(code.flat(value)).matches()
            || code.method(value, "join")
                .filter(
                    join ->
                        !tree.is(join.receiver(), name)
                            && declaredType(
                                    code, function, tree.text(join.receiver()), tree.start(binding))
                                .contains("Path"))
                .isPresent();
    return evident ? "PathBuf" : tree.text(tree.child(binding, Role.TYPE));
  }
}
