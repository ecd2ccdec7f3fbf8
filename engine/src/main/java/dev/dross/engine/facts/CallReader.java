package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists a function's calls, each method call with the origin of its receiver. */
final class CallReader {
  private static final Value TEXT = new Value.Declared(TypeRef.named("str"));
  private static final Value NUMBER = new Value.Declared(TypeRef.named("usize"));

  /** Methods whose closure takes what the receiver holds. */
  private static final Set<String> ADAPTERS =
      Set.of(
          "map",
          "and_then",
          "filter",
          "filter_map",
          "flat_map",
          "for_each",
          "any",
          "all",
          "find",
          "find_map",
          "position",
          "map_or",
          "is_some_and",
          "retain",
          "sort_by_key",
          "take_while",
          "skip_while");

  /** Macros whose tokens are not run where they stand. */
  private static final Pattern QUOTING = Pattern.compile("quote|stringify|^cfg$|^matches$");

  private final Body body;
  private final SyntaxTree tree;
  private final TypeReader types;
  private final Locals locals;
  private final List<Call> calls = new ArrayList<>();

  CallReader(Body body, TypeReader types) {
    this.body = body;
    this.tree = body.tree();
    this.types = types;
    this.locals = new Locals(tree, types);
    locals.put("self", new Value.Declared(TypeRef.named("Self")));
    tree.operands(tree.child(body.function(), Role.PARAMETERS))
        .forEach(parameter -> locals.bind(parameter, Value.UNKNOWN));
    visit(body.block());
  }

  List<Call> calls() {
    return List.copyOf(calls);
  }

  /** Types and variants are capitalised, and building one is not a call. */
  static boolean isConstructor(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }

  /** Records the calls in a node, and returns where its value comes from. */
  private Value visit(int node) {
    if (node == NONE || body.excludes(node)) {
      return Value.UNKNOWN;
    }
    return switch (tree.kind(node)) {
      case IDENTIFIER, SELF, SCOPED_IDENTIFIER -> named(types.path(node));
      case STRING_LITERAL, RAW_STRING_LITERAL -> TEXT;
      case INTEGER_LITERAL, FLOAT_LITERAL, CHAR_LITERAL -> NUMBER;
      case CALL_EXPRESSION -> call(node);
      case FIELD_EXPRESSION ->
          new Value.Field(
              visit(tree.child(node, Role.VALUE)), tree.name(tree.child(node, Role.FIELD)));
      case TRY_EXPRESSION -> new Value.Content(visit(tree.operand(node)));
      case REFERENCE_EXPRESSION -> visit(tree.child(node, Role.VALUE));
      case AWAIT_EXPRESSION, PARENTHESIZED_EXPRESSION, UNARY_EXPRESSION, UNSAFE_BLOCK ->
          visit(tree.operand(node));
      case INDEX_EXPRESSION -> index(node);
      case STRUCT_EXPRESSION -> typed(node, Role.BODY, Role.NAME);
      case TYPE_CAST_EXPRESSION -> typed(node, Role.VALUE, Role.TYPE);
      case LET_DECLARATION, LET_CONDITION -> let(node);
      case FOR_EXPRESSION -> loop(node);
      case MATCH_EXPRESSION -> match(node);
      case CLOSURE_EXPRESSION -> closure(node, Value.UNKNOWN);
      case IF_EXPRESSION, WHILE_EXPRESSION, BLOCK -> scoped(node);
      case MACRO_INVOCATION -> macro(node);
      case TOKEN_TREE -> tokens(node);
      case ATTRIBUTE_ITEM, USE_DECLARATION -> Value.UNKNOWN;
      default -> {
        children(node);
        yield Value.UNKNOWN;
      }
    };
  }

  /** Visits the children, and returns the value of the last operand: a block's tail. */
  private Value children(int node) {
    Value last = Value.UNKNOWN;
    for (int child = tree.firstChild(node); child != NONE; child = tree.next(child)) {
      if (tree.kind(child).isOperand()) {
        last = visit(child);
      }
    }
    return last;
  }

  private Value scoped(int node) {
    int scope = locals.enter();
    Value value = children(node);
    locals.leave(scope);
    return tree.kind(node) == Kind.BLOCK ? value : Value.UNKNOWN;
  }

  private Value named(List<String> path) {
    Value local = path.size() == 1 ? locals.get(path.getFirst()) : null;
    return local != null ? local : path.isEmpty() ? Value.UNKNOWN : new Value.Named(path);
  }

  private Value typed(int node, Role content, Role type) {
    visit(tree.child(node, content));
    return new Value.Declared(types.read(tree.child(node, type)));
  }

  private Value index(int node) {
    Value holder = visit(tree.operand(node));
    int index = tree.operands(node).getLast();
    visit(index);
    return tree.kind(index) == Kind.RANGE_EXPRESSION ? holder : new Value.Content(holder);
  }

  private Value let(int node) {
    Value value = visit(tree.child(node, Role.VALUE));
    visit(tree.child(node, Role.ALTERNATIVE));
    int type = tree.child(node, Role.TYPE);
    locals.bind(
        tree.child(node, Role.PATTERN),
        type == NONE ? value : new Value.Declared(types.read(type)));
    return Value.UNKNOWN;
  }

  private Value loop(int node) {
    Value source = visit(tree.child(node, Role.VALUE));
    int scope = locals.enter();
    locals.bind(tree.child(node, Role.PATTERN), new Value.Content(source));
    visit(tree.child(node, Role.BODY));
    locals.leave(scope);
    return Value.UNKNOWN;
  }

  /** A match has the type of its first arm that shows one. */
  private Value match(int node) {
    Value subject = visit(tree.child(node, Role.VALUE));
    Value result = Value.UNKNOWN;
    for (int arm : tree.operands(tree.child(node, Role.BODY))) {
      if (!body.excludes(arm)) {
        int scope = locals.enter();
        int pattern = tree.child(arm, Role.PATTERN);
        locals.bind(tree.firstChild(pattern), subject);
        visit(tree.child(pattern, Role.CONDITION));
        Value value = visit(tree.child(arm, Role.VALUE));
        result = result.equals(Value.UNKNOWN) ? value : result;
        locals.leave(scope);
      }
    }
    return result;
  }

  private Value closure(int node, Value argument) {
    int scope = locals.enter();
    List<Integer> parameters = tree.operands(tree.child(node, Role.PARAMETERS));
    parameters.forEach(
        parameter -> locals.bind(parameter, parameters.size() == 1 ? argument : Value.UNKNOWN));
    visit(tree.child(node, Role.BODY));
    locals.leave(scope);
    return Value.UNKNOWN;
  }

  private Value call(int node) {
    int callee = tree.child(node, Role.FUNCTION);
    Call call =
        callTo(
            tree.kind(callee) == Kind.GENERIC_FUNCTION
                ? tree.child(callee, Role.FUNCTION)
                : callee);
    Value content =
        call instanceof Call.Method method && ADAPTERS.contains(method.name())
            ? new Value.Content(method.receiver())
            : Value.UNKNOWN;
    Value first = null;
    for (int argument : tree.operands(tree.child(node, Role.ARGUMENTS))) {
      Value value =
          tree.kind(argument) == Kind.CLOSURE_EXPRESSION
              ? closure(argument, content)
              : visit(argument);
      first = first == null ? value : first;
    }
    return record(call, first == null ? Value.UNKNOWN : first);
  }

  private @Nullable Call callTo(int callee) {
    if (tree.kind(callee) == Kind.FIELD_EXPRESSION) {
      int name = tree.child(callee, Role.FIELD);
      Value receiver = visit(tree.child(callee, Role.VALUE));
      return name == NONE ? null : new Call.Method(receiver, tree.name(name), tree.line(name));
    }
    int prefix = tree.child(callee, Role.PATH);
    if (tree.kind(prefix) == Kind.BRACKETED_TYPE) {
      return new Call.OnType(
          types.read(prefix), tree.name(tree.child(callee, Role.NAME)), tree.line(callee));
    }
    List<String> path = types.path(callee);
    if (path.isEmpty()) {
      visit(callee);
      return null;
    }
    return byPath(path, tree.line(callee));
  }

  /** Null for a call of a closure or function held in a variable. */
  private @Nullable Call byPath(List<String> path, int line) {
    if (path.size() == 1) {
      return locals.get(path.getFirst()) == null ? new Call.ByPath(path, line) : null;
    }
    return types.named(path.subList(0, path.size() - 1), List.of())
            instanceof TypeRef.Bounded parameter
        ? new Call.OnType(parameter, path.getLast(), line)
        : new Call.ByPath(path, line);
  }

  private Value record(@Nullable Call call, Value first) {
    if (call == null) {
      return Value.UNKNOWN;
    }
    if (!isConstructor(call.name())) {
      calls.add(call);
    }
    return new Value.Returned(call, first);
  }

  private Value macro(int node) {
    String name = tree.text(tree.child(node, Role.MACRO));
    if (!QUOTING.matcher(name).find()) {
      children(node);
    }
    return switch (name) {
      case "format" -> TEXT;
      case "vec" -> new Value.Declared(TypeRef.named("Vec", TypeRef.OPAQUE));
      default -> Value.UNKNOWN;
    };
  }

  /** Reads {@code a::b(..)} and {@code x.y.z(..)} out of a macro's unparsed arguments. */
  private Value tokens(int group) {
    Value current = Value.UNKNOWN;
    for (int at = tree.firstChild(group); at != NONE; at = tree.next(at)) {
      Kind kind = tree.kind(at);
      int before = tree.previousLeaf(at);
      if (kind == Kind.TOKEN_TREE || kind == Kind.MACRO_ITEMS || kind == Kind.MACRO_CODE) {
        boolean isAttribute = tree.is(before, "#");
        if (!isAttribute) {
          visit(at);
        }
        // The parentheses of a call leave its result as the current value.
        current =
            tree.opensWith(at, "(") && tree.kind(before) == Kind.IDENTIFIER
                ? current
                : Value.UNKNOWN;
      } else if (tree.is(before, ".")
          && (kind == Kind.IDENTIFIER || kind == Kind.INTEGER_LITERAL)) {
        current =
            tree.opensWith(tree.next(at), "(")
                ? record(new Call.Method(current, tree.name(at), tree.line(at)), Value.UNKNOWN)
                : new Value.Field(current, tree.name(at));
      } else if (isSegment(at)) {
        current = tree.is(tree.next(at), "::") ? Value.UNKNOWN : pathEndingAt(at);
      } else if (tree.is(at, "?")) {
        current = new Value.Content(current);
      } else if (!tree.is(at, ".")) {
        current = Value.UNKNOWN;
      }
    }
    return Value.UNKNOWN;
  }

  private Value pathEndingAt(int last) {
    List<String> path = new ArrayList<>(List.of(tree.name(last)));
    int before = tree.previousLeaf(last);
    while (tree.is(before, "::") && isSegment(tree.previousLeaf(before))) {
      int segment = tree.previousLeaf(before);
      path.addFirst(tree.name(segment));
      before = tree.previousLeaf(segment);
    }
    if (tree.is(before, "::") || tree.is(before, "fn")) {
      return Value.UNKNOWN;
    }
    return tree.opensWith(tree.next(last), "(")
        ? record(byPath(List.copyOf(path), tree.line(last)), Value.UNKNOWN)
        : named(List.copyOf(path));
  }

  private boolean isSegment(int token) {
    Kind kind = tree.kind(token);
    return kind == Kind.IDENTIFIER
        || kind == Kind.SELF
        || kind == Kind.SUPER
        || kind == Kind.CRATE
        || kind == Kind.PRIMITIVE_TYPE;
  }
}
