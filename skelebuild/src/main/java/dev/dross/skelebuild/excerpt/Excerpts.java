package dev.dross.skelebuild.excerpt;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.model.Decl;
import dev.dross.skelebuild.items.Codebase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The pieces that a target consists of: a type comes with its impls, and a module with its
 * submodules.
 */
public record Excerpts(Codebase code, boolean withPrivate) {
  private static final String RESERVED =
      "\\d.*|_|abstract|as|async|await|become|box|break|const|continue|crate|do|dyn|else|enum|extern|false|final|fn|for|gen|if|impl|in|let|loop|macro|match|mod|move|mut|override|priv|pub|ref|return|[sS]elf|static|struct|super|trait|true|try|type|typeof|unsafe|unsized|use|virtual|where|while|yield";

  /** The declaration alone. */
  public Piece own(Decl decl) {
    return cutter(decl, Selection.of(code, decl, withPrivate)).piece();
  }

  public List<Piece> of(Decl target) {
    List<Piece> pieces = new ArrayList<>();
    Selection selection = Selection.of(code, target, withPrivate);
    add(target, selection, pieces);
    code.implsOf(target).stream()
        .filter(selection::shows)
        .forEach(impl -> add(impl, selection, pieces));
    return pieces;
  }

  /** A module without bodies as one Rust text, its submodules nested in it. */
  public String nested(Decl module) {
    return nested(module, Selection.of(code, module, withPrivate));
  }

  /** Indents text between braces. */
  public static String braced(String text, String indent) {
    return "{\n"
        + text.lines()
            .map(line -> line.isBlank() ? "\n" : indent + "    " + line + "\n")
            .collect(joining())
        + indent
        + "}";
  }

  private String nested(Decl module, Selection selection) {
    Cutter cutter =
        new Cutter(code, module, selection, Optional.of(file -> nested(file, selection)));
    List<String> blocks = new ArrayList<>();
    if (hasText(module)) {
      blocks.add(CodeBlock.of(List.of(cutter.piece()), _ -> true).text().strip());
    }
    // What is left are the files that no `mod` line names.
    cutter
        .files()
        .forEach(
            file ->
                blocks.add(
                    "mod " + identifier(file.name()) + " " + braced(nested(file, selection), "")));
    return String.join("\n\n", blocks);
  }

  /** A name that came from a file or a package, made safe to write after {@code mod}. */
  public static String identifier(String name) {
    String word = name.replaceAll("\\W", "_");
    return word.matches(RESERVED) ? "_" + word : word;
  }

  private void add(Decl decl, Selection selection, List<Piece> pieces) {
    Cutter cutter = cutter(decl, selection);
    if (hasText(decl)) {
      pieces.add(cutter.piece());
    }
    cutter.files().forEach(file -> add(file, selection, pieces));
  }

  private Cutter cutter(Decl decl, Selection selection) {
    return new Cutter(code, decl, selection, Optional.empty());
  }

  /** A folder that no file stands for has none. */
  private static boolean hasText(Decl decl) {
    return decl.isFileModule() || decl.item().extent().whole().length() > 0;
  }
}
