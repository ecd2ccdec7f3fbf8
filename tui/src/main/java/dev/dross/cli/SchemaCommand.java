package dev.dross.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "The schemas are generated from the records that the output is written from.",
    footer = {"  dross schema", "  dross schema plan > plan.schema.json"})
@Does(prints = "schemas")
final class SchemaCommand implements Action {
  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      description = "Without one, the kinds are listed.")
  private @Nullable String kind;

  record Listing(String schema, List<String> kinds) {}

  @Override
  public int run(Output output) {
    if (kind != null) {
      output.document(Kinds.schema(kind));
    } else if (output.json) {
      output.document(new Listing(Kinds.id("schemas"), List.copyOf(Kinds.ALL.keySet())));
    } else {
      Kinds.ALL.keySet().forEach(output.out::line);
    }
    return 0;
  }
}
