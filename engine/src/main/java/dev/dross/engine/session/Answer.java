package dev.dross.engine.session;

import dev.dross.engine.source.Warning;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a use case came to, with all that its user should be warned of. */
public record Answer<T>(T value, List<Notice> notices) {
  public Answer {
    notices = List.copyOf(notices);
  }

  public List<String> warnings() {
    return notices.stream().map(Notice::text).toList();
  }

  /** Those that are about one file. */
  public List<Warning> fileWarnings() {
    return notices.stream()
        .flatMap(
            notice ->
                notice instanceof Notice.InFile(Warning warning)
                    ? Stream.of(warning)
                    : Stream.empty())
        .toList();
  }

  /** The same warnings, on something made from the value. */
  public <R> Answer<R> map(Function<T, R> change) {
    return new Answer<>(change.apply(value), notices);
  }
}
