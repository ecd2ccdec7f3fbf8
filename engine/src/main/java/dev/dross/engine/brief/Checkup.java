package dev.dross.engine.brief;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Tool;
import dev.dross.engine.change.CacheUsage;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.scratch.BuildCache;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.pack.Pack;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Settings;
import dev.dross.engine.syntax.Core;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code doctor} says. {@code next} holds what to do, the most urgent first. {@code cache} is
 * null if it cannot be measured.
 */
public record Checkup(
    String schema,
    String parser,
    List<Installed> tools,
    List<Fact> project,
    List<String> next,
    @Nullable Cache cache) {
  public Checkup(
      String schema, String parser, List<Installed> tools, List<Fact> project, List<String> next) {
    this(schema, parser, tools, project, next, null);
  }

  /** The build cache's size and bound. */
  public record Cache(String folder, long bytes, long limitBytes) {}

  /** {@code version} is empty if the tool is missing. */
  public record Installed(
      String name, boolean installed, String version, String purpose, String install) {}

  /** Something about the project that is, or is not, as it should be. */
  public record Fact(String name, boolean ok, String detail) {}

  public static Checkup of(Project project, Runner runner) {
    Path root = project.root();
    List<Installed> tools =
        Workers.map(
            List.of(Tool.values()),
            Tool.values().length,
            tool -> {
              Optional<String> version = tool.version(runner);
              return new Installed(
                  tool.program(),
                  version.isPresent(),
                  version.orElse(""),
                  tool.purpose(),
                  tool.install());
            });
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                tried(
                    "settings",
                    () -> {
                      Policy.of(Settings.of(root), Optional.empty());
                      GateOptions.of(Settings.of(root));
                      return Files.exists(root.resolve(Settings.FILE))
                          ? Settings.FILE
                          : "the defaults";
                    }),
                tried(
                    "packs",
                    () -> {
                      Packs packs = Packs.of(project, Settings.of(root));
                      packs.warnings().stream()
                          .findFirst()
                          .ifPresent(
                              warning -> {
                                throw DrossException.input("bad_rule", warning.toString(), "");
                              });
                      return packs.all().isEmpty()
                          ? "none"
                          : packs.all().stream().map(Pack::name).collect(joining(", "));
                    }),
                new Fact(
                    "journal",
                    !Journal.isPending(root),
                    Journal.isPending(root)
                        ? "an apply was interrupted; run: dross undo"
                        : "nothing is half applied"),
                tried(
                    "evidence",
                    () ->
                        Evidence.latest(root)
                            .map(saved -> saved.grade().id() + " when last measured")
                            .orElse("not measured")),
                new Fact(
                    "git",
                    true,
                    GitRepository.isAt(root) ? "a repository" : "no repository, so no history")));
    Cache cache = null;
    try {
      CacheUsage usage = BuildCache.of(runner.environment()).usage();
      cache = new Cache(usage.folder(), usage.bytes(), usage.limitBytes());
    } catch (DrossException e) {
      facts.add(wrong("cache", e));
    }
    List<String> next =
        new ArrayList<>(facts.stream().filter(fact -> !fact.ok()).map(Fact::detail).toList());
    Stream.of(Tool.CARGO, Tool.CLIPPY)
        .filter(tool -> !tools.get(tool.ordinal()).installed())
        .findFirst()
        .ifPresent(tool -> next.add(tool.install()));
    if (!Files.exists(root.resolve(Settings.FILE))) {
      next.add("dross init" + project.asArgument());
    }
    next.add("dross map" + project.asArgument());
    return new Checkup(
        "dross.doctor/1", Core.name(), tools, List.copyOf(facts), List.copyOf(next), cache);
  }

  private static Fact tried(String name, Supplier<String> look) {
    try {
      return new Fact(name, true, look.get());
    } catch (DrossException e) {
      return wrong(name, e);
    }
  }

  private static Fact wrong(String name, DrossException e) {
    return new Fact(name, false, e.getMessage() + (e.hint().isEmpty() ? "" : "; " + e.hint()));
  }

  /** The same tools, with these facts in place of the project's. */
  @Internal
  public Checkup about(List<Fact> facts) {
    return new Checkup(schema, parser, tools, facts, List.of(), null);
  }
}
