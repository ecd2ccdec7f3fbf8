package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ExactOption;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.cli.output.Sections;
import dev.dross.engine.compiler.Calls;
import dev.dross.engine.session.Inspecting;
import dev.dross.skelebuild.session.Browsing;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It reads the syntax, and leaves out a call that only type inference can resolve. --exact finds those too.",
    footer = {"  dross calls Book::merge", "  dross calls --exact crate::import::read --json"})
@CommandEffects(prints = "calls")
public final class CallsCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "ITEM",
      description = "A function's path, or the end of one.")
  private String item = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "A workspace, crate, folder or file. Default: .")
  private Path path = Path.of(".");

  @Mixin private ExactOption exact = new ExactOption();

  @Override
  public int run(Output output) {
    output.print(
        output.ask(
            output.shell.sessionAt(path),
            session ->
                Inspecting.calls(
                    session, Browsing.pathOf(session, item), exact.options(session.root()))),
        CallsCommand::print);
    return 0;
  }

  private static void print(Calls calls, Printer out) {
    out.line(
        Ink.BOLD.of(calls.path()),
        Ink.DIM.of(calls.exact() ? "  from the compiler" : "  from syntax"));
    rows("Callers, outside tests and examples", calls.callers(), out);
    rows("Callees", calls.callees(), out);
  }

  private static void rows(String heading, List<Calls.Row> rows, Printer out) {
    Sections.heading(heading, out);
    if (rows.isEmpty()) {
      out.line("  none");
    }
    rows.forEach(
        row ->
            out.line(
                "  ",
                row.path(),
                "  ",
                Ink.DIM.of(row.file() + ":" + row.line()),
                Ink.YELLOW.of(row.note().isEmpty() ? "" : "  " + row.note())));
  }
}
