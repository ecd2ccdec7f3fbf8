package dev.dross.cli.catalogue;

import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** A list of commands. Only the one that is asked for gets loaded. */
public record Catalogue(String prefix, List<Entry> entries) {
  /** One command; its first name is the one that help shows. */
  public record Entry(String group, List<String> names, String summary, Supplier<Action> create) {
    public Entry(String group, String name, String summary, Supplier<Action> create) {
      this(group, List.of(name), summary, create);
    }
  }

  public Optional<Entry> find(String name) {
    return entries.stream().filter(entry -> entry.names().contains(name)).findFirst();
  }

  public DrossException unknown(String name, String what) {
    List<String> names = entries.stream().flatMap(entry -> entry.names().stream()).toList();
    return DrossException.input(
        "unknown_command",
        "there is no " + what + " `" + name + "`",
        "did you mean `"
            + prefix
            + " "
            + Words.nearest(name, names)
            + "`? For the list, run: "
            + prefix
            + " --help");
  }

  /** Prints each command beside its summary, under its group. */
  public void list(Printer out) {
    String group = "";
    for (Entry entry : entries) {
      out.line(
          Ink.BOLD.of(Words.format("%-9s", entry.group().equals(group) ? "" : entry.group())),
          Ink.CYAN.of(Words.format("%-14s", entry.names().getFirst())),
          entry.summary());
      group = entry.group();
    }
  }

  /** The command's parser, which also fills in {@code output}'s options. */
  public CommandLine parser(Entry entry, Output output) {
    CommandLine parser =
        new CommandLine(entry.create().get())
            .addMixin("output", output)
            .setCommandName(prefix + " " + entry.names().getFirst());
    parser
        .getCommandSpec()
        .usageMessage()
        .header(entry.summary() + ".", "")
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .parameterListHeading("%n")
        .footerHeading("%nExamples:%n");
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  /** Parses the arguments; a mistake becomes an error that names the fix. */
  public static void parse(CommandLine parser, List<String> arguments) {
    try {
      parser.parseArgs(withTextLast(parser, arguments).toArray(String[]::new));
    } catch (ParameterException e) {
      String help = "run: " + parser.getCommandName() + " --help";
      if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
        String typed = unmatched.getUnmatched().getFirst();
        throw DrossException.input(
            "usage",
            "there is no option `" + typed + "`",
            "did you mean `"
                + Words.nearest(typed, parser.getCommandSpec().optionsMap().keySet())
                + "`? For the list, "
                + help);
      }
      throw DrossException.input("usage", String.valueOf(e.getMessage()), help);
    }
  }

  /** Text such as "- a list item" is no option, though it starts like one. */
  private static List<String> withTextLast(CommandLine parser, List<String> arguments) {
    List<String> others = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (String argument : arguments) {
      OptionSpec before =
          others.isEmpty() ? null : parser.getCommandSpec().optionsMap().get(others.getLast());
      boolean isText =
          !arguments.contains("--")
              && argument.matches("(?s)-[^=]*(\\s|\\\\n).*|---+")
              && (before == null || before.arity().max() == 0);
      (isText ? texts : others).add(argument);
    }
    return texts.isEmpty()
        ? arguments
        : Stream.of(others, List.of("--"), texts).flatMap(List::stream).toList();
  }

  /** Parses and runs a command, or prints its help. */
  public int run(Entry entry, List<String> arguments, Output output) throws InterruptedException {
    CommandLine parser = parser(entry, output);
    boolean json = output.json;
    try {
      parse(parser, arguments);
    } finally {
      output.json |= json;
    }
    if (output.help) {
      output.out.raw(
          parser.getUsageMessage(
              output.wantsColour(1) ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF));
      return 0;
    }
    IdleFlags.in(entry.names().getFirst(), parser).forEach(output::warn);
    return parser.<Action>getCommand().run(output);
  }

  /**
   * The index of the first argument that is neither an option nor the value of one of {@code
   * valued}.
   */
  public static int firstWord(List<String> arguments, Set<String> valued) {
    int at = 0;
    while (at < arguments.size() && arguments.get(at).startsWith("-")) {
      at += valued.contains(arguments.get(at)) ? 2 : 1;
    }
    return at;
  }
}
