package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds imports to the module that a function is in, where its author would have. */
public record Imports(Subject subject) {
  private static final Pattern LONE = Pattern.compile("use (\\w+::)+\\w+( as \\w+)?;");

  /** Whether the module has imports to put one beside, and nothing else of this name. */
  public boolean mayAdd(String name) {
    SyntaxTree tree = subject.tree();
    int own = tree.parent(moduleNode());
    boolean isNamed =
        IntStream.range(1, tree.size())
            .filter(
                node -> tree.kind(node).isName() && tree.is(node, name) && !tree.is(node - 1, "::"))
            .filter(node -> !tree.grammarName(tree.parent(node)).equals("enum_variant"))
            .anyMatch(node -> Rust.around(tree, node, at -> tree.kind(at) == Kind.MOD_ITEM) == own);
    boolean isImported =
        subject.decl().module().imports().stream().anyMatch(used -> used.name().equals(name));
    return !isNamed && !isImported && haveAPlace();
  }

  /** An import for code under a {@code cfg} would be unused without it. */
  public boolean haveAPlace() {
    SyntaxTree tree = subject.tree();
    return !uses().isEmpty()
        && Attributes.conditions(tree, subject.function()).isEmpty()
        && (subject.holder() == NONE || Attributes.conditions(tree, subject.holder()).isEmpty());
  }

  private List<Integer> uses() {
    SyntaxTree tree = subject.tree();
    return tree.operands(moduleNode()).stream()
        .filter(node -> tree.opensWith(node, "use ") && Attributes.of(tree, node).isEmpty())
        .toList();
  }

  /** After the last import that sorts before it among those of its kind. */
  public Edit of(String path) {
    List<Integer> uses = uses();
    SyntaxTree tree = subject.tree();
    int split = path.lastIndexOf("::") + 2;
    for (int use : uses) {
      if (Rust.matches(
          tree.text(use), "^use " + Pattern.quote(path.substring(0, split)) + "\\{[^{}/]*};$")) {
        return intoList(use, path.substring(split));
      }
    }
    Optional<Edit> grouped = intoGroup(path.substring(0, split), path.substring(split));
    if (grouped.isPresent()) {
      return grouped.get();
    }
    String line = "use " + path + ";";
    List<Integer> alike =
        uses.stream().filter(use -> kindOf(tree.text(use)) == kindOf(line)).toList();
    List<Integer> among = alike.isEmpty() ? uses : alike;
    int before =
        among.stream()
            .filter(use -> tree.text(use).compareTo(line) < 0)
            .reduce((_, later) -> later)
            .orElse(NONE);
    return before == NONE
        ? Edit.insert(
            tree.start(among.getFirst()),
            line + "\n" + tree.source().indentAt(tree.start(among.getFirst())))
        : Edit.insert(
            tree.source().lineSpan(tree.endLine(before)).end(),
            "\n" + tree.source().indentAt(tree.start(before)) + line);
  }

  /** A lone import from the same module becomes a list, unless the file writes a line a name. */
  private Optional<Edit> intoGroup(String module, String name) {
    SyntaxTree tree = subject.tree();
    List<Integer> lone =
        uses().stream().filter(use -> LONE.matcher(tree.text(use)).matches()).toList();
    long modules = lone.stream().map(this::moduleOf).distinct().count();
    long lists = uses().stream().filter(use -> tree.text(use).contains("{")).count();
    if (lists <= lone.size() - modules) {
      return Optional.empty();
    }
    return lone.stream()
        .filter(use -> moduleOf(use).equals("use " + module))
        .findFirst()
        .map(
            use -> {
              Span own = new Span(tree.start(use) + moduleOf(use).length(), tree.end(use) - 1);
              String other = tree.source().slice(own);
              boolean isFirst = Character.isUpperCase(other.charAt(0)) && name.compareTo(other) < 0;
              return new Edit(
                  own, "{" + (isFirst ? name + ", " + other : other + ", " + name) + "}");
            });
  }

  /** Edits that each make a list of the same lone import become one, with all their names. */
  public static List<Edit> joined(List<Edit> imports) {
    List<Edit> joined = new ArrayList<>();
    Map<Span, Edit> lists = new LinkedHashMap<>();
    for (Edit edit : imports) {
      if (edit.span().length() == 0) {
        joined.add(edit);
      } else {
        lists.merge(edit.span(), edit, Imports::union);
      }
    }
    joined.addAll(lists.values());
    return joined;
  }

  private static Edit union(Edit one, Edit other) {
    String names =
        Stream.of(one.text(), other.text())
            .flatMap(list -> Stream.of(list.substring(1, list.length() - 1).split(", ", -1)))
            .distinct()
            .sorted(
                Comparator.comparing((String name) -> Character.isUpperCase(name.charAt(0)))
                    .thenComparing(Comparator.naturalOrder()))
            .collect(joining(", ", "{", "}"));
    return new Edit(one.span(), names);
  }

  /** The text of a lone import up to its last name. */
  private String moduleOf(int use) {
    String text = subject.tree().text(use);
    return text.substring(0, text.lastIndexOf("::") + 2);
  }

  /** Before the first name of its sort that sorts after it, or else at the end. */
  private Edit intoList(int use, String name) {
    SyntaxTree tree = subject.tree();
    List<Integer> names = tree.operands(tree.parent(tree.nodeAt(tree.end(use) - 2)));
    return names.stream()
        .filter(
            other ->
                Character.isUpperCase(tree.text(other).charAt(0))
                        == Character.isUpperCase(name.charAt(0))
                    && !tree.is(other, "self")
                    && tree.text(other).compareTo(name) > 0)
        .findFirst()
        .map(next -> Edit.insert(tree.start(next), name + ", "))
        .orElseGet(() -> Edit.insert(tree.end(names.getLast()), ", " + name));
  }

  private static int kindOf(String use) {
    return Rust.matches(use, "^use (std|core|alloc)\\b")
        ? 0
        : Rust.matches(use, "^use (crate|super|self)\\b") ? 2 : 1;
  }

  int moduleNode() {
    SyntaxTree tree = subject.tree();
    int inline = Rust.around(tree, subject.function(), at -> tree.kind(at) == Kind.MOD_ITEM);
    return inline == NONE ? 0 : tree.child(inline, Role.BODY);
  }
}
