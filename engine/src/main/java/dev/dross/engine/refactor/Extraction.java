package dev.dross.engine.refactor;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Jumps;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Helper;
import dev.dross.engine.refactor.write.Imports;
import dev.dross.engine.refactor.write.Manner;
import dev.dross.engine.refactor.write.Manner.Lifetimes;
import dev.dross.engine.refactor.write.Manner.Slices;
import dev.dross.engine.refactor.write.Placement;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One region on its way to becoming a helper, and the manner in which it is being tried. */
record Extraction(Contract contract, Manner manner) {
  private static final Pattern ABOUT_LIFETIMES =
      Pattern.compile("E0106|E0621|E0521|E0597|E0515|E0716|E0700|E0726|E0310|");
  private static final Pattern ABOUT_BORROWS =
      Pattern.compile("E0499|E0502|E0503|E0505|E0506|E0382|E0501|E0507|E0596");

  private static final Pattern ASKS_FOR_LIFETIME =
      Pattern.compile(
          "(?s)lifetime required in the type of `(\\w+)`.*?lifetime `('\\w+)` required");
  private static final Pattern MUST_OUTLIVE =
      Pattern.compile(
          "(?s)&(?:mut )?self,?[^\\n]*\\n[^\\n]*let's call the lifetime of this reference `'1`.*?`'1` must outlive `('[a-z]\\w*)`");

  static Extraction of(Subject subject, Region region) {
    return new Extraction(Contract.of(subject, region, Set.of()), Manner.FIRST);
  }

  /** For a run that can afford to ask whether it needs its function's {@code allow}s and bounds. */
  Extraction lean() {
    SyntaxTree tree = contract.tree();
    int function = contract.subject().function();
    String head = tree.source().slice(tree.start(function), tree.start(contract.subject().block()));
    boolean hasAny =
        Attributes.has(tree, function, "allow")
            || Rust.matches(head, "\\+ (Send|Sync|Unpin|'static)");
    return hasAny ? new Extraction(contract, manner.repeating(false)) : this;
  }

  Region region() {
    return contract.region();
  }

  Helper helper(String name, Workspace workspace) {
    return new Helper(contract, name, manner, List.of(), workspace);
  }

  /** The next manner that may answer a complaint. Throws {@link Declined} if there is none. */
  Extraction after(Diagnostic complaint) {
    return next(complaint)
        .map(
            next ->
                new Extraction(Contract.of(contract.subject(), region(), next.byFields()), next))
        .orElseThrow(() -> new Declined(region().line(), reasonOf(complaint)));
  }

  private static String reasonOf(Diagnostic complaint) {
    if (complaint.code().equals("dead_code")) {
      return "nothing calls this function, so its helper would be one more unused function";
    }
    return (complaint.isError() ? "it would not compile: " : "it would bring a warning: ")
        + complaint.message();
  }

  private Optional<Manner> next(Diagnostic complaint) {
    if (!manner.repeatsAll()
        && (!complaint.isError() || complaint.code().matches("E0277|E0310|E0599|"))) {
      return Optional.of(manner.repeating(true));
    }
    if (complaint.code().matches("clippy::(ptr_arg|borrowed_box)")) {
      return manner.with(Slices.ALWAYS);
    }
    Optional<Manner> asked = askedLifetime(complaint);
    if (asked.isPresent()) {
      return asked;
    }
    if (ABOUT_BORROWS.matcher(complaint.code()).matches()) {
      return byFields(complaint).or(this::otherLifetimes);
    }
    if (complaint.isError() && ABOUT_LIFETIMES.matcher(complaint.code()).matches()) {
      return otherLifetimes();
    }
    boolean lendsContainer =
        contract.inputs().stream()
            .anyMatch(input -> Rust.head(input.type()).matches("String|Vec|PathBuf|Box"));
    return lendsContainer && (complaint.isError() || complaint.code().equals("noop_method_call"))
        ? manner.with(Slices.NEVER)
        : Optional.empty();
  }

  private Optional<Manner> askedLifetime(Diagnostic complaint) {
    Matcher named = ASKS_FOR_LIFETIME.matcher(complaint.rendered());
    Matcher outlived = MUST_OUTLIVE.matcher(complaint.rendered());
    if (named.find()) {
      // Its help shows the parameter as it should be.
      boolean isInside =
          Rust.matches(
              complaint.rendered(),
              "(?m)^ *\\d+ \\+ .*\\b"
                  + named.group(1)
                  + ": &?(mut )?[^&',]*[<,] ?"
                  + named.group(2)
                  + "\\b");
      return manner.withLifetime(new Manner.Slot(named.group(1), isInside), named.group(2));
    }
    return outlived.find()
        ? manner.withLifetime(new Manner.Slot("self", false), outlived.group(1))
        : Optional.empty();
  }

  private Optional<Manner> byFields(Diagnostic complaint) {
    return contract.inputs().stream()
        .filter(input -> input.field().isEmpty() && Rust.hasWord(complaint.message(), input.name()))
        .flatMap(input -> manner.withFieldsOf(input.name()).stream())
        .filter(
            next ->
                !Contract.of(contract.subject(), region(), next.byFields()).inputs().stream()
                    .allMatch(input -> input.field().isEmpty()))
        .findFirst();
  }

  /** Each try costs a build, so those that cannot help are passed over. */
  private Optional<Manner> otherLifetimes() {
    boolean resultBorrows =
        Rust.matches(
            contract.value()
                + contract.outputs().stream().map(contract::typeOf).toList()
                + (contract.jumps().way() == Jumps.Way.FAILING
                    ? Rust.arguments(contract.result()).stream().skip(1).toList()
                    : ""),
            "&|'_");
    boolean storesBorrow =
        contract.inputs().stream()
            .anyMatch(
                input ->
                    Rust.matches(input.type().substring(1), "&|'_")
                        || (input.type().startsWith("&") && input.passing().isBorrow()));
    boolean hasOwn =
        Rust.matches(
            contract
                    .tree()
                    .text(contract.tree().child(contract.subject().holder(), Role.TYPE_PARAMETERS))
                + contract
                    .tree()
                    .text(
                        contract.tree().child(contract.subject().function(), Role.TYPE_PARAMETERS)),
            "<\\s*'");
    Optional<Manner> next =
        resultBorrows || storesBorrow ? manner.withNextLifetimes() : Optional.empty();
    if (next.isPresent() && next.get().lifetimes() == Lifetimes.OWN && !hasOwn) {
      next = next.get().withNextLifetimes();
    }
    return next.filter(found -> resultBorrows || found.lifetimes().compareTo(Lifetimes.ALL) <= 0);
  }

  /** The calls, the imports, and one insertion for each place that helpers go to. */
  static List<Edit> edits(List<Helper> helpers, UnaryOperator<String> polish) {
    List<Edit> edits = new ArrayList<>();
    Map<Placement, List<String>> definitions = new LinkedHashMap<>();
    for (Helper helper : helpers) {
      edits.add(helper.call());
      edits.addAll(helper.removals());
      definitions
          .computeIfAbsent(helper.placement(), _ -> new ArrayList<>())
          .add(polish.apply(helper.definition()));
    }
    edits.addAll(Imports.joined(helpers.stream().flatMap(one -> one.imports().stream()).toList()));
    definitions.forEach((place, texts) -> edits.add(place.insert(texts)));
    return edits.stream().distinct().toList();
  }
}
