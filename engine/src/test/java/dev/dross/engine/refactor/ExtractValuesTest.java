package dev.dross.engine.refactor;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What an extracted function takes, gives and drops. */
class ExtractValuesTest {
  @TempDir Path temp;
  private final Traps traps = new Traps();

  @TestFactory
  Stream<DynamicTest> copiesThatAreChanged() {
    traps.extracts(
        "assigned",
        """
        pub fn run() {
            let mut line = "  text";
            //<
            line = line.trim();
            //>
            println!("{}", line);
        }
        """,
        "part(&mut line);",
        "*line = line.trim();");
    traps.extracts(
        "by index and through a field",
        """
        pub fn run() {
            let (mut cells, mut at) = ([1, 2], Point { x: 1, y: 2 });
            //<
            cells[0] = 7;
            at.x += 1;
            //>
            println!("{:?} {:?}", cells, at);
        }
        """,
        "fn part(cells: &mut [i32; 2], at: &mut Point)");
    traps.extracts(
        "for a later turn of a loop",
        """
        pub fn run() {
            let mut seen = 0;
            for _ in 0..3 {
                //<
                println!("{seen}");
                seen += 1;
                //>
            }
        }
        """,
        "part(&mut seen);");
    traps.extracts(
        "an operand on a line of its own",
        """
        pub fn run() {
            let width = 4u8;
            let total = 1 +
            //<
                width.pow(2)
            //>
                + 3;
            println!("{total}");
        }
        """,
        "fn part(width: u8) -> u8 { width.pow(2) }");
    traps.extracts(
        "only inside a macro",
        """
        pub fn run() {
            let (mut total, width) = (1, 4);
            //<
            bump!(total);
            println!("{total:width$}");
            //>
            println!("{total}");
        }
        """,
        "fn part(total: &mut i32, width: usize)",
        "bump!(*total)");
    traps.extracts(
        "one field, after another has moved",
        """
        pub fn run() {
            let pair = Pair { one: Loud(1), two: Loud(2) };
            eat(pair.one);
            //<
            println!("{}", pair.two.get());
            //>
        }
        """,
        "part(&pair.two)");
    return traps.run(temp, "2018");
  }

  @TestFactory
  Stream<DynamicTest> drops() {
    traps.declines(
        "a guard that lives to the end of the block",
        """
        pub fn run() {
            //<
            let _guard = Loud(1);
            println!("inside");
            //>
            println!("still inside");
        }
        """,
        "`_guard` would be dropped at the end of the helper");
    traps.extracts(
        "a guard whose block ends with the lines",
        """
        pub fn run() {
            if check(1).is_ok() {
                //<
                let _guard = Loud(1);
                println!("inside");
                //>
            }
            println!("outside");
        }
        """,
        "fn part() { let _guard");
    traps.declines(
        "a temporary that a `let` keeps",
        """
        pub fn run() {
            //<
            let _kept = &Loud(1);
            //>
            println!("after");
        }
        """,
        "would be dropped earlier");
    traps.declines(
        "a temporary in a tail",
        """
        fn tail() -> i32 {
            let _first = Loud(1);
            //<
            println!("before");
            Loud(2).get()
            //>
        }
        pub fn run() { tail(); }
        """,
        "a temporary `Loud` lives on");
    traps.extracts(
        "a temporary in a scrutinee, with its whole match",
        """
        pub fn run() {
            //<
            match Loud(1).odd() {
                Some(n) => println!("{n}"),
                None => println!("none"),
            }
            //>
            println!("after");
        }
        """,
        "part();");
    traps.declines(
        "a value that is moved on one path",
        """
        pub fn run() {
            let value = Loud(1);
            //<
            if check(7).is_ok() {
                eat(value);
            }
            //>
            println!("after");
        }
        """,
        "`value` is moved on some paths only");
    traps.extracts(
        "a value that is moved on every path",
        """
        pub fn run() {
            let value = Loud(1);
            //<
            println!("before");
            eat(value);
            //>
            println!("after");
        }
        """,
        "fn part(value: Loud)");
    return traps.run(temp, "2021");
  }

  @TestFactory
  Stream<DynamicTest> types() {
    traps.extracts(
        "a literal and a `collect` whose types come from later lines",
        """
        pub fn run() {
            //<
            let limit = 200;
            let seen = (0..3).collect();
            //>
            let _: (u8, std::collections::BTreeSet<u64>) = (limit, seen);
            println!("{}", limit.count_zeros());
        }
        """,
        "-> (u8, std::collections::BTreeSet<u64>)");
    traps.extracts(
        "slices, and small values by value",
        """
        pub fn run() {
            let (name, rows, at) = (String::from("n"), vec![1u8], 0);
            //<
            println!("{} {}", name.len(), rows[at]);
            //>
        }
        """,
        "fn part(name: &str, rows: &[u8], at: usize)");
    traps.extracts(
        "only the generics that it needs",
        """
        fn show<T: std::fmt::Debug, U>(all: &[T], other: U) where U: Copy {
            //<
            all.iter().for_each(|one| println!("{one:?}"));
            //>
            eat(other);
        }
        pub fn run() { show(&[1], 2); }
        """,
        "fn part<T: std::fmt::Debug>(all: &[T]) {");
    traps.extracts(
        "a lifetime where the result needs one",
        """
        pub fn run() {
            let (one, other) = (String::from("a"), String::from("bb"));
            let (one, other) = (one.as_str(), other.as_str());
            //<
            let longer = if one.len() > other.len() { one } else { other };
            //>
            println!("{longer}");
        }
        """,
        "fn part<'a>(one: &'a str, other: &'a str) -> &'a str");
    traps.extracts(
        "from a trait's impl to an inherent one",
        """
        struct Word(u8);
        impl std::fmt::Display for Word {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                //<
                write!(f, "{}", self.0)?;
                //>
                f.write_str("!")
            }
        }
        pub fn run() { println!("{}", Word(1)); }
        """,
        "self.part(f)?;",
        "impl Word { fn part(&self,");
    return traps.run(temp, "2021");
  }
}
