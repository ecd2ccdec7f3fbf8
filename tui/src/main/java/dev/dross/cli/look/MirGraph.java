package dev.dross.cli.look;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.output.Printer;
import dev.dross.engine.compiler.Body;
import dev.dross.engine.session.Inspecting;
import java.util.stream.Stream;

/**
 * A function's control flow in Graphviz's language, with a cluster for each body. The paths of a
 * panic are dashed.
 */
final class MirGraph {
  private MirGraph() {}

  static void print(Inspecting.Mir mir, Printer out) {
    out.line("digraph mir {");
    out.line("  node [shape=box, fontname=monospace];");
    for (int at = 0; at < mir.bodies().size(); at++) {
      Body body = mir.bodies().get(at);
      String prefix = "f" + at + "_";
      out.line("  subgraph cluster_", at, " {");
      out.line("    label=\"", escape(body.path()), "\";");
      body.blocks().forEach(block -> block(block, prefix, out));
      out.line("  }");
    }
    out.line("}");
  }

  private static void block(Body.Block block, String prefix, Printer out) {
    String label =
        Stream.concat(Stream.of(block.id() + ", line " + block.line()), block.statements().stream())
            .map(line -> escape(line) + "\\l")
            .collect(joining());
    out.line(
        "    ",
        prefix,
        block.id(),
        " [label=\"",
        label,
        "\"",
        block.cleanup() ? ", style=dashed" : "",
        "];");
    block
        .next()
        .forEach(
            next ->
                out.line(
                    "    ",
                    prefix,
                    block.id(),
                    " -> ",
                    prefix,
                    next.block(),
                    " [label=\"",
                    escape(next.when()),
                    "\"",
                    next.when().equals("unwind") ? ", style=dashed" : "",
                    "];"));
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
