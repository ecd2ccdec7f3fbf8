package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Rust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The names that have been proposed for one helper. */
final class Offers {
  private static final int LONGEST = 36;

  private final String function;
  private final String code;
  private final List<String> inputs;
  private final List<HelperName> found = new ArrayList<>();

  Offers(Contract contract) {
    this.function = contract.subject().decl().name();
    this.code = contract.tree().text(contract.subject().function());
    this.inputs = contract.inputs().stream().map(Input::name).toList();
  }

  /** A name of one word says too little. One that ends as its caller's does, says the same. */
  void add(double confidence, String... parts) {
    String plain = Vocabulary.join(parts);
    // Beside `visit_expr_mut`, every visitor ends so.
    String name =
        function.endsWith("_mut") && plain.startsWith(function.split("_", 2)[0] + "_")
            ? Vocabulary.join(plain, "mut")
            : plain;
    if (name.length() > LONGEST
        || !name.contains("_")
        || Rust.matches(name, "_(from|to|for|with|of|by)$")
        || name.equals(function)
        || stutters(name)
        || Rust.hasWord(code, "self." + name)) {
      return;
    }
    boolean echoes =
        function.contains("_")
            && Vocabulary.isVerb(name.split("_", 2)[0])
            && objectOf(name).equals(objectOf(function));
    found.add(new HelperName(name, confidence * (echoes || repeatsAnInput(name) ? 0.7 : 1)));
  }

  /**
   * Given a {@code line}, {@code collect_lines} does not say which lines, or what becomes of them.
   */
  private boolean repeatsAnInput(String name) {
    String things = objectOf(name);
    return things.endsWith("s")
        && inputs.stream()
            .flatMap(input -> Stream.of(input.split("_", -1)))
            .anyMatch(word -> !word.equals(things) && Vocabulary.plural(word).equals(things));
  }

  /** As {@code write_writer} does. */
  private static boolean stutters(String name) {
    return name.matches("(\\w+?)e?_\\1(er|or)");
  }

  private static String objectOf(String name) {
    return name.substring(name.indexOf('_') + 1);
  }

  List<HelperName> best() {
    return found.stream().sorted(Comparator.comparingDouble(name -> -name.confidence())).toList();
  }
}
