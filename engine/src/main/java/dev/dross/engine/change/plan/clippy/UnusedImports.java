package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Shows that no other feature or platform can need an import that this build does not use. */
final class UnusedImports {
  /** Standard names that are known not to be traits. */
  private static final Set<String> STANDARD_TYPES =
      NameList.of(
          """
          Arc AtomicBool AtomicU32 AtomicU64 AtomicUsize BTreeMap BTreeSet BinaryHeap Box BufReader
          BufWriter CStr CString Cell Command Condvar Context Cow Cursor Duration Entry ErrorKind
          File Formatter HashMap HashSet Instant IpAddr LinkedList Mutex MutexGuard NonNull OnceLock
          OpenOptions Ordering OsStr OsString Path PathBuf PhantomData Pin Poll Range Rc Receiver
          RefCell Result Reverse RwLock Sender SocketAddr Stdio String SystemTime TcpListener
          TcpStream Vec VecDeque Weak
          """);

  static final Guard NEEDED_NOWHERE = UnusedImports::doubt;

  private UnusedImports() {}

  private static Optional<String> doubt(Suggestion suggestion) {
    List<Import> removed =
        Suggestion.minus(imports(suggestion.before()), imports(suggestion.after()));
    if (removed.isEmpty() || suggestion.item().file().loose()) {
      return Optional.of("the code that can see this import is not all known");
    }
    return removed.stream().flatMap(one -> doubt(one, suggestion).stream()).findFirst();
  }

  private static Optional<String> doubt(Import removed, Suggestion suggestion) {
    Codebase codebase = suggestion.codebase();
    String name = removed.name();
    if (removed.visibility() != Visibility.PRIVATE) {
      return Optional.of("it is exported, so code under another `cfg` may use it from elsewhere");
    }
    List<Excerpt> viewers = viewers(name, suggestion);
    if (viewers.stream().anyMatch(code -> code.tokens().contains("include"))) {
      return Optional.of("a file that is included here may need the import");
    }
    Pattern word = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
    boolean mentioned =
        Stream.concat(viewers.stream(), codebase.macros().stream().map(Excerpt::of))
            .anyMatch(code -> mentions(code, name, word));
    if (mentioned) {
      return Optional.of("`" + name + "` is still named in code that this build may have left out");
    }
    if (isNoTrait(removed, suggestion)
        || (!mayStandIn(removed, suggestion)
            && viewers.stream().allMatch(code -> isTheSameInEveryBuild(code, codebase)))) {
      return Optional.empty();
    }
    return Optional.of("it may bring in a trait or a name that another feature or platform needs");
  }

  private static List<Import> imports(Excerpt code) {
    return FileFacts.of(code.tree().source()).imports();
  }

  /** The module as it would be, and the files below it that reach up for this name or for all. */
  private static List<Excerpt> viewers(String name, Suggestion suggestion) {
    Decl module = suggestion.item().module();
    Pattern reachesUp =
        Pattern.compile(
            "\\b(super|crate)\\s*::[\\w\\s:,{}]*(\\*|\\b"
                + (name.equals(Import.GLOB) ? "" : Pattern.quote(name) + "\\b")
                + ")");
    Stream<Node> below =
        suggestion.codebase().workspace().files().values().stream()
            .filter(other -> other.isWithin(module) && !other.file().equals(module.file()))
            .<Node>map(other -> suggestion.codebase().file(other.file().path()))
            .filter(file -> reachesUp.matcher(file.text()).find());
    Node own = Node.at(suggestion.after().tree(), suggestion.after().span().start()).module();
    return Stream.concat(Stream.of(own), below).map(Excerpt::of).toList();
  }

  /** Strings count, since a format string or an attribute's value can hold a name. */
  private static boolean mentions(Excerpt code, String name, Pattern word) {
    if (name.equals(Import.GLOB) || name.equals("_")) {
      return false;
    }
    return code.nodes()
        .anyMatch(
            node ->
                node.kind().isString()
                    ? word.matcher(node.text()).find()
                    : node.kind().isName() && node.is(name) && !isQualified(node));
  }

  /** Whether it is a member, or is reached by a path that cannot lead to the import. */
  private static boolean isQualified(Node name) {
    Node parent = name.parent();
    return name.isPrecededBy(".")
        || (name.isPrecededBy("::") && parent != null && parent.startsWith("std::"));
  }

  /** A trait is used without being named, so only other things can be searched for. */
  private static boolean isNoTrait(Import removed, Suggestion suggestion) {
    if (removed.name().equals(Import.GLOB)) {
      return false;
    }
    List<String> path = removed.path();
    if (path.getLast().matches("[a-z].*")) {
      return true;
    }
    if (path.getFirst().matches("std|core|alloc")) {
      return STANDARD_TYPES.contains(path.getLast());
    }
    Names.Found found =
        suggestion
            .codebase()
            .workspace()
            .names()
            .resolve(suggestion.item(), path, Names.Space.TYPES);
    return !found.decls().isEmpty()
        && found.decls().stream().noneMatch(decl -> decl.kind() == ItemKind.TRAIT);
  }

  /**
   * Whether the same code may need it in another build: without {@code std}, a trait supplies
   * {@code sqrt}, and a glob may bring a name that hides the prelude's.
   */
  private static boolean mayStandIn(Import removed, Suggestion suggestion) {
    Node root = suggestion.codebase().file(suggestion.item().root().file().path());
    return root.mentions("no_std").findAny().isPresent()
        || (removed.name().equals(Import.GLOB) && !removed.path().getFirst().equals("std"));
  }

  private static boolean isTheSameInEveryBuild(Excerpt code, Codebase codebase) {
    return !Conditions.within(code)
        && Macros.unknownIn(code, codebase).findAny().isEmpty()
        && codebase.varying().in(code).isEmpty();
  }
}
