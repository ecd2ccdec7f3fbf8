package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Output;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "The schemas are generated from the records that the output is written from.",
    footer = {"  dross schema", "  dross schema plan > plan.schema.json"})
@CommandEffects(prints = "schemas")
public final class SchemaCommand implements Action {
  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      description = "Without one, the kinds are listed.")
  private @Nullable String kind;

  public record Listing(String schema, List<String> kinds) {}

  @Override
  public int run(Output output) {
    if (kind != null) {
      output.document(JsonKinds.schema(kind));
    } else if (output.json) {
      output.document(new Listing(JsonKinds.id("schemas"), List.copyOf(JsonKinds.ALL.keySet())));
    } else {
      JsonKinds.ALL.keySet().forEach(output.out::line);
    }
    return 0;
  }
}
