package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.engine.Example;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.store.Json;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Laws 1 to 6 of the loss, on random crates. */
@PropertyDefaults(tries = 40)
class LawsTest {
  private static final String SEED = "20240229";

  /** Crates with some of everything that the dimensions charge for. */
  @Provide
  Arbitrary<String> crates() {
    return Arbitraries.longs()
        .map(
            seed -> {
              Random random = new Random(seed);
              StringBuilder text = new StringBuilder();
              for (int module = 0; module < 3; module++) {
                text.append("pub mod name_m").append(module).append(" {\n");
                text.append("pub fn name_go() { crate::name_m")
                    .append(random.nextInt(3))
                    .append("::name_go(); }\n");
                text.append(flags("name_S", random.nextInt(9)));
                for (int function = random.nextInt(4); function >= 0; function--) {
                  int shape = random.nextInt(12);
                  text.append(random.nextInt(4) == 0 ? "" : "pub ")
                      .append("fn name_f")
                      .append(function)
                      .append("(a: A) {\n")
                      .append("if a {\n".repeat(shape % 8))
                      .append(Example.statements(3 + shape * 5, shape))
                      .append("}\n".repeat(shape % 8))
                      .append("}\n");
                }
                text.append("}\n");
              }
              return text.toString();
            });
  }

  @Property(seed = SEED)
  void lossesAddUp(@ForAll("crates") String crate, @ForAll Frame.Rooting rooting) {
    Assessment assessment = Example.assess(crate);
    assertThat(assessment.hotspots().stream().mapToDouble(Hotspot::loss).sum())
        .isCloseTo(assessment.composite(), within(1e-12));
    assertThat(assessment.scores().stream().mapToDouble(Assessment.Score::loss).sum())
        .isCloseTo(assessment.composite(), within(1e-12));
    Frame root = Frame.root("all", assessment.hotspots(), rooting);
    assertThat(root.loss()).isCloseTo(assessment.composite(), within(1e-12));
    root.children().forEach(LawsTest::assertAddsUp);
  }

  @Property(seed = SEED)
  void splittingALongFunctionLowersTheLoss(
      @ForAll("crates") String crate,
      @ForAll @IntRange(min = 40, max = 200) int lines,
      @ForAll @IntRange(min = 2, max = 5) int parts) {
    assertThat(loss(crate + split(lines, parts, "")))
        .isLessThan(loss(crate + "pub fn long(a: A) {\n" + Example.statements(lines, 99) + "}\n"));
  }

  @Property(seed = SEED)
  void publishingTheHelpersGainsNothing(
      @ForAll("crates") String crate,
      @ForAll @IntRange(min = 40, max = 200) int lines,
      @ForAll @IntRange(min = 2, max = 5) int parts) {
    assertThat(loss(crate + split(lines, parts, "pub ")))
        .isEqualTo(loss(crate + split(lines, parts, "")));
  }

  @Property(seed = SEED)
  void whatTheCompilerIgnoresChangesNothing(@ForAll("crates") String crate) {
    String longTest =
        "fn check(a: A) {\n" + Example.statements(80, 5) + "name_m0::name_f0(a);\n}\n";
    assertThat(
            Stream.of(
                    crate.replace("\n", " // why\n\n/* and\n how */\n"),
                    crate.replace("\n", "\r\n"),
                    "\ufeff" + crate,
                    "#!/usr/bin/env cargo\n" + crate.strip(),
                    crate.replace("name_", "größer_"),
                    crate + "#[cfg(test)]\nmod tests {\n" + longTest + "}\n",
                    crate + "#[tokio::test]\nasync " + longTest,
                    crate + "//- tests/all.rs\n" + longTest)
                .map(LawsTest::loss))
        .containsOnly(loss(crate));
  }

  @Property(seed = SEED)
  void mergingDuplicatesLowersTheLoss(
      @ForAll("crates") String crate,
      @ForAll @IntRange(min = 8, max = 60) int lines,
      @ForAll @IntRange(min = 2, max = 5) int copies) {
    IntFunction<String> copy =
        number -> "pub fn copy" + number + "(a: A) {\n" + Example.statements(lines, 77) + "}\n";
    assertThat(loss(crate + copy.apply(0)))
        .isLessThan(loss(crate + IntStream.range(0, copies).mapToObj(copy).collect(joining())));
  }

  @Property(seed = SEED)
  void anEnumInPlaceOfFlagsLowersTheLoss(
      @ForAll("crates") String crate, @ForAll @IntRange(min = 6, max = 20) int count) {
    String variants =
        IntStream.range(0, count).mapToObj(number -> "V" + number + ",\n").collect(joining());
    assertThat(loss(crate + "pub enum Mode {\n" + variants + "}\npub struct Job { mode: Mode }\n"))
        .isLessThan(loss(crate + flags("Job", count)));
  }

  @Property(seed = SEED)
  void anIncrementalResultEqualsAFreshOne(
      @ForAll("crates") String before,
      @ForAll("crates") String after,
      @ForAll("crates") String unchanged) {
    FactsReader reader = new FactsReader(3, Optional.empty());
    String other = "pub mod other;\n//- src/other.rs\n" + unchanged;
    snapshot(before + other, reader);
    assertThat(snapshot(after + other, reader))
        .isEqualTo(snapshot(after + other, new FactsReader(1, Optional.empty())));
  }

  private static String snapshot(String crate, FactsReader reader) {
    return Json.compact(
        Snapshot.of(
            Assessment.of(
                Workspace.of(Example.of(crate), reader, FactsReader.Progress.NONE),
                Policy.DEFAULT,
                _ -> true)));
  }

  private static void assertAddsUp(Frame frame) {
    assertThat(frame.loss())
        .isCloseTo(frame.hotspots().stream().mapToDouble(Hotspot::loss).sum(), within(1e-12));
    if (frame.children().isEmpty()) {
      assertThat(frame.hotspots()).hasSize(1);
    } else {
      assertThat(frame.children().stream().mapToDouble(Frame::loss).sum()).isEqualTo(frame.loss());
      frame.children().forEach(LawsTest::assertAddsUp);
    }
  }

  private static String split(int lines, int parts, String visibility) {
    List<String> statements = Example.statements(lines, 99).lines().toList();
    StringBuilder caller = new StringBuilder("pub fn long(a: A) {\n");
    StringBuilder helpers = new StringBuilder();
    for (int part = 0; part < parts; part++) {
      caller.append("part").append(part).append("(a);\n");
      helpers
          .append(visibility)
          .append("fn part")
          .append(part)
          .append("(a: A) {\n")
          .append(
              String.join(
                  "\n", statements.subList(part * lines / parts, (part + 1) * lines / parts)))
          .append("\n}\n");
    }
    return caller + "}\n" + helpers;
  }

  private static String flags(String name, int count) {
    return "pub struct "
        + name
        + " {\n"
        + IntStream.range(0, count)
            .mapToObj(number -> "name_b" + number + ": bool,\n")
            .collect(joining())
        + "}\n"
        + "impl "
        + name
        + " { pub fn reset(&mut self) {\n"
        + IntStream.range(0, count)
            .mapToObj(number -> "self.name_b" + number + " = false;\n")
            .collect(joining())
        + "} }\n";
  }

  private static double loss(String crate) {
    return Example.assess(crate).composite();
  }
}
