package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Input.Passing;
import dev.dross.engine.refactor.scope.MacroCalls;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Rewrites the mentions of a variable that has become a reference, or a parameter of its own. */
final class Rebinding {
  /** Macros that take their arguments by reference, and print what is behind it. */
  private static final Pattern FORMATTING =
      Pattern.compile(
          "e?print(ln)?|write(ln)?|format(_args)?|panic|unreachable|trace|debug|info|warn|error|bail|anyhow");

  private static final Map<String, String> OWNED =
      Map.of("String", "to_string", "Vec", "to_vec", "PathBuf", "to_path_buf");

  private final Contract contract;
  private final SyntaxTree tree;
  private final Parameter parameter;
  private final Input input;

  private Rebinding(Contract contract, Parameter parameter) {
    this.contract = contract;
    this.tree = contract.tree();
    this.parameter = parameter;
    this.input = parameter.input();
  }

  static List<Edit> of(Contract contract, Parameter parameter) {
    Rebinding rebinding = new Rebinding(contract, parameter);
    List<Edit> edits = new ArrayList<>();
    for (int mention : parameter.input().mentions()) {
      Edit edit = rebinding.edit(mention);
      if (!edit.text().equals(contract.tree().source().slice(edit.span()))) {
        rebinding.refuseIfQuoted(mention);
        edits.add(edit);
      }
    }
    return edits;
  }

  private Edit edit(int mention) {
    if (tree.kind(mention).isString()) {
      if (input.passing().isBorrow() && tree.text(mention).contains(":p}")) {
        throw new Declined(
            tree.line(mention),
            "this prints the address of `" + input.name() + "`, which would change");
      }
      return new Edit(tree.span(mention), tree.text(mention));
    }
    String name = input.name();
    if (MacroCalls.isQuoted(tree, mention)) {
      // `#name` takes its variable by reference.
      return new Edit(tree.span(mention), name);
    }
    String method = Parameter.methodOn(tree, mention);
    if (OWNED.containsKey(parameter.slice()) && method.matches("clone|as_str|as_slice|as_path")) {
      String call = method.equals("clone") ? "." + OWNED.get(parameter.slice()) + "()" : "";
      return Edit.replace(tree.start(mention), tree.end(tree.after(mention) + 2), name + call);
    }
    if (!input.passing().isBorrow()) {
      return new Edit(tree.span(mention), name);
    }
    int borrow = borrowAround(mention);
    if (borrow != NONE) {
      return borrowed(mention, borrow);
    }
    if (tree.grammarName(tree.parent(mention)).equals("shorthand_field_initializer")) {
      return new Edit(tree.span(mention), name + ": *" + name);
    }
    return new Edit(tree.span(mention), dereferenced(mention, method));
  }

  private String dereferenced(int mention, String method) {
    String name = input.name();
    int after = tree.after(mention);
    if (tree.is(after, ".")) {
      return mayResolveOtherwise(method) ? "(*" + name + ")" : name;
    }
    if (tree.opensWith(after, "[") || tree.opensWith(after, "(") || isFormatted(mention)) {
      return name;
    }
    if (input.isSelf() && !input.type().startsWith("&") && input.type().contains("Pin<")) {
      throw new Declined(tree.line(mention), "the pinned `self` is used as a whole");
    }
    return tree.is(after, "?") ? "(*" + name + ")" : "*" + name;
  }

  /** A trait's method that takes a copy could be found on the reference first. */
  private boolean mayResolveOtherwise(String method) {
    if (method.isEmpty() || !contract.subject().isCopy(input.type())) {
      return false;
    }
    String onItself = "<" + input.type() + " as ";
    return contract.subject().bodies().stream()
        .flatMap(body -> body.steps().stream())
        .anyMatch(
            step ->
                step.text().startsWith(onItself)
                    && Rust.matches(step.text(), ">::" + method + "\\b")
                    && !method.matches("clone|to_string|fmt|hash"));
  }

  private boolean isFormatted(int mention) {
    int call = macroAround(mention);
    return call != NONE
        && FORMATTING.matcher(Rust.macroName(tree, call)).matches()
        && tree.parent(tree.parent(mention)) == call
        && (tree.kind(tree.parent(mention)) == Kind.MACRO_CODE || isWholeArgument(mention))
        && !tree.text(call).contains(":p}");
  }

  /** For one of a macro's bare tokens. */
  private boolean isWholeArgument(int mention) {
    return Rust.matches(tree.text(tree.previous(mention)), "^[,(=]$")
        && Rust.matches(tree.text(tree.next(mention)), "^[,)]$");
  }

  /** The {@code &} that borrows all of it, or {@link SyntaxTree#NONE}. */
  private int borrowAround(int mention) {
    int parent = tree.parent(mention);
    if (tree.kind(parent) == Kind.REFERENCE_EXPRESSION && !tree.opensWith(parent, "&raw ")) {
      return parent + 1;
    }
    int sign = tree.is(mention - 1, "mut") ? mention - 2 : mention - 1;
    boolean isBare =
        tree.kind(parent) == Kind.TOKEN_TREE
            && tree.is(sign, "&")
            && Rust.matches(tree.text(sign - 1), "^[,(\\[]$")
            && Rust.matches(tree.text(mention + 1), "^[,)\\]]$");
    return isBare ? sign : NONE;
  }

  /**
   * A unique reference is moved unless it is borrowed anew, which the compiler does where it
   * coerces.
   */
  private Edit borrowed(int mention, int sign) {
    Span span = new Span(tree.start(sign), tree.end(mention));
    boolean wantsUnique = tree.is(sign + 1, "mut");
    boolean isCoerced =
        contract.subject().bodies().stream()
                .flatMap(body -> body.steps().stream())
                .filter(step -> step.span().equals(span))
                .count()
            > 1;
    boolean isLastUse =
        mention == input.mentions().getLast()
            && !contract
                .region()
                .holds(
                    Rust.around(
                        tree,
                        mention,
                        at ->
                            Rust.isBody(tree, at)
                                || (Rust.isLoop(tree, at) && !isIterated(at, mention))));
    if (input.passing() == Passing.BORROWED || isCoerced || (wantsUnique && isLastUse)) {
      return new Edit(span, input.name());
    }
    boolean isLoopHead = tree.kind(tree.parent(tree.parent(mention))) == Kind.FOR_EXPRESSION;
    if (isLoopHead && input.type().matches("(std|alloc)::.*")) {
      return new Edit(span, input.name() + (wantsUnique ? ".iter_mut()" : ".iter()"));
    }
    return new Edit(span, (wantsUnique ? "&mut *" : "&*") + input.name());
  }

  private boolean isIterated(int loop, int mention) {
    return tree.kind(loop) == Kind.FOR_EXPRESSION && mention < tree.child(loop, Role.BODY);
  }

  private void refuseIfQuoted(int mention) {
    int call = macroAround(mention);
    if (call == NONE) {
      return;
    }
    String name = Rust.macroName(tree, call);
    boolean showsCondition =
        name.matches("(debug_)?assert|ensure") && !tree.text(call).contains("\"");
    if (showsCondition || name.matches("stringify|dbg")) {
      throw new Declined(
          tree.line(mention),
          "`"
              + name
              + "!` prints its code, and `"
              + input.place()
              + "` would be written otherwise");
    }
    if (tree.kind(tree.parent(mention)) == Kind.TOKEN_TREE
        && !MacroCalls.isPlain(name)
        && !isWholeArgument(mention)
        && !isSeenAsCode(mention, call)) {
      throw new Declined(
          tree.line(mention),
          "`"
              + name
              + "!` may not take `"
              + input.place()
              + "` as code, and it would be written otherwise");
    }
    boolean mayBeRebound =
        contract.subject().bodies().stream()
            .flatMap(body -> body.locals().stream())
            .anyMatch(
                local ->
                    local.name().equals(input.variable().name())
                        && tree.span(call).contains(local.span()));
    if (mayBeRebound) {
      throw new Declined(
          tree.line(mention), "`" + name + "!` declares another `" + input.name() + "`");
    }
  }

  /** Whether the compiler finds a use of the variable at this token of a macro call. */
  private boolean isSeenAsCode(int mention, int call) {
    Span whole = tree.span(call);
    return contract.subject().touches(input.variable()).stream()
        .map(Subject.Touch::span)
        .anyMatch(use -> use.contains(tree.span(mention)) && use.start() > whole.start());
  }

  private int macroAround(int node) {
    int call = Rust.around(tree, node, at -> tree.kind(at) == Kind.MACRO_INVOCATION);
    return contract.region().holds(call) ? call : NONE;
  }
}
