package dev.dross.engine.refactor;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What depends on where extracted lines stand: jumps, contexts and names. */
class ExtractPlacesTest {
  @TempDir Path temp;
  private final Traps traps = new Traps();

  @TestFactory
  Stream<DynamicTest> jumps() {
    traps.extracts(
        "a short last value goes straight into its `Ok`",
        """
        fn twice(text: &str) -> Result<u8, std::num::ParseIntError> {
            //<
            let number: u8 = text.parse()?;
            let doubled = number.wrapping_mul(2);
            //>
            Ok(doubled + 1)
        }
        pub fn run() { println!("{:?} {:?}", twice("4"), twice("x")); }
        """,
        "Ok(number.wrapping_mul(2)) }");
    traps.declines(
        "`return` of a value from the middle",
        """
        fn first(n: i32) -> i32 {
            //<
            if n > 0 {
                return n;
            }
            //>
            2
        }
        pub fn run() { println!("{}", first(1)); }
        """,
        "`return` jumps out");
    traps.extracts(
        "`return` in the last lines",
        """
        fn first(n: i32) -> i32 {
            println!("start");
            //<
            if n > 0 {
                return 1;
            }
            2
            //>
        }
        pub fn run() { println!("{}", first(1)); }
        """,
        "fn part(n: i32) -> i32");
    traps.extracts(
        "`break` to a label outside",
        """
        pub fn run() {
            'rows: for row in 0..3 {
                //<
                for cell in 0..3 {
                    if cell > row { break 'rows; }
                }
                //>
                println!("{row}");
            }
        }
        """,
        "if part(row) { break 'rows; }",
        "return true;");
    traps.extracts(
        "the rest of a chain of `else if`",
        """
        pub fn run() {
            for row in 0..3 {
                if row == 0 {
                    println!("first");
                //<
                } else if row == 1 {
                    continue;
                } else {
                    println!("{row}");
                }
                //>
            }
        }
        """,
        "} else { part(row); }");
    traps.extracts(
        "`continue` in the last lines of a loop's body",
        """
        pub fn run() {
            for row in 0..3 {
                //<
                if row == 1 { continue; }
                println!("{row}");
                //>
            }
        }
        """,
        "if row == 1 { return; }");
    traps.extracts(
        "`continue` with more of the body after it",
        """
        pub fn run() {
            for row in 0..3 {
                //<
                let Ok(good) = check(row) else { continue };
                //>
                println!("{good}");
            }
        }
        """,
        "let Some(good) = part(row) else { continue; };",
        "-> Option<i32>");
    traps.declines(
        "two different jumps",
        """
        pub fn run() {
            for row in 0..3 {
                //<
                if row == 1 {
                    continue;
                }
                if row == 2 {
                    break;
                }
                //>
                println!("{row}");
            }
        }
        """,
        "`break` jumps out");
    traps.extracts(
        "`?` converts once, and `bail!` is an error",
        """
        fn load(n: i32) -> Result<i32, Failure> {
            //<
            let good = check(n)?;
            if good > 9 { bail!(good); }
            //>
            Ok(good + 1)
        }
        pub fn run() { println!("{:?}", [1, 7, 10].map(load)); }
        """,
        "let good = part(n)?;",
        "-> Result<i32, Failure>");
    traps.extracts(
        "a value that may fail is wrapped where it is made",
        """
        fn load(n: i32) -> Result<i32, Failure> {
            let mut all = vec![];
            all.push(
                //<
                if n > 9 { bail!(n) } else { check(n)? + 1 },
                //>
            );
            Ok(all[0])
        }
        pub fn run() { println!("{:?}", [1, 7, 10].map(load)); }
        """,
        "else { Ok(check(n)? + 1) }");
    traps.declines(
        "a macro that returns a success",
        """
        fn load(n: i32) -> Result<i32, Failure> {
            //<
            if n > 9 { done!(1); }
            //>
            Ok(n)
        }
        pub fn run() { println!("{:?}", load(10)); }
        """,
        "`done!` may return");
    return traps.run(temp, "2021");
  }

  @TestFactory
  Stream<DynamicTest> contexts() {
    traps.extracts(
        "a last value that starts with a block",
        """
        fn half(n: u32) {
            //<
            let small = if n > 3 { n } else { 8 } >> 1;
            //>
            println!("{small}");
        }
        pub fn run() { half(6); }
        """,
        "(if n > 3 { n } else { 8 }) >> 1 }");
    traps.extracts(
        "an expression that starts with a block",
        """
        fn less(n: i32) {
            let small: i32 =
                //<
                match n { 0 => 9, _ => n } - 1
                //>
            ;
            println!("{small}");
        }
        pub fn run() { less(6); }
        """,
        "(match n { 0 => 9, _ => n }) - 1 }");
    traps.extracts(
        "an arm whose pattern has several lines",
        """
        fn show(pair: (i32, i32)) {
            match pair {
                (0, _) => {}
                //<
                (
                    first,
                    second,
                ) => {
                    println!("{first} {second}");
                }
                //>
            }
        }
        pub fn run() { show((1, 2)); }
        """,
        "=> part(first, second)");
    traps.extracts(
        "`.await`",
        """
        async fn work(n: i32) {
            //<
            let got = std::future::ready(n).await;
            println!("{got}");
            //>
            println!("done");
        }
        pub fn run() {
            let _ = std::pin::pin!(work(1)).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
        }
        """,
        "part(n).await;",
        "async fn part(n: i32)");
    traps.declines(
        "a value that is moved after an `.await`, where the future may be dropped",
        """
        async fn work() {
            let first = Loud(1);
            let _second = Loud(2);
            //<
            std::future::pending::<()>().await;
            eat(first);
            //>
            println!("done");
        }
        pub fn run() {
            let _ = std::pin::pin!(work()).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
        }
        """,
        "`first` is moved on some paths only");
    traps.declines(
        "the inside of an `unsafe` block",
        """
        pub fn run() {
            let cells = [1];
            unsafe {
                //<
                println!("{}", cells.get_unchecked(0));
                //>
            }
        }
        """,
        "inside an `unsafe` block");
    traps.extracts(
        "a `const fn`",
        """
        const fn twice(n: i32) -> i32 {
            //<
            let doubled = n * 2;
            //>
            doubled + 1
        }
        pub fn run() { println!("{}", const { twice(2) }); }
        """,
        "const fn part(");
    traps.extracts(
        "`#[track_caller]`",
        """
        #[track_caller]
        fn here() {
            //<
            println!("{}", std::panic::Location::caller().column());
            //>
        }
        pub fn run() { here(); }
        """,
        "#[track_caller] fn part(");
    traps.declines(
        "a statement under a `cfg`",
        """
        pub fn run() {
            let mut n = 1;
            n += 1;
            //<
            #[cfg(windows)]
            { n += 1; }
            println!("between");
            //>
            println!("{n}");
        }
        """,
        "under a `cfg`");
    return traps.run(temp, "2024");
  }

  @TestFactory
  Stream<DynamicTest> names() {
    traps.extracts(
        "a variable that hides another",
        """
        pub fn run() {
            let n = 1u8;
            //<
            let n = n.to_string();
            println!("{n}");
            //>
            println!("{}", n.len());
        }
        """,
        "let n = part(n);",
        "fn part(n: u8) -> String");
    traps.extracts(
        "a type that has an alias",
        """
        type Cell<'a> = (&'a str, u8);
        fn cells() -> Vec<Cell<'static>> { vec![("a", 1)] }
        pub fn run() {
            let all = cells();
            //<
            println!("{}", all.len());
            //>
            println!("{all:?}");
        }
        """,
        "fn part(all: &[Cell<'_>])");
    traps.extracts(
        "a local `use` is copied",
        """
        pub fn run() {
            use std::cmp::max as check;
            //<
            println!("{}", check(1, 2));
            //>
            println!("{}", check(3, 4));
        }
        """,
        "fn part() { use std::cmp::max as check;");
    traps.extracts(
        "a list from `vec!` that a macro only reads",
        """
        pub fn run() {
            let all = vec![1u8];
            //<
            println!("{}", all.len());
            //>
            println!("{all:?}");
        }
        """,
        "fn part(all: &[u8])");
    traps.extracts(
        "a `String` whose type picks an impl",
        """
        trait Show { fn show(&self) -> u8; }
        impl Show for String { fn show(&self) -> u8 { 1 } }
        impl Show for str { fn show(&self) -> u8 { 2 } }
        pub fn run() {
            let word = String::from("a");
            //<
            println!("{} {}", word.show(), std::mem::size_of_val(&word));
            //>
            println!("{word}");
        }
        """,
        "fn part(word: &String)");
    traps.declines(
        "an `Rc` whose owners are counted",
        """
        pub fn run() {
            //<
            let strong = std::rc::Rc::new(5);
            let weak = std::rc::Rc::downgrade(&strong);
            //>
            println!("{:?}", weak.upgrade());
        }
        """,
        "`strong` would be dropped");
    traps.declines(
        "a destructor that a macro writes",
        """
        macro_rules! noisy { ($t:ty) => { impl Drop for $t { fn drop(&mut self) { println!("drop"); } } }; }
        struct Quiet(u8);
        noisy!(Quiet);
        pub fn run() {
            //<
            let guard = Quiet(1);
            println!("{}", guard.0);
            //>
            println!("after");
        }
        """,
        "`guard` would be dropped");
    traps.extracts(
        "a variable that `quote!` takes by `#`, beside a word that it only writes out",
        """
        macro_rules! quote {
            (# $value:ident $($rest:tt)*) => { format!("{} {}", $value, stringify!($($rest)*)) };
            ($($all:tt)*) => { String::from(stringify!($($all)*)) };
        }
        pub fn run() {
            let name = String::from("n");
            //<
            println!("{}", quote!(#name: name + 1));
            //>
            println!("{name}");
        }
        """,
        "quote!(#name: name + 1)");
    traps.declines(
        "a word among a macro's tokens that is also a variable's name",
        """
        macro_rules! tag {
            ($($word:tt)*) => { println!("{}", stringify!($($word)*)) };
        }
        pub fn run() {
            let mut size = 1;
            //<
            size += 1;
            tag!(<b> size </b>);
            //>
            println!("{size}");
        }
        """,
        "`tag!` may not take `size` as code");
    String localEnum =
        """
        pub fn run() {
            enum Side { Left, Right }
            use Side::*;
            let n = 1;
            //<
            LINE
            //>
            println!("{}", matches!(if n > 0 { Left } else { Right }, Left));
        }
        """;
    traps.extracts(
        "lines beside an import from a local enum",
        localEnum.replace("LINE", "println!(\"{n}\");"),
        "fn part(n: i32) { println!");
    traps.declines(
        "a variant that is imported from a local enum",
        localEnum.replace("LINE", "println!(\"{}\", matches!(Left, Right));"),
        "imports from an item inside the function");
    traps.extracts(
        "a lifetime that the compiler wants inside a parameter's type",
        """
        struct Word<'s>(&'s str);
        struct Stack<'s>(Vec<&'s str>);
        impl<'s> Stack<'s> {
            fn add(&mut self, word: &Word<'s>) { self.0.push(word.0); }
            fn add_some(&mut self, maybe: &Option<Word<'s>>) {
                if let Some(word) = maybe {
                    //<
                    self.add(word);
                    //>
                }
            }
        }
        pub fn run() {
            let mut stack = Stack(Vec::new());
            stack.add_some(&Some(Word("a")));
            println!("{:?}", stack.0);
        }
        """,
        "fn part(&mut self, word: &Word<'s>)");
    traps.extracts(
        "the second lifetime of an impl",
        """
        struct Parser<'run, 'src>(&'run u8, std::str::Split<'src, char>);
        impl<'run, 'src> Parser<'run, 'src> {
            fn pair(&mut self) -> (Option<&'src str>, Option<&'src str>) {
                //<
                let first = self.1.next();
                //>
                (first, self.1.nth(usize::from(*self.0)))
            }
        }
        pub fn run() { println!("{:?}", Parser(&0, "a b".split(' ')).pair()); }
        """,
        "fn part(&mut self) -> Option<&'src str>");
    traps.extracts(
        "a new lifetime beside a `for<'a>` bound",
        """
        fn longer<F: Copy>(one: &str, other: &str, size: F) -> usize where F: for<'a> Fn(&'a str) -> usize {
            //<
            let best = if size(one) > size(other) { one } else { other };
            //>
            best.len()
        }
        pub fn run() { println!("{}", longer("a", "bb", str::len)); }
        """,
        "-> &'b str");
    traps.declines(
        "a value of a local type",
        """
        pub fn run() {
            struct Pair(u8, u8);
            let pair = Pair(1, 2);
            //<
            println!("{}", pair.0 + pair.1);
            //>
        }
        """,
        "`pair` has a type that is declared inside the function");
    traps.extracts(
        "a trait that is implemented for a reference",
        """
        struct Counter(u8);
        trait Step { fn step(self); }
        impl<'a> Step for &'a mut Counter {
            fn step(self) {
                //<
                self.0 += 1;
                //>
                println!("{}", self.0);
            }
        }
        pub fn run() { (&mut Counter(1)).step(); }
        """,
        "impl Counter { fn part(&mut self)");
    traps.extracts(
        "braces that only ended a scope",
        """
        pub fn run() {
            {
                //<
                let n = 4;
                println!("{n}");
                //>
            }
            println!("end");
        }
        """,
        "run() { part(); println!");
    traps.extracts(
        "short branches that may fail each get their own `Ok`",
        """
        fn sign(text: &str) -> Result<i8, String> {
            //<
            let factor = match text {
                "+" => 1_i8,
                "-" => -1,
                _ => return Err(text.to_string()),
            };
            //>
            Ok(factor * 2)
        }
        pub fn run() { println!("{:?} {:?}", sign("-"), sign("x")); }
        """,
        "\"+\" => Ok(1_i8), \"-\" => Ok(-1), _ => Err(text.to_string()), }");
    traps.extracts(
        "a block that returned an error ends in it",
        """
        fn half(n: u8) -> Result<u8, String> {
            //<
            let half = if n % 2 == 0 {
                n / 2
            } else {
                println!("odd");
                return Err(n.to_string());
            };
            //>
            Ok(half + 1)
        }
        pub fn run() { println!("{:?} {:?}", half(2), half(3)); }
        """,
        "Ok(n / 2) } else { println!(\"odd\"); Err(n.to_string()) }");
    traps.declines(
        "a local function",
        """
        pub fn run() {
            fn check(n: i32) -> i32 { n }
            //<
            println!("{:?}", check(7));
            //>
            check(1);
        }
        """,
        "`check` is declared inside the function");
    traps.declines(
        "a local macro",
        """
        pub fn run() {
            macro_rules! bump { ($n:expr) => { println!("{}", $n) }; }
            //<
            bump!(1);
            //>
        }
        """,
        "`bump` is declared inside the function");
    traps.extracts(
        "comments move with their code",
        """
        pub fn run() {
            //<
            // Print a greeting.
            println!("hello"); // to all
            //>
            println!("bye");
        }
        """,
        "/// Print a greeting. fn part() {",
        "// to all");
    return traps.run(temp, "2021");
  }
}
