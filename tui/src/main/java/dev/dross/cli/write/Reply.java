package dev.dross.cli.write;

import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.session.Answer;
import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Rendering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What skelebuild commands have to say. It is held back until their edit is stored. */
public final class Reply {
  private final List<String> messages = new ArrayList<>();

  private final List<Consumer<Printer>> printing = new ArrayList<>();
  private int exitCode;
  private @Nullable String markdown;
  private @Nullable List<String> dropped;

  // What only some commands add to the JSON form.
  @Nullable String key;
  AddChangedStep.@Nullable Counts counts;
  @Nullable Integer tokens;
  @Nullable Boolean stale;
  @Nullable List<Listed> entries;

  /** An entry. Only {@code status} counts its tokens and looks whether it resolves. */
  record Listed(
      int index, String type, String key, @Nullable Integer tokens, @Nullable Boolean resolves) {}

  public record Sent(
      String schema,
      String document,
      String output,
      List<Listed> entries,
      @Nullable String key,
      AddChangedStep.@Nullable Counts counts,
      @Nullable Integer tokens,
      @Nullable Boolean stale,
      @Nullable List<String> dropped,
      @Nullable String markdown,
      List<String> messages,
      List<String> warnings) {}

  void say(String message) {
    messages.add(message);
    printing.add(out -> out.line(message));
  }

  /** Prints Markdown byte for byte, unless a terminal would act on it. */
  void markdown(String text, boolean toTerminal) {
    markdown = text;
    printing.add(out -> out.raw(toTerminal ? Words.printable(text) : text));
  }

  /** Makes the exit code 1: the answer is no. */
  void refuse() {
    exitCode = 1;
  }

  /** Reports the writing of the output. */
  void wrote(Document document, Rendering rendering) {

    dropped = rendering.dropped();
    if (!rendering.leftOut().isEmpty()) {
      say(
          rendering.leftOut()
              + (dropped.isEmpty()
                  ? ""
                  : " The largest body is that of " + dropped.getFirst() + "."));
    }
    say("Wrote " + document.output() + " (" + Words.count(rendering.lines(), "line") + ")");
  }

  int send(Output output, String name, Answer<Document> answer) {
    Document document = answer.value();
    if (output.json) {
      List<Listed> listed =
          entries != null
              ? entries
              : IntStream.range(0, document.entries().size())
                  .mapToObj(
                      at ->
                          new Listed(
                              at,
                              document.entries().get(at).type(),
                              document.entries().get(at).key(),
                              null,
                              null))
                  .toList();
      output.document(
          new Sent(
              "dross.skelebuild/1",
              name,
              document.output(),
              listed,
              key,
              counts,
              tokens,
              stale,
              dropped,
              markdown,
              messages,
              answer.warnings()));
    } else {
      printing.forEach(part -> part.accept(output.out));
    }
    output.warnOf(answer);
    return exitCode;
  }
}
