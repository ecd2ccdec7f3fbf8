package dev.dross.cli.write;

import dev.dross.cli.options.PositiveNumber;
import dev.dross.engine.Words;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.session.Neighbours;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that add the code around an item. */
final class FollowOptions {
  @Option(names = "--callers", description = "Also the signatures of the functions that call it.")
  private boolean callers;

  @Option(names = "--callees", description = "Also the signatures of the functions that it calls.")
  private boolean callees;

  @Option(names = "--types", description = "Also the definitions that its signature names.")
  private boolean types;

  @Option(
      names = "--depth",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Follow those for N steps. Default: 1.")
  private int depth = 1;

  void follow(Draft draft, String path, RepoPath folder, Reply reply) {
    List<String> added = new Neighbours(callers, callees, types, depth).addTo(draft, path, folder);
    if (callers || callees || types) {
      reply.say(
          added.isEmpty()
              ? "Found nothing more around " + path
              : "Added around it: " + Words.some(added, 6));
    }
  }
}
