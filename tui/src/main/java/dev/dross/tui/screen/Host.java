package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.Workers;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Device;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.Rebinding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a screen may ask of the program around it. It is for the UI thread, except {@link #post}.
 */
public final class Host {
  private static final int WARNINGS_SHOWN = 3;

  private final Device device;
  private final Map<String, String> environment;
  private @Nullable Notice notice;
  private @Nullable Overlay overlay;
  private final List<JobQueue> queues = new ArrayList<>();
  private final List<Job> jobs = new ArrayList<>();
  private int running;
  final Log log = new Log();

  /** The key of the screen in front, and the user's own keys there. */
  private String tab = "";

  private Rebinding rebinding = Rebinding.NONE;
  private Consumer<Event> input = _ -> {};

  /** While a background result is handled, the screen from which its work was started. */
  private @Nullable String resultOf;

  /** A message that stays until the next key. */
  record Notice(Tone tone, String text) {}

  public Host(Device device, Map<String, String> environment) {
    this.device = device;
    this.environment = environment;
  }

  /** Shows a message. If it is the outcome of background work, the log keeps it too. */
  public void say(Tone tone, String text) {
    notice = new Notice(tone, text);
    if (resultOf != null && tone != Tone.MUTED && tone != Tone.TEXT) {
      log.add(new Log.Result(resultOf, tone, text, _ -> List.of()));
    }
  }

  /** Shows the headline of a result, and leaves the rest in the log for the user to open. */
  @Internal
  public void report(Tone tone, String headline, Function<Theme, List<Line>> details) {
    notice = new Notice(tone, headline + spell("  ({m}: details)"));
    log.add(new Log.Result(origin(), tone, headline, details));
  }

  /** Puts the user's keys in place of those in braces, as in "{u} takes it back". */
  @Internal
  public String spell(String text) {
    return rebinding.spell(text);
  }

  /** Shows a failure that the user can act on, with any warnings that came with it. */
  public void say(DrossException failure) {
    List<String> lines = failure.getMessage().lines().toList();
    if (lines.size() > 1) {
      List<String> rest =
          Stream.of(lines.stream().skip(1), failure.hint().lines(), failure.warnings().stream())
              .flatMap(part -> part)
              .toList();
      report(Tone.BAD, lines.getFirst(), _ -> rest.stream().map(Line::of).toList());
      return;
    }
    String hint = failure.hint().isEmpty() ? "" : " (" + failure.hint().replace('\n', ' ') + ")";
    say(Tone.BAD, failure.getMessage() + hint, failure.warnings());
  }

  /** Shows a message and its warnings, either of which may be empty. */
  public void say(Tone tone, String text, List<String> warnings) {
    Tone graver = warnings.isEmpty() || tone == Tone.BAD ? tone : Tone.WARN;
    List<String> parts = new ArrayList<>(text.isEmpty() ? List.of() : List.of(text));
    if (warnings.size() > WARNINGS_SHOWN) {
      parts.add(Words.count(warnings.size(), "warning"));
      report(graver, String.join("; ", parts), _ -> warnings.stream().map(Line::of).toList());
      return;
    }
    parts.addAll(warnings);
    if (!parts.isEmpty()) {
      say(graver, String.join("; ", parts));
    }
  }

  /** Gives the keyboard to something that the user has just asked for. */
  public void open(Overlay opened) {
    overlay = opened;
  }

  /** Handles events that were held back while an overlay was waiting. */
  @Internal
  public void replay(List<Event> events) {
    String outer = resultOf;
    resultOf = null;
    events.forEach(input);
    resultOf = outer;
  }

  @Internal
  public boolean isOpen(Overlay one) {
    return one.equals(overlay);
  }

  /** Has an open prompt ask for its completions again, once they have been read. */
  @Internal
  public void refreshCompletions() {
    if (overlay instanceof Prompt prompt) {
      prompt.offerAgain();
    }
  }

  public void post(Runnable message) {
    device.post(message);
  }

  /** Runs a slow job off the UI thread, and {@code then} on it. A failure is shown as a message. */
  public <T> void background(Supplier<T> job, Consumer<T> then) {
    background(job, then, this::say);
  }

  public <T> void background(Supplier<T> job, Consumer<T> then, Consumer<DrossException> failed) {
    background(origin(), job, then, failed);
  }

  <T> void background(
      String from, Supplier<T> job, Consumer<T> then, Consumer<DrossException> failed) {
    running++;
    FutureTask<T> task = new FutureTask<>(job::get);
    Workers.thread(
            "background",
            () -> {
              task.run();
              post(
                  () -> {
                    running--;
                    resultOf = from;
                    try {
                      deliver(task, then, failed);
                    } finally {
                      resultOf = null;
                    }
                  });
            })
        .start();
  }

  private static <T> void deliver(
      FutureTask<T> task, Consumer<T> then, Consumer<DrossException> failed) {
    T result;
    try {
      result = Workers.await(task);
    } catch (DrossException e) {
      failed.accept(e);
      return;
    }
    then.accept(result);
  }

  /** Whether the user is still on the screen from which the present work was started. */
  @Internal
  public boolean isOnOwnScreen() {
    return origin().equals(tab);
  }

  /** The screen on whose behalf the present code runs. */
  String origin() {
    return resultOf == null ? tab : resultOf;
  }

  void showing(String key, Rebinding own) {
    tab = key;
    rebinding = own;
  }

  void takeInput(Consumer<Event> handler) {
    input = handler;
  }

  void started(Job job) {
    if (!job.what().isEmpty()) {
      jobs.add(job);
      job.start(this);
    }
  }

  void ended(Job job) {
    jobs.remove(job);
    job.end();
  }

  /** The slow work that is under way, oldest first. */
  List<Job> jobs() {
    return jobs;
  }

  /** Whether a queued job, which may be a write that the user asked for, has yet to end. */
  boolean isWriting() {
    return queues.stream().anyMatch(JobQueue::isBusy);
  }

  /** A queue of jobs that quitting waits for. */
  public JobQueue queue() {
    JobQueue queue = new JobQueue(this);
    queues.add(queue);
    return queue;
  }

  public Map<String, String> environment() {
    return environment;
  }

  /** Whether a background job is under way. */
  public boolean isBusy() {
    return running > 0;
  }

  public void copy(String text) {
    copy(text, text);
  }

  @Internal
  public void copy(String text, String what) {
    device.copy(text);
    say(Tone.GOOD, "Copied " + what);
  }

  /** Opens the user's editor at a line, waits for it, and says whether it ended well. */
  public boolean edit(Path file, int line) {
    Editor editor = Editor.of(environment);
    try {
      int code = device.run(editor.command(file, line));
      if (code != 0) {
        say(
            Tone.WARN,
            code == 127
                ? "Cannot find the editor `" + editor.program() + "`: set $VISUAL or $EDITOR"
                : "`" + editor.program() + "` ended with exit code " + code);
      }
      return code == 0;
    } catch (IOException e) {
      throw DrossException.io("start the editor `" + editor.program() + "`", e);
    }
  }

  Device device() {
    return device;
  }

  Optional<Notice> notice() {
    return Optional.ofNullable(notice);
  }

  Optional<Overlay> overlay() {
    return Optional.ofNullable(overlay);
  }

  /** Shows a result again that came while the user was elsewhere. */
  void recall(Log.Result result) {
    notice = new Notice(result.tone(), result.text() + spell("  ({m}: messages)"));
  }

  void clearNotice() {
    notice = null;
  }

  /** Closes an overlay, unless it has opened another in its place. */
  public void close(Overlay closing) {
    if (closing.equals(overlay)) {
      overlay = null;
    }
  }
}
