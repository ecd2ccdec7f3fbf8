package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Rendering;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What skelebuild commands have to say. It is held back until their edit is stored. */
final class Reply {
  private final List<String> messages = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<Consumer<Printer>> printing = new ArrayList<>();
  private int exitCode;

  private record Row(int index, String type, String key) {}

  void say(String message) {
    messages.add(message);
    printing.add(out -> out.line(message));
  }

  /** Prints Markdown byte for byte, unless a terminal would act on it. */
  void markdown(String markdown, boolean toTerminal) {
    fields.put("markdown", markdown);
    printing.add(out -> out.raw(toTerminal ? Words.printable(markdown) : markdown));
  }

  /** Adds a field to the JSON form. */
  void field(String name, Object value) {
    fields.put(name, value);
  }

  void warn(List<String> more) {
    warnings.addAll(more);
  }

  /** Makes the exit code 1: the answer is no. */
  void refuse() {
    exitCode = 1;
  }

  /** Reports the writing of the output. */
  void wrote(Document document, Rendering rendering) {
    warn(rendering.warnings());
    field("dropped", rendering.dropped());
    if (!rendering.dropped().isEmpty()) {
      say(
          Words.format(
              "Dropped these bodies to fit %,d tokens:%n%s",
              document.maxTokens(), Words.listed(rendering.dropped(), Integer.MAX_VALUE)));
    }
    say("Wrote " + document.output() + " (" + Words.count(rendering.lines(), "line") + ")");
  }

  int send(Output output, String name, Document document) {
    if (output.json) {
      Map<String, Object> all = new LinkedHashMap<>();
      all.put("schema", "dross.skelebuild/1");
      all.put("document", name);
      all.put("output", document.output());
      all.put(
          "entries",
          IntStream.range(0, document.entries().size())
              .mapToObj(
                  at ->
                      new Row(
                          at, document.entries().get(at).type(), document.entries().get(at).key()))
              .toList());
      all.putAll(fields);
      all.put("messages", messages);
      all.put("warnings", warnings);
      output.document(all);
    } else {
      printing.forEach(part -> part.accept(output.out));
    }
    warnings.forEach(output::warn);
    return exitCode;
  }
}
