package dev.dross.engine.refactor.choice;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.regex.Pattern;

/** Finds types that are right, but that a person would not have put into a signature. */
final class ClumsyTypes {
  private static final Pattern NEEDLESS_REFERENCE =
      Pattern.compile(
          "&(mut )?(&|Box<|Cow(Str)?<)|: &(Vec<|(String|PathBuf|bool|char|[iuf](\\d+|size))\\b)");

  private static final Pattern ADAPTER =
      Pattern.compile(
          "\\b(Zip|Enumerate|Map|Rev|Take|Skip|Chain|IntoIter|slice::Iter|BuildHasherDefault)<|Cursor<&");

  /** What rustc prints for an alias, such as {@code NonZeroU16}, or for one platform's type. */
  private static final Pattern BEHIND_AN_ALIAS =
      Pattern.compile("\\b(NonZero<|(Raw|Posix|Unix)\\w+)");

  private static final Pattern LENGTH = Pattern.compile("; \\d+]");
  private static final Pattern NAMED_LENGTH = Pattern.compile("; [^]\\n]*[A-Z][A-Z_]+[^]\\n]*]");

  private ClumsyTypes() {}

  /** {@code types} are the parameters and the result of a helper for this contract. */
  static boolean areIn(String types, Contract contract) {
    SyntaxTree tree = contract.tree();
    String function = tree.text(contract.subject().function());
    return NEEDLESS_REFERENCE.matcher(types).find()
        || ADAPTER.matcher(types).find()
        || BEHIND_AN_ALIAS
            .matcher(types)
            .results()
            .anyMatch(name -> !tree.text(0).contains(name.group()))
        || (NAMED_LENGTH.matcher(function).find()
            && LENGTH
                .matcher(types)
                .results()
                .anyMatch(length -> !function.contains(length.group())))
        || isAccidental(types, function);
  }

  /** Nobody chose the {@code i32} that an untyped counter defaults to. */
  private static boolean isAccidental(String types, String function) {
    return Rust.matches(types, "[< ]\\(i32, |, i32\\)[>,]") && !function.contains("i32");
  }
}
