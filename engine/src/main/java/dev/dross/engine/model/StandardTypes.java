package dev.dross.engine.model;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The little that call resolution knows about the standard library: what wraps what. */
final class StandardTypes {
  private static final String ITERATOR = "Iterator";
  private static final Set<String> POINTERS =
      words(
          "& Box Arc Rc Pin Cow Ref RefMut MutexGuard RwLockReadGuard RwLockWriteGuard ManuallyDrop");
  private static final Set<String> SEQUENCES =
      words("[] Vec VecDeque HashSet BTreeSet BinaryHeap Iterator");
  private static final Set<String> MAPS = words("HashMap BTreeMap");
  private static final Set<String> FALLIBLE = words("Option Result");
  private static final Set<String> CELLS = words("Mutex RwLock RefCell");
  private static final Set<String> TEXT =
      words(
          "str String Path PathBuf OsStr OsString char u8 u16 u32 u64 usize i32 i64 isize f64 bool");
  private static final Set<String> KEEP =
      words(
          "clone to_owned as_ref as_mut as_deref as_deref_mut as_slice to_vec take cloned copied ok ok_or "
              + "ok_or_else map_err context with_context or or_else filter rev skip peekable by_ref chain get_mut_unchecked");
  private static final Set<String> UNWRAP =
      words("unwrap expect unwrap_or unwrap_or_else unwrap_or_default");
  private static final Set<String> ITERATE = words("iter iter_mut into_iter drain");
  private static final Set<String> PICK =
      words("get get_mut first last last_mut pop pop_front pop_back front back next peek find");

  private static final Pattern STRING_TO_STRING =
      Pattern.compile("trim\\w*|as_str|clone|to_(string|owned|\\w*case)|replacen?");
  private static final Pattern STRING_TO_PARTS =
      Pattern.compile("lines|r?splitn?|split_whitespace");

  /** The name of a standard type that is not known any better. */
  static final String SOME_TYPE = "_";

  private StandardTypes() {}

  /** Whether methods and fields pass through the type to its argument. */
  static boolean isPointer(Type.Foreign type) {
    return POINTERS.contains(type.name()) && !type.arguments().isEmpty();
  }

  /** The result of {@code Type::new(first)}, for the wrappers. */
  static Type constructed(String type, String function, Type first) {
    boolean wraps =
        (POINTERS.contains(type) || CELLS.contains(type))
            && (function.equals("new") || function.equals("pin"));
    if (wraps) {
      return Type.foreign(type, first);
    }
    boolean isPlain = SEQUENCES.contains(type) || MAPS.contains(type) || TEXT.contains(type);
    return isPlain
            && (function.equals("new")
                || function.equals("with_capacity")
                || function.equals("from"))
        ? Type.foreign(type)
        : Type.UNKNOWN;
  }

  /** What {@code ?}, indexing or a loop takes out. */
  static Type content(Type.Foreign holder) {
    return FALLIBLE.contains(holder.name()) || SEQUENCES.contains(holder.name())
        ? holder.argument(0)
        : Type.UNKNOWN;
  }

  /** The result of a method on a standard type; unknown if it is not one of the usual few. */
  static Type returned(Type.Foreign receiver, String method) {
    String name = receiver.name();
    Type first = receiver.argument(0);
    if (CELLS.contains(name)) {
      return switch (method) {
        case "lock", "read", "write" -> Type.foreign("Result", first);
        case "borrow", "borrow_mut" -> first;
        default -> Type.UNKNOWN;
      };
    }
    if (FALLIBLE.contains(name) || SEQUENCES.contains(name)) {
      return ofHolder(receiver, method);
    }
    if (MAPS.contains(name)) {
      return switch (method) {
        case "get", "get_mut", "remove" -> Type.foreign("Option", receiver.argument(1));
        case "values", "values_mut" -> Type.foreign(ITERATOR, receiver.argument(1));
        case "iter", "iter_mut" ->
            Type.foreign(ITERATOR, new Type.Tuple(List.of(first, receiver.argument(1))));
        default -> Type.UNKNOWN;
      };
    }
    boolean isString = name.equals("str") || name.equals("String");
    if (isString && STRING_TO_STRING.matcher(method).matches()) {
      return Type.foreign("str");
    }
    if (isString && STRING_TO_PARTS.matcher(method).matches()) {
      return Type.foreign(ITERATOR, Type.foreign("str"));
    }
    return TEXT.contains(name) && !method.contains("into") && !method.equals("parse")
        ? Type.foreign(SOME_TYPE)
        : Type.UNKNOWN;
  }

  private static Type ofHolder(Type.Foreign receiver, String method) {
    Type content = receiver.argument(0);
    if (KEEP.contains(method)) {
      return receiver;
    }
    if (UNWRAP.contains(method)) {
      return content;
    }
    if (ITERATE.contains(method) || PICK.contains(method)) {
      return Type.foreign(PICK.contains(method) ? "Option" : ITERATOR, content);
    }
    return switch (method) {
      case "enumerate" ->
          Type.foreign(ITERATOR, new Type.Tuple(List.of(Type.foreign("usize"), content)));
      case "map", "and_then", "filter_map", "flat_map", "zip" -> Type.foreign(receiver.name());
      case "len" -> Type.foreign("usize");
      default -> Type.UNKNOWN;
    };
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
