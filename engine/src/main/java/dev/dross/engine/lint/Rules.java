package dev.dross.engine.lint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.lint.correctness.AlmostSwapped;
import dev.dross.engine.lint.correctness.EqOp;
import dev.dross.engine.lint.correctness.IfsSameCond;
import dev.dross.engine.lint.correctness.MacroUse;
import dev.dross.engine.lint.correctness.NeedlessBool;
import dev.dross.engine.lint.correctness.SelfAssignment;
import dev.dross.engine.lint.correctness.UnwrapUsed;
import dev.dross.engine.lint.recipes.BorrowParam;
import dev.dross.engine.lint.recipes.BoundaryContext;
import dev.dross.engine.lint.recipes.IterClone;
import dev.dross.engine.lint.recipes.LenZero;
import dev.dross.engine.lint.recipes.MustUse;
import dev.dross.engine.lint.recipes.OptionContext;
import dev.dross.engine.lint.recipes.RepeatedLiteral;
import dev.dross.engine.lint.recipes.UnwrapToContext;
import dev.dross.engine.lint.security.ShellInjection;
import dev.dross.engine.lint.security.Surface;
import dev.dross.engine.lint.security.TlsUnverified;
import dev.dross.engine.lint.security.UnsafeCode;
import dev.dross.engine.source.Warning;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.QueryTarget;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The rules in force: the built-in ones, and those of a project's packs. */
public final class Rules {
  private static final Rule[] NONE = {};

  public static final Rules BUILT_IN =
      new Rules(
          Stream.<List<? extends Rule>>of(
                  List.of(
                      new UnwrapToContext(),
                      new BoundaryContext(),
                      new BorrowParam(),
                      new IterClone(),
                      new MustUse(),
                      new RepeatedLiteral(),
                      new LenZero(),
                      new OptionContext()),
                  List.of(
                      new EqOp(),
                      new SelfAssignment(),
                      new AlmostSwapped(),
                      new IfsSameCond(),
                      new NeedlessBool(),
                      new UnwrapUsed()),
                  MacroUse.ALL,
                  List.of(
                      new SecretLiteral(),
                      new ShellInjection(),
                      new TlsUnverified(),
                      new UnsafeCode()),
                  Surface.ALL)
              .<Rule>flatMap(List::stream)
              .toList(),
          "",
          List.of());

  private final Map<String, Rule> byName = new LinkedHashMap<>();
  private final Rule[][] byKind;
  private final String version;
  private final List<Warning> warnings;

  private Rules(List<Rule> all, String version, List<Warning> warnings) {
    this.version = version;
    this.warnings = warnings;
    all.forEach(rule -> byName.put(rule.about().name(), rule));
    byKind =
        Arrays.stream(Kind.values())
            .map(kind -> all.stream().filter(rule -> rule.kind() == kind).toArray(Rule[]::new))
            .toArray(Rule[][]::new);
  }

  /** These and more. {@code version} changes whenever what the added rules find may. */
  public Rules with(List<? extends Rule> more, String version, List<Warning> warnings) {
    return new Rules(Stream.concat(all().stream(), more.stream()).toList(), version, warnings);
  }

  public List<Rule> all() {
    return List.copyOf(byName.values());
  }

  /** Part of the key of cached facts; empty for the built-in rules alone. */
  public String version() {
    return version;
  }

  /** About packs and rules that could not be loaded, or were stopped. */
  public List<Warning> warnings() {
    return Stream.concat(
            warnings.stream(), byName.values().stream().flatMap(rule -> rule.stopped().stream()))
        .toList();
  }

  /** Whether no rule has been stopped, so that what they found is fit to keep. */
  public boolean areWhole() {
    return byName.values().stream().allMatch(rule -> rule.stopped().isEmpty());
  }

  /** The rule that made a finding. */
  public Rule of(Finding finding) {
    return requireNonNull(byName.get(finding.rule()));
  }

  /** The rule that a user means, or an error with the nearest name. */
  public Rule named(String typed) {
    String name = typed.replace('-', '_');
    return Optional.ofNullable(byName.get(name))
        .or(
            () ->
                all().stream()
                    .filter(rule -> !LevelTable.isGroup(name) && rule.about().answersTo(name))
                    .findFirst())
        .orElseThrow(
            () ->
                DrossException.input(
                    "unknown_lint",
                    "there is no lint or recipe `" + typed + "`",
                    "did you mean `"
                        + Words.nearest(name, byName.keySet())
                        + "`? For the list, run: dross lint --list"));
  }

  /**
   * What to say of a name that means nothing. It is never an error, since a lint's name may outlive
   * the lint.
   */
  public Optional<String> unknown(String name) {
    if (name.startsWith(Rule.CLIPPY)
        || LevelTable.isGroup(name)
        || byName.values().stream().anyMatch(rule -> rule.about().answersTo(name))) {
      return Optional.empty();
    }
    List<String> names =
        Stream.concat(byName.keySet().stream(), Arrays.stream(Category.values()).map(Category::id))
            .toList();
    return Optional.of(
        "unknown lint `" + name + "`; did you mean `" + Words.nearest(name, names) + "`?");
  }

  /**
   * Every rule's findings in a file, whatever their level.
   *
   * @param test the nodes of test code
   * @param imports the path that each imported name stands for
   */
  public List<Finding> findings(SyntaxTree tree, BitSet test, Map<String, String> imports) {
    try (QueryTarget target = new QueryTarget(tree)) {
      RustFile code =
          new RustFile(tree, test, LibraryCall.in(tree, test, imports, Surface::concerns), target);
      List<Finding> findings = new ArrayList<>();
      Consumer<Finding> found = findings::add;
      int nextTest = -1;
      for (int node = 0; node < tree.size(); node++) {
        if (node >= nextTest) {
          node = test.nextClearBit(node);
          nextTest = test.nextSetBit(node) < 0 ? tree.size() : test.nextSetBit(node);
        }
        Rule[] rules = node < tree.size() ? byKind[tree.kind(node).ordinal()] : NONE;
        for (Rule rule : rules) {
          rule.check(code, node, found);
        }
      }
      return List.copyOf(findings);
    }
  }

  /**
   * What the built-in rules find in the {@linkplain MacroCode code inside macro calls}, beyond
   * {@code known}.
   */
  @Internal
  public List<Finding> findingsInMacros(SyntaxTree opened, BitSet test, List<Finding> known) {
    List<Finding> findings = new ArrayList<>();
    try (QueryTarget target = new QueryTarget(opened)) {
      RustFile code = new RustFile(opened, test, List.of(), target);
      int end = 0;
      for (int node = 0; node < opened.size(); node++) {
        Kind kind = opened.kind(node);
        if (kind == Kind.MACRO_CODE) {
          end = Math.max(end, opened.after(node));
        }
        for (Rule rule : node < end && !test.get(node) ? byKind[kind.ordinal()] : NONE) {
          if (rule instanceof NodeRule<?>) {
            rule.check(code, node, findings::add);
          }
        }
      }
    }
    if (findings.isEmpty()) {
      return findings;
    }
    Set<String> places =
        known.stream().map(found -> found.rule() + ":" + found.line()).collect(toSet());
    return findings.stream()
        .filter(found -> !places.contains(found.rule() + ":" + found.line()))
        .toList();
  }
}
