package dev.dross.engine.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code walk.c} and jtreesitter's cursor must list the same nodes. */
class SameTreeTest {
  private static final List<String> ROUGH =
      List.of(
          "",
          "fn broken() { let = ; }",
          "fn open() { if a {",
          "fn é(名前: &str) -> char { /* 😀 */ \"ü\"; '😀' }",
          "/// a\r\nfn f() {\r\n  g(\"a\r\nb\"); // c\r\n}\r\n",
          "\ufefffn f() {}",
          "fn f() {}\n\ufeff\nfn g() {}",
          "fn f() { \"a\0b\"; } // \0\n\0fn g() {}\0");

  /** Text at which the grammar has several ways to go on, or a word is a keyword only in places. */
  private static final List<String> FORKS =
      List.of(
          "fn f() { let a = b < c; let d = g::<Vec<u8>>(a as usize) < (e); }",
          "fn f(a: (u8, u8), (b, c): (A, B), S { x, .. }: S, [y]: [u8; 1]) -> fn(u8, a::B) {}",
          "pub(crate) struct P(pub (u8, u8), pub(in a::b) u8);",
          "fn f() { let union = default; union.x = 1.max(2.) ; r##\"a\"#\"##; r\"\"; }",
          "//! a\n/** b */ /*! c /* d */ */ union U { /**/ a: u8 } // e\n/// f",
          "m! { a /* b */ $c:d [e] 'f } macro_rules! n { ($($a:expr),*) => { $($a)+ }; }");

  private static final List<String> FOR_THE_CORE =
      List.of(
          "struct E(crate::Error);",
          "const A: u8 = " + "(".repeat(600) + "1" + ")".repeat(600) + ";");

  private static final List<String> INSERTS =
      List.of(
          " ", "/* c */", "// c\n", "/// d\n", "/**/", "&", "<", "!", "::", "'", "1.", "..", "é",
          " union ", "#[a]", ";", ",", "{}");

  /** A stray byte, a cut character, an overlong form, a surrogate, and one past U+10FFFF. */
  private static final List<String> NOT_UTF_8 =
      List.of("\377", "\200", "\342\202", "\300\257", "\355\240\200", "\364\220\200\200");

  private static final List<String> PLACES =
      List.of(
          "// %s\nfn f() {}",
          "/** %s */ fn f() {}",
          "fn f() { \"%s\"; g() }",
          "fn f() { r#\"%s\"#; g() }",
          "fn f() { '%s'; g() }",
          "fn a%sb() {}",
          "m! { %s } fn f() {}",
          "fn f() {} %s");

  @BeforeEach
  void theFlattenerIsBuilt() {
    assertThat(Core.name()).isEqualTo("optimised");
  }

  @Test
  void onTheOptimisedCore() throws IOException {
    for (byte[] text : texts()) {
      assertThat(describe(CursorWalk.parse(text)))
          .as(new String(text, UTF_8))
          .isEqualTo(describe(NativeWalk.parse(text)));
    }
  }

  @Test
  void plainRustNeedsNoCore() throws IOException {
    for (Path file : fixtures()) {
      RawTree tree = NativeWalk.parse(Files.readAllBytes(file));
      assertThat(tree.fromCore()).as(file.toString()).isEqualTo(tree.hasError());
    }
    for (String text : FORKS) {
      assertThat(NativeWalk.parse(text.getBytes(UTF_8)).fromCore()).as(text).isFalse();
    }
  }

  @Test
  void leavesToTheCoreWhatHasSeveralReadingsOrIsDeep() {
    for (String text : FOR_THE_CORE) {
      RawTree tree = NativeWalk.parse(text.getBytes(UTF_8));
      assertThat(List.of(tree.fromCore(), tree.hasError())).as(text).containsExactly(true, false);
    }
  }

  @Test
  void afterSmallEditsMostOfWhichStillParse() throws IOException {
    Random random = new Random(2);
    List<String> texts = new ArrayList<>(FORKS);
    for (Path file : fixtures()) {
      texts.add(Files.readString(file));
    }
    int withoutCore = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
      text.insert(random.nextInt(text.length()), INSERTS.get(random.nextInt(INSERTS.size())));
      byte[] bytes = text.toString().getBytes(UTF_8);
      RawTree tree = NativeWalk.parse(bytes);
      if (!tree.fromCore()) {
        withoutCore++;
        assertThat(describe(tree)).as(text.toString()).isEqualTo(describe(CursorWalk.parse(bytes)));
      }
    }
    assertThat(withoutCore).isGreaterThan(500);
  }

  /** jtreesitter binds one core for the life of a process, so this takes a second process. */
  @Test
  void onThePrebuiltCoreWhichHasNoFlattener(@TempDir Path temp) throws Exception {
    Path listing = temp.resolve("trees");
    ProcessBuilder child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-Ddross.checkout=" + System.getProperty("dross.checkout"),
                "-cp",
                System.getProperty("java.class.path"),
                Listing.class.getName(),
                listing.toString())
            .redirectErrorStream(true);
    child.environment().put("DROSS_PARSER", "prebuilt");
    Process process = child.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();

    List<String> expected = new ArrayList<>(List.of("prebuilt, flattener: false"));
    texts().forEach(text -> expected.add(describe(NativeWalk.parse(text))));
    assertThat(Files.readAllLines(listing)).isEqualTo(expected);
  }

  @Test
  void offsetsCountBytesThatAreNotUtf8() {
    RawTree tree = CursorWalk.parse("/*\377\342\202*/fn f() {}".getBytes(ISO_8859_1));
    int function = tree.after(0);
    assertThat(Core.rust().name(tree.symbol(function))).isEqualTo("function_item");
    assertThat(List.of(tree.start(function), tree.end(function))).containsExactly(7, 16);
  }

  /** Writes which parser it has, and then the tree of each text. */
  static final class Listing {
    private Listing() {}

    public static void main(String[] arguments) throws IOException {
      List<String> lines = new ArrayList<>();
      lines.add(Core.name() + ", flattener: " + Core.symbols().find("dross_walk").isPresent());
      texts().forEach(text -> lines.add(describe(Core.parse(text))));
      Files.write(Path.of(arguments[0]), lines);
    }
  }

  private static String describe(RawTree tree) {
    return tree.hasError() + " " + Arrays.toString(tree.rows());
  }

  private static List<byte[]> texts() throws IOException {
    List<byte[]> texts = new ArrayList<>();
    ROUGH.forEach(text -> texts.add(text.getBytes(UTF_8)));
    FORKS.forEach(text -> texts.add(text.getBytes(UTF_8)));
    FOR_THE_CORE.forEach(text -> texts.add(text.getBytes(UTF_8)));
    for (String place : PLACES) {
      NOT_UTF_8.forEach(bytes -> texts.add(place.formatted(bytes).getBytes(ISO_8859_1)));
    }
    Random random = new Random(1);
    for (Path file : fixtures()) {
      byte[] whole = Files.readAllBytes(file);
      byte[] damaged = whole.clone();
      for (int at = 0; at < damaged.length; at += 1 + random.nextInt(200)) {
        damaged[at] = (byte) random.nextInt(256);
      }
      texts.addAll(List.of(whole, Arrays.copyOf(whole, whole.length / 2), damaged));
    }
    return texts;
  }

  private static List<Path> fixtures() throws IOException {
    Path folder = Path.of(System.getProperty("dross.checkout"), "fixtures");
    try (Stream<Path> files = Files.walk(folder)) {
      List<Path> found = files.filter(file -> file.toString().endsWith(".rs")).sorted().toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }
}
