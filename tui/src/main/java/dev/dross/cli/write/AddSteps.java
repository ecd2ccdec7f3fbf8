package dev.dross.cli.write;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.options.PositiveNumber;
import dev.dross.engine.Words;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import dev.dross.skelebuild.session.Additions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The skelebuild commands that add source. */
final class AddSteps {
  private AddSteps() {}

  @Command(
      description =
          "A target is crate::a::Type, krate::a::Type::method, Type::Trait (a whole impl), '<Type as Trait>::method', a module, a unique suffix, a re-exported path, or a path into a dependency. A crate's folder may come first.",
      footer = {
        "  dross skelebuild add crate::store::load Book::merge",
        "  dross skelebuild add Book::merge --callers --types",
        "  dross skelebuild add ./crates/core crate::Store --no-implementation"
      })
  static final class Targets extends Step {
    @Parameters(paramLabel = "TARGET", arity = "1..*", description = "The items to add.")
    private List<String> targets = new ArrayList<>();

    @Mixin private ViewOptions view = new ViewOptions();
    @Mixin private FollowOptions around = new FollowOptions();

    @Option(names = "--no-validate", description = "Add it even if it does not resolve yet.")
    private boolean unchecked;

    @Option(
        names = "--strict",
        description = "Never read a wrong first segment as `crate`; only suggest.")
    private boolean strict;

    @Override
    void apply(Draft draft, Reply reply) {
      boolean folderFirst = targets.size() > 1 && draft.place().isCrateFolder(targets.getFirst());
      RepoPath folder =
          folderFirst ? draft.place().crateFolder(targets.getFirst()) : draft.place().folder();
      for (String typed : targets.subList(folderFirst ? 1 : 0, targets.size())) {
        Additions.Added added =
            Additions.target(
                draft, new Query(typed, folder, strict), view.over(Entry.View.FULL), unchecked);
        added.match().ifPresent(match -> explain(typed, match, reply));
        String verb =
            switch (added.effect()) {
              case ADDED -> "Added ";
              case UPDATED -> "Updated ";
              case ALREADY_THERE -> "Already there: ";
            };
        reply.say(verb + added.entry().key());
        added.match().ifPresent(match -> around.follow(draft, match.path(), match.home(), reply));
      }
    }

    private static void explain(String typed, Match match, Reply reply) {
      match
          .interpreted()
          .ifPresent(resolved -> reply.say("Interpreted `" + typed + "` as `" + resolved + "`"));
      if (match.decls().size() > 1) {
        String places =
            match.decls().stream()
                .map(
                    decl -> decl.kind().keyword() + " at " + decl.file().path() + ":" + decl.line())
                .collect(joining(" and "));
        reply.say(match.path() + " names " + places + "; it shows all");
      }
    }
  }

  @Command(footer = "  dross skelebuild add-file src/store.rs Cargo.toml")
  static final class WholeFile extends Step {
    @Parameters(
        paramLabel = "PATH",
        arity = "1..*",
        description = "From this folder or from the root.")
    private List<String> paths = new ArrayList<>();

    @Override
    void apply(Draft draft, Reply reply) {
      paths.forEach(path -> add(draft.file(path), document(), draft, reply));
    }
  }

  @Command(footer = "  dross skelebuild add-raw src/store.rs:10:42")
  static final class Lines extends Step {
    @Parameters(
        paramLabel = "PATH:START:END",
        arity = "1..*",
        description = "Lines count from 1, and END is included.")
    private List<String> ranges = new ArrayList<>();

    @Override
    void apply(Draft draft, Reply reply) {
      ranges.forEach(range -> add(draft.range(range), document(), draft, reply));
    }
  }

  @Command(footer = "  dross skelebuild add-hotspots --top 3")
  static final class Hotspots extends Step {
    @Option(
        names = "--top",
        paramLabel = "N",
        converter = PositiveNumber.class,
        description = "How many items. Default: 5.")
    private int top = 5;

    @Mixin private FollowOptions around = new FollowOptions();

    @Override
    void apply(Draft draft, Reply reply) {
      List<String> added = draft.addHotspots(top);
      for (String path : added) {
        reply.say("Added " + path);
        around.follow(draft, path, RepoPath.ROOT, reply);
      }
      if (added.isEmpty()) {
        reply.say("No hotspots: nothing is over a limit.");
      }
    }
  }

  private static void add(Entry entry, String document, Draft draft, Reply reply) {
    draft.put(entry);
    reply.key = entry.key();
    reply.say("Entry key: " + entry.key());
    reply.say(
        "dross skelebuild inject "
            + (document.equals(Skelebuild.DEFAULT) ? "" : "--doc " + document + " ")
            + "--after-target "
            + Words.shellWord(entry.key())
            + " --from-stdin <<'EOF'");
  }
}
