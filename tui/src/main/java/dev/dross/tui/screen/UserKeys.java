package dev.dross.tui.screen;

import dev.dross.engine.store.Overrides;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Rebinding;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads {@code [keys]} of the user's settings: each entry is a key to press, and the built-in key
 * that it acts as.
 */
final class UserKeys {
  private static final Pattern NAME =
      Pattern.compile(
          ".|Ctrl-[A-Z]|F\\d{1,2}|Space|Enter|Esc|(Shift-)?Tab|Backspace|Delete|Insert|Home|End|PgUp|PgDn|Up|Down|Left|Right");
  private static final List<String> TABLES = List.of("explore", "review", "document");

  private UserKeys() {}

  /** By the key of each screen. {@code common} are the keys that work on all of them. */
  static Map<String, Rebinding> of(Overrides table, List<Screen> screens, KeyMap common) {
    Map<String, String> everywhere =
        read(
            table,
            key -> common.has(key) || screens.stream().anyMatch(screen -> screen.keys().has(key)));
    Map<String, Rebinding> all = new HashMap<>();
    for (Screen screen : screens) {
      Map<String, String> own = new HashMap<>(everywhere);
      own.putAll(
          read(
              table.section(screen.title().toLowerCase(Locale.ROOT).split(" ", 2)[0]),
              key -> common.has(key) || screen.keys().has(key)));
      all.put(screen.key(), new Rebinding(own));
    }
    return all;
  }

  private static Map<String, String> read(Overrides table, Predicate<String> isBound) {
    Map<String, String> actsAs = new HashMap<>();
    for (String pressed : table.keys()) {
      if (TABLES.contains(pressed) && table.isTable(pressed)) {
        continue;
      }
      if (!NAME.matcher(pressed).matches() || pressed.equals("Ctrl-C")) {
        throw table.invalid(
            "`"
                + pressed
                + "` is no key that can be rebound; write one like x, Space, Ctrl-N, PgDn or F2");
      }
      String builtIn = table.string(pressed).orElseThrow();
      if (!builtIn.isEmpty() && !isBound.test(typed(builtIn))) {
        throw table.invalid(
            "`"
                + pressed
                + "` is to act as `"
                + builtIn
                + "`, which is no key there; ? lists the keys");
      }
      actsAs.put(typed(pressed), typed(builtIn));
    }
    return actsAs;
  }

  private static String typed(String name) {
    return name.equals("Space") ? " " : name;
  }
}
