package dev.dross.tui.document;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.session.Session;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.session.Documents;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import dev.dross.tui.screen.RepeatedWarnings;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the shown document up to date, and edits it through the same calls as the commands. */
final class DocumentEdits {
  final JobQueue jobs;
  private final Host host;
  private final Session session;
  private final RepeatedWarnings warnings = new RepeatedWarnings();
  private Documents documents;
  private @Nullable DocumentState state;
  private String failure = "";
  private boolean watching;
  private boolean reloadQueued;

  DocumentEdits(Host host, Session session) {
    this.host = host;
    this.session = session;
    this.jobs = host.queue();
    this.documents = new Documents(session, Skelebuild.DEFAULT);
  }

  Documents documents() {
    return documents;
  }

  void switchTo(String name) {
    documents = new Documents(session, name);
    reload();
  }

  boolean isLoaded() {
    return state != null;
  }

  boolean hasEntry() {
    return state != null && !state.entries().isEmpty();
  }

  /** Only while it {@link #isLoaded}. */
  DocumentState state() {
    return requireNonNull(state);
  }

  /** Why it is not loaded; empty while it is being read. */
  String failure() {
    return failure;
  }

  void select(long index) {
    state = state == null ? null : state.select(index);
  }

  /** Reads the document, now and whenever another process stores it. */
  void follow() {
    if (!watching) {
      watching = true;
      Documents watched = documents;
      jobs.add(
          () ->
              () -> {
                watched.watch(() -> host.post(this::reload));
                return watched;
              },
          _ -> {},
          host::say);
    }
    reload();
  }

  /** Renders the document again, once it is followed. */
  void reload() {
    if (reloadQueued || !watching) {
      return;
    }
    reloadQueued = true;
    jobs.add(
        () -> {
          reloadQueued = false;
          Documents source = documents;
          return () -> source.look(Documents.Status::of).map(DocumentState::of);
        },
        fresh -> {
          state = state == null ? fresh.value() : fresh.value().after(state);
          host.say(Tone.WARN, "", warnings.newIn(fresh));
        },
        error -> {
          state = null;
          failure = error.getMessage() + " (" + error.hint() + ")";
        });
  }

  /** {@code done} is said before the output's name, unless it is empty. */
  void edit(Consumer<Draft> edits, String done) {
    edit(edits, done, () -> {}, host::say);
  }

  void edit(Consumer<Draft> edits, String done, Runnable then, Consumer<DrossException> failed) {
    Documents target = documents;
    jobs.add(
        () -> () -> target.edit(Documents.Force.NONE, edits),
        answer -> {
          host.say(
              Tone.GOOD,
              done.isEmpty() ? "" : done + " " + answer.value().document().output(),
              warnings.newIn(answer));
          reload();
          then.run();
        },
        error ->
            failed.accept(
                error.code().equals("foreign_output")
                    ? DrossException.input(
                        error.code(),
                        error.getMessage(),
                        "choose another file with :output FILE on screen 3")
                    : error));
  }

  /** Edits the entry in hand. By key, since another process may have moved it meanwhile. */
  void onEntry(ObjIntConsumer<Draft> edits) {
    String key = state().entry().key();
    edit(draft -> edits.accept(draft, draft.indexOf(key)), "");
  }
}
