package dev.dross.skelebuild.session;

import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Notices;
import dev.dross.engine.session.Session;
import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Rendering;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.Tokens;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads and edits one named document. */
public final class Documents {
  private final Session session;
  private final Skelebuild skelebuild;

  /** How far an edit may go. */
  public enum Force {
    NONE,
    /** It may replace an output that skelebuild did not write, keeping a copy. */
    OUTPUT,
    /** It may also set aside a state that cannot be read. */
    OUTPUT_AND_STATE
  }

  /**
   * A document as it would be written now; {@code stale} if its output file holds something else.
   */
  public record Status(Document document, Rendering rendering, int tokens, boolean stale) {
    public static Status of(Draft draft) {
      Rendering rendering = draft.render();
      return new Status(
          draft.document(),
          rendering,
          Tokens.count(rendering.markdown()),
          !draft.isWritten(rendering));
    }
  }

  public Documents(Session session, String name) {
    this.session = session;
    this.skelebuild =
        new Skelebuild(session.project(), name, session.environment(), session.reader());
  }

  public String name() {
    return skelebuild.name();
  }

  /** Calls {@code changed} whenever any process stores a document here. */
  public void watch(Runnable changed) {
    skelebuild.watch(changed);
  }

  /** Asks something of the document and the source as they are now. Nothing is stored. */
  public <T> Answer<T> look(Function<Draft, T> question) {
    return session.answer(notices -> watching(skelebuild.read(), question, notices));
  }

  /**
   * Makes the edits as one step, writes the output and stores the state. If anything fails, nothing
   * changes.
   */
  public Answer<Skelebuild.Outcome> edit(Force force, Consumer<Draft> edits) {
    return session.answer(
        notices -> {
          Consumer<Draft> watched =
              draft ->
                  watching(
                      draft,
                      _ -> {
                        edits.accept(draft);
                        return draft;
                      },
                      notices);
          Skelebuild.Outcome outcome =
              force == Force.OUTPUT_AND_STATE
                  ? skelebuild.restart(true, watched)
                  : skelebuild.edit(force == Force.OUTPUT, watched);
          notices.remark(outcome.warnings());

          return outcome;
        });
  }

  /** A target that is not found may lie in a broken file, so a failure has the warnings too. */
  private <T> T watching(Draft draft, Function<Draft, T> work, Notices notices) {
    try {
      return work.apply(draft);
    } finally {
      notices.aboutFiles(draft.sourceWarnings());
      notices.ifApplyIsPending(session.root());
      notices.remark(draft.warnings());
    }
  }
}
