package dev.dross.engine.refactor.merge;

import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.naming.HelperName;
import dev.dross.engine.refactor.naming.NameBook;
import dev.dross.engine.refactor.naming.Namer;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Region;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a name for the helper that some copies become. */
public record MergedName(List<Shape> copies, NameBook book) {
  private static final double LEAST_CONFIDENCE = 0.68;

  /** It says when one copy ran or half of a question, and not what they all do. */
  private static final Pattern VAGUE =
      Pattern.compile("(handle|process|apply|is|should)_[a-z]+(_impl)?|should_skip_.*");

  /** One that fits every copy, or else the words that their functions' names share. */
  public String freeFor(Object owner) {
    Decl function = copies.getFirst().subject().decl();
    List<Contract> contracts =
        copies.stream()
            .map(copy -> Contract.of(copy.subject(), withHeading(copy.region()), Set.of()))
            .toList();
    List<List<String>> proposed =
        contracts.stream()
            .map(
                contract ->
                    Namer.namesFor(contract).stream()
                        .filter(name -> name.confidence() >= LEAST_CONFIDENCE)
                        .map(HelperName::text)
                        .toList())
            .toList();
    Stream<String> shared =
        proposed.getFirst().stream()
            .filter(name -> proposed.stream().allMatch(names -> names.contains(name)));
    Stream<String> alike =
        proposed.stream().anyMatch(List::isEmpty)
            ? Stream.empty()
            : Stream.of(CommonNames.of(proposed.stream().map(List::getFirst).toList()))
                .filter(name -> name.contains("_"));
    return Stream.of(shared, alike, namesOfBodies(contracts.getFirst()))
        .flatMap(names -> names)
        .filter(name -> !VAGUE.matcher(name).matches())
        .filter(
            name ->
                book.isFree(name, function, owner)
                    && contracts.stream().noneMatch(contract -> contract.hides(name)))
        .findFirst()
        .orElseThrow(() -> new Declined(copies.getFirst().region().line(), Declined.NO_NAME));
  }

  /** The comment above a copy stays in its place, but may still name it. */
  private static Region withHeading(Region copy) {
    return copy.isExpression() ? copy : Region.ofStatements(copy.tree(), copy.first(), copy.last());
  }

  private Stream<String> namesOfBodies(Contract model) {
    if (!copies.stream().allMatch(Shape::isWholeBody)) {
      return Stream.empty();
    }
    String common =
        CommonNames.of(copies.stream().map(copy -> copy.subject().decl().name()).toList());
    return Namer.namesForBody(model, common).stream();
  }
}
