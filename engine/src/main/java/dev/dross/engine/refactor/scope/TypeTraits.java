package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of types as rustc prints them: which are {@code Copy}, and which can be dropped at
 * any moment without anyone noticing. In doubt, a type is neither.
 */
public final class TypeTraits {
  private static final Pattern NAME = Pattern.compile("(?<![\\w'])[A-Za-z_]\\w*(?:::\\w+)*");
  private static final Pattern LEADING =
      Pattern.compile("&|\\*(const|mut) |(for<.*> )?(unsafe )?fn\\(");
  private static final Set<String> SCALARS =
      Set.of(
          "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" ", -1));

  /** They are {@code Copy} if their arguments are. */
  private static final Set<String> COPY =
      Set.of("Option", "Result", "Duration", "Instant", "SystemTime", "Ordering", "NonZero");

  /** Dropping one frees memory and drops its arguments, and that is all. */
  private static final Set<String> QUIET =
      Set.of(
          ("Option Result Box Vec VecDeque BinaryHeap HashMap HashSet BTreeMap BTreeSet String str "
                  + "PathBuf Path OsString OsStr CString Cow Rc Arc Cell RefCell Range RangeInclusive "
                  + "Duration Instant SystemTime PhantomData IntoIter Enumerate Peekable Rev Zip Skip Take "
                  + "ControlFlow Poll Infallible Error Regex Captures RegexSet BString Bytes BytesMut "
                  + "Value Map IndexMap IndexSet SmallVec FixedBitSet Url Metadata Iter IterMut Chars "
                  + "AtomicBool AtomicUsize Mutex RwLock Ordering HeaderMap HeaderValue HeaderName")
              .split(" ", -1));

  private static final Pattern QUIET_MODULES =
      Pattern.compile("(std|core)::(iter|str|slice|char|ops|option|result|path|num|time|cmp)::");

  private static final Pattern COUNTING =
      Pattern.compile(
          "\\b(Rc|Arc)::(downgrade|new_cyclic|strong_count|try_unwrap|into_inner|get_mut|make_mut|unwrap_or_clone)\\b");

  private final Workspace workspace;
  private final Map<String, List<Decl>> own = new HashMap<>();
  private final Set<String> withDestructor = new HashSet<>();
  private final Map<String, Boolean> quiet = new ConcurrentHashMap<>();
  private final Map<Decl, String> texts = new ConcurrentHashMap<>();

  private final Map<RepoPath, Set<String>> namedByMacros = new ConcurrentHashMap<>();
  private @Nullable Boolean countsReferences;

  public TypeTraits(Workspace workspace) {
    this.workspace = workspace;
    for (Decl decl : workspace.decls()) {
      if (decl.item().detail() instanceof Detail.Shape || decl.kind() == ItemKind.ALIAS) {
        own.computeIfAbsent(decl.name(), _ -> new ArrayList<>()).add(decl);
      } else if (decl.item().detail() instanceof Detail.Impl impl
          && impl.traitText().matches("(Pinned)?Drop")) {
        withDestructor.add(Rust.head(impl.selfText()));
      }
    }
  }

  public static boolean isScalar(String type) {
    return SCALARS.contains(type);
  }

  /** {@code seenCopied} are types that the compiler is known to copy. */
  boolean isCopy(String type, Set<String> seenCopied) {
    if (seenCopied.contains(type) || isScalar(type) || type.equals("()") || type.startsWith("'")) {
      return true;
    }
    if (LEADING.matcher(type).lookingAt()) {
      return !type.startsWith("&mut ");
    }
    if (type.startsWith("(") || type.startsWith("[")) {
      return parts(type).stream().allMatch(part -> isCopy(part, seenCopied));
    }
    List<Decl> decls =
        type.matches("(std|core)::.*") ? List.of() : own.getOrDefault(Rust.head(type), List.of());
    boolean declared = decls.isEmpty() ? COPY.contains(Rust.head(type)) : derives(type, "Copy");
    return declared && Rust.arguments(type).stream().allMatch(part -> isCopy(part, seenCopied));
  }

  /** Whether each type of the workspace that has this name derives a trait. */
  boolean derives(String type, String trait) {
    List<Decl> decls = own.getOrDefault(Rust.head(type), List.of());
    return !decls.isEmpty()
        && decls.stream()
            .allMatch(decl -> Rust.matches(textOf(decl), "derive\\([^)]*\\b" + trait + "\\b"));
  }

  /** Whether dropping a value of this type does no more than free memory. */
  boolean dropsQuietly(String type) {
    return quiet.computeIfAbsent(type, _ -> dropsQuietly(type, new HashSet<>()));
  }

  private boolean dropsQuietly(String type, Set<String> seen) {
    if (isScalar(type)
        || type.matches("\\(\\)|!|'\\w+|\\d+")
        || LEADING.matcher(type).lookingAt()) {
      return true;
    }
    if (type.startsWith("dyn ")) {
      return Rust.matches(type, "^dyn [\\w:]*Error\\b");
    }
    if (type.startsWith("(") || type.startsWith("[")) {
      return parts(type).stream().allMatch(part -> dropsQuietly(part, seen));
    }
    return NAME.matcher(type).lookingAt()
        && isQuietByName(type, seen)
        && Rust.arguments(type).stream().allMatch(part -> dropsQuietly(part, seen));
  }

  private boolean isQuietByName(String type, Set<String> seen) {
    String name = Rust.head(type);
    List<Decl> decls = own.getOrDefault(name, List.of());
    if (name.matches("Rc|Arc") && countsReferences()) {
      return false;
    }
    if (decls.isEmpty() || type.matches("(std|core|alloc)::.*")) {
      return (QUIET.contains(name) && !type.contains("mpsc"))
          || QUIET_MODULES.matcher(type).lookingAt();
    }
    return !withDestructor.contains(name)
        && (!seen.add(name)
            || decls.stream()
                .allMatch(decl -> !mayGetDestructor(decl) && holdsQuietTypes(decl, seen)));
  }

  /**
   * Whether any code of the workspace can tell how many owners an {@code Rc} or an {@code Arc} has.
   */
  private synchronized boolean countsReferences() {
    if (countsReferences == null) {
      countsReferences =
          workspace.files().keySet().stream()
              .map(workspace::text)
              .anyMatch(text -> COUNTING.matcher(text.slice(0, text.length())).find());
    }
    return countsReferences;
  }

  /** A derive, or a macro in its file that names it, may implement {@code Drop} out of sight. */
  private boolean mayGetDestructor(Decl type) {
    Set<String> named =
        namedByMacros.computeIfAbsent(
            type.file().path(), file -> namesInItemMacros(workspace.text(file)));
    return named.contains(type.name()) || Rust.matches(textOf(type), "#\\[[^]]*Drop");
  }

  private static Set<String> namesInItemMacros(SourceText text) {
    SyntaxTree tree = SyntaxTree.parse(text);
    return IntStream.range(0, tree.size())
        .filter(node -> tree.kind(node) == Kind.MACRO_INVOCATION)
        .filter(
            call ->
                Rust.around(tree, call, at -> tree.kind(at) == Kind.FUNCTION_ITEM)
                    == SyntaxTree.NONE)
        .boxed()
        .flatMap(call -> NAME.matcher(tree.text(call)).results())
        .map(MatchResult::group)
        .collect(toSet());
  }

  /** Its own parameters stand for arguments, which are judged where they are given. */
  private boolean holdsQuietTypes(Decl decl, Set<String> seen) {
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(textOf(decl)));
    int item = tree.operand(0);
    String parameters = tree.text(tree.child(item, Role.TYPE_PARAMETERS));
    for (int node = item + 1; item != NONE && node < tree.after(item); node++) {
      if (tree.role(node) == Role.TYPE_PARAMETERS || tree.kind(node) == Kind.WHERE_CLAUSE) {
        node = tree.after(node) - 1;
      } else if (tree.role(node) == Role.TYPE) {
        String held =
            NAME.matcher(Rust.flat(tree, node))
                .replaceAll(name -> Rust.hasWord(parameters, name.group()) ? "u8" : name.group());
        if (!dropsQuietly(held, seen)) {
          return false;
        }
        node = tree.after(node) - 1;
      }
    }
    return item != NONE;
  }

  private static List<String> parts(String tupleOrArray) {
    String inside = tupleOrArray.substring(1, tupleOrArray.length() - 1);
    List<String> parts =
        tupleOrArray.startsWith("[")
            ? Nesting.split(inside, ";").subList(0, 1)
            : Nesting.split(inside, ",");
    return parts.stream().map(String::strip).filter(part -> !part.isEmpty()).toList();
  }

  private String textOf(Decl decl) {
    return texts.computeIfAbsent(
        decl, _ -> workspace.text(decl.file().path()).slice(decl.item().extent().whole()));
  }
}
