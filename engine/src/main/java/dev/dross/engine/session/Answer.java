package dev.dross.engine.session;

import dev.dross.engine.source.Warning;
import java.util.List;
import java.util.function.Function;

/** What a use case came to, with all that its user should be warned of. */
public record Answer<T>(T value, List<Notice> notices) {
  public Answer {
    notices = List.copyOf(notices);
  }

  public List<String> warnings() {
    return notices.stream().map(Notice::text).toList();
  }

  /** Those that can name a file. */
  public List<Warning> fileWarnings() {
    return notices.stream().flatMap(notice -> notice.located().stream()).toList();
  }

  /** For a front end that shows its own apply in other ways. */
  public Answer<T> withoutOwnApply() {
    return new Answer<>(
        value,
        notices.stream().filter(notice -> !notice.equals(new Notice.ApplyPending(true))).toList());
  }

  /** The same warnings, on something made from the value. */
  public <R> Answer<R> map(Function<T, R> change) {
    return new Answer<>(change.apply(value), notices);
  }
}
