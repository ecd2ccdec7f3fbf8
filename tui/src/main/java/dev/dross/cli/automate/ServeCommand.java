package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.serve.Effect;
import dev.dross.serve.HttpAdapter;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "GET /tools lists them, and POST /tools/NAME takes a JSON object. Every request needs the token. It runs until it is interrupted.",
    footer = {
      "  dross serve --bind 127.0.0.1:3799",
      "  curl -H \"Authorization: Bearer $TOKEN\" -d '{}' 127.0.0.1:3799/tools/map"
    })
@CommandEffects(
    effect = Effect.CHANGES_SOURCE,
    prints = "serve",
    saves = {".dross/plans/", ".dross/audit/", ".dross/journal/", ".dross/documents/"})
public final class ServeCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description = "A loopback address; port 0 takes a free one. Default: 127.0.0.1:3799.")
  private String bind = "127.0.0.1:3799";

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "Default: $DROSS_TOKEN, which other users cannot see; else a new one, printed.")
  private @Nullable String token;

  /** {@code token} only if it was generated. */
  public record Serving(String schema, String url, @Nullable String token) {}

  @Override
  public int run(Output output) throws InterruptedException {
    Optional<String> given =
        Optional.ofNullable(token).or(() -> output.shell.variable("DROSS_TOKEN"));
    if (given.filter(text -> !text.matches("[!-~]+")).isPresent()) {
      throw DrossException.input(
          "usage",
          "a token is one word of ASCII, and cannot be empty",
          "leave it out to have one made");
    }
    String secret = given.orElseGet(HttpAdapter::newToken);
    try (HttpAdapter server =
        HttpAdapter.start(bind, secret, scope.assessor(output.shell), output.shell.environment())) {
      if (output.json) {
        output.document(
            new Serving(JsonKinds.id("serve"), server.url(), given.isPresent() ? null : secret));
      } else {
        output.out.line(
            "serving on ", server.url(), given.isPresent() ? "" : " with the token " + secret);
      }
      output.flush();
      new CountDownLatch(1).await();
    }
    return 0;
  }
}
