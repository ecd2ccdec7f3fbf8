package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;

import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random Rust for the laws of the loss. Every token is set off by a space, so that a test can lay
 * it out as it likes.
 */
final class RandomCode {
  private final Random random;

  RandomCode(long seed) {
    this.random = new Random(seed);
  }

  /** A crate of a few public functions, some of them long or tangled, and perhaps a copy. */
  String crate() {
    StringBuilder text = new StringBuilder();
    String body = "";
    for (int function = 0; function < 5; function++) {
      body =
          function == 4 && random.nextBoolean()
              ? body
              : statements(2 + random.nextInt(14), random.nextInt(5));
      text.append(function("name_f" + function, body));
    }
    return text.toString();
  }

  /** A body that is over the limits of both size and complexity. */
  String tangle() {
    return "for x in a { if x { while b { if c { if d { if e { "
        + statements(40, 1)
        + "} } } } } } ";
  }

  static String function(String name, String body) {
    return "pub fn " + name + " ( a : A ) { " + body + "}\n";
  }

  String statements(int count, int depth) {
    return IntStream.range(0, count).mapToObj(_ -> statement(depth)).collect(joining());
  }

  private String statement(int depth) {
    String callee = "name_g" + random.nextInt(1_000);
    return switch (random.nextInt(depth == 0 ? 4 : 9)) {
      case 0 -> "let name_v = " + callee + " ( a , 1 ) + 2 ; ";
      case 1 -> callee + " ( & a , name_v , b , c , d , e , f , g , h , i ) ; ";
      case 2 -> "name_v += a . " + callee + " ( ) ; ";
      case 3 ->
          "let name_w = a . iter ( ) . map ( | x | /*{*/ x . "
              + callee
              + " ( ) /*}*/ ) . count ( ) ; ";
      case 4 -> "if name_v > 1 { " + statements(2, depth - 1) + "} ";
      case 5 ->
          "if a . "
              + callee
              + " ( ) { "
              + statements(1, depth - 1)
              + "} else { "
              + statements(2, depth - 1)
              + "} ";
      case 6 -> "for x in a { " + statements(3, depth - 1) + "} ";
      case 7 ->
          "match a { 1 => /*{*/ "
              + callee
              + " ( ) /*}*/ , 2 => /*{*/ return /*;}*/ , _ => { "
              + statements(2, depth - 1)
              + "} } ";
      default -> "println ! ( \"{}\" , " + callee + " ( a ) ) ; ";
    };
  }

  /** With the braces that rustfmt adds when a line grows too long. */
  static String braced(String code) {
    return code.replace("/*{*/", "{")
        .replace("/*}*/", "}")
        .replace("/*;}*/", "; }")
        .replace(" , i )", " , i , )");
  }
}
