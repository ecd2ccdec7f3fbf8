package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.optimize.AgentChoice;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Sections;
import dev.dross.engine.brief.Checkup;
import dev.dross.engine.session.AgentCheckup;
import dev.dross.engine.session.Briefing;
import dev.dross.engine.store.ByteSize;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "It asks each tool for its version, and builds nothing. Given the name of a registered agent, it says whether that is ready to be optimized.",
    footer = "  dross doctor")
@CommandEffects(prints = "doctor")
public final class DoctorCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();
  @Mixin private AgentChoice agent = new AgentChoice();

  @Override
  public int run(Output output) {
    Optional<String> name = agent.in(place.typed(), output, _ -> false);
    Checkup checkup =
        name.map(own -> AgentCheckup.of(output.shell.session(), own))
            .orElseGet(() -> Briefing.doctor(place.session(output.shell)));
    return output.show(
        checkup,
        out -> {
          out.line("dross ", Version.number(), ", with the ", checkup.parser(), " parser");
          Sections.heading("Tools", out);
          checkup
              .tools()
              .forEach(
                  tool ->
                      out.line(
                          tool.installed()
                              ? Ink.GREEN.of("  ok       ")
                              : Ink.YELLOW.of("  missing  "),
                          tool.installed()
                              ? tool.version()
                              : tool.name()
                                  + ", for "
                                  + tool.purpose()
                                  + "\n             "
                                  + tool.install()));
          Sections.heading(name.map(own -> "Agent " + own).orElse("Project"), out);
          checkup
              .project()
              .forEach(
                  fact ->
                      out.line(
                          fact.ok() ? Ink.GREEN.of("  ok       ") : Ink.RED.of("  wrong    "),
                          fact.name(),
                          ": ",
                          fact.detail()));
          Checkup.Cache cache = checkup.cache();
          if (cache != null) {
            Sections.heading("Build cache", out);
            out.line(
                "  ",
                ByteSize.format(cache.bytes()),
                " of at most ",
                ByteSize.format(cache.limitBytes()),
                ", in ",
                cache.folder());
            out.line("  DROSS_CACHE_LIMIT sets the limit. To empty it, run: dross cache clear");
          }
          Sections.next(checkup.next(), out);
        });
  }
}
