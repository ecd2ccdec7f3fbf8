package dev.dross.cli.write;

import dev.dross.cli.Shell;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.store.DecodedText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a note's text comes from. */
final class NoteOptions {
  private static final Pattern ESCAPE = Pattern.compile("\\\\[nt\\\\]");

  @Option(names = "--from-stdin", description = "Read the note from stdin, verbatim.")
  private boolean fromStdin;

  @Option(
      names = "--from-file",
      paramLabel = "FILE",
      description = "Read it from a file, verbatim.")
  private @Nullable Path file;

  @Option(names = "--literal", description = "Leave \\n and \\t in CONTENT as they are.")
  private boolean literal;

  @Option(names = "--label", paramLabel = "NAME", description = "The note's key.")
  private @Nullable String label;

  Optional<String> label() {
    return Optional.ofNullable(label);
  }

  /** The text from the one source given. If none is and it is {@code required}, from stdin. */
  Optional<String> read(@Nullable String content, boolean required, Output output) {
    Shell shell = output.shell;
    if (file != null && (content != null || fromStdin)) {
      throw DrossException.input(
          "usage", "--from-file excludes CONTENT and --from-stdin", "give the note in one way");
    }
    if (content != null) {
      return Optional.of(
          literal
              ? content
              : ESCAPE
                  .matcher(content)
                  .replaceAll(
                      escape -> Matcher.quoteReplacement(escape.group().translateEscapes())));
    }
    if (file != null) {
      return Optional.of(
          text(DecodedText.readLimited(shell.folder().resolve(file), "note"), output));
    }
    if (!fromStdin && !required) {
      return Optional.empty();
    }
    if (shell.isTerminal().test(0)) {
      throw DrossException.input(
          "no_content",
          "the note has no content, and stdin is a terminal",
          "Give it as a heredoc or as an argument:\n  dross skelebuild inject --from-stdin --at 0 <<'EOF' ... EOF\n  dross skelebuild inject --at 0 \"your content here\"");
    }
    return Optional.of(text(DecodedText.readLimited(shell.in(), "note"), output));
  }

  private static String text(DecodedText decoded, Output output) {
    if (decoded.isGuessed()) {
      output.warn(
          "the note is not UTF-8, so it was read as "
              + decoded.encoding().name()
              + "; check its accents");
    }
    if (decoded.text().indexOf(0) >= 0) {
      throw DrossException.input(
          "binary_file", "the note is not text", "give it Markdown or plain text");
    }
    return decoded.text();
  }
}
