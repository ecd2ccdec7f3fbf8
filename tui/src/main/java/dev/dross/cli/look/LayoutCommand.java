package dev.dross.cli.look;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.BuildFlags;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.compiler.Layout;
import dev.dross.engine.compiler.text.SizeReader;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Inspecting;
import dev.dross.serve.Effect;
import dev.dross.skelebuild.session.Browsing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It compiles in the scratch copy. Sizes are in bytes, for the target that cargo builds for.",
    footer = {
      "  dross layout",
      "  dross layout crates/core --top 5",
      "  dross layout Entry --json"
    })
@CommandEffects(effect = Effect.COMPILES, prints = "layout")
public final class LayoutCommand implements Action {
  private static final int LISTED = 20;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PATH|TYPE",
      description =
          "A workspace, crate, folder or file; or a type's path, or the end of one. Default: .")
  private String target = ".";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "Where to look for TYPE. Default: .")
  private Path path = Path.of(".");

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Only the N largest. Default: 20 and all with advice in the list, all in JSON.")
  private @Nullable Integer top;

  @Mixin private BuildFlags build = new BuildFlags();

  @Override
  public int run(Output output) {
    boolean isPath =
        !target.contains("::")
            && (target.matches(".*[/.].*") || Files.exists(output.shell.folder().resolve(target)));
    Answer<Inspecting.Layouts> answer =
        output.ask(
            output.shell.sessionAt(isPath ? Path.of(target) : path),
            session ->
                Inspecting.layouts(
                    session,
                    isPath ? Optional.empty() : Optional.of(Browsing.pathOf(session, target)),
                    build.options(session.root())));
    int kept = Objects.requireNonNullElse(top, Integer.MAX_VALUE);
    output.print(answer.map(all -> all.largest(kept)), this::print);
    return 0;
  }

  private void print(Inspecting.Layouts layouts, Printer out) {
    int left = 0;
    for (int at = 0; at < layouts.types().size(); at++) {
      Layout type = layouts.types().get(at);
      if (top != null || at < LISTED || !type.advice().isEmpty()) {
        print(type, out);
      } else {
        left++;
      }
    }
    if (left > 0) {
      out.line(
          Ink.DIM.of(
              Words.format(
                  "and %,d smaller: dross layout --top %d", left, layouts.types().size())));
    }
    if (!layouts.withoutLayout().isEmpty()) {
      out.line(
          Ink.DIM.of(
              "No layout, being generic, unused or left out of this build: "
                  + Words.some(layouts.withoutLayout(), 3)));
    } else if (layouts.types().isEmpty()) {
      out.line("No types.");
    }
  }

  private static void print(Layout type, Printer out) {
    out.line(Ink.BOLD.of(type.path()), "  ", Ink.DIM.of(type.file() + ":" + type.line()));
    out.line(
        Words.format(
            "  %s of %s, aligned to %d, with %,d of padding",
            type.kind(), Words.count(type.size(), "byte"), type.align(), type.padding()),
        type.tag() > 0 ? " and a tag of " + type.tag() : "");
    type.fields()
        .forEach(
            field ->
                out.line(
                    Words.format(
                        "  %,7d  %s: %s",
                        field.offset(), field.name(), Words.count(field.size(), "byte"))));
    for (SizeReader.Variant variant : type.variants()) {
      String fields =
          variant.fields().stream()
              .map(field -> field.name() + " at " + field.offset())
              .collect(joining(", "));
      out.line(
          Words.format("  %7s  %s: %s", "", variant.name(), Words.count(variant.size(), "byte")),
          Ink.DIM.of(fields.isEmpty() ? "" : "  " + fields));
    }
    type.advice().forEach(advice -> out.line("  ", Ink.YELLOW.of(advice)));
    out.line();
  }
}
