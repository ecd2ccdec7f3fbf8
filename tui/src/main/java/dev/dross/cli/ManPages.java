package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.cli.automate.Contract;
import dev.dross.cli.catalogue.Commands;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.output.Output;
import dev.dross.engine.store.AtomicFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes a man page for every command, from its own help. The build runs it. */
public final class ManPages {
  private ManPages() {}

  /** Takes the folder to write into. */
  public static void main(String[] arguments) {
    CommandLine tree = Commands.tree(new Output(Shell.ofProcess()));
    tree.getCommandSpec()
        .usageMessage()
        .header("Find and fix what makes Rust code hard to maintain.")
        .description("Without a command it opens the flamegraph of PATH.");
    write(Path.of(arguments[0]), tree.getCommandSpec());
  }

  private static void write(Path folder, CommandSpec command) {
    String name = command.qualifiedName("-");
    CommandLine.Model.UsageMessageSpec usage = command.usageMessage();
    StringBuilder page =
        new StringBuilder(
            ".TH "
                + name.toUpperCase(Locale.ROOT)
                + " 1 \"\" \"dross "
                + Version.number()
                + "\"\n");
    page.append(".SH NAME\n")
        .append(text(name))
        .append(" \\- ")
        .append(text(usage.header()[0]))
        .append("\n.SH SYNOPSIS\n.B ")
        .append(text(command.qualifiedName(" ")))
        .append('\n')
        .append(command.subcommands().isEmpty() ? "" : "[COMMAND] ")
        .append("[OPTIONS]")
        .append(
            command.positionalParameters().stream()
                .map(parameter -> " " + text(parameter.paramLabel()))
                .collect(joining()))
        .append('\n');
    section(
        page,
        "DESCRIPTION",
        Arrays.stream(usage.description()).map(paragraph -> ".PP\n" + text(paragraph)));
    section(
        page,
        "COMMANDS",
        command.subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .map(
                below -> item(below.qualifiedName("-") + "(1)", below.usageMessage().header()[0])));
    section(
        page,
        "OPTIONS",
        Stream.concat(
            command.positionalParameters().stream()
                .map(
                    parameter ->
                        item(parameter.paramLabel(), String.join(" ", parameter.description()))),
            Contract.flags(command).stream()
                .map(
                    flag ->
                        item(
                            (String.join(", ", flag.names()) + " " + flag.value()).strip(),
                            flag.description()))));
    section(
        page,
        "EXAMPLES",
        Arrays.stream(usage.footer())
            .map(line -> ".nf\n" + text(line.replace("%%", "%")) + "\n.fi"));
    section(
        page,
        "EXIT STATUS",
        Stream.of(
            "0 if done, 1 if the answer is no, 2 for bad usage or input, 3 for a fault of the environment."));
    AtomicFile.write(folder.resolve(name + ".1"), page.toString().getBytes(UTF_8));
    command.subcommands().values().forEach(below -> write(folder, below.getCommandSpec()));
  }

  private static void section(StringBuilder page, String title, Stream<String> lines) {
    String body = lines.map(line -> line + "\n").collect(joining());
    page.append(body.isEmpty() ? "" : ".SH " + title + "\n" + body);
  }

  private static String item(String term, String description) {
    return ".TP\n\\fB" + text(term) + "\\fR\n" + text(description);
  }

  private static String text(String plain) {
    return "\\&"
        + plain
            .replace("\\", "\\e")
            .replace("-", "\\-")
            .replace("'", "\\(aq")
            .replace("`", "\\(ga");
  }
}
