package dev.dross.engine.optimize.llm;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.UserSettings;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The user's model. It comes from their own settings and environment alone, so that a cloned
 * repository cannot send a key elsewhere.
 *
 * @param url empty for the provider's own
 * @param limit for one request
 */
public record ModelSettings(String provider, String name, Optional<String> url, Duration limit) {
  static final String OPENAI = "openai";
  private static final List<String> PROVIDERS = List.of(OPENAI, "anthropic");

  /** Empty if the user has named no model. */
  public static Optional<ModelSettings> of(Map<String, String> environment) {
    Overrides table = UserSettings.of(environment).model();
    table.allowOnly(List.of("provider", "name", "url", "timeout_seconds"));
    Optional<String> name = variable("DROSS_MODEL", environment).or(() -> table.string("name"));
    Optional<String> url = variable("DROSS_MODEL_URL", environment).or(() -> table.string("url"));
    String provider =
        variable("DROSS_MODEL_PROVIDER", environment)
            .or(() -> table.string("provider"))
            .orElse(OPENAI);
    if (!PROVIDERS.contains(provider)) {
      throw invalid(
          "there is no model provider `" + provider + "`",
          "use openai, also for a server that is compatible with it, or anthropic");
    }
    if (url.filter(typed -> !typed.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%:@=+-]*)?"))
        .isPresent()) {
      throw invalid(
          "the model's URL is not a plain http or https address",
          "write it like http://127.0.0.1:8000/v1, and put the key into " + Runner.MODEL_KEY);
    }
    if (name.isEmpty() && url.isPresent()) {
      throw invalid(
          "the model has a URL, but no name",
          "set DROSS_MODEL, or `name` under [model] in your own settings");
    }
    return name.map(
        model ->
            new ModelSettings(
                provider, model, url, Duration.ofSeconds(table.number("timeout_seconds", 120))));
  }

  public String label() {
    return provider + ":" + name;
  }

  /** Itself, or an error if it needs a key and has none. */
  public ModelSettings requireKey(Map<String, String> environment) {
    var _ = key(environment);
    return this;
  }

  /** A provider's usual key goes only to that provider. */
  Optional<String> key(Map<String, String> environment) {
    String usual = provider.toUpperCase(Locale.ROOT) + "_API_KEY";
    Optional<String> key =
        variable(Runner.MODEL_KEY, environment)
            .or(() -> variable(usual, environment).filter(_ -> url.isEmpty()));
    if (key.isEmpty() && url.isEmpty()) {
      throw DrossException.environment(
          "no_model_key",
          "the model " + label() + " has no key",
          "set " + usual + " or " + Runner.MODEL_KEY);
    }
    if (key.filter(text -> !text.matches("\\p{Graph}+")).isPresent()) {
      throw invalid(
          "the model's key has a space or a character that is not ASCII", "copy it again");
    }
    return key;
  }

  private static Optional<String> variable(String name, Map<String, String> environment) {
    return Optional.ofNullable(environment.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private static DrossException invalid(String message, String hint) {
    return DrossException.input("invalid_value", message, hint);
  }
}
