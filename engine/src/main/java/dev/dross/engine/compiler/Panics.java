package dev.dross.engine.compiler;

import dev.dross.engine.compiler.text.MirBody;
import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.compiler.text.Terminator;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds where one function's bodies can panic. MIR puts the expansion of {@code panic!} at that
 * macro's definition, so its line comes from the function's own macro calls, each of which is used
 * once.
 */
final class Panics {
  private static final Pattern PANICS =
      Pattern.compile(
          "(core|std)::(panicking|rt)::(panic\\w*|begin_panic\\w*|assert_\\w*failed|unreachable\\w*)");
  private static final Pattern PANIC_MACRO =
      Pattern.compile("panic|unreachable|todo|unimplemented|(debug_)?assert\\w*");
  private static final String ANY_MACRO = "panic|unreachable|todo|unimplemented|(debug_)?assert";
  private static final String INTEGER = "&?[iu](8|16|32|64|128|size)";

  /** Calls into the standard library that panic on some arguments, with the kind of each. */
  private static final List<Map.Entry<Pattern, String>> LIBRARY =
      List.of(
          known("(std|core)::(option::Option|result::Result)::unwrap(_err)?", "unwrap"),
          known("(std|core)::(option::Option|result::Result)::expect(_err)?", "expect"),
          known(
              "<.* as (std|core)::ops::Index(Mut)?<(?!\\w+::ops::RangeFull).*>>::index(_mut)?",
              "index"),
          known(
              "core::(slice|str)::<impl .*>::(split_at(_mut)?|swap|(copy|clone)_from_slice|copy_within|rotate_\\w+|chunks\\w*|windows)",
              "index"),
          known(
              "(std|alloc)::(vec::Vec|string::String)::(remove|insert\\w*|swap_remove|drain|split_off|replace_range)",
              "index"),
          known("(std|core)::cell::RefCell::(borrow(_mut)?|replace|take|swap)", "borrow"),
          known(
              "<"
                  + INTEGER
                  + " as \\w+::ops::(Div|Rem)(Assign)?(<.*>)?>::\\w+|core::num::<impl \\w+>::(div|rem)_(euclid|ceil)",
              "division"),
          known(
              "<("
                  + INTEGER
                  + "|\\w+::time::\\w+) as \\w+::ops::(Add|Sub|Mul|Neg|Shl|Shr)(Assign)?(<.*>)?>::\\w+|core::num::<impl \\w+>::(pow|abs)",
              "overflow"));

  private final SyntaxTree tree;
  private final List<Site> unused = new ArrayList<>();

  /** A macro's name, and the lines of its call. */
  private record Site(String name, int line, int endLine) {}

  Panics(SyntaxTree tree, Decl function) {
    this.tree = tree;
    Span whole = function.item().extent().whole();
    for (int node = tree.nodeAt(whole.start());
        node < tree.size() - 2 && tree.start(node) < whole.end();
        node++) {
      if (tree.kind(node) == Kind.IDENTIFIER
          && whole.contains(tree.span(node))
          && tree.is(node + 1, "!")
          && !tree.isLeaf(node + 2)) {
        unused.add(new Site(tree.text(node), tree.line(node), tree.endLine(node + 2)));
      }
    }
  }

  SourceText source() {
    return tree.source();
  }

  List<Body.Panic> in(PlacedBody body) {
    List<Body.Panic> found = new ArrayList<>();
    List<MirBody.BasicBlock> fromMacros = new ArrayList<>();
    for (MirBody.BasicBlock block : body.usualBlocks()) {
      Terminator end = Terminator.of(block);
      end.check()
          .ifPresent(
              message ->
                  kindOfCheck(message)
                      .ifPresent(
                          kind ->
                              found.add(
                                  new Body.Panic(
                                      kind, body.line(block), message.replace("{}", "_")))));
      String callee =
          end.callee().map(path -> String.join("::", Nesting.segments(path))).orElse("");
      if (PANICS.matcher(callee).matches()) {
        fromMacros.add(block);
      }
      LIBRARY.stream()
          .filter(entry -> entry.getKey().matcher(callee).matches())
          .findFirst()
          .ifPresent(
              entry -> found.add(new Body.Panic(entry.getValue(), body.line(block), callee)));
    }
    // Those with the fewest calls to choose from go first: the ones that name their macro, and the
    // latest.
    fromMacros.sort(
        Comparator.comparing(
                (MirBody.BasicBlock block) ->
                    macroOf(Terminator.of(block).action()).equals(ANY_MACRO))
            .thenComparingInt(block -> -body.line(block)));
    fromMacros.forEach(
        block -> found.add(ofMacro(Terminator.of(block).action(), body.line(block))));
    found.sort(Comparator.comparingInt(Body.Panic::line));
    return found;
  }

  /** {@code after} is the line of the function's own code that runs last before it. */
  private Body.Panic ofMacro(String call, int after) {
    Optional<Site> site =
        unused.stream()
            .filter(one -> one.endLine() >= after && one.name().matches(macroOf(call)))
            .findFirst()
            .or(
                () ->
                    unused.stream()
                        .filter(
                            one ->
                                one.endLine() >= after
                                    && !PANIC_MACRO.matcher(one.name()).matches())
                        .findFirst());
    site.filter(one -> PANIC_MACRO.matcher(one.name()).matches()).ifPresent(unused::remove);
    String name = site.map(Site::name).orElse("panic");
    String kind =
        name.contains("assert") ? "assert" : PANIC_MACRO.matcher(name).matches() ? name : "panic";
    return new Body.Panic(kind, site.map(Site::line).orElse(after), name + "!");
  }

  /** A pattern for the macros that can expand to this call. */
  private static String macroOf(String call) {
    if (call.contains("\"internal error: entered unreachable")) {
      return "unreachable";
    }
    if (call.contains("\"not yet implemented")) {
      return "todo";
    }
    if (call.contains("\"not implemented")) {
      return "unimplemented";
    }
    if (call.contains("\"assertion failed")) {
      return "(debug_)?assert";
    }
    return call.contains("assert_failed") ? "(debug_)?assert_(eq|ne)" : ANY_MACRO;
  }

  /** None for the checks that only guard against misuse of a future or a raw pointer. */
  private static Optional<String> kindOfCheck(String message) {
    if (message.startsWith("index out of bounds")) {
      return Optional.of("index");
    }
    if (message.contains("overflow")) {
      return Optional.of("overflow");
    }
    if (message.contains("by zero") || message.contains("divisor of zero")) {
      return Optional.of("division");
    }
    return message.contains(" resumed after ") || message.contains("pointer")
        ? Optional.empty()
        : Optional.of("check");
  }

  private static Map.Entry<Pattern, String> known(String callee, String kind) {
    return Map.entry(Pattern.compile(callee), kind);
  }
}
