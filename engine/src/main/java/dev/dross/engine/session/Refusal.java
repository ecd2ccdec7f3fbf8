package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.source.RepoPath;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Why a function has no proposal.
 *
 * @param line the line to blame; 0 if none is
 * @param wantsName whether the same lines would do, given a name
 */
public record Refusal(int line, String reason, boolean wantsName) {
  private static final Pattern UNNAMED = Pattern.compile("lines (\\d+)-(\\d+)" + Declined.UNNAMED);

  /** From the failure of a proposal in {@code file}. */
  public static Refusal of(DrossException failure, RepoPath file) {
    Matcher placed =
        Pattern.compile(Pattern.quote(file.value()) + ":(\\d+): (.*)", Pattern.DOTALL)
            .matcher(failure.getMessage());
    if (failure.code().equals("declined") && placed.matches()) {
      return new Refusal(
          Integer.parseInt(placed.group(1)),
          placed.group(2),
          placed.group(2).equals(Declined.NO_NAME)
              || placed.group(2).endsWith(Declined.UNNAMED)
              || placed.group(2).contains("` is taken"));
    }
    return new Refusal(0, (failure.getMessage() + "\n" + failure.hint()).strip(), false);
  }

  /** The lines that a split has chosen itself, and wants a name for. */
  public Optional<Candidate.Helper> unnamed() {
    return UNNAMED
        .matcher(reason)
        .results()
        .findFirst()
        .map(
            lines ->
                new Candidate.Helper(
                    "", Integer.parseInt(lines.group(1)), Integer.parseInt(lines.group(2))));
  }
}
