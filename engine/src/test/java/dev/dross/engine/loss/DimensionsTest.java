package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.engine.Example;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionsTest {
  @Test
  void bloatGrowsWithTheLogarithm() {
    Assessment assessment =
        Example.assess("pub fn long(a: A) {\n" + Example.statements(68, 1) + "}\n");
    double penalty = Policy.DEFAULT.bloat().weight() * 70 * Math.log(2);
    assertThat(assessment.hotspots())
        .extracting(Hotspot::detail)
        .containsExactly("70 lines of logic, 35 over the limit: split it");
    assertThat(assessment.composite())
        .isCloseTo(1 - Math.exp(-penalty / 70 / Dimension.values().length), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      if a { b() } # 1
      if a { b() } else if c { d() } else { e() } # 3
      for x in a { if x { while y { z() } } } # 6
      match a { 1 => b(), 2 => c(), 3 => d(), _ => e() } # 1
      if a && b && c || d { e() } # 3
      let x = a()?; let y = b()?; # 0
      a.map(|x| if x { 1 } else { 2 }) # 3
      """)
  void cognitiveComplexity(String body, int expected) {
    assertThat(
            Snapshot.of(Example.assess("pub fn f() { " + body + " }"))
                .functions()
                .getFirst()
                .complexity())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      struct T { a: bool, b: bool, n: u64 } # 4
      struct T(Option<bool>, (bool, bool)); # 12
      enum T { A, B(bool), C { x: Option<u8> } } # 5
      struct T(Result<bool, E>); enum E { X, Y, Z } # 5
      struct T { next: Option<T>, last: bool } # 4
      """)
  void states(String types, int expected) {
    assertThat(Math.pow(2, Snapshot.of(Example.assess(types)).types().getFirst().stateLog2()))
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void statesAreChargedOnlyWhereCodeSwitchesThem() {
    String type =
        "pub struct Job { a: bool, b: bool, c: bool, d: bool, e: bool, f: bool, idle: bool }\n";
    String switching =
        """
    impl Job {
        pub fn start(&mut self) { self.a = true; self.b = false; }
        pub fn rest(&mut self) { self.c = false; self.d = false; self.e = false; }
    }
    pub fn flip(job: &mut Job) { job.f = !job.f; }
    """;
    assertThat(reasons(type + switching))
        .containsExactly(
            "demo::Job: 6 flags make 64 states, and `a` and `b` are switched against each other: use an enum for those");
    assertThat(
            List.of(
                type,
                "#[repr(C)]" + type + switching,
                "#[derive(clap::Parser)]" + type + switching,
                "#[derive(Deserialize)]" + type + switching,
                "#![allow(clippy::struct_excessive_bools)]" + type + switching,
                (type + switching).replace("Job", "JobOptions"),
                type + switching.replace("&mut self)", "mut self) -> Self")))
        .allSatisfy(crate -> assertThat(reasons(crate)).as(crate).isEmpty());
  }

  @Test
  void fanOutIsNotChargedToARootOrAFacade() {
    String leaves =
        IntStream.range(0, 12)
            .mapToObj(at -> "pub mod m%d { pub fn f%<d() {} }\n".formatted(at))
            .collect(joining());
    String user = "pub mod user { pub fn go() { crate::hub::run() } }\n";
    String hub =
        "pub mod hub { pub fn run() { %s } }\n"
            .formatted(
                IntStream.range(0, 12)
                    .mapToObj(at -> "crate::m%d::f%<d();".formatted(at))
                    .collect(joining()));
    String facade =
        "pub mod hub { pub fn run() {} %s }\n"
            .formatted(
                IntStream.range(0, 12)
                    .mapToObj(at -> "pub fn g%d() { crate::m%<d::f%<d() }".formatted(at))
                    .collect(joining()));
    assertThat(reasons(leaves + hub + user))
        .containsExactly(
            "demo::hub: calls 12 modules, 2 over the limit: split it, or start by doing without `m0` and `m1`, which it calls least");
    assertThat(reasons(leaves + hub)).isEmpty();
    assertThat(reasons(leaves + facade + user)).isEmpty();
  }

  @Test
  void onlyTheThinSideOfACycleIsCharged() {
    assertThat(
            reasons(
                """
    pub mod a { pub fn f() { crate::b::g(); crate::b::h() } }
    pub mod b { pub fn g() { crate::c::i(); crate::c::j() } pub fn h() {} }
    pub mod c { pub fn i() { crate::a::f() } pub fn j() {} }
    """))
        .containsExactly("demo::c: in a cycle with `a`: stop calling `a::f`");
  }

  @Test
  void adviceNamesTheLinesToStartWith() {
    String nest =
        "for x in a {\nif x {\nif y {\nif z {\nif v {\nif w {\n"
            + Example.statements(20, 2)
            + "}\n".repeat(6);
    assertThat(reasons("pub fn f(a: A) {\n" + Example.statements(20, 1) + nest + "}\n"))
        .containsExactlyInAnyOrder(
            "demo::f: 54 lines of logic, 19 over the limit: split it, starting with lines 22-53",
            "demo::f: cognitive complexity 21, 6 over the limit, nested 6 deep at lines 27-48: flatten it");
  }

  @Test
  void duplicatesNameTheirTwinAndAccessorsHaveNone() {
    String body = Example.statements(8, 3);
    assertThat(
            reasons(
                "pub fn one(a: A) {\n"
                    + body
                    + "}\npub fn two(b: B) {\n"
                    + body.replaceAll("\\ba\\b", "b").replace("+ 1", "+ 7")
                    + "}\npub fn x(s: S) -> u8 { s.x }\npub fn y(s: S) -> u8 { s.y }\n"))
        .containsExactly(
            "demo::one: same structure as `demo::two` (src/lib.rs:11): merge them",
            "demo::two: same structure as `demo::one` (src/lib.rs:1): merge them");
  }

  @Test
  void economyChargesTheUnusedAndTheForwarding() {
    assertThat(
            reasons(
                """
        pub fn api(a: u8) { relay(a); work(a + 1); }
        fn relay(a: u8) { work(a) }
        fn work(a: u8) { println!("{a}") }
        fn unused(a: u8) { unused(a - 1) }
        """))
        .containsExactly(
            "demo::relay: only forwards to `work`, for one caller: inline it",
            "demo::unused: 1 line that no production code refers to: delete it");
  }

  @Test
  void economySparesWhatIsUsedOutOfSight() {
    assertThat(
            reasons(
                """
        #[no_mangle] fn exported() {}
        fn port() -> u16 { 80 }
        pub struct Config { #[serde(default = "port")] port: u16 }
        fn in_macro() {}
        macro_rules! call { () => { in_macro() } }
        fn as_value(a: u8) -> u8 { a }
        pub fn api(a: Vec<u8>) { a.map(as_value); clock(1); }
        pub fn generic<T: Into<u8>>(a: T) { return generic(a.into()); fn generic(a: u8) {} }
        cfg_on! { fn clock(a: u8) { start(a) } }
        cfg_off! { fn clock(a: u8) {} }
        #[cfg(any(test, fuzzing))] mod tests { fn helper() {} }
        """))
        .isEmpty();
  }

  @Test
  void couplingChargesCyclesButNotParentAndChild() {
    assertThat(
            reasons(
                """
        pub mod a { pub fn f() { crate::b::g() } }
        pub mod b { pub fn g() { crate::a::f() } }
        pub mod parent { pub fn up() { child::down() } pub mod child { pub fn down() { super::up() } } }
        """))
        .containsExactly(
            "demo::a: in a cycle with `b`: stop calling `b::g`",
            "demo::b: in a cycle with `a`: stop calling `a::f`");
  }

  @Test
  void generatedCodeIsListedAndNotScored() {
    Snapshot snapshot =
        Snapshot.of(
            Example.assess(
                "// @generated by a tool\npub fn long(a: A) {\n"
                    + Example.statements(90, 1)
                    + "}\n"));
    assertThat(snapshot.compositeLoss()).isZero();
    assertThat(snapshot.functions())
        .extracting(Snapshot.FunctionRow::generated)
        .containsExactly(true);
  }

  @Test
  void anItemThatOnlyMovedIsNoChange() {
    String function = "pub fn long(a: A) {\n" + Example.statements(60, 1) + "}\n";
    Snapshot before = Snapshot.of(Example.assess(function));
    assertThat(
            SnapshotDiff.between(
                    before,
                    Snapshot.of(Example.assess("pub mod far;\n//- src/far.rs\n\n\n" + function)))
                .items())
        .isEmpty();
    assertThat(
            SnapshotDiff.between(
                    before, Snapshot.of(Example.assess(function.replaceFirst("\n", "\nmore();\n"))))
                .items())
        .extracting(SnapshotDiff.ItemChange::status)
        .containsExactly("worse");
  }

  private static List<String> reasons(String crate) {
    return Example.assess(crate).hotspots().stream()
        .map(hotspot -> hotspot.path() + ": " + hotspot.detail())
        .toList();
  }
}
