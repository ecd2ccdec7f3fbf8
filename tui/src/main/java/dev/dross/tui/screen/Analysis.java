package dev.dross.tui.screen;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.LastGood;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.Notice;
import dev.dross.engine.session.Progress;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.TreeWatch;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The assessment that all screens show, and its renewal. */
public final class Analysis {
  /** Each report draws the screen, which takes time from the scoring. */
  private static final long PROGRESS_NANOS = Duration.ofMillis(80).toNanos();

  private final Assessor assessor;
  private final Host host;
  private final List<Consumer<Assessment>> listeners = new ArrayList<>();
  private @Nullable Assessment current;
  private List<Notice> notices = List.of();
  private final RepeatedWarnings repeated = new RepeatedWarnings();
  private Optional<GateOptions> exact = Optional.empty();
  private Optional<Policy> policy = Optional.empty();
  private Set<RepoPath> kept = Set.of();
  private Set<RepoPath> unread = Set.of();
  private boolean running;
  private @Nullable BiConsumer<Assessment, Assessment> again;
  private double atLaunch;
  private int done;
  private int total;
  private volatile long lastProgress = System.nanoTime();

  public Analysis(Assessor assessor, Host host) {
    this.assessor = assessor;
    this.host = host;
  }

  /** From now on, scoring compiles and takes the calls from the compiler. */
  @Internal
  public void useCompiler(GateOptions options) {
    exact = Optional.of(options);
  }

  public Project project() {
    return assessor.project();
  }

  public Assessor assessor() {
    return assessor;
  }

  @Internal
  public Session session() {
    return new Session(assessor, host.environment());
  }

  /** Those of the last run. */
  public List<String> warnings() {
    return notices.stream().map(Notice::text).toList();
  }

  /** The same, with their places. */
  @Internal
  public List<Notice> notices() {
    return notices;
  }

  /** Empty until the first run ends. */
  public Optional<Assessment> current() {
    return Optional.ofNullable(current);
  }

  public boolean isRunning() {
    return running;
  }

  /** Has {@code listener} told of every new assessment. */
  public void onChange(Consumer<Assessment> listener) {
    listeners.add(listener);
  }

  /** Scores the files as they are now. Only the first run's failure ends the program. */
  public void score(BiConsumer<Assessment, Assessment> compare) {
    if (running) {
      again = again == null ? compare : again.andThen(compare);
      return;
    }
    running = true;
    Optional<Assessment> before = current();
    // Only the first run shows its progress.
    Session session = before.isEmpty() ? session().reportingTo(this::progress) : session();
    host.background(
        () -> new Scored(Assessing.since(session, exact, before), session().policy()),
        scored -> {
          take(scored, before);
          before.ifPresent(
              earlier -> compare.accept(earlier, scored.answer().value().assessment()));
          scoreAgainIfAsked();
        },
        failure -> {
          running = false;
          if (current == null) {
            throw failure;
          }
          host.say(failure);
          scoreAgainIfAsked();
        });
  }

  private record Scored(Answer<LastGood> answer, Policy policy) {}

  private void take(Scored scored, Optional<Assessment> before) {
    LastGood good = scored.answer().value();
    Assessment fresh = good.assessment();
    notices = scored.answer().withoutOwnApply().notices();
    Notice pending = new Notice.ApplyPending(false);
    if (repeated.newIn(scored.answer()).contains(pending.text())) {
      host.say(Tone.WARN, pending.text());
    }
    List<String> broken =
        good.kept().stream().filter(file -> !kept.contains(file)).map(RepoPath::value).toList();
    if (!broken.isEmpty()) {
      host.say(Tone.WARN, Words.some(broken, 3) + " does not parse, and keeps its last score");
    }
    current = fresh;
    policy = Optional.of(scored.policy());
    kept = good.kept();
    unread = new TreeSet<>(kept);
    LastGood.unreadIn(fresh).stream().filter(file -> !isUnscored(file, fresh)).forEach(unread::add);
    // What moves with code that cannot be read is not known to have moved.
    atLaunch +=
        before.filter(earlier -> !good.isBlurredSince(earlier)).isPresent()
            ? 0
            : fresh.composite() - before.map(Assessment::composite).orElse(0.0);
    running = false;
    listeners.forEach(listener -> listener.accept(fresh));
  }

  private static boolean isUnscored(RepoPath file, Assessment assessment) {
    Decl module = assessment.workspace().files().get(file);
    return module != null && (module.isTest() || module.file().facts().generated());
  }

  /** The files that do not parse, and that would count towards the loss. */
  @Internal
  public Set<RepoPath> unread() {
    return unread;
  }

  /** Those of them that are shown and scored as they last parsed. */
  @Internal
  public Set<RepoPath> kept() {
    return kept;
  }

  Optional<Policy> policy() {
    return policy;
  }

  /** Scores now, and again whenever the files change. */
  public void follow() {
    // Watching starts first, so that no save falls between the two.
    host.background(
        () -> {
          TreeWatch.start(project(), () -> host.post(() -> score((_, _) -> {})));
          return this;
        },
        _ -> score((_, _) -> {}));
  }

  /** How the composite has moved since the first run. */
  double sinceLaunch() {
    return current == null ? 0 : current.composite() - atLaunch;
  }

  private void scoreAgainIfAsked() {
    BiConsumer<Assessment, Assessment> asked = again;
    again = null;
    if (asked != null) {
      score(asked);
    }
  }

  /** Scores again, and says how the loss moved. */
  public void rescore() {
    score(
        (before, after) -> {
          double delta = after.composite() - before.composite();
          if (!kept.isEmpty() || new LastGood(after, kept).isBlurredSince(before)) {
            host.say(
                Tone.WARN,
                "The change is not known while a file does not parse; "
                    + host.spell("{w} names it"));
          } else if (delta == 0) {
            host.say(Tone.MUTED, "The loss is unchanged");
          } else {
            host.say(
                delta < 0 ? Tone.GOOD : Tone.WARN,
                Words.format(
                    "Loss %s (%s), %s → %,d",
                    Words.change(before.composite(), "→", after.composite()),
                    Words.signedShare(delta, before.composite()),
                    Words.count(before.hotspots().size(), "hotspot"),
                    after.hotspots().size()));
          }
        });
  }

  /** Draws how far the first run has come. */
  public void drawProgress(Canvas canvas, Rect area) {
    Theme theme = canvas.theme();
    int width = Math.min(40, area.width() - 4);
    int filled = total == 0 ? 0 : width * done / total;
    String doing =
        total == 0
            ? "Finding Rust files"
            : done < total
                ? Words.format("Reading %,d of %,d files", done, total)
                : exact.isPresent() ? "Compiling" : "Resolving calls";
    canvas.putCentred(
        area,
        List.of(
            Line.of(doing),
            new Line(),
            Line.of("█".repeat(filled), theme.style(Tone.ACCENT))
                .add("░".repeat(width - filled), theme.style(Tone.BORDER))));
  }

  private void progress(Progress progress) {
    long now = System.nanoTime();
    if (progress instanceof Progress.Counted(_, int read, int files)
        && (read == files || now - lastProgress > PROGRESS_NANOS)) {
      lastProgress = now;
      host.post(
          () -> {
            done = Math.max(done, read);
            total = Math.max(done, files);
          });
    }
  }
}
