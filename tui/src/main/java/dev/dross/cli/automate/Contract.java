package dev.dross.cli.automate;

import static java.util.Objects.requireNonNull;

import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.Commands;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.output.Output;
import dev.dross.serve.Effect;
import dev.dross.serve.tools.ServerTool;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Every command and server tool, for a program that drives dross. It is read from the commands
 * themselves.
 */
public record Contract(
    String schema,
    String version,
    Map<String, String> exitCodes,
    List<Described> commands,
    List<ServerTool.Listed> tools) {
  private static final Map<String, Effect> STRONGER =
      Map.of(
          "--clippy",
          Effect.COMPILES,
          "--exact",
          Effect.COMPILES,
          "--apply",
          Effect.CHANGES_SOURCE);

  /** {@code effectWith} has the flags that make it do more. */
  record Described(
      String name,
      String group,
      String summary,
      Effect effect,
      Map<String, Effect> effectWith,
      List<String> schemas,
      List<String> artifacts,
      List<String> subcommands,
      List<Flag> options) {}

  /** {@code value} is empty for a switch. */
  public record Flag(List<String> names, String value, String description) {}

  static Contract of(Output output) {
    return new Contract(
        JsonKinds.id("contract"),
        Version.number(),
        new TreeMap<>(
            Map.of(
                "0",
                "done",
                "1",
                "the answer is no",
                "2",
                "bad usage or input",
                "3",
                "the environment is at fault")),
        Commands.ALL.entries().stream().map(entry -> describe(entry, output)).toList(),
        ServerTool.ALL.stream().map(ServerTool::listed).toList());
  }

  private static Described describe(Catalogue.Entry entry, Output output) {
    String name = entry.names().getFirst();
    CommandSpec command = Commands.ALL.parser(entry, new Output(output.shell)).getCommandSpec();
    CommandEffects does =
        requireNonNull(command.userObject().getClass().getAnnotation(CommandEffects.class), name);
    Map<String, Effect> with = new TreeMap<>(STRONGER);
    with.entrySet()
        .removeIf(
            flag ->
                command.findOption(flag.getKey()) == null
                    || flag.getValue().compareTo(does.effect()) <= 0);
    return new Described(
        name,
        entry.group(),
        entry.summary(),
        does.effect(),
        with,
        Arrays.stream(does.prints()).map(JsonKinds::id).toList(),
        List.of(does.saves()),
        Commands.under(name).stream()
            .flatMap(steps -> steps.entries().stream())
            .map(step -> step.names().getFirst())
            .toList(),
        flags(command));
  }

  public static List<Flag> flags(CommandSpec command) {
    return command.options().stream()
        .map(
            option ->
                new Flag(
                    List.of(option.names()),
                    option.arity().max() == 0 ? "" : option.paramLabel(),
                    String.join(" ", option.description())))
        .toList();
  }
}
