package dev.dross.cli.look;

import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Printer;
import dev.dross.cli.output.Sections;
import dev.dross.engine.Words;
import dev.dross.engine.compiler.Body;
import dev.dross.engine.session.Inspecting;
import java.util.List;
import java.util.stream.Stream;

/** A function's bodies as text: first what each line holds, and then the blocks. */
final class MirText {
  private MirText() {}

  static void print(Inspecting.Mir mir, Printer out) {
    for (Body body : mir.bodies()) {
      if (!body.equals(mir.bodies().getFirst())) {
        out.line();
      }
      out.line(Ink.BOLD.of(body.path()), "  ", Ink.DIM.of(body.file() + ":" + body.line()));
      section(
          "Variables",
          body.locals().stream()
              .filter(Body.Local::hasName)
              .map(
                  local ->
                      at(local.line())
                          + local.name()
                          + ": "
                          + local.type()
                          + "  ("
                          + local.place()
                          + ")"),
          out);
      section(
          "Calls",
          body.calls().stream()
              .map(
                  call ->
                      at(call.line())
                          + call.callee()
                          + (call.dispatch().note().isEmpty()
                              ? ""
                              : "  (" + call.dispatch().note() + ")")),
          out);
      section(
          "Panics",
          body.panics().stream()
              .map(
                  panic ->
                      at(panic.line()) + Words.format("%-13s %s", panic.kind(), panic.detail())),
          out);
      section(
          "Drops",
          body.drops().stream()
              .map(
                  drop ->
                      at(drop.line())
                          + (drop.name().isEmpty() ? "" : drop.name() + ": ")
                          + drop.type()),
          out);
      section(
          "Temporaries",
          body.locals().stream()
              .filter(local -> !local.hasName())
              .map(local -> at(local.line()) + local.name() + ": " + local.type()),
          out);
      section("Blocks", body.blocks().stream().flatMap(MirText::lines), out);
      section("Not understood", body.unread().stream(), out);
    }
  }

  private static Stream<String> lines(Body.Block block) {
    return Stream.concat(
        Stream.of(at(block.line()) + block.id() + (block.cleanup() ? " (cleanup)" : "") + ":"),
        block.statements().stream().map(statement -> at(0) + "  " + statement));
  }

  private static void section(String heading, Stream<String> content, Printer out) {
    List<String> lines = content.toList();
    if (!lines.isEmpty()) {
      Sections.heading(heading, out);
    }
    lines.forEach(out::line);
  }

  private static String at(int line) {
    return Words.format("%6s  ", line == 0 ? "" : line);
  }
}
