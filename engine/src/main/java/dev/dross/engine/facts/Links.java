package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.Internal;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's ties to code that its items and imports do not show.
 *
 * @param namesInTests the hashes of the names that its test code uses, sorted
 * @param makesNames whether a macro such as {@code paste!} builds names, or a derive reads a
 *     template, so that any function may be meant
 * @param keepsDeadCode the modules that it declares with {@code allow(dead_code)}; an empty name is
 *     the file itself
 * @param mirrors the names of its types that mirror something outside, such as a wire format or a
 *     command line
 */
@Internal
public record Links(
    List<Include> includes,
    long[] namesInTests,
    boolean makesNames,
    List<String> keepsDeadCode,
    List<String> mirrors) {
  static final Links EMPTY = new Links(List.of(), new long[0], false, List.of(), List.of());

  private static final Pattern DEAD_CODE =
      Pattern.compile("\\b(allow|expect)\\s*\\([^)]*\\b(dead_code|unused)\\b");
  private static final Pattern PASTING =
      Pattern.compile("(\\w+::)*(paste|item|concat_idents|pastey|seq|mashup)");
  private static final Pattern MIRRORING =
      Pattern.compile(
          "(?s)\\brepr\\s*\\(\\s*C\\b|\\bstruct_excessive_bools\\b|\\bderive\\s*\\(.*\\b(Parser|Args|Subcommand|StructOpt|FromArgs|Bpaf|Options"
              + "|\\w*Serialize|\\w*Deserialize|Message|Encode|Decode|\\w*Builder|FromRow|Queryable|FromMeta)\\b");
  private static final Pattern FROM_PACKAGE =
      Pattern.compile(
          "\\(\\s*concat!\\s*\\(\\s*env!\\s*\\(\\s*\"CARGO_MANIFEST_DIR\"\\s*\\)\\s*,\\s*\"/([^\"]+)\"[\\s,]*\\)[\\s,]*\\)");

  /**
   * One {@code include!}.
   *
   * @param path empty if it is worked out at build time
   * @param fromPackage whether the path counts from the package's folder, and not from the file's
   * @param holdsItems false where it stands for an expression
   */
  public record Include(
      String path, boolean fromPackage, boolean holdsItems, boolean test, int offset) {}

  static Links of(SyntaxTree tree, BitSet test) {
    List<Include> includes = new ArrayList<>();
    boolean makesNames = false;
    for (int call = tree.find(Kind.MACRO_INVOCATION, 0);
        call < tree.size();
        call = tree.find(Kind.MACRO_INVOCATION, call + 1)) {
      String name = tree.text(tree.child(call, Role.MACRO));
      makesNames |= !test.get(call) && PASTING.matcher(name).matches();
      if (name.equals("include") || name.endsWith("::include") || name.endsWith("include_proto")) {
        includes.add(include(tree, call, test.get(call)));
      }
    }
    for (int rules = tree.find(Kind.MACRO_DEFINITION, 0);
        rules < tree.size();
        rules = tree.find(Kind.MACRO_DEFINITION, rules + 1)) {
      String text = tree.text(rules);
      makesNames |=
          !test.get(rules)
              && (text.contains("[<")
                  || text.contains("concat_idents!")
                  || text.contains("${concat")
                  || text.contains("include!"));
    }
    for (int attribute = tree.find(Kind.ATTRIBUTE, 0);
        attribute < tree.size();
        attribute = tree.find(Kind.ATTRIBUTE, attribute + 1)) {
      makesNames |=
          !test.get(attribute)
              && (tree.opensWith(attribute, "template(") || tree.opensWith(attribute, "grammar"));
    }
    return new Links(
        List.copyOf(includes),
        Mentions.inTests(tree, test),
        makesNames,
        keepsDeadCode(tree),
        mirrors(tree));
  }

  static boolean allowsDeadCode(String attribute) {
    return (attribute.contains("allow") || attribute.contains("expect"))
        && DEAD_CODE.matcher(attribute).find();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Links that
        && includes.equals(that.includes)
        && Arrays.equals(namesInTests, that.namesInTests)
        && makesNames == that.makesNames
        && keepsDeadCode.equals(that.keepsDeadCode)
        && mirrors.equals(that.mirrors);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(namesInTests);
  }

  private static Include include(SyntaxTree tree, int call, boolean test) {
    int holder =
        tree.kind(tree.parent(call)) == Kind.EXPRESSION_STATEMENT
            ? tree.parent(tree.parent(call))
            : tree.parent(call);
    Kind place = tree.kind(holder);
    boolean holdsItems =
        place == Kind.SOURCE_FILE || place == Kind.DECLARATION_LIST || place == Kind.MACRO_ITEMS;
    int arguments = tree.child(call, Kind.TOKEN_TREE);
    Matcher fromPackage = FROM_PACKAGE.matcher(tree.text(arguments));
    if (fromPackage.matches()) {
      return new Include(fromPackage.group(1), true, holdsItems, test, tree.start(call));
    }
    int first = tree.operand(arguments);
    boolean isPath =
        tree.kind(first).isString() && tree.text(tree.child(call, Role.MACRO)).endsWith("include");
    return new Include(
        isPath ? Attributes.unquote(tree.text(first)) : "",
        false,
        holdsItems,
        test,
        tree.start(call));
  }

  private static List<String> keepsDeadCode(SyntaxTree tree) {
    List<String> modules = new ArrayList<>();
    for (int attribute = tree.find(Kind.ATTRIBUTE, 0);
        attribute < tree.size();
        attribute = tree.find(Kind.ATTRIBUTE, attribute + 1)) {
      boolean isLevel =
          tree.opensWith(attribute, "allow")
              || tree.opensWith(attribute, "expect")
              || tree.opensWith(attribute, "cfg_attr");
      int subject =
          isLevel && allowsDeadCode(tree.text(attribute))
              ? Attributes.subject(tree, tree.parent(attribute))
              : NONE;
      if (subject == 0 || tree.kind(subject) == Kind.MOD_ITEM) {
        modules.add(tree.name(tree.child(subject, Role.NAME)));
      }
    }
    return List.copyOf(modules);
  }

  private static List<String> mirrors(SyntaxTree tree) {
    List<String> names = new ArrayList<>();
    for (Kind kind : List.of(Kind.STRUCT_ITEM, Kind.ENUM_ITEM)) {
      for (int type = tree.find(kind, 0); type < tree.size(); type = tree.find(kind, type + 1)) {
        if (Attributes.of(tree, type).stream()
            .anyMatch(attribute -> MIRRORING.matcher(tree.text(attribute)).find())) {
          names.add(tree.name(tree.child(type, Role.NAME)));
        }
      }
    }
    return List.copyOf(names);
  }
}
