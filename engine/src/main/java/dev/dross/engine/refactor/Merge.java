package dev.dross.engine.refactor;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.choice.BestSet;
import dev.dross.engine.refactor.choice.Fitness;
import dev.dross.engine.refactor.choice.Weight;
import dev.dross.engine.refactor.merge.CommonNames;
import dev.dross.engine.refactor.merge.Differences;
import dev.dross.engine.refactor.merge.MergedName;
import dev.dross.engine.refactor.merge.Reach;
import dev.dross.engine.refactor.merge.Redirect;
import dev.dross.engine.refactor.merge.Sameness;
import dev.dross.engine.refactor.merge.Shape;
import dev.dross.engine.refactor.merge.Twins;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes copies in one crate into one helper, whose parameters are what they differ in. The
 * functions that held them keep their signatures.
 *
 * <pre>
 * fn warn(&amp;mut self) { …; self.emit(Level::Warn); … }      self.emit_line(Level::Warn)
 * fn fail(&amp;mut self) { …; self.emit(Level::Error); … }     self.emit_line(Level::Error)
 * </pre>
 */
public final class Merge implements Refactoring {
  public static final String RECIPE = "merge_duplicates";

  private static final double GOOD = 0.72;

  /** Enough for a merge that saves much. */
  private static final double FAIR = 0.6;

  private static final int LEAST_LINES = 6;
  private static final int MOST_PARAMETERS = 5;

  private static final String SHARED = "pub(crate) ";

  private final List<Shape> copies;
  private final Setting setting;
  private Extraction model;
  private boolean staticText;

  /** The helper is written from the copy with the most comments. */
  public Merge(List<Shape> group, Setting setting) {
    this.copies =
        group.stream()
            .sorted(Comparator.comparingInt(copy -> -Sameness.comments(copy).size()))
            .toList();
    this.setting = setting;
    this.model = Extraction.of(copies.getFirst().subject(), copies.getFirst().region());
  }

  @Override
  public Rewrite rewrite() {
    Differences differences = Differences.of(copies, staticText);
    if (tiesSiblings() && gain() < setting.worthADoubt()) {
      throw new Declined(
          model.region().line(),
          "the copies are in modules side by side; move one up to their parent, and call it");
    }
    Sameness sameness = new Sameness(copies.getFirst(), model.contract(), setting.workspace());
    List<Contract> contracts =
        copies.stream().map(copy -> sameness.contractOf(copy, model.manner().byFields())).toList();
    List<Redirect> redirects =
        copies.stream().skip(1).map(copy -> new Redirect(copies.getFirst(), copy)).toList();
    return differences.holes().isEmpty() && redirects.stream().allMatch(Redirect::isPossible)
        ? intoFirst(redirects)
        : intoHelper(differences, contracts);
  }

  private Rewrite intoFirst(List<Redirect> redirects) {
    Subject kept = model.contract().subject();
    Map<RepoPath, List<Edit>> edits = new HashMap<>();
    redirects.forEach(redirect -> editsOf(redirect.copy(), edits).addAll(redirect.edits()));
    if (spansModules() && kept.decl().item().visibility() == Visibility.PRIVATE) {
      editsOf(copies.getFirst(), edits)
          .add(Edit.insert(kept.tree().start(kept.function()), SHARED));
    }
    String others =
        copies.stream()
            .skip(1)
            .map(copy -> shortPath(copy.subject().decl()))
            .collect(joining(", "));
    return rewriteOf(
        "Replace " + others + " with the equal " + shortPath(kept.decl()), edits, List.of());
  }

  private static String shortPath(Decl function) {
    return "`" + function.module().name() + "::" + function.name() + "`";
  }

  private Rewrite intoHelper(Differences differences, List<Contract> contracts) {
    String name = new MergedName(copies, setting.names()).freeFor(this);
    Subject home = model.contract().subject();
    Helper helper =
        new Helper(
            model.contract(), name, model.manner(), differences.holes(), setting.workspace());
    requireTidy(helper, differences);
    Map<RepoPath, List<Edit>> edits = new HashMap<>();
    editsOf(copies.getFirst(), edits).addAll(Extraction.edits(List.of(helper), this::forAllCopies));
    for (int at = 1; at < copies.size(); at++) {
      Shape copy = copies.get(at);
      Reach reach =
          helper.placement().isMember()
              ? new Reach("", List.of())
              : Reach.of(copy.subject(), home, name);
      editsOf(copy, edits).addAll(reach.imports());
      editsOf(copy, edits)
          .add(helper.callFor(contracts.get(at), reach.prefix(), differences.values().get(at)));
    }
    setting.names().reserve(List.of(name), home.decl(), this);
    String holders =
        copies.stream()
            .map(copy -> "`" + copy.subject().decl().name() + "`")
            .distinct()
            .collect(joining(", "));
    return rewriteOf(
        "Merge " + copies.size() + " copies in " + holders + " into `" + name + "`",
        edits,
        copies.stream()
            .filter(copy -> copy.subject().tree().equals(home.tree()))
            .map(copy -> new Rewrite.Part(name, copy.region().line(), copy.region().endLine()))
            .sorted(Comparator.comparingInt(Rewrite.Part::line))
            .toList());
  }

  /** The caller makes the jump that a helper asks for, so that must be the same in each copy. */
  private void requireTidy(Helper helper, Differences differences) {
    Contract contract = model.contract();
    long parameters =
        contract.inputs().stream().filter(input -> !input.isSelf()).count()
            + differences.holes().size();
    boolean jumpsDiffer =
        differences.holes().stream()
            .flatMap(hole -> hole.uses().stream())
            .anyMatch(
                use ->
                    contract.jumps().leaves().stream()
                        .anyMatch(jump -> contract.tree().span(jump).contains(use.span())));
    if (parameters > MOST_PARAMETERS
        || jumpsDiffer
        || model.region().endLine() - model.region().line() + 1 < LEAST_LINES
        || Fitness.of(contract, helper) < (gain() >= setting.worthADoubt() ? FAIR : GOOD)) {
      throw new Declined(model.region().line(), "the copies would not make a tidy helper");
    }
  }

  private String forAllCopies(String helper) {
    String named = CommonNames.inHelper(helper, copies);
    return spansModules()
        ? named.replaceFirst("(?m)^(\\s*)(?=(const |async |unsafe )*fn )", "$1" + SHARED)
        : named;
  }

  private boolean spansModules() {
    return copies.stream().map(copy -> copy.subject().decl().module()).distinct().count() > 1;
  }

  /** Whether a module would have to reach into one that is not above it. */
  private boolean tiesSiblings() {
    Decl home = copies.getFirst().subject().decl().module();
    return copies.stream().anyMatch(copy -> !copy.subject().decl().isWithin(home));
  }

  private static List<Edit> editsOf(Shape copy, Map<RepoPath, List<Edit>> all) {
    return all.computeIfAbsent(copy.subject().decl().file().path(), _ -> new ArrayList<>());
  }

  private Rewrite rewriteOf(
      String summary, Map<RepoPath, List<Edit>> edits, List<Rewrite.Part> parts) {
    List<Decl> functions = copies.stream().map(copy -> copy.subject().decl()).distinct().toList();
    edits.replaceAll((_, own) -> own.stream().distinct().toList());
    return new Rewrite(RECIPE, functions, summary, edits, parts);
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
                              new BestSet.Option(copy.region(), Weight.of(subject, copy.region())))
                      .toList());
    }
    return gain;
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
