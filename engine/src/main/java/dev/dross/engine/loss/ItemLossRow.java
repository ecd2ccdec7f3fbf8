package dev.dross.engine.loss;

import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** An {@link ItemLoss} as JSON has it; {@code share} is its fraction of the composite. */
public record ItemLossRow(
    String path,
    RepoPath file,
    int line,
    double loss,
    double share,
    List<DimensionPart> dimensions) {
  /** What one dimension holds against the item. */
  public record DimensionPart(String name, double loss, String detail) {}

  public static ItemLossRow of(ItemLoss item, Assessment assessment) {
    Decl decl = item.decl();
    return new ItemLossRow(
        decl.path(),
        decl.file().path(),
        decl.line(),
        item.loss(),
        assessment.share(item.loss()),
        item.parts().stream()
            .map(
                part ->
                    new DimensionPart(
                        part.hotspot().dimension().id(), part.loss(), part.hotspot().detail()))
            .toList());
  }
}
