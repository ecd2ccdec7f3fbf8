package dev.dross.engine.model;

import dev.dross.engine.Example;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Two crates of random items, with so few names that most edits change what others mean. */
final class RandomWorkspace {
  private static final List<String> FILES =
      List.of(
          "app/src/lib.rs",
          "app/src/m.rs",
          "app/src/n.rs",
          "app/src/m/n.rs",
          "app/src/pasted.rs",
          "base/src/lib.rs",
          "base/src/m.rs");
  private static final List<String> ITEMS =
      List.of(
          "VIS mod MOD;",
          "VIS mod MOD { VIS struct TYPE; VIS fn FN() -> TYPE { CALLS } }",
          "VIS use PLACE::*;",
          "VIS use PLACE::TYPE;",
          "VIS use PLACE::FN as FN;",
          "VIS struct TYPE { x: PATH }",
          "VIS enum TYPE { V(PATH) }",
          "VIS type TYPE = PATH;",
          "VIS trait TRAIT: PLACE::TRAIT { fn FN(&self) -> PATH { CALLS } }",
          "VIS trait TRAIT { fn FN(&self) -> PATH; }",
          "impl PATH { VIS fn FN(&self) -> PATH { self.FN().FN(); self.x.FN(); CALLS } }",
          "impl PLACE::TRAIT for PATH { type X = PATH; fn FN(&self) -> Self::X { CALLS } }",
          "impl PLACE::TRAIT for PATH {}",
          "impl PLACE::TRAIT for u8 {}",
          "impl Deref for PATH { fn deref(&self) -> &PATH { CALLS } }",
          "VIS fn FN(a: PATH, b: u8) -> PATH { a.FN().FN(); a.x.FN(); b.FN(); CALLS }",
          "VIS fn FN() -> TYPE { use PLACE::TYPE; CALLS }",
          "#[cfg(test)] VIS fn FN() {}",
          "include!(\"pasted.rs\");");
  private static final Map<String, List<String>> WORDS =
      Map.of(
          "VIS", List.of("pub", "pub", "pub", ""),
          "MOD", List.of("m", "n"),
          "TYPE", List.of("A", "B"),
          "TRAIT", List.of("T", "U"),
          "FN", List.of("f", "g", "h"),
          "PLACE", List.of("crate", "crate", "self", "super", "crate::MOD", "base", "base::m"),
          "PATH", List.of("TYPE", "PLACE::TYPE", "crate::TYPE"),
          "CALLS", List.of("FN().FN(); PLACE::FN().FN(); PATH::FN().x.FN(); PATH::FN().FN();"));
  private static final Pattern WORD = Pattern.compile("\\b[A-Z]{2,}\\b");

  private final Random random;
  private final Map<String, List<String>> items = new TreeMap<>();
  private boolean dependsOnBase = true;

  RandomWorkspace(long seed) {
    random = new Random(seed);
    for (String file : FILES) {
      items.put(file, new ArrayList<>(List.of("pub mod m;", "pub mod n;")));
      IntStream.range(0, 8).forEach(_ -> items.get(file).add(filled(any(ITEMS))));
    }
  }

  /** Makes one edit, rename or deletion. */
  void change() {
    String file = any(FILES);
    List<String> own = items.computeIfAbsent(file, _ -> new ArrayList<>(List.of("pub mod m;")));
    int at = random.nextInt(own.size());
    switch (random.nextInt(40)) {
      case 0 -> items.remove(file);
      case 1 -> items.put(any(FILES), items.remove(file));
      case 2 -> dependsOnBase = !dependsOnBase;
      case 3, 4, 5, 6 -> Collections.swap(own, at, random.nextInt(own.size()));
      case 7, 8, 9, 10, 11 -> own.set(at, own.get(at).replaceFirst("\\b[fgh]\\b", filled("FN")));
      case 12, 13, 14, 15, 16 ->
          own.set(at, own.get(at).replaceFirst("(?s)(.*)\\b[AB]\\b", "$1" + filled("TYPE")));
      case 17, 18, 19, 20, 21, 22 -> own.set(at, "");
      default -> own.add(at, filled(any(ITEMS)));
    }
  }

  Example files() {
    StringBuilder all =
        new StringBuilder("//- base/Cargo.toml\n[package]\nname = \"base\"\n")
            .append("//- app/Cargo.toml\n[package]\nname = \"app\"\n")
            .append(dependsOnBase ? "[dependencies]\nbase = { path = \"../base\" }\n" : "");
    items.forEach((file, own) -> all.append("//- " + file + "\n" + String.join("\n", own) + "\n"));
    return Example.of(all.toString());
  }

  private String filled(String form) {
    return WORD.matcher(form).replaceAll(word -> filled(any(WORDS.get(word.group()))));
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
