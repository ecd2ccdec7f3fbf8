package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.engine.loss.Policy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Prints the policy in force at PATH as JSON: the defaults, under [policy] in dross.toml, under --policy.",
    footer = {
      "  dross policy --dump-default > policy.json",
      "  dross heatmap --policy policy.json"
    })
@CommandEffects(prints = "policy")
public final class PolicyCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(names = "--dump-default", description = "The built-in defaults alone.")
  private boolean defaults;

  @Override
  public int run(Output output) {
    output.document(defaults ? Policy.DEFAULT : scope.policy(output.shell));
    return 0;
  }
}
