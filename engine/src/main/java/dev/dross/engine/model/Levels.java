package dev.dross.engine.model;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.Directive;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Settles a lint's level at a place, from the source around it and the modules above. */
public final class Levels {
  private Levels() {}

  /** Whether a {@code dross:allow} with one of these names covers a declaration. */
  public static boolean silences(Decl decl, List<String> names) {
    int offset =
        decl.item().extent().whole().length() == 0
            ? Directive.WHOLE_FILE
            : decl.item().extent().signature().start();
    return at(decl, offset).stream()
        .anyMatch(directive -> directive.comment() && names.contains(directive.name()));
  }

  /** The directives that cover an offset of a declaration's file, outermost first. */
  public static List<Directive> at(Decl decl, int offset) {
    Decl outer = decl;
    while (outer != null && outer.file().path().equals(decl.file().path())) {
      outer = outer.parent();
    }
    boolean hasText = decl.kind() != ItemKind.MODULE || decl.item().detail() instanceof Detail.Mod;
    List<Directive> directives =
        outer == null ? new ArrayList<>() : at(outer, decl.file().declaredAt());
    for (Directive directive : hasText ? decl.file().facts().directives() : List.<Directive>of()) {
      if (directive.covers(offset)) {
        directives.add(directive);
      }
    }
    return directives;
  }

  /**
   * The source can always silence a lint. It can raise one only if settings and flags are silent.
   *
   * @param asked what settings and flags say
   * @param usual the category's default, under the manifest's {@code [lints]}
   */
  static Level of(Rule.About lint, List<Directive> directives, Optional<Level> asked, Level usual) {
    Level written = null;
    boolean quiet = false;
    for (Directive directive : directives) {
      if (directive.comment() && lint.answersTo(directive.name())) {
        return Level.ALLOW;
      }
      quiet |= directive.name().equals(LevelTable.WARNINGS) && !lint.clippy().isEmpty();
      written = lint.answersTo(directive.name()) ? directive.level() : written;
    }
    Level level =
        written == Level.ALLOW ? written : asked.orElse(written == null ? usual : written);
    return quiet && level == Level.WARN ? Level.ALLOW : level;
  }
}
