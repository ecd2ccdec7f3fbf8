// A line `//~ lint outcome` says what becomes of that lint's suggestion in the code below it:
// `allowed`, `dropped`, or words from the reason why it is review-only.
#![allow(dead_code)]

use std::sync::Mutex;

struct Noisy(&'static str);

impl Noisy {
    fn size(&self) -> usize {
        self.0.len()
    }
}

impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

mod comments {
    //~ clippy::bind_instead_of_map dropped
    fn line(slot: Option<u32>) -> Option<u32> {
        slot.and_then(|n| {
            // Tickets count from one.
            Some(n + 1)
        })
    }

    //~ clippy::len_zero dropped
    fn block(rows: &[u8]) -> bool {
        rows.len() /* no header */ == 0
    }

    //~ clippy::len_zero dropped
    fn in_macro(rows: &[u8]) {
        println!("{}", rows.len() /* no header */ == 0);
    }

    //~ clippy::derivable_impls dropped
    struct Limits(u32);

    impl Default for Limits {
        /// Zero means no limit.
        fn default() -> Self {
            Limits(0)
        }
    }

    //~ clippy::needless_return allowed
    fn kept(a: u32) -> u32 {
        // Stays.
        return a + 1; // So does this.
    }
}

//~ clippy::blocks_in_conditions how long a lock
fn lock_in_block(jobs: &Mutex<Vec<u8>>) {
    match { jobs.lock().unwrap().pop() } {
        Some(n) => println!("job {n}, lock free: {}", jobs.try_lock().is_ok()),
        None => println!("idle"),
    }
}

//~ clippy::needless_return dropped at another time
fn temporary_in_return() -> usize {
    let _local = Noisy("local");
    return Noisy("temporary").size();
}

//~ clippy::let_and_return dropped at another time
fn temporary_in_let() -> usize {
    let _local = Noisy("local");
    let size = Noisy("temporary").size();
    size
}

//~ clippy::needless_bool dropped at another time
fn temporary_in_condition() -> bool {
    let _local = Noisy("local");
    if Noisy("temporary").size() == 1 { true } else { false }
}

//~ clippy::let_and_return allowed
fn plain_let(text: &str) -> usize {
    let word = text.trim();
    let count = word.len() + 1;
    count
}

//~ clippy::question_mark dropped sooner
fn result_kept(held: Result<Noisy, u8>) -> Result<u8, u8> {
    if let Err(code) = held {
        return Err(code);
    }
    println!("still held");
    Ok(1)
}

//~ clippy::question_mark allowed
fn plain_question(slot: Option<u8>) -> Option<u8> {
    if slot.is_none() {
        return None;
    }
    Some(2)
}

//~ clippy::manual_map move into a closure
fn captured(slot: Option<u8>, held: Noisy) -> Option<(u8, Noisy)> {
    match slot {
        Some(n) => Some((n, held)),
        None => None,
    }
}

//~ clippy::manual_map allowed
fn plain_map(slot: Option<u8>) -> Option<u8> {
    match slot {
        Some(n) => Some(n / 2),
        None => None,
    }
}

//~ clippy::manual_range_contains NaN
fn outside(share: f64) -> bool {
    share < 0.0 || share > 1.0
}

//~ clippy::manual_range_contains allowed
fn outside_whole(n: u8) -> bool {
    n < 3 || n > 9
}

//~ clippy::manual_is_multiple_of divisor of zero
fn divides(n: u32, by: u32) -> bool {
    n % by == 0
}

//~ clippy::manual_is_multiple_of allowed
fn even(n: u32) -> bool {
    n % 2 == 0
}

//~ clippy::manual_div_ceil overflow
fn pages(n: u8) -> u8 {
    (n + 7) / 8
}

//~ clippy::unnecessary_lazy_evaluations allowed
fn lazy_constant(slot: Option<u8>) -> u8 {
    slot.unwrap_or_else(|| 7)
}

//~ clippy::unnecessary_lazy_evaluations even when it is not needed
fn lazy_field(slot: Option<u8>, pair: &(u8, u8)) -> u8 {
    slot.unwrap_or_else(|| pair.0)
}

//~ unused_variables silences a warning
fn forgotten(net: u32, tax: u32) -> u32 {
    net + net / 10
}

//~ clippy::precedence silences a warning
fn shifted(a: u32) -> u32 {
    1 << a + 2
}

//~ clippy::new_without_default what other code can use
pub struct Empty;

impl Empty {
    pub fn new() -> Self {
        Empty
    }
}

mod platforms {
    #[cfg(unix)]
    type Handle = u32;
    #[cfg(not(unix))]
    type Handle = String;

    struct Port {
        handle: Handle,
    }

    //~ clippy::clone_on_copy `handle` may have another type
    fn through_field(port: &Port) {
        let _ = port.handle.clone();
    }

    //~ clippy::clone_on_copy allowed
    fn plain_clone(n: u32) -> u32 {
        n.clone()
    }

    //~ clippy::useless_conversion may need the conversion
    fn long(n: std::ffi::c_long) -> i64 {
        n.into()
    }

    //~ clippy::useless_conversion may need the conversion
    fn aliased(n: crate::Count) -> u64 {
        u64::from(n)
    }

    //~ clippy::useless_conversion allowed
    fn written(n: u64) -> u64 {
        u64::from(n)
    }

    //~ clippy::unnecessary_cast allowed
    fn length(rows: &[u8]) -> usize {
        rows.len() as usize
    }

    //~ unused_mut under a `cfg`
    fn counted() -> u8 {
        let mut n = 1;
        #[cfg(any())]
        {
            n += 1;
        }
        n + 1
    }

    macro_rules! ignore {
        ($($code:tt)*) => {};
    }

    //~ unused_mut `ignore!` uses the variable
    fn traced() -> u8 {
        let mut n = 1;
        ignore!(n += 1);
        n + 1
    }

    //~ unused_mut allowed
    fn plain_mut() -> u8 {
        let mut n = 1;
        n + 1
    }

    //~ clippy::bool_comparison the arguments of `dbg!`
    fn shown(flag: bool) {
        dbg!(flag == true);
    }

    //~ clippy::useless_format allowed
    fn label() -> String {
        format!("idle")
    }
}

type Count = u64;

mod everyday {
    struct Point {
        x: u8,
    }

    fn double(n: u8) -> u8 {
        n * 2
    }

    fn show(text: &str) {
        println!("{text}");
    }

    //~ clippy::redundant_field_names allowed
    fn point(x: u8) -> Point {
        Point { x: x }
    }

    //~ unused_parens allowed
    fn parens(n: u8) -> u8 {
        if (n > 1) { 2 } else { n }
    }

    //~ clippy::needless_borrow allowed
    fn borrowed(text: &str) {
        show(&text);
    }

    //~ clippy::needless_borrow another method
    fn receiver(text: String) -> usize {
        (&text).len()
    }

    //~ clippy::needless_borrows_for_generic_args allowed
    fn arguments() {
        std::process::Command::new("ls").args(&["-l"]);
    }

    //~ clippy::redundant_closure allowed
    fn closure(slot: Option<u8>) -> Option<u8> {
        slot.map(|n| double(n))
    }

    //~ clippy::collapsible_if allowed
    fn nested(a: bool, b: bool) {
        if a {
            if b {
                show("both");
            }
        }
    }

    //~ clippy::single_match allowed
    fn single(slot: Option<&str>) {
        match slot {
            Some(text) => show(text),
            _ => {}
        }
    }

    //~ clippy::assign_op_pattern allowed
    fn add(mut n: u8) -> u8 {
        n = n + 2;
        n
    }

    //~ clippy::unwrap_or_default allowed
    fn name(slot: Option<String>) -> String {
        slot.unwrap_or(String::new())
    }

    //~ clippy::unnecessary_map_or allowed
    fn big(slot: Option<u8>) -> bool {
        slot.map_or(false, |n| n > 9)
    }

    //~ clippy::derivable_impls allowed
    impl Default for Point {
        fn default() -> Self {
            Point { x: 0 }
        }
    }
}

mod unnamed_type {
    //~ unused_imports allowed
    use std::collections::{BTreeMap, HashMap};

    #[cfg(any())]
    fn other() {}

    fn sorted(_: BTreeMap<u8, u8>) {}
}

mod trait_without_cfg {
    //~ unused_imports allowed
    use std::io::Read;
}

mod named_under_cfg {
    //~ unused_imports `HashSet` is still named
    use std::collections::HashSet;

    #[cfg(any())]
    fn other(_: HashSet<u8>) {}
}

mod trait_under_cfg {
    //~ unused_imports may bring in a trait
    use std::io::Write;

    #[cfg(any())]
    fn other() {
        std::io::stdout().flush();
    }
}

mod attributed {
    //~ unused_imports has an attribute
    #[cfg(unix)]
    use std::fs::File;
}

fn main() {
    lock_in_block(&Mutex::new(vec![1]));
    temporary_in_return();
    temporary_in_let();
    temporary_in_condition();
    let _ = result_kept(Ok(Noisy("result")));
    println!("{} {}", outside(f64::NAN), outside_whole(3));
    println!("{:?} {:?}", plain_question(Some(8)), plain_map(None));
    println!("{} {} {}", plain_let(" ab "), even(3), lazy_constant(None));
}
