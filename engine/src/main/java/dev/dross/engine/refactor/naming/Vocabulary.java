package dev.dross.engine.refactor.naming;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Rust;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that names are made of. */
public final class Vocabulary {
  private static final Set<String> VERBS =
      words(
          "accept add adjust advance allocate append apply assemble assign attach augment bind broadcast build cache calculate cancel check clean clear close collect combine compare compile "
              + "compress compute configure connect consume convert copy count create decode delete detect determine discard dispatch draw drain drop emit encode ensure "
              + "enable disable escape eval evaluate execute expand export import sum extend extract fetch fill filter find finish fix flush format gather generate get grow handle highlight ignore init "
              + "initialize insert join load locate log lower mark match merge move normalize notify open pad parse pick poll pop populate prepare print process propagate prune "
              + "push queue read receive record recv refresh register reject release remove render replace report reserve reset resize resolve restore rewrite run save scan "
              + "schedule search select send serialize deserialize set setup shift skip sort spawn split start stop store strip swap sync take translate trim truncate "
              + "perform relax traverse unlink classify partition rebuild rotate encrypt decrypt decompress estimate remember collapse fold clamp "
              + "unescape update validate verify visit wait walk warn watch wrap write");

  /** What a function does to the whole, these also do to each part of it. */
  private static final Set<String> VERBS_OF_PARTS =
      words(
          "parse decode encode render write print emit fmt format serialize deserialize draw visit lower"
              + " compile eval evaluate translate convert expand validate verify check scan read load copy process handle lex tokenize add normalize resolve");

  /** Verbs that a function's name may start with, but that a comment or a variable seldom means. */
  private static final Set<String> NOUNS_TOO =
      words(
          "fmt lex tokenize unpack pack slice concat display show dump paint layout index link "
              + "map fold hash sign install upload download build make begin end enter leave step impl "
              + "assert infer analyze optimize simplify transform unfilter descend poll");

  /** Things that happen or arrive, and so are handled. */
  private static final Pattern EVENTS =
      Pattern.compile(
          "(.*_)?(event|message|frame|command|request|response|packet|signal|action|key|press|error|notification"
              + "|state|marker|operator|op|opcode|instruction|insn|token|directive|client|connection|batch|timeout)");

  /** Words that say nothing of a noun after them. */
  private static final Set<String> EMPTY_WORDS =
      words(
          "the and any all are but can for has have its may must not nor our per that then these those was were what when which will with "
              + "without would each every from into only onto same should than their there they too very been being does just also still here "
              + "invalid unexpected expected unclosed unterminated unknown unsupported missing bad malformed illegal valid failed got error "
              + "todo fixme note safety let mut return else match while loop pub use new get set try own another first last next previous "
              + "empty whole entire single multiple many more most least actual given such about after before between over under within via");

  private static final Set<String> VAGUE =
      words(
          "res result ret tmp temp val value var out output data item elem element thing other this that new old cur curr current next prev rest ok err "
              + "iter inner buf idx index pos position len num self ans acc start end flag first last some none ref lhs rhs left right ptr ctx "
              + "cow pair seq raw backup save stack vec list map set str string text obj arg max min low high src dst dest from tos ret rem cnt "
              + "kind used local all best newer older kept seen remaining info found done key tuple option ordering box arc lowercase uppercase lower upper bigger larger smaller longer shorter");

  private static final Map<String, String> SPELLED_OUT =
      Map.of(
          "opts", "options",
          "cmd", "command",
          "msg", "message",
          "ix", "index",
          "idx", "index",
          "cfg", "config",
          "req", "request",
          "resp", "response",
          "dep", "dependency",
          "conn", "connection");

  private static final Map<String, String> SIGNS = signs();

  private Vocabulary() {}

  private static Set<String> words(String text) {
    return Set.copyOf(List.of(text.split(" ", -1)));
  }

  private static Map<String, String> signs() {
    Map<String, String> signs = new HashMap<>();
    for (String pair :
        List.of(
            "\\n newline",
            "\\r carriage_return",
            "\\t tab",
            "\\\\ escape",
            "\\' quote",
            "\" double_quote",
            "` backtick",
            "* asterisk",
            "_ underscore",
            "[ open_bracket",
            "] close_bracket",
            "( open_paren",
            ") close_paren",
            "{ open_brace",
            "} close_brace",
            "< less_than",
            "> greater_than",
            "& ampersand",
            "| pipe",
            "$ dollar",
            "# hash",
            "! bang",
            "? question_mark",
            ". dot",
            ", comma",
            ": colon",
            "; semicolon",
            "- dash",
            "+ plus",
            "= equals",
            "/ slash",
            "~ tilde",
            "^ caret",
            "% percent",
            "@ at_sign")) {
      signs.put(pair.substring(0, pair.indexOf(' ')), pair.substring(pair.indexOf(' ') + 1));
    }
    return Map.copyOf(signs);
  }

  public static boolean isVerb(String word) {
    return VERBS.contains(word.toLowerCase(Locale.ROOT));
  }

  /** Whether a function's name that starts with this word says what the function does. */
  static boolean isAction(String word) {
    return isVerb(word)
        || NOUNS_TOO.contains(word)
        || (word.matches("(un|de|re)[a-z]{4,}") && isVerb(word.substring(2)));
  }

  /** Whether several words would be read as a verb and its object. */
  static boolean startsAsOrder(String name) {
    String first = name.split("_", 2)[0];
    return name.contains("_")
        && (first.matches("keep|use|show|list|allow|include|exclude")
            || (isVerb(first)
                && !first.matches(
                    "start|end|filter|search|match|format|cache|log|count|copy|draw|flush|import|export|mark|merge|pad|queue|record"
                        + "|report|scan|shift|sort|split|store|sum|swap|sync|wrap|watch|walk|escape|drop|close|open|partition|build|lower|stop")));
  }

  static boolean isEvent(String noun) {
    return EVENTS.matcher(noun).matches();
  }

  /** Whether a word before a noun may say which kind it is. */
  static boolean isModifier(String word) {
    return word.matches("[a-z][a-z0-9]{2,}")
        && !EMPTY_WORDS.contains(word)
        && !VAGUE.contains(word)
        && !(isVerb(word) && startsAsOrder(word + "_it"))
        && !word.matches(".*[a-z]{3}(ing|ly|[^si]s)");
  }

  /** Whether a function's name comes from a trait or a convention, and says nothing of its work. */
  static boolean isPlumbing(String function) {
    return function.matches("(new|from|with|poll|run|next|get|call|main|default|change|step)(_.*)?")
        && !function.matches("get_\\w+");
  }

  /** A function's first word, if its parts can be said to do the same. */
  static Optional<String> verbOf(String function) {
    return Optional.of(function.replaceFirst("^(try|do)_", "").split("_", 2)[0])
        .map(word -> word.replaceFirst("\\d+$", ""))
        .filter(VERBS_OF_PARTS::contains);
  }

  /** A variable's or a field's name as a noun, if it tells a reader anything. */
  public static Optional<String> noun(String name) {
    String bare =
        name.replaceFirst("^r#|^_+", "")
            .replaceFirst("^(maybe|opt|the|my|new)_", "")
            .replaceFirst("_(opt|ref|mut|tmp|res|str|vec)$|_+$|\\d+$", "");
    List<String> words =
        Stream.of(bare.split("_", -1)).map(word -> SPELLED_OUT.getOrDefault(word, word)).toList();
    String noun = String.join("_", words);
    boolean isTelling =
        noun.matches("[a-z][a-z0-9_]{2,}")
            && words.stream()
                    .filter(word -> !word.matches("\\w{3,}|id|is|at|to|of|in|on|by|io|fs|ip|db"))
                    .count()
                <= (words.size() > 2 ? 1 : 0)
            && !words.stream().allMatch(VAGUE::contains)
            && !noun.matches(
                "[a-z]{3,}ed|[^aeiouy]{3}|.*_(until|while|with|from|into|for|by|of|to)");
    return Optional.of(noun).filter(_ -> isTelling);
  }

  /**
   * What a type is called, past references and an {@code Option}, unless it is the standard
   * library's.
   */
  static Optional<String> nounOfType(String type) {
    String own = type.replaceFirst("^[\\w:]*Option<(.*)>$", "$1").replaceFirst("^(&(mut )?)+", "");
    String name = Rust.head(own.replaceFirst("^<.*>::", ""));
    return name.matches("[A-Z][a-z]\\w{2,}")
            && !name.matches(".*(Index|Info|Data)|TokenStream|Value|Self")
            && !own.matches("(std|core|alloc)::.*|[(\\[].*")
        ? noun(snake(name.replaceFirst("(?<=[a-z]{3})(Id|Ref)$", "")))
        : Optional.empty();
  }

  /** {@code TlsHandshake} and {@code TLS_HANDSHAKE} both give {@code tls_handshake}. */
  public static String snake(String name) {
    return name.replaceAll(
            "(?<=[a-z])(?=[A-Z])|(?<=[0-9])(?=[A-Z][a-z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", "_")
        .replaceAll("[^A-Za-z0-9]+", "_")
        .replaceAll("^_|_$", "")
        .toLowerCase(Locale.ROOT);
  }

  /** What a literal in a pattern stands for. */
  static Optional<String> literal(String text) {
    String inside = text.replaceFirst("^b?['\"]", "").replaceFirst("['\"]$", "");
    if (text.endsWith("'")) {
      return Optional.ofNullable(SIGNS.get(inside));
    }
    return Optional.of(snake(inside))
        .filter(word -> text.endsWith("\"") && word.matches("[a-z]\\w{2,20}"));
  }

  public static String plural(String noun) {
    if (noun.endsWith("s") || noun.endsWith("children")) {
      return noun;
    }
    if (noun.endsWith("child")) {
      return noun + "ren";
    }
    return noun.matches(".*[^aeiou]y")
        ? noun.substring(0, noun.length() - 1) + "ies"
        : noun + (noun.matches(".*(ch|sh|x)") ? "es" : "s");
  }

  static String singular(String noun) {
    return noun.replaceFirst("children$", "child")
        .replaceFirst("(?<=[a-z]{2})ies$", "y")
        .replaceFirst("(?<=ch|sh|x|ss)es$|(?<=[a-z]{2}[^sui])s$", "");
  }

  /** Joins parts, and says no word twice. */
  static String join(String... parts) {
    return Stream.of(parts)
        .flatMap(part -> Stream.of(part.split("_", -1)))
        .filter(word -> !word.isEmpty())
        .distinct()
        .collect(joining("_"));
  }

  static boolean isSign(String word) {
    return SIGNS.containsValue(word) && !word.matches("escape|newline|tab");
  }

  /** The words that all of these names have, in the order of the first. */
  public static String commonWords(List<String> names) {
    return Stream.of(names.getFirst().split("_", -1))
        .filter(
            word -> names.stream().allMatch(name -> List.of(name.split("_", -1)).contains(word)))
        .collect(joining("_"));
  }
}
