package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

/** Laws 7 to 11 of the loss, on random crates. */
@PropertyDefaults(tries = 25)
class TrustLawsTest {
  private static final String SEED = "20240301";

  /** Places for a body, which is the {@code %s}. */
  private static final List<String> HIDING_PLACES =
      List.of(
          "pub fn f(a: A) { same! { %s } }",
          "pub fn f(a: A) { let all = vec![{ %s }]; }",
          "pub fn f(a: A) { tokio::select! { got = a.recv(), if on => { %s } _ = stop() => {} } }",
          "pub fn f(a: A) { outer!(inner! { %s }); }",
          "pub fn f(a: A) { json!({ \"k\": { %s } }); }",
          "pub fn f(a: A) { matches!(a, A | B if { %s }); }",
          "wrap! { Name, pub fn f(a: A) { %s } }",
          "pub static F: Lazy<u8> = Lazy::new(|| { %s });",
          "pub const F: fn(A) = |a| { %s };",
          "lazy_static! { static ref F: u8 = { %s }; }",
          "thread_local! { static F: u8 = { %s }; }");

  /** A function's text around its rows, and a row, in which {@code #} is its number. */
  private static final List<List<String>> TABLES =
      List.of(
          List.of("match a { %s _ => 0 }", "Key::K# => #,"),
          List.of("match a { %s _ => {} }", "# if b => { log(#); run_#(a, b, c) }"),
          List.of("match a { %s _ => 0 }", "K# => match b { 1 => #, _ => 0 },"),
          List.of("%s", "registry.add(\"name#\", Box::new(Handler#::new(a)));"),
          List.of("%s", "plugin_#::register(&mut app);"),
          List.of("%s", "writeln!(out, \"line # {}\", a.field_#())?;"),
          List.of("%s", "style.colour_# = rgb(#, 2, 3);"),
          List.of("%s", "{ set.add(m#::new()); }"),
          List.of("%s", "register_#(a);"),
          List.of("Router::new() %s", ".route(\"/#\", get(|r| async move { h#(r).await }))"),
          List.of("Config { %s }", "field_#: Some(value(#).into()),"),
          List.of("vec![ %s ]", "Row { id: #, run: |a| a.step(#) },"),
          List.of("Command::new() %s", ".arg(Arg::new(\"a#\").short('a'))"));

  /** Ways to use {@code helper} that a search for its calls in the scored code would miss. */
  private static final List<String> USES =
      List.of(
          "pub fn f(a: A) { a.map(helper); }",
          "pub fn f() { unknown! { x => helper } }",
          "macro_rules! m { () => { helper(1) } }",
          "#[cfg(windows)] pub fn f() { helper(1); }",
          "pub struct S { #[serde(default = \"helper\")] a: u8 }",
          "options! { #[serde(with = r\"helper\")] a: u8 }",
          "pub static F: fn(u8) -> u8 = helper;",
          "include!(concat!(env!(\"OUT_DIR\"), \"/made.rs\"));",
          "mod made_by_the_build;",
          "#[derive(Template)] #[template(path = \"a.html\")] pub struct Page;",
          "paste! { fn f() { [<hel per>](1); } }",
          "global_asm!(\"call helper\");",
          "mod broken;\n//- src/broken.rs\nfn f( { \" crate::helper(1)",
          "mod made;\n//- src/made.rs\n// @generated\npub fn f() { crate::helper(1); }",
          "#[test] fn t() { helper(1); }");

  @Property(seed = SEED)
  void layoutIsNotStructure(@ForAll long seed) {
    String crate = new RandomCode(seed).crate();
    assertThat(
            Stream.of(
                    crate.replace("\n", " "),
                    crate.replace(" ", "\n"),
                    crate.replace("; ", ";\n"),
                    RandomCode.braced(crate),
                    crate.replace("name_", "a_very_much_longer_name_that_wraps_"))
                .map(TrustLawsTest::loss))
        .containsOnly(loss(crate));
  }

  @Property(seed = SEED, tries = 8)
  void aMacroOrAConstantIsNoHidingPlace(@ForAll long seed) {
    String body = new RandomCode(seed).tangle() + "if a == a { stop(); }";
    Map<Dimension, Double> outside = penalties(RandomCode.function("f", body));
    assertThat(outside).containsKeys(Dimension.BLOAT, Dimension.COMPLEXITY, Dimension.LINT_DEBT);
    for (String place : HIDING_PLACES) {
      Map<Dimension, Double> inside = penalties(place.formatted(body));
      assertThat(inside)
          .as(place)
          .containsEntry(Dimension.COMPLEXITY, outside.get(Dimension.COMPLEXITY))
          .containsEntry(Dimension.LINT_DEBT, outside.get(Dimension.LINT_DEBT));
      // The wrapper is a statement of its own.
      assertThat(inside.get(Dimension.BLOAT))
          .as(place)
          .isBetween(outside.get(Dimension.BLOAT), outside.get(Dimension.BLOAT) + 30);
    }
  }

  @Property(seed = SEED, tries = 8)
  void dataIsNotLogic(@ForAll @IntRange(min = 4, max = 400) int rows) {
    for (List<String> table : TABLES) {
      String text =
          IntStream.range(0, rows)
              .mapToObj(row -> table.getLast().replace("#", String.valueOf(row)))
              .collect(joining("\n"));
      Assessment assessment =
          Example.assess(RandomCode.function("f", table.getFirst().formatted(text)));
      assertThat(assessment.warnings()).isEmpty();
      assertThat(assessment.hotspots()).as(table.getLast()).isEmpty();
    }
  }

  @Property(seed = SEED)
  void deletingOrMovingCodeIsNoRegression(@ForAll long seed) {
    String messy = new RandomCode(seed).crate();
    String helper = "pub(crate) fn helper(a: u8) -> u8 { crate::user::back(a) + 1 }\n";
    String user =
        "pub mod user { pub fn go() { crate::helper(1); } pub fn back(a: u8) -> u8 { a } }\n";
    String before = messy + helper + user;
    assertThat(
            regressed(
                before, messy + helper + user.replace("pub fn go() { crate::helper(1); }", "")))
        .isEmpty();
    assertThat(
            regressed(
                before, messy + user + "mod own; use own::helper;\n//- src/own.rs\n" + helper))
        .isEmpty();
    assertThat(regressed(before, helper + user + "pub mod far;\n//- src/far.rs\n" + messy))
        .isEmpty();
  }

  @Property(seed = SEED)
  void inertCodeHidesNoRegression(@ForAll long seed, @ForAll @IntRange(max = 500) int padding) {
    RandomCode code = new RandomCode(seed);
    String crate = code.crate();
    String body = code.tangle();
    String inert =
        IntStream.range(0, padding)
            .mapToObj(at -> "pub const C%d: u8 = 1; pub fn get%<d() -> u8 { C%<d }\n".formatted(at))
            .collect(joining());
    assertThat(
            regressed(
                crate + RandomCode.function("f", body),
                crate + RandomCode.function("f", body + "if late { stop(); }") + inert))
        .containsOnly("demo::f");
  }

  @Property(seed = SEED, tries = 5)
  void aDeletionElsewhereHidesNoRegression(@ForAll long seed) {
    RandomCode code = new RandomCode(seed);
    String body = code.tangle();
    String rest =
        "fn dead(a: A) { "
            + code.statements(5, 0)
            + "}\npub mod far;\n//- src/far.rs\n"
            + RandomCode.function("g", code.statements(60, 0));
    assertThat(
            regressed(
                RandomCode.function("f", body) + rest,
                RandomCode.function("f", body + "if late { stop(); }")))
        .containsOnly("demo::f");
  }

  @Property(seed = SEED, tries = 5)
  void liveCodeIsNeverToBeDeleted(@ForAll long seed) {
    String crate = new RandomCode(seed).crate() + "fn helper(a: u8) -> u8 { a + 1 }\n";
    assertThat(toDelete(crate)).containsExactly("demo::helper");
    assertThat(USES)
        .allSatisfy(
            use -> assertThat(toDelete(crate + use)).as(use).doesNotContain("demo::helper"));
  }

  private static List<String> toDelete(String crate) {
    return Example.assess(crate).hotspots().stream()
        .filter(hotspot -> hotspot.detail().endsWith("delete it"))
        .map(Hotspot::path)
        .toList();
  }

  private static List<String> regressed(String before, String after) {
    Regression found =
        SnapshotDiff.between(
                Snapshot.of(Example.assess(before)), Snapshot.of(Example.assess(after)))
            .regression();
    assertThat(found.rise() > 0).isEqualTo(!found.items().isEmpty());
    return found.items().stream().map(SnapshotDiff.ItemChange::path).toList();
  }

  private static Map<Dimension, Double> penalties(String crate) {
    return Example.assess(crate).hotspots().stream()
        .collect(toMap(Hotspot::dimension, Hotspot::penalty, Double::sum));
  }

  private static double loss(String crate) {
    return Example.assess(crate).composite();
  }
}
