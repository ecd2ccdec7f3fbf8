package dev.dross.engine.optimize.score;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Samples, and the SHA-256 of the file that they came from. */
public record Dataset(Path file, String hash, List<Sample> samples) {
  private static final int FEWEST = 4;

  /** Edits are made from {@code train}; {@code holdout} only confirms them. */
  public record Split(List<Sample> train, List<Sample> holdout) {}

  public static Dataset read(Path file) {
    String text = DecodedText.readLimited(file, "dataset").withPlainLineEnds();
    return new Dataset(file, ContentHash.of(file), DatasetReader.read(text, file));
  }

  /**
   * Holds out every third input, in an order that has nothing to do with the file's. Samples with
   * one input stay together, and those with one answer are shared out.
   */
  public Split split() {
    List<String> inputs =
        samples.stream()
            .sorted(
                Comparator.comparing((Sample sample) -> hashOf(sample.expected()))
                    .thenComparing(sample -> hashOf(sample.input())))
            .map(sample -> hashOf(sample.input()))
            .distinct()
            .toList();
    if (inputs.size() < FEWEST) {
      throw DrossException.input(
          "too_few_samples",
          file
              + " has "
              + Words.count(inputs.size(), "different input")
              + ", which is too few samples to set a holdout aside",
          "give it at least " + FEWEST + "; twenty or more make a result that can be trusted");
    }
    Set<String> held =
        IntStream.range(0, inputs.size())
            .filter(at -> at % 3 == 0)
            .mapToObj(inputs::get)
            .collect(toSet());
    Predicate<Sample> isHeld = sample -> held.contains(hashOf(sample.input()));
    return new Split(
        samples.stream().filter(isHeld.negate()).toList(),
        samples.stream().filter(isHeld).toList());
  }

  private static String hashOf(@Nullable JsonNode value) {
    return value == null ? "" : ContentHash.of(Json.compact(value).getBytes(UTF_8));
  }
}
