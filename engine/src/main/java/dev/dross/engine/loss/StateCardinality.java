package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Slot;
import dev.dross.engine.lint.Level;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Levels;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Types and functions whose fields or mutable variables multiply into too many states.
 *
 * @param nestedLog2 has no effect; settings may still name it
 */
public record StateCardinality(boolean enabled, double weight, double maxLog2, double nestedLog2)
    implements Measure {

  /** How many fields the advice names. */
  private static final int NAMED = 6;

  private static final Pattern SETTINGS =
      Pattern.compile(
          ".*(Options|Opts|Config|Configuration|Settings|Preferences|Args|Arguments|Cli|Builder)");

  @Override
  public String formula() {
    return Words.format(
        "the flags and options that code switches, in a struct or among a function's variables, beyond %.1f",
        maxLog2);
  }

  @Override
  public String advice() {
    return "Replace flags and options that depend on each other with an enum of the legal states.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {

    Switches switches = new Switches(workspace);
    List<Charge> charges = new ArrayList<>();
    for (Decl decl : workspace.decls()) {
      if (decl.isProduction() && switches.hasAny(decl) && !mirrorsSomethingOutside(decl)) {
        List<Slot> switched =
            slotsOf(decl).stream().filter(slot -> switches.isSwitched(decl, slot)).toList();
        if (switched.size() > maxLog2) {
          List<Charge.Mark> marks =
              switched.stream().map(slot -> Charge.Mark.at(slot.line(), "x2")).toList();
          charges.add(
              Charge.of(
                  decl,
                  switched.size() - maxLog2,
                  reason(decl, switched) + fix(switched, switches.exclusive(decl, switched)),
                  marks));
        }
      }
    }
    return charges;
  }

  private static List<Slot> slotsOf(Decl decl) {
    return switch (decl.item().detail()) {
      case Detail.Shape shape when decl.kind() == ItemKind.STRUCT ->
          shape.variants().getFirst().fields();
      case FunctionFacts function -> function.mutables();
      default -> List.of();
    };
  }

  /**
   * The flags of settings, a command line or a wire format are independent, or are not the
   * project's to change.
   */
  private static boolean mirrorsSomethingOutside(Decl decl) {
    return decl.kind() == ItemKind.STRUCT
        && (SETTINGS.matcher(decl.name()).matches()
            || decl.file().facts().links().mirrors().contains(decl.name())
            || Levels.at(decl, decl.item().extent().signature().start()).stream()
                .anyMatch(
                    directive ->
                        directive.level() == Level.ALLOW
                            && directive.name().endsWith("struct_excessive_bools")));
  }

  private static String reason(Decl decl, List<Slot> slots) {
    long flags = slots.stream().filter(Switches::isFlag).count();
    String mutable = decl.kind() == ItemKind.FUNCTION ? "mutable " : "";
    String parts =
        Stream.of(
                Words.count(flags, mutable + "flag"),
                Words.count(slots.size() - flags, mutable + "option"))
            .filter(part -> !part.startsWith("0 "))
            .collect(joining(" and "));
    return Words.format(
        "%s %s %s states", parts, slots.size() == 1 ? "makes" : "make", count(slots.size()));
  }

  private static String fix(List<Slot> switched, List<Slot> exclusive) {
    return exclusive.isEmpty()
        ? ": use an enum for those of " + names(switched) + " that depend on each other"
        : ", and " + names(exclusive) + " are switched against each other: use an enum for those";
  }

  private static String names(List<Slot> slots) {
    return Words.some(slots.stream().map(slot -> "`" + slot.name() + "`").toList(), NAMED);
  }

  private static String count(int log2) {
    return log2 < 20 ? Words.format("%,d", 1 << log2) : "2^" + log2;
  }
}
