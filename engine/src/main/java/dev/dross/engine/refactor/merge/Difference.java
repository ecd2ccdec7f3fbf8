package dev.dross.engine.refactor.merge;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.compiler.built.BuiltBody.Projection;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One place in which copies differ, and how a parameter can stand there.
 *
 * @param node in the first copy
 * @param type of the parameter, as rustc prints it
 * @param values what each copy passes
 * @param before what is written before the parameter's name in the helper
 * @param after what is written after it
 */
record Difference(int node, String type, List<String> values, String before, String after) {
  /** The start of a format string, up to the width of a value that it may name. */
  static final Pattern WIDTH_FOLLOWS = Pattern.compile("\\{(\\w*):[<>^]?$");

  /** For the constants at {@code index} of each copy. */
  static Difference at(List<Shape> copies, int index) {
    Shape first = copies.getFirst();
    SyntaxTree tree = first.subject().tree();
    int node = first.constants().get(index);
    List<String> texts =
        copies.stream()
            .map(copy -> copy.subject().tree().text(copy.constants().get(index)))
            .toList();
    if (Shape.isFormatString(tree, node)) {
      return inFormat(
          node, copies.stream().map(copy -> copy.spelling(index, first)).toList(), tree.line(node));
    }
    String type = typeOf(first, node);
    if (copies.stream().anyMatch(copy -> !typeOf(copy, copy.constants().get(index)).equals(type))) {
      throw new Declined(tree.line(node), "the copies have different types here");
    }
    return Shape.isFieldRead(tree, node)
        ? ofField(copies, node, type, texts)
        : new Difference(node, type, texts, "", "");
  }

  boolean isGetter() {
    return type.startsWith("impl Fn");
  }

  /** The words in the middle of a format string become an argument of it. */
  private static Difference inFormat(int node, List<String> texts, int line) {
    List<List<String>> words = texts.stream().map(text -> List.of(text.split("\\b", -1))).toList();
    String before = String.join("", commonStart(words));
    List<List<String>> backwards =
        texts.stream()
            .map(text -> List.of(text.substring(before.length()).split("\\b", -1)).reversed())
            .toList();
    String after = String.join("", commonStart(backwards).reversed());
    List<String> middles =
        texts.stream()
            .map(text -> text.substring(before.length(), text.length() - after.length()))
            .toList();
    if (WIDTH_FOLLOWS.matcher(before).find()
        && middles.stream().allMatch(middle -> middle.matches("[1-9]\\d*"))) {
      return new Difference(node, "usize", middles, before, "$" + after);
    }
    boolean isPlain =
        !before.isEmpty()
            && !after.isEmpty()
            && !Rust.matches(before, "\\\\$|\\{[^}]*$")
            && middles.stream().allMatch(middle -> middle.matches("[^{}\\\\\"\n]+"));
    if (!isPlain) {
      throw new Declined(line, "these format strings differ in more than their words");
    }
    return new Difference(
        node,
        "&str",
        middles.stream().map(middle -> '"' + middle + '"').toList(),
        before + "{",
        "}" + after);
  }

  private static List<String> commonStart(List<List<String>> lists) {
    List<String> first = lists.getFirst();
    return IntStream.range(0, first.size())
        .takeWhile(
            at ->
                lists.stream()
                    .allMatch(list -> at < list.size() && list.get(at).equals(first.get(at))))
        .mapToObj(first::get)
        .toList();
  }

  /**
   * A field that stays as it is can be read by the caller. One of a local variable needs a getter.
   */
  private static Difference ofField(List<Shape> copies, int node, String type, List<String> texts) {
    Shape first = copies.getFirst();
    SyntaxTree tree = first.subject().tree();
    Variable owner =
        first.variables().stream()
            .filter(variable -> !variable.mentionsIn(tree.span(node)).isEmpty())
            .findFirst()
            .orElseThrow();
    int position = first.variables().indexOf(owner);
    int index = first.constants().indexOf(node);
    if (first.region().holds(owner.node())) {
      String own = first.subject().local(owner).map(BuiltBody.Local::type).orElse("{");
      boolean onlyLooks =
          copies.stream()
              .allMatch(
                  copy ->
                      onlyLooks(copy, copy.variables().get(position), copy.constants().get(index)));
      if (own.contains("{") || Rust.matches(type, "&|'_") || !onlyLooks) {
        throw new Declined(tree.line(node), "no plain function could pick this field");
      }
      return new Difference(
          node,
          "impl Fn(&" + own.replaceFirst("^(&(mut )?)+", "") + ") -> " + type,
          texts.stream().map(text -> "|" + text.split("\\W", 2)[0] + "| " + text).toList(),
          "",
          "(" + (own.startsWith("&") ? "" : "&") + owner.name() + ")");
    }

    for (Shape copy : copies) {
      if (!staysAsItIs(copy, copy.variables().get(position), copy.constants().get(index))) {
        throw new Declined(
            tree.line(node), "the field that differs here may change before it is read");
      }
    }
    return new Difference(node, type, texts, "", "");
  }

  /** A getter is given a reference, through which a method of the value itself would be another. */
  private static boolean onlyLooks(Shape copy, Variable owner, int read) {
    Span span = copy.subject().tree().span(read);
    return copy.subject().touches(owner).stream()
        .filter(touch -> span.contains(touch.span()))
        .allMatch(
            touch ->
                !touch.mutates()
                    && !touch.moves()
                    && !(touch.path().isEmpty() && touch.use() == BuiltBody.Use.COPY));
  }

  /** A field behind a {@code Deref} is no place of its owner, and reading it runs code. */
  private static boolean staysAsItIs(Shape copy, Variable owner, int read) {
    Subject subject = copy.subject();
    List<Subject.Touch> touches = subject.touches(owner);
    Optional<Projection> field =
        touches.stream()
            .filter(touch -> touch.span().equals(subject.tree().span(read)))
            .flatMap(touch -> touch.field().stream())
            .findFirst();
    return field.isPresent()
        && Rust.matches(subject.tree().text(read), "^\\w+\\.\\w+$")
        && !subject.handlesAddresses()
        && touches.stream()
            .filter(touch -> touch.mutates() || touch.moves())
            .filter(
                touch ->
                    !subject.isOwn(touch.span()) || copy.region().span().contains(touch.span()))
            .allMatch(
                touch -> touch.field().filter(other -> !other.equals(field.get())).isPresent());
  }

  private static String typeOf(Shape copy, int node) {
    SyntaxTree tree = copy.subject().tree();
    Span span = tree.span(node);
    String text = tree.text(node);
    List<BuiltBody> bodies = copy.subject().bodies();
    Optional<String> type =
        switch (tree.kind(node)) {
          case BOOLEAN_LITERAL -> Optional.of("bool");
          case CHAR_LITERAL -> Optional.of(text.startsWith("b") ? "u8" : "char");
          case STRING_LITERAL, RAW_STRING_LITERAL ->
              Optional.of("&str").filter(_ -> !Rust.matches(text, "^[bc]"));
          case INTEGER_LITERAL, FLOAT_LITERAL -> suffixOf(text, span, bodies);
          default ->
              bodies.stream()
                  .flatMap(body -> body.locals().stream())
                  .filter(local -> local.span().equals(span))
                  .map(BuiltBody.Local::type)
                  .findFirst();
        };
    return type.filter(found -> copy.subject().isCopy(found) && !found.contains("{"))
        .orElseThrow(
            () ->
                new Declined(
                    tree.line(node),
                    "the copies differ in `"
                        + text
                        + "`, which is not known to be a `Copy` value that a helper could take"));
  }

  /** MIR writes each number with its type, as in {@code const 4_usize}. */
  private static Optional<String> suffixOf(String literal, Span span, List<BuiltBody> bodies) {
    Pattern constant =
        Pattern.compile(
            literal.matches("[\\d_]+")
                ? "const " + literal.replace("_", "") + "_([iu]\\w+)"
                : "const [-+\\d.E]+_?([iuf]\\d+|[iu]size)");
    Set<String> types =
        bodies.stream()
            .flatMap(body -> body.steps().stream())
            .filter(step -> step.span().contains(span))
            .flatMap(step -> constant.matcher(step.text()).results())
            .map(found -> found.group(1))
            .collect(toSet());
    return types.stream().findFirst().filter(_ -> types.size() == 1);
  }
}
