package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.Workers;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Device;
import dev.dross.tui.widget.Overlay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
  private int running;

  /** A message that stays until the next key. */
  record Notice(Tone tone, String text) {}

  public Host(Device device, Map<String, String> environment) {
    this.device = device;
    this.environment = environment;
  }

  public void say(Tone tone, String text) {
    notice = new Notice(tone, text);
  }

  /** Shows a failure that the user can act on, with any warnings that came with it. */
  public void say(DrossException failure) {
    String hint = failure.hint().isEmpty() ? "" : " (" + failure.hint().replace('\n', ' ') + ")";
    String text = failure.getMessage().lines().findFirst().orElse("") + hint;
    say(Tone.BAD, text, failure.warnings());
  }

  /** Shows a message and its warnings, either of which may be empty. */
  public void say(Tone tone, String text, List<String> warnings) {
    List<String> parts = new ArrayList<>(text.isEmpty() ? List.of() : List.of(text));
    warnings.stream().limit(WARNINGS_SHOWN).forEach(parts::add);
    if (warnings.size() > WARNINGS_SHOWN) {
      parts.add("and " + Words.count(warnings.size() - WARNINGS_SHOWN, "more warning"));
    }
    if (!parts.isEmpty()) {
      say(warnings.isEmpty() || tone == Tone.BAD ? tone : Tone.WARN, String.join("; ", parts));
    }
  }

  public void open(Overlay opened) {
    overlay = opened;
  }

  @Internal
  public boolean isOpen(Overlay one) {
    return one.equals(overlay);
  }

  public void post(Runnable message) {
    device.post(message);
  }

  /** Runs a slow job off the UI thread, and {@code then} on it. A failure is shown as a message. */
  public <T> void background(Supplier<T> job, Consumer<T> then) {
    background(job, then, this::say);
  }

  public <T> void background(Supplier<T> job, Consumer<T> then, Consumer<DrossException> failed) {
    running++;
    FutureTask<T> task = new FutureTask<>(job::get);
    Workers.thread(
            "background",
            () -> {
              task.run();
              post(
                  () -> {
                    running--;
                    T result;
                    try {
                      result = Workers.await(task);
                    } catch (DrossException e) {
                      failed.accept(e);
                      return;
                    }
                    then.accept(result);
                  });
            })
        .start();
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
    device.copy(text);
    say(Tone.GOOD, "Copied " + text);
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
