package dev.dross.cli;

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
@Does(prints = "policy")
final class PolicyCommand implements Action {
  @Mixin private Scope scope = new Scope();

  @Option(names = "--dump-default", description = "The built-in defaults alone.")
  private boolean defaults;

  @Override
  public int run(Output output) {
    output.document(defaults ? Policy.DEFAULT : scope.policy(output.shell));
    return 0;
  }
}
