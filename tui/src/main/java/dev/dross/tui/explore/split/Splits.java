package dev.dross.tui.explore.split;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Goal;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.session.Proposing;
import dev.dross.engine.session.Refusal;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Host;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.WayBack;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys that propose a split of the selected function, and what there is to show of it. */
public final class Splits {
  private static final Pattern ADVISED = Pattern.compile("starting with lines (\\d+)-(\\d+)");

  private final Host host;
  private final Proposals proposals;
  private final Consumer<Candidate> review;
  private final Supplier<Optional<Decl>> selected;
  private final Supplier<List<Hotspot>> reasons;
  private final SourceWindow window;
  private @Nullable LineChoice choice;
  private @Nullable Naming naming;
  private @Nullable Refused refused;

  /** A name that was typed, and has not led to a proposal yet. */
  private String typedName = "";

  /** The prompt for the name of chosen lines. It is kept so that they stay marked meanwhile. */
  private record Naming(Decl function, Region lines, Prompt prompt) {}

  /** {@code lines} are those that were chosen, if any were. */
  private record Refused(Decl function, Refusal why, Optional<Region> lines) {
    boolean canName() {
      return why.wantsName() && lines.isPresent();
    }
  }

  /** {@code selected} gives the function whose source is in {@code window}, if one is selected. */
  public Splits(
      Host host,
      Proposals proposals,
      Consumer<Candidate> review,
      Supplier<Optional<Decl>> selected,
      Supplier<List<Hotspot>> reasons,
      SourceWindow window) {
    this.reasons = reasons;
    this.host = host;
    this.proposals = proposals;
    this.review = review;
    this.selected = selected;
    this.window = window;
  }

  /** {@code usable} is what any key on the selection needs. */
  public void bind(KeyMap keys, WayBack back, Need... usable) {
    Need function =
        new Need(
            () -> selected.get().isPresent(),
            "select one function first, outside the compiler's view");
    Need idle =
        new Need(() -> !proposals.isRunning(), "another proposal is being made; {Esc} cancels it");
    BooleanSupplier wantsName = () -> refusal().filter(Refused::canName).isPresent();
    back.add("cancel", proposals::isRunning, proposals::cancel);
    keys.bind("p", "propose a split of this function; it compiles", this::propose)
        .bar("split (compiles)")
        .when(() -> !hasProposal() && !wantsName.getAsBoolean())
        .needs(usable)
        .needs(function, idle);
    keys.bind(
            "p",
            "read its proposal in Review, to apply it there",
            () -> review.accept(proposal().candidate()))
        .bar("review")
        .when(() -> hasProposal() && !wantsName.getAsBoolean());
    keys.bind("p", "name the lines that are selected", this::askAgain)
        .bar("name")
        .when(wantsName)
        .needs(idle);
    keys.bindEach("] [", "scroll to the next helper, to the one before", this::turn)
        .bar("[ ]", "helpers")
        .needs(
            () -> hasProposal() && proposal().candidate().helpers().size() > 1,
            "this function has no proposal with several helpers");
    keys.bind("V", "select lines and extract them; it compiles", this::choose)
        .bar("lines")
        .needs(usable)
        .needs(function, idle);
  }

  public Proposals proposals() {
    return proposals;
  }

  /** Whether lines are being chosen or named. */
  public boolean isChoosing() {
    return chosen().isPresent();
  }

  /**
   * The files have changed. What the user has open stays so, or their next keys would be commands.
   */
  public void refresh() {
    refused = null;
  }

  /** What to mark in the source. Where two hold a line, the first counts. */
  public List<Region> regions() {
    List<Region> regions = new ArrayList<>();
    chosen().ifPresent(regions::add);
    refusal()
        .ifPresent(
            found -> {
              int line = found.why().line();
              if (!found.canName()) {
                regions.add(new Region(Region.Kind.REFUSED, line, line, "declined"));
              }
              found.lines().ifPresent(regions::add);
            });
    selected.get().flatMap(proposals::changing).stream()
        .flatMap(proposed -> proposed.candidate().helpers().stream())
        .map(part -> new Region(Region.Kind.MOVING, part.line(), part.endLine(), part.name()))
        .forEach(regions::add);
    return regions;
  }

  /** What came of proposing, for a project whose loss is {@code loss}; empty if nothing has. */
  public List<Line> outcome(SplitText text, double loss) {
    List<Line> lines = new ArrayList<>();
    refusal().ifPresent(found -> lines.addAll(text.refusal(found.why(), found.canName())));
    if (hasProposal() && refusal().filter(Refused::canName).isEmpty()) {
      lines.addAll(text.proposal(proposal(), loss));
    }
    return lines;
  }

  /** The keys to start with; empty once they have been used. */
  public List<Line> offer(SplitText text) {
    return isIdle() && !hasProposal() && refusal().isEmpty() ? text.offer() : List.of();
  }

  private void propose() {
    Decl function = selected.get().orElseThrow();
    start(
        "splitting " + function.name(),
        function,
        new Goal.OneFunction(function.file().path(), function.line()),
        Optional.empty());
  }

  private void choose() {
    Decl function = selected.get().orElseThrow();
    refused = null;
    choice =
        new LineChoice(
            function, window, advised(), lines -> ask(function, lines, "empty finds one; "));
    host.open(choice);
  }

  /** The lines that the reasons say to start with. */
  private Optional<Region> advised() {
    return reasons.get().stream()
        .flatMap(reason -> ADVISED.matcher(reason.detail()).results())
        .findFirst()
        .map(
            lines ->
                new Region(
                    Region.Kind.SELECTED,
                    Integer.parseInt(lines.group(1)),
                    Integer.parseInt(lines.group(2)),
                    ""));
  }

  private void askAgain() {
    Refused last = refusal().orElseThrow();
    ask(last.function(), last.lines().orElseThrow(), "");
  }

  private void ask(Decl function, Region lines, String aside) {
    Prompt prompt =
        new Prompt(
            Words.format(
                "name for lines %d-%d (%sit compiles): ", lines.line(), lines.endLine(), aside),
            name -> extract(function, lines, name.strip()));
    naming = new Naming(function, lines, prompt);
    host.open(prompt.holding(typedName));
  }

  private void extract(Decl function, Region lines, String name) {
    typedName = name;
    if (!isSelected(function)) {
      host.say(Tone.WARN, function.name() + " has changed meanwhile, so select its lines again");
      return;
    }
    Goal goal;
    try {
      goal =
          Proposing.adding(
              function.file().path(),
              new Candidate.Helper(name, lines.line(), lines.endLine()),
              proposals.changing(function));
    } catch (DrossException badName) {
      refused =
          new Refused(
              function, new Refusal(lines.line(), badName.getMessage(), true), Optional.of(lines));
      return;
    }
    start(
        Words.format("extracting lines %d-%d", lines.line(), lines.endLine()),
        function,
        goal,
        Optional.of(lines));
  }

  private void start(String what, Decl function, Goal goal, Optional<Region> lines) {
    refused = null;
    proposals.propose(
        what,
        goal,
        proposed -> {
          typedName = "";
          if (isSelected(function) && lines.isEmpty()) {
            proposed.candidate().helpers().stream()
                .findFirst()
                .ifPresent(first -> window.startAt(first.line()));
          }
          tell(function, Tone.GOOD, "A proposal for " + function.name() + " is ready in Review");
        },
        failure -> {
          Refusal why = Refusal.of(failure, function.file().path());
          Optional<Region> unnamed =
              why.unnamed()
                  .map(part -> new Region(Region.Kind.SELECTED, part.line(), part.endLine(), ""));
          refused = new Refused(function, why, lines.or(() -> unnamed));
          if (isSelected(function) && why.line() > 0) {
            window.reveal(why.line());
          }
          tell(
              function,
              Tone.WARN,
              "No proposal for " + function.name() + ": " + why.reason().split("\n", 2)[0]);
        });
  }

  /** The panes say it of the selected function, while they are in sight. */
  private void tell(Decl function, Tone tone, String text) {
    if (!isSelected(function) || !host.isOnOwnScreen()) {
      host.say(tone, text);
    }
  }

  private void turn(String key) {
    List<Integer> starts =
        proposal().candidate().helpers().stream().map(Candidate.Helper::line).toList();
    int here = window.topLine() + 1;
    List<Integer> order = key.equals("]") ? starts : starts.reversed();
    window.startAt(
        order.stream()
            .filter(line -> key.equals("]") ? line > here : line < here)
            .findFirst()
            .orElse(order.getFirst()));
  }

  private Optional<Region> chosen() {
    if (choice != null && host.isOpen(choice)) {
      return Optional.of(choice.region());
    }
    return Optional.ofNullable(naming)
        .filter(open -> host.isOpen(open.prompt()))
        .map(Naming::lines);
  }

  private Optional<Refused> refusal() {
    return Optional.ofNullable(refused).filter(found -> isSelected(found.function()));
  }

  /** By place, since each assessment has its own declarations. */
  private boolean isSelected(Decl function) {
    return selected
        .get()
        .filter(
            other ->
                other.file().path().equals(function.file().path())
                    && other.line() == function.line()
                    && other.item().endLine() == function.item().endLine())
        .isPresent();
  }

  private boolean isIdle() {
    return selected.get().isPresent() && !proposals.isRunning();
  }

  private boolean hasProposal() {
    return selected.get().flatMap(proposals::changing).isPresent();
  }

  private Proposed proposal() {
    return selected.get().flatMap(proposals::changing).orElseThrow();
  }
}
