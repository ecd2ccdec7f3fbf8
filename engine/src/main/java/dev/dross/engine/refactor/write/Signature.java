package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Jumps.Way;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.refactor.write.Manner.Lifetimes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types of a helper's parameters and result: in the author's spelling where there is one. */
final class Signature {
  private static final Pattern ERASED = Pattern.compile("&(?!')|'_");

  private final Contract contract;
  private final SyntaxTree tree;
  private final Subject subject;
  private final TypeNames names;
  private final Lifetimes lifetimes;
  private final Map<Manner.Slot, String> outlives;
  private final String lifetime;

  Signature(Contract contract, TypeNames names, Manner manner) {
    this.contract = contract;
    this.tree = contract.tree();
    this.subject = contract.subject();
    this.names = names;
    this.lifetimes = manner.lifetimes();
    this.outlives = manner.outlives();
    String declared = Generics.declaredFor(subject);
    String head = tree.source().slice(tree.start(subject.function()), tree.start(subject.block()));
    String inUse =
        declared + " " + head + tree.text(tree.child(subject.holder(), Kind.WHERE_CLAUSE));
    // Of an impl's lifetimes, one that the function itself names is likeliest to be meant.
    Optional<String> own =
        Stream.of(declared.split(" ", -1))
            .filter(name -> name.startsWith("'"))
            .min(Comparator.comparing(name -> !Rust.hasWord(head, name)));
    this.lifetime =
        own.filter(_ -> lifetimes == Lifetimes.OWN)
            .orElse(
                Stream.of("'a", "'b", "'c", "'r")
                    .filter(name -> !Rust.hasWord(inUse, name))
                    .findFirst()
                    .orElse("'helper"));
  }

  /** The lifetime that it has brought in, if any. */
  Generics added() {
    return Rust.hasWord(Generics.declaredFor(subject), lifetime)
        ? Generics.EMPTY
        : new Generics(List.of(lifetime), List.of());
  }

  String of(Parameter parameter) {
    String name = parameter.input().name();
    String outside = outlives.get(new Manner.Slot(name, false));
    String inside = outlives.get(new Manner.Slot(name, true));
    String declared =
        inside == null ? declared(parameter) : declared(parameter).replace("'_", inside);
    return outside == null ? declared : declared.replaceFirst("&(?!')", "&" + outside + " ");
  }

  private String declared(Parameter parameter) {
    Input input = parameter.input();
    if (input.isSelf()) {
      return lifetimes == Lifetimes.ALL
          ? parameter.receiver().replace("&", "&" + lifetime + " ")
          : parameter.receiver();
    }
    Optional<String> written =
        Optional.of(input.variable())
            .filter(_ -> input.field().isEmpty() && parameter.slice().isEmpty())
            .flatMap(variable -> writtenType(variable).or(() -> asResult(variable)))
            .filter(
                type ->
                    !namesLifetimes()
                        || !ERASED.matcher(input.type().substring(1)).find()
                        || type.contains("'"));
    String type =
        written.map(parameter::type).orElseGet(() -> names.of(parameter.type(input.type())));
    return parameter.pattern() + ": " + (namesLifetimes() ? withLifetime(type, input) : type);
  }

  private boolean namesLifetimes() {
    return lifetimes != Lifetimes.ELIDED && lifetimes != Lifetimes.STATIC;
  }

  private String withLifetime(String type, Input input) {
    boolean isHandedOn =
        type.startsWith("&") && !type.startsWith("&mut") && !input.passing().isBorrow();
    boolean keepsOuter =
        switch (lifetimes) {
          case ALL -> type.startsWith("&mut");
          case OWN -> !(isHandedOn && type.matches("&(str|\\[u8])"));
          default -> !isHandedOn || isOnlyLookedAt(input);
        };
    return type.startsWith("&") && keepsOuter
        ? "&" + named(type.substring(1), lifetime)
        : named(type, lifetime);
  }

  /** What only has plain values copied out of it is not borrowed from. */
  private boolean isOnlyLookedAt(Input input) {
    return subject.touches(input.variable()).stream()
        .filter(
            touch ->
                !subject.isOwn(touch.span()) || contract.region().span().contains(touch.span()))
        .allMatch(
            touch ->
                touch.use() == BuiltBody.Use.COPY
                    && !touch.path().isEmpty()
                    && TypeTraits.isScalar(touch.path().getLast().type()));
  }

  private static String named(String type, String lifetime) {
    return ERASED
        .matcher(type)
        .replaceAll(erased -> erased.group().equals("&") ? "&" + lifetime + " " : lifetime);
  }

  /** With its arrow; empty for {@code ()}. */
  String result() {
    Way way = contract.jumps().way();
    String type =
        switch (way) {
          case TAIL, RETURNING -> writtenResult().orElseGet(() -> names.of(contract.result()));
          case THROUGH -> success();
          case FAILING -> failing();
        };
    String named =
        lifetimes == Lifetimes.ELIDED
            ? type
            : named(type, lifetimes == Lifetimes.STATIC ? "'static" : lifetime);
    if (type.equals("&str") && givesLiteral()) {
      return " -> &'static str";
    }
    return type.equals(Contract.UNIT) ? "" : " -> " + named;
  }

  private boolean givesLiteral() {
    int last = contract.region().last();
    return contract.outputs().isEmpty()
        ? isLiteral(last)
        : contract.outputs().getFirst().declaration() == last
            && isLiteral(tree.child(last, Role.VALUE));
  }

  /** Whether each way through an expression ends in a string literal. */
  private boolean isLiteral(int expression) {
    int node = Rust.core(tree, expression);
    return switch (tree.kind(node)) {
      case STRING_LITERAL, RAW_STRING_LITERAL -> !contract.region().text().contains("return");

      case BLOCK, ELSE_CLAUSE ->
          !tree.operands(node).isEmpty() && isLiteral(tree.operands(node).getLast());
      case IF_EXPRESSION ->
          isLiteral(tree.child(node, Role.CONSEQUENCE))
              && isLiteral(tree.child(node, Role.ALTERNATIVE));
      case MATCH_EXPRESSION ->
          tree.operands(tree.child(node, Role.BODY)).stream()
              .allMatch(arm -> isLiteral(tree.child(arm, Role.VALUE)));
      default -> false;
    };
  }

  private String success() {
    if (contract.jumps().leaves().isEmpty()) {
      return value();
    }
    return contract.signalsByFlag() ? "bool" : "Option<" + value() + ">";
  }

  private String value() {
    List<Variable> outputs = contract.outputs();
    if (outputs.isEmpty()) {
      return contract
          .boundTo()
          .flatMap(this::writtenType)
          .or(() -> writtenResult().filter(_ -> isResult()))
          .orElseGet(() -> names.of(contract.value()));
    }
    String types =
        outputs.stream()
            .map(
                output ->
                    writtenType(output)
                        .or(() -> asResult(output))
                        .orElseGet(() -> names.of(contract.typeOf(output))))
            .collect(joining(", "));
    return outputs.size() == 1 ? types : "(" + types + ")";
  }

  private boolean isResult() {
    return contract.value().equals(contract.result()) && contract.boundTo().isEmpty();
  }

  private String failing() {
    String result = contract.result();
    if (Rust.head(result).equals("Option")) {
      return "Option<" + success() + ">";
    }
    while (Rust.head(result).matches("Poll|Option")) {
      result = Rust.arguments(result).getFirst();
    }
    List<String> arguments = Rust.arguments(result);
    if (!Rust.head(result).equals("Result") || arguments.size() != 2) {
      throw new Declined(
          contract.region().line(), "the function's result is neither a `Result` nor an `Option`");
    }
    String success = success();
    Optional<String> written =
        result.equals(contract.result()) ? spelledResult() : Optional.empty();
    return written
        .flatMap(type -> withSuccess(type, success, arguments.getFirst()))
        .orElseGet(() -> names.result(success, arguments.getLast()));
  }

  /**
   * An alias such as {@code io::Result<T>} takes the success first; {@code fmt::Result} takes none.
   */
  private static Optional<String> withSuccess(String written, String success, String own) {
    List<String> arguments = new ArrayList<>(Rust.arguments(written));
    int first = (int) arguments.stream().takeWhile(argument -> argument.startsWith("'")).count();
    if (first == arguments.size()) {
      return Optional.of(written).filter(_ -> success.equals(own));
    }
    if (own.startsWith("(") != arguments.get(first).startsWith("(")) {
      return Optional.empty();
    }
    arguments.set(first, success);
    return Optional.of(
            written.substring(0, written.indexOf('<') + 1) + String.join(", ", arguments) + ">")
        .filter(type -> !type.contains("Self::"));
  }

  private Optional<String> spelledResult() {
    int type = tree.child(subject.function(), Role.RETURN_TYPE);
    return subject.ownerOf(contract.region().first()) != subject.function() || type == NONE
        ? Optional.empty()
        : Optional.of(Rust.flat(tree, type));
  }

  private Optional<String> writtenResult() {
    return spelledResult().filter(Signature::standsAlone);
  }

  /** The function's own result type is spelled as it is there, with its aliases and constants. */
  private Optional<String> asResult(Variable variable) {
    return writtenResult()
        .filter(
            written ->
                contract.typeOf(variable).equals(contract.result())
                    && !written.matches(".*(Self|impl |&|').*"));
  }

  private Optional<String> writtenType(Variable variable) {
    int declaration = variable.declaration();
    int pattern = tree.child(declaration, Role.PATTERN);
    int type = tree.child(declaration, Role.TYPE);
    return pattern != variable.node() || type == NONE
        ? Optional.empty()
        : Optional.of(Rust.flat(tree, type)).filter(Signature::standsAlone);
  }

  /** An inherent method cannot name a trait's associated type through {@code Self}. */
  private static boolean standsAlone(String type) {
    return !Rust.hasWord(type, "_") && !type.contains("Self::");
  }
}
