package dev.dross.engine.refactor;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.choice.Fitness;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.merge.CommonNames;
import dev.dross.engine.refactor.merge.Differences;
import dev.dross.engine.refactor.merge.Shape;
import dev.dross.engine.refactor.merge.Twins;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Jumps;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes copies in one file into one helper, whose parameters are what they differ in. The functions
 * that held them keep their signatures.
 *
 * <pre>
 * fn warn(&amp;mut self) { …; self.emit(Level::Warn); … }      self.emit_line(Level::Warn)
 * fn fail(&amp;mut self) { …; self.emit(Level::Error); … }     self.emit_line(Level::Error)
 * </pre>
 */
public final class Merge implements Refactoring {
  public static final String RECIPE = "merge_duplicates";

  private static final double LEAST_QUALITY = 0.6;
  private static final double LEAST_CONFIDENCE = 0.68;
  private static final int LEAST_LINES = 6;
  private static final int MOST_PARAMETERS = 5;

  private final List<Shape> copies;
  private final Setting setting;
  private Extraction model;
  private boolean staticText;

  /** The helper is written from the copy with the most comments. */
  public Merge(List<Shape> group, Setting setting) {
    this.copies =
        group.stream().sorted(Comparator.comparingInt(copy -> -comments(copy).size())).toList();
    this.setting = setting;
    this.model = Extraction.of(copies.getFirst().subject(), copies.getFirst().region());
  }

  private static List<String> comments(Shape copy) {
    Region region = copy.region();
    return Region.commentsBetween(region.tree(), region.span().start(), region.span().end())
        .stream()
        .map(span -> region.tree().source().slice(span).strip())
        .toList();
  }

  @Override
  public Rewrite rewrite() {
    Differences differences = Differences.of(copies, staticText);
    String name = name();
    Helper helper =
        new Helper(
            model.contract(), name, model.manner(), differences.holes(), setting.workspace());
    long parameters =
        model.contract().inputs().stream().filter(input -> !input.isSelf()).count()
            + differences.holes().size();
    if (parameters > MOST_PARAMETERS
        || model.region().endLine() - model.region().line() + 1 < LEAST_LINES
        || Fitness.of(model.contract(), helper) < LEAST_QUALITY) {
      throw new Declined(model.region().line(), "the copies would not make a tidy helper");
    }
    List<Edit> edits =
        new ArrayList<>(
            Extraction.edits(List.of(helper), text -> CommonNames.inHelper(text, copies)));
    for (int at = 1; at < copies.size(); at++) {
      edits.add(helper.callFor(contractLike(copies.get(at)), differences.values().get(at)));
    }
    setting.names().reserve(List.of(name), model.contract().subject().decl(), this);
    List<Decl> functions = copies.stream().map(copy -> copy.subject().decl()).distinct().toList();
    return new Rewrite(
        RECIPE,
        functions,
        "Merge "
            + copies.size()
            + " copies in "
            + functions.stream()
                .map(function -> "`" + function.name() + "`")
                .distinct()
                .collect(joining(", "))
            + " into `"
            + name
            + "`",
        edits,
        copies.stream()
            .map(copy -> new Rewrite.Part(name, copy.region().line(), copy.region().endLine()))
            .sorted(Comparator.comparingInt(Rewrite.Part::line))
            .toList());
  }

  /** The contract of another copy, which must mean all that the model's does. */
  private Contract contractLike(Shape copy) {
    Contract contract = Contract.of(copy.subject(), copy.region(), model.manner().byFields());
    if (!terms(copy, contract).equals(terms(copies.getFirst(), model.contract()))) {
      throw new Declined(
          copy.region().line(),
          "the copies read alike, but their types or their surroundings differ");
    }
    if (!comments(copies.getFirst()).containsAll(comments(copy))) {
      throw new Declined(copy.region().line(), "a comment of this copy would be lost");
    }
    return contract;
  }

  private static List<Object> terms(Shape copy, Contract contract) {
    SyntaxTree tree = contract.tree();
    Subject subject = copy.subject();
    int holder = subject.holder();
    boolean needsType =
        Rust.hasWord(copy.region().text(), "self") || Rust.hasWord(copy.region().text(), "Self");
    boolean isInherent = tree.child(holder, Role.TRAIT) == NONE;
    return List.of(
        contract.inputs().stream()
            .map(
                input ->
                    List.of(
                        copy.variables().indexOf(input.variable()),
                        input.field(),
                        input.type(),
                        input.passing(),
                        input.mutated()))
            .toList(),
        contract.outputs().stream()
            .map(output -> copy.variables().indexOf(output) + contract.typeOf(output))
            .toList(),
        copy.variables().stream()
            .map(
                variable ->
                    subject
                        .local(variable)
                        .map(BuiltBody.Local::type)
                        .orElse("")
                        .replaceAll("\\{.*}", ""))
            .toList(),
        contract.value(),
        contract.jumps().way(),
        contract.jumps().way() == Jumps.Way.FAILING
            ? Rust.arguments(contract.result()).stream().skip(1).toList()
            : List.of(),
        contract.jumps().skips().size(),
        contract.imports(),
        subject.decl().module(),
        needsType
            ? Rust.flat(tree, tree.child(holder, Role.TYPE)) + (isInherent ? "" : holder)
            : "",
        Attributes.conditions(tree, subject.function()),
        holder == NONE ? List.of() : Attributes.conditions(tree, holder),
        Attributes.has(tree, subject.function(), "track_caller"),
        subject.hasModifier("unsafe"));
  }

  /** The fall of the weighted penalty: of the copies, and of the functions that get shorter. */
  public double gain() {
    Policy policy = setting.policy();
    double gain = Twins.saved(copies) * policy.duplication().weight();
    for (Subject subject : copies.stream().map(Shape::subject).distinct().toList()) {
      gain +=
          new BestSet(Weight.of(subject.decl().function()), policy)
              .gain(
                  copies.stream()
                      .filter(copy -> copy.subject().equals(subject))
                      .map(
                          copy ->
                              new BestSet.Option(
                                  copy.region(), Weight.of(subject, copy.region()), 1))
                      .toList());
    }
    return gain;
  }

  /** One that fits every copy, or else the words that their functions' names share. */
  private String name() {
    Decl function = model.contract().subject().decl();
    List<Contract> contracts =
        copies.stream().map(copy -> Contract.of(copy.subject(), copy.region(), Set.of())).toList();
    List<List<String>> proposed =
        contracts.stream()
            .map(
                contract ->
                    Namer.namesFor(contract).stream()
                        .filter(name -> name.confidence() >= LEAST_CONFIDENCE)
                        .map(HelperName::text)
                        .toList())
            .toList();
    Stream<String> shared =
        proposed.getFirst().stream()
            .filter(name -> proposed.stream().allMatch(names -> names.contains(name)));
    Stream<String> alike =
        proposed.stream().anyMatch(List::isEmpty)
            ? Stream.empty()
            : Stream.of(CommonNames.of(proposed.stream().map(List::getFirst).toList()))
                .filter(name -> name.contains("_"));
    return Stream.of(shared, alike, namesOfBodies())
        .flatMap(names -> names)
        .filter(
            name ->
                setting.names().isFree(name, function, this)
                    && contracts.stream().noneMatch(contract -> contract.hides(name)))
        .findFirst()
        .orElseThrow(() -> new Declined(model.region().line(), Declined.NO_NAME));
  }

  private Stream<String> namesOfBodies() {
    if (!copies.stream().allMatch(copy -> copy.region().whole() == copy.subject().block())) {
      return Stream.empty();
    }
    String common =
        CommonNames.of(copies.stream().map(copy -> copy.subject().decl().name()).toList());
    return Namer.namesForBody(model.contract(), common).stream();
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    Diagnostic complaint = complaints.values().iterator().next();
    if (!staticText && complaint.rendered().contains("'static")) {
      staticText = true;
    } else {
      model = model.after(complaint);
    }
  }
}
