package dev.dross.engine.refactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.Goal;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.store.AtomicFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
  private static final String ORDERS =
      """
      struct Order { price: u64, tax: u64 }
      fn main() {
          println!("== all");
          let orders = [Order { price: 40, tax: 3 }, Order { price: 700, tax: 90 }];
          println!("{:?} {:?}", ONE(&orders), OTHER(&orders));
      }
      """;

  private static final String TOTAL =
      """
      fn NAME(orders: &[Order]) -> Result<u64, String> {
          let mut total = 0;
          for order in orders {
              if order.FIELD > LIMIT {
                  total += order.FIELD / 2;
              } else {
                  total += order.price + order.tax;
              }
              if total > 5000 {
                  return Err(format!("the LABEL total is too large: {total}"));
              }
          }
          let fee = total / 50;
          println!("{fee}");
          Ok(total + fee)
      }
      """;

  @TempDir Path temp;

  private static String total(String name, String field, String limit, String label) {
    return TOTAL
        .replace("NAME", name)
        .replace("FIELD", field)
        .replace("LIMIT", limit)
        .replace("LABEL", label);
  }

  private Program.Refactored merged(String one, String other) {
    String text =
        one + other + ORDERS.replace("ONE", "retail_total").replace("OTHER", "bulk_total");
    return Program.of(temp, "2021", "", text).restructured(text);
  }

  @Test
  void whatDiffersBecomesParametersAndTheSignaturesStay() {
    assertThat(
            merged(
                    total("retail_total", "price", "100", "retail"),
                    total("bulk_total", "tax", "5", "bulk"))
                .flat())
        .contains(
            "fn retail_total(orders: &[Order]) -> Result<u64, String> { compute_total(orders, |order| order.price, 100, \"retail\") }",
            "compute_total(orders, |order| order.tax, 5, \"bulk\")",
            "field: impl Fn(&Order) -> u64, limit: u64, label: &str",
            "if field(order) > limit {",
            "the {label} total is too large: {total}");
  }

  @Test
  void aTestAndAWidthCanDifferToo() {
    String one =
        total("retail_total", "price", "100", "")
            .replace("order.price > 100", "order.price.is_power_of_two()");
    String other =
        one.replace("retail_", "bulk_").replace("price.is_", "tax.is_").replace("fee", "cut");
    assertThat(merged(one.replace("{fee}", "{fee:>4}"), other.replace("{cut}", "{cut:>9}")).flat())
        .contains(
            "if predicate(order) {",
            "println!(\"{fee:>fee_width$}\");",
            "compute_total(orders, |order| order.tax.is_power_of_two(), 9)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          use crate::Half as _;                   | use crate::Twice as _;                  | fee.go()       | a name means something else
          macro_rules! m { () => { 1 } }          | macro_rules! m { () => { 2 } }          | m!()           | `m!` may keep state
          ''                                      | ''                                      | module_path!() | `module_path!` may keep state
          """)
  void theSameWordsMayMeanOtherThingsInAnotherModule(
      String one, String other, String shown, String reason) {
    String body =
        "pub " + total("total", "price", "5", "").replace("\"{fee}\"", "\"{}\", " + shown);
    String text =
        """
        #![allow(unused)]
        trait Half { fn go(self) -> u64; }
        impl Half for u64 { fn go(self) -> u64 { 1 } }
        trait Twice { fn go(self) -> u64; }
        impl Twice for u64 { fn go(self) -> u64 { 2 } }
        mod one { use crate::Order; %s
        %s }
        mod other { use crate::Order; %s
        %s }
        pub %s"""
            .formatted(
                one,
                body,
                other,
                body,
                ORDERS.replace("ONE", "one::total").replace("OTHER", "other::total"));
    assertThat(Program.of(temp, "2021", "", text).restructured(text).refusals().values())
        .anyMatch(refusal -> refusal.contains(reason));
  }

  @Test
  void eachCopyKeepsTheStateThatAMacroDeclares() {
    String counting =
        "thread_local!(static N: std::cell::Cell<u8> = const { std::cell::Cell::new(0) });\n"
            + "N.set(N.get() + 1);\nprintln!(\"{}\", N.get());\nlet fee";
    assertThat(
            merged(
                    total("retail_total", "price", "5", "").replace("let fee", counting),
                    total("bulk_total", "price", "5", "").replace("let fee", counting))
                .text())
        .containsPattern("(?s)thread_local!.*thread_local!");
  }

  @Test
  void aCommentOfEitherCopyIsKept() {
    String commented =
        total("bulk_total", "price", "5", "").replace("let fee", "// Two percent.\n    let fee");
    Program.Refactored after = merged(total("retail_total", "price", "100", ""), commented);
    assertThat(after.rewrites()).hasSize(1);
    assertThat(after.text()).containsOnlyOnce("// Two percent.").containsOnlyOnce("total / 50");
  }

  @Test
  void copiesWithDifferentCommentsKeepThem() {
    Program.Refactored after =
        merged(
            total("retail_total", "price", "100", "").replace("} else {", "} else {\n// Small."),
            total("bulk_total", "price", "5", "").replace("} else {", "} else {\n// Tiny."));
    assertThat(after.text()).contains("// Small.", "// Tiny.");
    assertThat(after.refusals().values()).contains("a comment of this copy would be lost");
  }

  @Test
  void aFieldThatTheCopiesChangeIsNotReadAhead() {
    String copy =
        """
            fn NAME(&mut self, values: &[u64]) -> u64 {
                let mut count = 0;
                for value in values {
                    if *value > self.FIELD {
                        count += 1;
                        self.low += 10;
                        self.high += 20;
                    }
                    println!("{count}");
                }
                let spare = count * 2;
                println!("{spare}");
                count
            }
        """;
    String text =
        "struct Range { low: u64, high: u64 }\nimpl Range {\n"
            + copy.replace("NAME", "count_low").replace("FIELD", "low")
            + copy.replace("NAME", "count_high").replace("FIELD", "high")
            + """
            }
            fn main() {
                println!("== all");
                let mut range = Range { low: 1, high: 2 };
                println!("{} {}", range.count_low(&[5, 6]), range.count_high(&[30, 31]));
            }
            """;
    assertThat(Program.of(temp, "2021", "", text).restructured(text).refusals().values())
        .contains("the field that differs here may change before it is read");
  }

  @Test
  void copiesAreNotNamedAfterTheSignThatStartsThem() {
    String function =
        """
        fn NAME(text: &[char], at: &mut usize) {
            println!("NAME");
            if text[*at] == 'SIGN' {
                while *at + 1 < text.len() && text[*at] != 'x' {
                    *at += 1;
                    *at += usize::from(text[*at].is_uppercase());
                    if text[*at].is_numeric() {
                        *at += text.len() % 2;
                        *at = (*at).min(text.len() - 1);
                    }
                }
            }
            ACT;
        }
        """;
    String text =
        function.replace("NAME", "one").replace("ACT", "*at = 0")
            + function.replace("NAME", "two").replace("ACT", "assert!(*at > 0)")
            + "fn main() { println!(\"== all\"); one(&['a'], &mut 0); two(&['a', 'b'], &mut 1); }\n";
    text = text.replace("SIGN", "#");
    Program.Refactored after =
        Program.of(temp, "2021", "", text).refactor(new Goal.Hotspots(Integer.MAX_VALUE));
    assertThat(after.rewrites()).isEmpty();
    assertThat(after.refusals()).containsEntry("demo::one copies", Declined.NO_NAME);
  }

  @Test
  void copiesInTwoCratesSaySo() {
    AtomicFile.write(
        temp.resolve("src/lib.rs"),
        ("pub struct Order { price: u64, tax: u64 }\npub "
                + total("own_total", "price", "100", "own"))
            .getBytes(UTF_8));
    String text =
        total("retail_total", "price", "100", "retail")
            + ORDERS.replace("ONE", "retail_total").replace("OTHER", "retail_total");
    assertThat(Program.of(temp, "2021", "", text).refactor(new Goal.Hotspots(9)).refusals())
        .containsEntry("demo::retail_total copies", "its copies are in another crate");
  }
}
