package dev.dross.engine.refactor;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Writes a valid Rust function whose output shows each of its moves, updates, drops and jumps. It
 * needs {@link #PRELUDE}.
 */
final class RandomFunction {
  static final String PRELUDE =
      """
      #![allow(dead_code, unused_variables, unused_assignments, unused_labels, unused_macros, unreachable_code)]
      #[derive(Debug)]
      struct Loud(i32);
      impl Drop for Loud {
          fn drop(&mut self) { println!("drop {}", self.0); }
      }
      impl Loud {
          fn get(&self) -> i32 { self.0 }
          fn odd(&self) -> Option<i32> { (self.0 % 2 != 0).then_some(self.0) }
          fn bump(&mut self) { self.0 += 100; }
      }
      #[derive(Debug, Clone, Copy)]
      struct Point { x: i32, y: i32 }
      impl Point {
          fn shift(&mut self) { self.x += self.y; }
      }
      #[derive(Debug)]
      struct Pair { one: Loud, two: Loud }
      #[derive(Debug)]
      struct Failure(i32);
      impl From<u8> for Failure {
          fn from(code: u8) -> Self { println!("from {code}"); Failure(code.into()) }
      }
      fn check(n: i32) -> Result<i32, u8> { if n % 7 == 0 { Err(7) } else { Ok(n) } }
      fn eat<T>(_value: T) { println!("eat"); }
      macro_rules! bail { ($n:expr) => { return Err(Failure($n)) }; }
      macro_rules! done { ($n:expr) => { return Ok($n) }; }
      macro_rules! bump { ($place:expr) => { $place += 1 }; }
      """;

  private static final int DEEPEST = 2;

  /**
   * A type, how a value of it is made, and what is done to one. {@code @} is the variable, and
   * {@code #} a number.
   */
  private enum Sort {
    NUMBER(
        "#",
        "@",
        "@ += #;",
        "@ = #;",
        "bump!(@);",
        "std::mem::swap(&mut @, &mut 5);",
        "[1, 2].iter().for_each(|k| @ += k);"),
    POINT("Point { x: #, y: 2 }", "@.x", "@.x += #;", "@.shift();", "@ = Point { y: #, ..@ };"),
    ARRAY("[#, 1, 2]", "@[1]", "@[1] = #;", "@.reverse();", "for cell in &mut @ { *cell += 1; }"),
    WORD("\"word\"", "(@.len() as i32)", "@ = \"another\";", "@ = @.trim_start_matches('w');"),
    TEXT("format!(\"t{}\", #)", "(@.len() as i32)", "@.push('x');", "@ = @.clone() + \"y\";"),
    LIST("vec![#]", "@[0]", "@.push(3);", "@[0] += 1;", "@.sort();"),
    LOUD("Loud(#)", "@.get()", "@.bump();", "@ = Loud(#);", "@.0 += 1;"),
    MAYBE(
        "Some(Loud(#))",
        "@.as_ref().map_or(0, Loud::get)",
        "@ = None;",
        "@.take();",
        "@ = Some(Loud(#));"),
    PAIR("Pair { one: Loud(#), two: Loud(#) }", "@.two.0", "@.one.bump();", "@.two = Loud(#);");

    private final String value;
    private final String number;
    private final String changes;

    Sort(String value, String number, String... changes) {
      this.value = value;
      this.number = number;
      this.changes = String.join("\n", changes);
    }

    boolean moves() {
      return compareTo(TEXT) >= 0;
    }
  }

  /**
   * {@code loops} is how many were open where it was declared, and {@code id} tells it from one
   * that it hides.
   */
  private record Variable(String name, Sort sort, int loops, int id) {}

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final List<Variable> live = new ArrayList<>();
  private int depth;
  private int loops;
  private int count;

  private RandomFunction(long seed) {
    this.random = new Random(seed);
  }

  /** Its name is {@code NAME}. It takes an {@code i32} and a {@code Loud}. */
  static String of(long seed) {
    return write(seed, function -> function.statements(7));
  }

  /** One whose work lies in a loop, under conditions that could be guards. */
  static String nested(long seed) {
    return write(seed, RandomFunction::guardedLoop);
  }

  private void guardedLoop() {
    line("'l1: for turn in 0..4 {");
    loops++;
    int guards = 2 + random.nextInt(2);
    List<Variable> outer = List.copyOf(live);
    for (int done = 0; done < guards; done++) {
      statements(random.nextInt(2));
      line(
          pick(
              "if (# + turn) % 3 != 0 {",
              "if let Some(_odd) = Loud(# + turn).odd() {",
              "if let Some(held) = (turn > 0).then(|| Loud(turn)) {",
              "if let Ok(good) = check(# + turn) {",
              "if turn == 1 {\nprintln!(\"one\");\n} else if turn != 2 {",
              "if Loud(turn).get() < 3 {"));
    }
    statements(5);
    for (int done = 0; done < guards; done++) {
      line(
          pick(
              "}", "}", "} else {\nprintln!(\"else\");\n}", "} else {\nLoud(7).get();\nbreak;\n}"));
    }
    live.retainAll(outer);
    loops--;
    line("}");
  }

  private static String write(long seed, Consumer<RandomFunction> work) {
    RandomFunction function = new RandomFunction(seed);
    function.live.add(new Variable("n", Sort.NUMBER, 0, 0));
    function.live.add(new Variable("given", Sort.LOUD, 0, 0));
    function.declare();
    function.declare();
    work.accept(function);
    function.live.forEach(variable -> function.line("println!(\"{:?}\", @);", variable));
    function.line("Ok(Loud(#).get())");
    return "fn NAME(mut n: i32, mut given: Loud) -> Result<i32, Failure> {\n"
        + function.text
        + "}\n";
  }

  private void statements(int many) {
    for (int done = 0; done < many; done++) {
      switch (random.nextInt(depth < DEEPEST ? 13 : 9)) {
        case 0, 1 -> declare();
        case 2, 3 -> change(any());
        case 4 -> move();
        case 5 -> jump();
        case 6 -> borrow();
        case 7 -> line(pick("println!(\"{@:?}\");", "println!(\"{:?} {}\", @, #);"), any());
        case 8 ->
            line(
                pick(
                    "let _guard = Loud(#);",
                    "let _ = Loud(#);",
                    "Loud(#).get();",
                    "let _kept = &Loud(#);"));
        case 9, 10 -> branch();
        case 11 -> loop();
        default -> initialiser();
      }
    }
  }

  /** A name is sometimes used again, which hides the earlier variable without dropping it. */
  private void declare() {
    Sort sort = Sort.values()[random.nextInt(Sort.values().length)];
    Variable old = any();
    boolean hides = random.nextInt(5) == 0 && !old.name().equals("n");
    Variable variable = new Variable(hides ? old.name() : "v" + ++count, sort, loops, ++count);
    line("let mut @ = " + sort.value + ";", variable);
    live.removeIf(other -> other.name().equals(variable.name()));
    live.add(variable);
  }

  private void change(Variable variable) {
    line(pick(variable.sort().changes.split("\n", -1)), variable);
  }

  private void move() {
    Variable variable = any();
    if (!variable.sort().moves() || variable.loops() != loops) {
      change(variable);
      return;
    }
    live.remove(variable);
    String move =
        switch (variable.sort()) {
          case PAIR ->
              pick("eat(@.one);", "let _part = @.two;", "let Pair { one: _, two: _two } = @;");
          case MAYBE -> "if let Some(inner) = @ { inner.get(); }";
          default ->
              pick(
                  "eat(@);",
                  "let _moved = @;",
                  "if n % 2 == 0 { eat(@); }",
                  "let _later = move || eat(@);");
        };
    line(move, variable);
    if (move.equals("eat(@);") && random.nextBoolean()) {
      line("@ = " + variable.sort().value + ";", variable);
      live.add(variable);
    }
  }

  private void borrow() {
    Variable owner = any();
    if (owner.name().equals("n")) {
      change(owner);
      return;
    }
    String name = "r" + ++count;
    line("let " + name + " = &mut @;", owner);
    live.remove(owner);
    change(any());
    change(new Variable("(*" + name + ")", owner.sort(), loops, 0));
    live.add(owner);
  }

  private void jump() {
    String exit =
        loops > 0 && random.nextBoolean()
            ? pick("break", "continue", "continue 'l1", "break 'l1")
            : pick(
                "return Ok(#)", "return Ok(0)", "return Err(Failure(#))", "bail!(#)", "done!(#)");
    line(
        pick(
                "if # % 4 == 0 { EXIT; }",
                "let Some(_odd) = Loud(#).odd() else { EXIT };", "n += check(#)?;", "check(#)?;")
            .replace("EXIT", exit));
  }

  private void branch() {
    if (random.nextInt(3) == 0) {
      line(pick("match Loud(#).odd() {", "match check(#).ok() {"));
      block("Some(found) => {", "n += found;", "}");
      block("None => {", "", "}");
      line("}");
      return;
    }
    boolean hasElse = random.nextBoolean();
    block(
        pick("if # % 2 == 0 {", "if let Some(_) = Loud(#).odd() {", "if Loud(#).get() > 9 {"),
        "",
        hasElse ? "" : "}");
    if (hasElse) {
      block("} else {", "", "}");
    }
  }

  private void loop() {
    loops++;
    block(
        "'l"
            + loops
            + pick(": for turn in 0..3 {", ": for turn in [Loud(1), Loud(2)].map(|loud| loud.0) {"),
        "n += turn;",
        "}");
    loops--;
  }

  private void initialiser() {
    Variable variable = new Variable("v" + ++count, Sort.NUMBER, loops, ++count);
    block("let mut " + variable.name() + " = {", pick("Loud(n).get()", "n * 2", "check(n)?"), "};");
    live.add(variable);
  }

  private void block(String opening, String last, String closing) {
    line(opening);
    List<Variable> outer = List.copyOf(live);
    depth++;
    statements(1 + random.nextInt(3));
    line(last);
    depth--;
    // What was moved or hidden inside is not used again.
    live.retainAll(outer);
    line(closing);
  }

  private void line(String form, Variable variable) {
    line(form, variable.name());
  }

  private void line(String form) {
    line(form, "");
  }

  private void line(String form, String name) {
    String line = form;
    while (line.contains("#")) {
      Variable other = any();
      String number =
          other.name().equals(name) ? "3" : other.sort().number.replace("@", other.name());
      line = line.replaceFirst("#", "(" + number + " + " + ++count + ")");
    }
    text.append(line.isEmpty() ? "" : "    ".repeat(depth + 1) + line.replace("@", name) + "\n");
  }

  private Variable any() {
    return live.get(random.nextInt(live.size()));
  }

  private String pick(String... forms) {
    return forms[random.nextInt(forms.length)];
  }
}
