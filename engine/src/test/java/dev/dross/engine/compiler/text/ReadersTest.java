package dev.dross.engine.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadersTest {
  private static final String DUMP =
      """
      // WARNING: This output format is intended for human consumers only
      fn m::<impl at src/a.rs:1:1: 1:7>::f(_1: Box<dyn Fn(u8) -> u8>, _2: (u8, u8)) -> u8 {
          debug g => _1;                       // in scope 0 at src/a.rs:2:6: 2:7
          let mut _0: u8;                      // return place in scope 0 at /copy/src/a.rs:2:20: 2:22
          %s

          bb0: {
              StorageLive(_3);                 // scope 0 at src/a.rs:3:5: 3:9
              (_3.0: &dyn Iterator<Item = u8>) = h::<fn(u8) -> u8>(const "a // b -> bb9") -> [return: bb1, unwind: bb2]; // scope 0 at /std/macros.rs:3:5: 3:9
                                               // + span: src/a.rs:3:5: 3:6
                                               // + const_: Const { ty: fn(&str) {h}, val: Value(h) }
          }
      }
      """;

  private static List<MirBody> read(String dump) throws IOException {
    return MirReader.read(MirReader.condense(new BufferedReader(new StringReader(dump)), "/copy"));
  }

  @Test
  void bracketsAndStringsDoNotMisleadIt() throws IOException {
    MirBody body = read(DUMP.formatted("")).getFirst();
    assertThat(body.locals())
        .extracting(MirBody.Local::type, local -> local.spot().line())
        .containsExactly(tuple("Box<dyn Fn(u8) -> u8>", 0), tuple("(u8, u8)", 0), tuple("u8", 2));
    Terminator end = Terminator.of(body.blocks().getFirst());
    assertThat(end.callee()).contains("h::<fn(u8) -> u8>");
    assertThat(end.targets())
        .containsExactly(
            new Terminator.Target("return", "bb1"), new Terminator.Target("unwind", "bb2"));
    assertThat(body.blocks().getFirst().statements().getFirst().operands())
        .containsExactly(new MirBody.Operand("h", new Spot("src/a.rs", 3, 5)));
  }

  @Test
  void aNewKindOfLineIsKeptAsText() throws IOException {
    assertThat(
            read(DUMP.formatted("") + DUMP.formatted("region 'a outlives 'b;")).getLast().unread())
        .containsExactly("region 'a outlives 'b");
  }

  @Test
  void aFormThatIsNotKnownIsAnErrorAndNoAnswer() {
    for (String dump :
        List.of(
            DUMP.replace("bb0: {", "block 0 {"),
            DUMP.replaceAll("; +// .*", ";"),
            "function f\n  returns 1\nend\n")) {
      assertThatThrownBy(() -> read(dump.replace("%s", "")))
          .hasMessageContaining("cannot read this toolchain's MIR");
    }
    assertThatThrownBy(() -> SizeReader.read("print-type-size T is 4 bytes"))
        .hasMessageContaining("cannot read");
  }
}
