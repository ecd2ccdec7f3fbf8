package dev.dross.cli.setup;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.Catalogue;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.CacheUsage;
import dev.dross.engine.session.Caching;
import dev.dross.engine.store.ByteSize;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    description = {
      "It holds each project's scratch copy and builds. Beyond DROSS_CACHE_LIMIT, those used longest ago are deleted.",
      "Beside a folder called cache, `dross cache` explores that folder: use `dross cache show`."
    },
    footer = {"  dross cache", "  dross cache clear", "  DROSS_CACHE_LIMIT=5GB dross improve"})
@CommandEffects(prints = "cache")
public final class CacheCommand implements Action {
  public static final Catalogue STEPS =
      new Catalogue(
          "dross cache",
          List.of(
              new Catalogue.Entry("", "show", "List what the build cache holds", () -> new Show()),
              new Catalogue.Entry(
                  "", "clear", "Delete all that no running dross is using", () -> new Clear())));

  @Override
  public int run(Output output) {
    return new Show().run(output);
  }

  private static void list(CacheUsage usage, Printer out) {
    for (CacheUsage.Cached project : usage.projects()) {
      out.line(
          Words.format("%10s  %s  ", ByteSize.format(project.bytes()), project.lastUsed()),
          project.root().isEmpty() ? "an unknown project" : project.root(),
          project.rootExists() ? "" : " (gone)");
    }
  }

  @Command(footer = "  dross cache show --json")
  static final class Show implements Action {
    @Override
    public int run(Output output) {
      CacheUsage usage = Caching.usage(output.shell.environment());
      return output.show(
          usage,
          out -> {
            out.line("Build cache: ", usage.folder());
            out.line("Limit: ", ByteSize.format(usage.limitBytes()));
            out.line(
                "Size: ",
                ByteSize.format(usage.bytes()),
                " in ",
                Words.count(usage.projects().size(), "project"));
            list(usage, out);
          });
    }
  }

  @Command(footer = "  dross cache clear")
  static final class Clear implements Action {
    @Override
    public int run(Output output) {
      CacheUsage left = Caching.clear(output.shell.environment());
      return output.show(
          left,
          out -> {
            out.line("Freed ", ByteSize.format(left.freedBytes()));
            if (!left.projects().isEmpty()) {
              out.line("Kept what a running dross is using:");
              list(left, out);
            }
          });
    }
  }
}
