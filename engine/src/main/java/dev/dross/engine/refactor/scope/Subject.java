package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.compiler.built.BuiltBody.Access;
import dev.dross.engine.compiler.built.BuiltBody.Local;
import dev.dross.engine.compiler.built.BuiltBody.Projection;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** A function that is to be refactored: its syntax, joined with what the compiler says of it. */
public final class Subject {
  private final Decl decl;
  private final SyntaxTree tree;
  private final int function;
  private final List<BuiltBody> bodies;
  private final TypeTraits traits;
  private final Dialect dialect;
  private final List<Variable> variables;
  private final boolean handlesAddresses;
  private final Map<Variable, Local> locals = new HashMap<>();
  private final Map<Variable, List<Touch>> touches = new HashMap<>();
  private final Set<String> seenCopied = new HashSet<>();

  /**
   * One use of a variable.
   *
   * @param path from the variable itself, also where a closure holds only a part of it
   * @param anchor that of the body which makes it
   */
  public record Touch(
      BuiltBody.Use use, List<Projection> path, boolean narrowed, Span span, int anchor) {
    public boolean mutates() {
      return use == BuiltBody.Use.ASSIGN || use == BuiltBody.Use.BORROW_MUTABLY;
    }

    public boolean moves() {
      return use == BuiltBody.Use.MOVE;
    }

    /** The field of the variable that it concerns, if it concerns only one. */
    public Optional<Projection> field() {
      return path.stream()
          .dropWhile(Projection.DEREF::equals)
          .findFirst()
          .filter(Projection::isField);
    }

    public boolean dereferences() {
      return !path.isEmpty() && path.getFirst().equals(Projection.DEREF);
    }
  }

  /** {@code tree} has its macros opened, and {@code inFile} are all the bodies dumped from it. */
  public Subject(
      Decl decl, SyntaxTree tree, List<BuiltBody> inFile, TypeTraits traits, Dialect dialect) {
    this.decl = decl;
    this.tree = tree;
    this.function = functionOf(decl, tree);
    this.traits = traits;
    this.dialect = dialect;
    this.bodies =
        inFile.stream()
            .filter(
                body ->
                    innermost(body.anchor(), at -> tree.kind(at) == Kind.FUNCTION_ITEM) == function)
            .sorted(Comparator.comparingInt(BuiltBody::depth).thenComparingInt(BuiltBody::anchor))
            .toList();
    this.variables = Variables.of(tree, function);
    bodies.forEach(body -> body.locals().forEach(this::declare));
    bodies.forEach(body -> body.accesses().forEach(access -> touch(access, body)));
    this.handlesAddresses = mayKeepAnAddress();
  }

  public static int functionOf(Decl decl, SyntaxTree tree) {
    int node = tree.nodeAt(decl.item().extent().signature().start());
    return Rust.around(tree, node, at -> tree.kind(at) == Kind.FUNCTION_ITEM);
  }

  private void declare(Local local) {
    find(local.name(), local.span()).ifPresent(variable -> locals.putIfAbsent(variable, local));
  }

  private Optional<Variable> find(String name, Span declared) {
    return name.isEmpty()
        ? Optional.empty()
        : variables.stream()
            .filter(variable -> declared.contains(tree.span(variable.node())))
            .filter(variable -> tree.name(variable.node()).equals(name))
            .findFirst();
  }

  private void touch(Access access, BuiltBody body) {
    Optional<Variable> variable =
        find(access.name(), access.declared()).filter(locals::containsKey);
    if (variable.isEmpty() || isFirstValueFromMacro(access, variable.get())) {
      return;
    }
    String type = requireNonNull(locals.get(variable.get())).type();
    List<Projection> path = new ArrayList<>(access.path());
    if (access.narrowed()) {
      path.addFirst(new Projection("captured", ""));
    }
    if (type.startsWith("&")
        && !access.captured().isEmpty()
        && (access.narrowed() || !access.captured().equals(type))) {
      path.addFirst(Projection.DEREF);
    }
    if (access.use() == BuiltBody.Use.COPY) {
      seenCopied.add(path.isEmpty() ? type : path.getLast().type());
    }
    touches
        .computeIfAbsent(variable.get(), _ -> new ArrayList<>())
        .add(new Touch(access.use(), path, access.narrowed(), access.span(), body.anchor()));
  }

  /**
   * {@code let v = vec![1]} sets {@code v} in the macro's code, which no other use may be blamed
   * for.
   */
  private boolean isFirstValueFromMacro(Access access, Variable variable) {
    return access.use() == BuiltBody.Use.ASSIGN
        && access.path().isEmpty()
        && !isOwn(access.span())
        && tree.child(variable.declaration(), Role.VALUE) != NONE
        && (access.span().equals(BuiltBody.IN_STD) || !tree.is(variable.node() - 1, "mut"));
  }

  public Decl decl() {
    return decl;
  }

  public SyntaxTree tree() {
    return tree;
  }

  public Dialect dialect() {
    return dialect;
  }

  public int function() {
    return function;
  }

  public int block() {
    return tree.child(function, Role.BODY);
  }

  /** False under a {@code cfg} that is off, or in a file that no target has. */
  public boolean isCompiled() {
    return !bodies.isEmpty();
  }

  public List<BuiltBody> bodies() {
    return bodies;
  }

  public List<Variable> variables() {
    return variables;
  }

  public Optional<Local> local(Variable variable) {
    return Optional.ofNullable(locals.get(variable));
  }

  public List<Touch> touches(Variable variable) {
    return touches.getOrDefault(variable, List.of());
  }

  /** Whether a span is in the function's own text, and not in that of a macro which it calls. */
  public boolean isOwn(Span span) {
    return span.length() > 0
        ? tree.span(function).contains(span)
        : tree.span(block()).contains(span);
  }

  /** The function, closure or async block that a node runs in. */
  public int ownerOf(int node) {
    return Rust.around(tree, node, at -> Rust.isBody(tree, at));
  }

  /** The MIR of that owner. */
  public Optional<BuiltBody> bodyOf(int node) {
    int owner = ownerOf(node);
    List<BuiltBody> own = bodies.stream().filter(body -> ownerOf(body) == owner).toList();
    // An async function only wraps the body that has its code.
    return own.stream().max(Comparator.comparingInt(body -> body.locals().size()));
  }

  /** A closure's result is declared just after its parameters, and so may touch its body. */
  public int ownerOf(BuiltBody body) {
    int owner = innermost(body.anchor(), at -> Rust.isBody(tree, at));
    boolean isBareBody =
        tree.kind(owner) == Kind.ASYNC_BLOCK
            && tree.start(owner) == body.anchor()
            && body.result().startsWith("{async");
    return isBareBody ? ownerOf(owner) : owner;
  }

  private int innermost(int offset, IntPredicate test) {
    int node = tree.nodeAt(offset);
    return test.test(node) ? node : Rust.around(tree, node, test);
  }

  public boolean derives(String type, String trait) {
    return traits.derives(type, trait);
  }

  public boolean isCopy(String type) {
    return traits.isCopy(type, seenCopied);
  }

  /** Whether the moment at which a value is dropped can be noticed. */
  public boolean dropMatters(Local local) {
    return local.droppedAt() >= 0 && !traits.dropsQuietly(local.type());
  }

  /** Whether it may keep an address that the borrow checker does not follow. */
  public boolean handlesAddresses() {
    return handlesAddresses;
  }

  private boolean mayKeepAnAddress() {
    return tree.find(Kind.UNSAFE_BLOCK, function, tree.after(function)) < tree.after(function)
        || hasModifier("unsafe")
        || locals.values().stream()
            .anyMatch(local -> Rust.matches(local.type(), "\\*(const|mut) |NonNull"))
        || Rust.matches(tree.text(function), "as \\*(const|mut) |as_(mut_)?ptr\\(|\\bptr::|:p}");
  }

  public boolean hasModifier(String word) {
    return Rust.hasWord(tree.text(tree.child(function, Kind.FUNCTION_MODIFIERS)), word);
  }

  /** The {@code impl} or trait that it is a member of, or {@link SyntaxTree#NONE}. */
  public int holder() {
    int holder = tree.parent(tree.parent(function));
    return tree.kind(holder) == Kind.IMPL_ITEM || tree.kind(holder) == Kind.TRAIT_ITEM
        ? holder
        : NONE;
  }
}
