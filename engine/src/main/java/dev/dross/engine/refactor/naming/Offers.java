package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The names that have been proposed for one helper. */
final class Offers {
  private static final int LONGEST = 36;

  private final String function;
  private final List<HelperName> found = new ArrayList<>();

  Offers(Contract contract) {
    this.function = contract.subject().decl().name();
  }

  /** A name of one word says too little. One that ends as its caller's does, says the same. */
  void add(double confidence, String... parts) {
    String name = Vocabulary.join(parts);
    if (name.length() > LONGEST || !name.contains("_") || name.equals(function) || stutters(name)) {
      return;
    }
    boolean echoes =
        function.contains("_")
            && Vocabulary.isVerb(name.split("_", 2)[0])
            && objectOf(name).equals(objectOf(function));
    found.add(new HelperName(name, echoes ? confidence * 0.7 : confidence));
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
