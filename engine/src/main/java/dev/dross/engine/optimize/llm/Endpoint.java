package dev.dross.engine.optimize.llm;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.exception.ContentFilteredException;
import dev.langchain4j.model.anthropic.AnthropicChatModel;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.output.FinishReason;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model behind OpenAI's or Anthropic's API. */
public final class Endpoint implements Model {
  private static final int MAX_TOKENS = 2048;

  private final ChatModel chat;
  private final String label;
  private final UnaryOperator<String> hide;

  public Endpoint(
      ModelSettings settings, Map<String, String> environment, Cancellation cancellation) {
    this.label = settings.label();
    this.hide = Keys.hiding(environment);
    PatientHttp http = new PatientHttp(settings.limit(), cancellation, hide);
    String key = settings.key(environment).orElse("none");
    String url = settings.url().orElse(null);
    // OpenAI's newer models refuse max_tokens, and many compatible servers know nothing else.
    this.chat =
        settings.provider().equals(ModelSettings.OPENAI)
            ? OpenAiChatModel.builder()
                .httpClientBuilder(http)
                .baseUrl(url)
                .apiKey(key)
                .modelName(settings.name())
                .maxRetries(0)
                .maxTokens(url == null ? null : MAX_TOKENS)
                .maxCompletionTokens(url == null ? 4 * MAX_TOKENS : null)
                .build()
            : AnthropicChatModel.builder()
                .httpClientBuilder(http)
                .baseUrl(url)
                .apiKey(key)
                .modelName(settings.name())
                .maxRetries(0)
                .maxTokens(MAX_TOKENS)
                .build();
  }

  @Override
  public Reply ask(String instruction, String message) {
    try {
      ChatResponse response =
          chat.chat(SystemMessage.from(instruction), UserMessage.from(hide.apply(message)));
      String text = hide.apply(Objects.requireNonNullElse(response.aiMessage().text(), ""));
      FinishReason end = response.finishReason();
      return new Reply(
          text,
          end == FinishReason.LENGTH
              ? "was cut off"
              : end == FinishReason.CONTENT_FILTER
                  ? "was refused"
                  : text.isBlank() ? "was empty" : "");
    } catch (ContentFilteredException _) {
      return new Reply("", "was refused");
    } catch (RuntimeException e) {
      // LangChain4j wraps what the transport throws, and has no one type for a body that it cannot
      // read.
      throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .filter(DrossException.class::isInstance)
          .map(DrossException.class::cast)
          .findFirst()
          .orElseGet(
              () ->
                  DrossException.environment(
                      "model_failed",
                      "the reply of "
                          + label
                          + " is not one of its API: "
                          + hide.apply(String.valueOf(e.getMessage()))
                              .lines()
                              .findFirst()
                              .orElse(""),
                      "check the model's URL and provider"));
    }
  }
}
