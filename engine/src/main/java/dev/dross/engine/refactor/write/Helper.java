package dev.dross.engine.refactor.write;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Jumps.Way;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A region written out as a function, and the call that takes its place. */
public final class Helper {
  static final int WIDTH = 100;

  /** Allowances that concern a function's shape, which its helper does not share. */
  private static final Pattern ABOUT_SHAPE =
      Pattern.compile(
          "too_many|cognitive|cyclomatic|dead_code|missing_|should_implement|new_ret|wrong_self|type_complexity");

  private final Contract contract;
  private final SyntaxTree tree;
  private final String name;
  private final Manner manner;
  private final List<Hole> holes;
  private final TypeNames names;
  private final List<String> parameters = new ArrayList<>();
  private final List<Edit> rebindings = new ArrayList<>();
  private final Placement placement;
  private final Generics generics;
  private final String result;
  private final String typeArguments;

  /**
   * Expressions that become a parameter.
   *
   * @param type as rustc prints it
   * @param argument what the call for its own region passes
   * @param uses the edits that put the parameter in their places
   */
  public record Hole(String name, String type, String argument, List<Edit> uses) {}

  public Helper(
      Contract contract, String name, Manner manner, List<Hole> holes, Workspace workspace) {
    this.contract = contract;
    this.tree = contract.tree();
    this.name = name;
    this.manner = manner;
    this.holes = holes;
    Subject subject = contract.subject();
    this.names = new TypeNames(subject, workspace);
    Signature signature = new Signature(contract, names, manner);
    for (Parameter parameter : parametersOf(contract)) {
      refuseOddSelf(parameter.input());
      parameters.add(signature.of(parameter));
      rebindings.addAll(Rebinding.of(contract, parameter));
    }
    for (Hole hole : holes) {
      parameters.add(hole.name() + ": " + names.of(hole.type()));
      rebindings.removeIf(
          edit -> hole.uses().stream().anyMatch(use -> use.span().contains(edit.span())));
      rebindings.addAll(hole.uses());
    }
    String written = signature.result();
    String types = String.join(", ", parameters) + written;
    boolean needsType = isMethod() || Rust.hasWord(types + " " + contract.region().text(), "Self");
    this.placement = Placement.of(subject, needsType, contract.region().line());
    Generics available =
        Generics.of(tree, subject.holder())
            .without(placement.inherited())
            .plus(Generics.of(tree, subject.function()))
            .plus(signature.added());
    String code = codeWithoutLiterals();
    List<String> lone = loneLifetimes(available, types, code);
    parameters.replaceAll(parameter -> elided(parameter, lone));
    this.result = written;
    Generics needed = available.neededBy(String.join(", ", parameters) + written + " " + code);
    this.generics = manner.repeatsAll() ? needed : needed.withoutMarkers();
    this.typeArguments = typeArguments(available.inferredFrom(String.join(", ", parameters)));
  }

  /**
   * {@code own} is its contract, or that of a copy. An input that only the holes used is left out.
   */
  private List<Parameter> parametersOf(Contract own) {
    List<Input> order = ParameterOrder.of(contract);
    return IntStream.range(0, own.inputs().size())
        .filter(at -> !isOnlyInHoles(contract.inputs().get(at)))
        .boxed()
        .sorted(Comparator.comparingInt(at -> order.indexOf(contract.inputs().get(at))))
        .map(at -> Parameter.of(own.inputs().get(at), own.subject(), manner.slices()))
        .toList();
  }

  private boolean isOnlyInHoles(Input input) {
    return input.mentions().stream()
        .allMatch(
            mention ->
                !tree.kind(mention).isString()
                    && holes.stream()
                        .flatMap(hole -> hole.uses().stream())
                        .anyMatch(use -> use.span().contains(tree.span(mention))));
  }

  /**
   * On an {@code Rc<Self>} or a {@code Box<Self>}, {@code self.clone()} would mean something else.
   */
  private void refuseOddSelf(Input input) {
    if (input.isSelf()
        && tree.kind(input.variable().declaration()) == Kind.PARAMETER
        && !input.type().contains("Pin<&mut")) {
      throw new Declined(contract.region().line(), "`self` is behind a smart pointer");
    }
  }

  private String codeWithoutLiterals() {
    return contract
        .region()
        .nodes()
        .filter(
            node ->
                tree.kind(node) == Kind.LIFETIME
                    || (tree.kind(node).isName() && !tree.is(node - 1, "::")))
        .mapToObj(tree::text)
        .distinct()
        .collect(joining(" "));
  }

  /** A lifetime that only one parameter has says nothing. */
  private static List<String> loneLifetimes(Generics available, String types, String code) {
    String all =
        types
            + " "
            + code
            + available.neededBy(types).predicates()
            + available.neededBy(types).parameters().stream()
                .filter(parameter -> parameter.contains(":"))
                .toList();
    return available.names().stream()
        .filter(
            name -> name.startsWith("'") && all.split(Pattern.quote(name) + "\\b", -1).length == 2)
        .toList();
  }

  private static String elided(String parameter, List<String> lifetimes) {
    String text = parameter;
    for (String lifetime : lifetimes) {
      text = text.replace("&" + lifetime + " ", "&").replaceAll(lifetime + "\\b", "'_");
    }
    return text;
  }

  /** Needed only if the call cannot tell the compiler all of them. */
  private String typeArguments(Generics inferred) {
    List<String> types =
        generics.names().stream().filter(parameter -> !parameter.startsWith("'")).toList();
    return inferred.names().containsAll(types) ? "" : "::<" + String.join(", ", types) + ">";
  }

  private boolean isMethod() {
    return contract.inputs().stream().anyMatch(input -> input.isSelf() && !isOnlyInHoles(input));
  }

  public Placement placement() {
    return placement;
  }

  public List<Edit> imports() {
    return names.imports();
  }

  /** Its parameters and result, as they are declared. */
  public String types() {
    return "(" + String.join(", ", parameters) + ")" + result;
  }

  public boolean needsTypeArguments() {
    return !typeArguments.isEmpty();
  }

  public int generics() {
    return generics.parameters().size();
  }

  /** How many places of its code had to be written otherwise. */
  public int rewrites() {
    return rebindings.size();
  }

  /** The whole function, indented for its place. */
  public String definition() {
    String indent = placement.indent();
    String step = Indents.step(tree, contract.subject().function());
    List<String> doc = Heading.asDoc(contract.region(), name);
    int start =
        doc.isEmpty() ? contract.region().span().start() : tree.start(contract.region().first());
    String above =
        Stream.concat(doc.stream(), attributes().stream())
            .map(line -> indent + line + "\n")
            .collect(joining());
    String head = indent + modifiers() + "fn " + name + generics.list();
    String flat = head + types();
    String signature =
        flat.length() + 2 <= WIDTH
            ? flat
            : parameters.stream()
                .map(parameter -> indent + step + parameter + ",\n")
                .collect(joining("", head + "(\n", indent + ")" + result));
    return above
        + signature
        + generics.opening(indent, step)
        + "\n"
        + HelperBody.of(contract, rebindings, start, indent + step)
        + "\n"
        + indent
        + "}";
  }

  private String modifiers() {
    Subject subject = contract.subject();
    boolean isOwnCode = subject.ownerOf(contract.region().first()) == subject.function();
    return (subject.hasModifier("const") && isOwnCode ? "const " : "")
        + (contract.jumps().awaits() ? "async " : "")
        + (subject.hasModifier("unsafe") ? "unsafe " : "");
  }

  /**
   * A panic in the helper of a {@code #[track_caller]} function must still name that one's caller.
   */
  private List<String> attributes() {
    Subject subject = contract.subject();
    boolean isOwnCode = subject.ownerOf(contract.region().first()) == subject.function();
    List<String> kept = new ArrayList<>(placement.conditions());
    for (int attribute : Attributes.of(tree, subject.function())) {
      String text = tree.text(tree.parent(attribute));
      boolean applies =
          text.equals("#[inline]")
              || text.equals("#[rustfmt::skip]")
              || (text.equals("#[track_caller]") && isOwnCode)
              || (manner.repeatsAll()
                  && text.startsWith("#[allow(")
                  && !ABOUT_SHAPE.matcher(text).find());
      if (applies) {
        kept.add(text);
      }
    }
    return kept;
  }

  /** Takes out the lines of the declarations that it has adopted. */
  public List<Edit> removals() {
    SourceText source = tree.source();
    List<Edit> edits = new ArrayList<>();
    Region region = contract.region();
    for (Variable variable : contract.subject().variables()) {
      int let = variable.declaration();
      if (!region.adopted().contains(let) || region.repeats(variable)) {
        continue;
      }
      int line = Region.ofStatements(tree, let, let).line();
      int below = tree.line(let) + 1;
      boolean opensParagraph = source.line(line - 1).isBlank() || tree.is(tree.previous(let), "{");
      int next = opensParagraph && source.line(below).isBlank() ? below + 1 : below;
      edits.add(Edit.replace(source.lineSpan(line).start(), source.lineSpan(next).start(), ""));
    }
    return edits;
  }

  /** The call for its own region. */
  public Edit call() {
    return callFor(contract, "", holes.stream().map(Hole::argument).toList());
  }

  /** The call for a region with the same contract, which fills the holes with {@code values}. */
  public Edit callFor(Contract site, String path, List<String> values) {
    String arguments =
        Stream.concat(
                parametersOf(site).stream()
                    .filter(parameter -> !parameter.input().isSelf())
                    .map(Parameter::argument),
                values.stream())
            .collect(joining(", "));
    String call =
        (isMethod() ? "self." : placement.isMember() ? "Self::" : path)
            + name
            + typeArguments
            + "("
            + arguments
            + ")"
            + (site.jumps().awaits() ? ".await" : "")
            + (site.jumps().way() == Way.FAILING ? "?" : "");
    return CallSite.replace(site, call);
  }
}
