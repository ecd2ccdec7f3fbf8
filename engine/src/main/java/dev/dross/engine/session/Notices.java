package dev.dross.engine.session;

import dev.dross.engine.change.Journal;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The warnings of a use case that is running, each once and in the order given. */
public final class Notices {
  private final Map<String, Notice> byText = new LinkedHashMap<>();

  Notices() {}

  public void add(Notice notice) {
    byText.putIfAbsent(notice.text(), notice);
  }

  public void aboutFiles(List<Warning> warnings) {
    warnings.forEach(warning -> add(new Notice.InFile(warning)));
  }

  public void remark(List<String> texts) {
    texts.forEach(text -> add(new Notice.Remark(text)));
  }

  /** Says so if a secret was masked in this text. */
  public void ifSecretsAreMasked(String text) {
    if (text.contains(Secrets.MASK)) {
      add(
          new Notice.Remark(
              "secrets are masked as "
                  + Secrets.MASK
                  + "; to show them, set "
                  + Secrets.VARIABLE
                  + "=1"));
    }
  }

  /** Takes over the warnings of another use case, and gives its value. */
  public <T> T take(Answer<T> answer) {
    answer.notices().forEach(this::add);
    return answer.value();
  }

  /** For a use case that only looks, and so leaves an interrupted apply as it is. */
  public void ifApplyIsPending(Path root) {
    Path lock = new StateFolder(root).resolve("locks/apply");
    // Asked before and after, since the apply may start or end in between.
    boolean wasHere = ProcessLock.isHeldHere(lock);
    if (Journal.isPending(root)) {
      add(new Notice.ApplyPending(wasHere || ProcessLock.isHeldHere(lock)));
    }
  }

  /** For one that plans, builds or writes: it first rolls an interrupted apply back. */
  Optional<Journal.Restored> recover(Path root) {
    Optional<Journal.Restored> recovered = Journal.recover(root);
    recovered.ifPresent(
        restored -> {
          add(new Notice.Recovered(restored));
          remark(restored.warnings());
        });
    return recovered;
  }

  List<Notice> all() {
    return List.copyOf(byText.values());
  }
}
