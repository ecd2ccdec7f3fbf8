package dev.dross.skelebuild;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.skelebuild.excerpt.Markdown;
import java.util.Optional;

/** The note that says why an item is a hotspot. */
final class ReasonsNote {
  private ReasonsNote() {}

  static Optional<Entry.Note> on(Decl item, Assessment assessment) {
    String reasons =
        assessment.hotspots().stream()
            .filter(hotspot -> hotspot.path().equals(item.path()))
            .map(hotspot -> lineOf(hotspot, assessment))
            .collect(joining("\n"));
    return reasons.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Entry.Note(
                "why:" + item.path(), "## " + Markdown.escape(item.path()) + "\n\n" + reasons));
  }

  private static String lineOf(Hotspot hotspot, Assessment assessment) {
    String reason =
        Words.percent(assessment.share(hotspot.loss()))
            + " of the loss: "
            + hotspot.detail().replace("`", "");
    return "- **" + hotspot.dimension().label() + "**, " + Markdown.escape(reason);
  }
}
