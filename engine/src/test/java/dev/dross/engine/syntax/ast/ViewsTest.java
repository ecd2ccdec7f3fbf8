package dev.dross.engine.syntax.ast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each view's accessors return, also with comments, attributes and stray text in the way. */
class ViewsTest {
  private static final String EVERY_VIEW =
      """
      use a :: { b , c } ; extern crate d ; mod m { const C : u8 = 1 ; } trait T { fn t ( ) ; }
      impl T for S { # [ inline ] pub fn f < G > ( & self , mut a : & mut Vec < u8 > ) -> u8 {
        let Some ( ( b , _ ) ) : O = a . get :: < u8 > ( 0 ) ? . await else { return 1 } ; ;
        'l : for c in & a [ 0 ] { while let 1 | 2 = c && ! ( d ) { break 'l ; } continue ; }
        loop { a . b = S { c : m ! ( "d" , e ( ) ) } ; a += g :: h ( | i , j : u8 | i + j ) ; }
        match a { # [ cfg ( k ) ] 1 if b => unsafe { 2 } , _ => if c { 3 } else { 4 } } } }
      """;

  @Test
  void operatorsGiveTheirOperands() {
    Expr.Binary binary = inBody(Expr.Binary.class, "a /* x */ + /* y */ b * c");
    assertThat(texts(binary.left(), binary.right())).containsExactly("a", "b * c");
    assertThat(binary.operator()).isEqualTo("+");
    assertThat(binary.hasComment()).isTrue();
    assertThat(binary.right().hasComment()).isFalse();
    Expr.Assign assign = inBody(Expr.Assign.class, "a.b = c;");
    assertThat(texts(assign.left(), assign.right())).containsExactly("a.b", "c");
    Expr.CompoundAssign add = inBody(Expr.CompoundAssign.class, "a += 1;");
    assertThat(texts(add.left(), add.right())).containsExactly("a", "1");
    Expr.Unary not = inBody(Expr.Unary.class, "! /* x */ done");
    assertThat(List.of(not.operator(), not.operand().text())).containsExactly("!", "done");
    assertThat(inBody(Expr.Reference.class, "&mut a").operand().text()).isEqualTo("a");
    assertThat(inBody(Expr.Paren.class, "( /* x */ a)").inner().text()).isEqualTo("a");
    assertThat(inBody(Expr.Try.class, "a.await?").operand().text()).isEqualTo("a.await");
    assertThat(inBody(Expr.Await.class, "a.await?").operand().text()).isEqualTo("a");
    assertThat(inBody(Expr.Index.class, "a[b]").receiver().text()).isEqualTo("a");
  }

  @Test
  void aMethodCallIsToldFromACall() {
    Expr.MethodCall method =
        inBody(Expr.MethodCall.class, "a.b // why\n.get::<u8>(#[cfg(x)] c, (), d)");
    assertThat(texts(method.receiver(), method.name())).containsExactly("a.b", "get");
    assertThat(texts(method.arguments())).containsExactly("c", "()", "d");
    assertThat(texts(method.typeArguments().all())).containsExactly("u8");
    assertThat(method.asCallOf("first", "get")).isEqualTo(method);
    assertThat(method.asCallOf("b")).isNull();
    Expr.Call call = inBody(Expr.Call.class, "(a.get)(c)");
    assertThat(call.callee().text()).isEqualTo("(a.get)");
    assertThat(texts(call.arguments())).containsExactly("c");
    assertThat(call.asCallOf("get")).isNull();
  }

  @Test
  void aClosureGivesItsParametersAndBody() {
    Expr.Closure closure = inBody(Expr.Closure.class, "move |a, _, b: u8| a + b");
    assertThat(texts(closure.parameters())).containsExactly("a", "_", "b: u8");
    assertThat(closure.body().text()).isEqualTo("a + b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      a(); b                      § 1 § b
      a(); b;                     § 2 §
      a;;                         § 2 §
      a(); #[cfg(x)] b /* c */    § 1 § b
      if a { b } else { c }       § 0 § if a { b } else { c }
      if a { b } c                § 1 § c
      let a = 1; struct S;        § 2 §
      m!(a); m!(b)                § 1 § m!(b)
      ()                          § 0 § ()
      """)
  void aBlockSplitsIntoStatementsAndATail(String body, int statements, String tail) {
    Block block = inBody(Block.class, body);
    assertThat(block.statements()).hasSize(statements);
    assertThat(block.tail() == null ? null : block.tail().text()).isEqualTo(tail);
  }

  @Test
  void aLetGivesWhatItHas() {
    Stmt.Let full = inBody(Stmt.Let.class, "let Some(a): O = b else { return };");
    assertThat(texts(full.pattern(), full.type(), full.value(), full.elseBlock()))
        .containsExactly("Some(a)", "O", "b", "{ return }");
    assertThat(full.isMutable()).isFalse();
    Stmt.Let bare = inBody(Stmt.Let.class, "let mut a;");
    assertThat(bare.pattern().text()).isEqualTo("a");
    assertThat(bare.isMutable()).isTrue();
    assertThat(Stream.of(bare.type(), bare.value(), bare.elseBlock())).containsOnlyNulls();
  }

  @Test
  void anIfGivesItsConditionAndBranches() {
    Branch.If branch = inBody(Branch.If.class, "if let A = b && c { d } else /* x */ if e { f }");
    List<Expr> conditions = ((Expr.LetChain) branch.condition()).conditions();
    assertThat(texts(conditions)).containsExactly("let A = b", "c");
    Expr.Let let = (Expr.Let) conditions.getFirst();
    assertThat(texts(let.pattern(), let.value(), branch.then())).containsExactly("A", "b", "{ d }");
    assertThat(((Branch.If) branch.otherwise().body()).otherwise()).isNull();
  }

  @Test
  void anArmsPatternComesAfterItsAttributes() {
    Branch.Match match =
        inBody(Branch.Match.class, "match a { #[cfg(x)] B(c, _) if d => e, _ => {} }");
    assertThat(match.value().text()).isEqualTo("a");
    assertThat(match.arms()).hasSize(2);
    Branch.Arm arm = match.arms().getFirst();
    assertThat(texts(arm.pattern(), arm.guard(), arm.value())).containsExactly("B(c, _)", "d", "e");
    assertThat(arm.isConditional()).isTrue();
    assertThat(match.arms().getLast().pattern()).isInstanceOf(Pat.Wildcard.class);
    assertThat(match.arms().getLast().guard()).isNull();
  }

  @Test
  void patternsGiveTheirFields() {
    Pat.TupleStruct variant = inBody(Pat.TupleStruct.class, "let a::B(c, _, ..) = d;");
    assertThat(((Path) variant.type()).name().text()).isEqualTo("B");
    assertThat(texts(variant.fields())).containsExactly("c", "_", "..");
    assertThat(texts(inBody(Pat.Tuple.class, "let (-1, [a], b | c) = d;").fields()))
        .containsExactly("-1", "[a]", "b | c");
  }

  @Test
  void loopsAndJumpsGiveTheirLabels() {
    Loop.For each = inBody(Loop.For.class, "'rows: for a in b { c }");
    assertThat(texts(each.pattern(), each.iterable(), each.body()))
        .containsExactly("a", "b", "{ c }");
    assertThat(each.label()).isEqualTo("'rows");
    assertThat(inBody(Loop.While.class, "while a {}").condition().text()).isEqualTo("a");
    assertThat(inBody(Loop.Forever.class, "loop {}").label()).isNull();
    Jump leave = inBody(Jump.Break.class, "break 'rows a");
    assertThat(List.of(leave.label(), leave.value().text())).containsExactly("'rows", "a");
    assertThat(inBody(Jump.Continue.class, "continue 'rows").value()).isNull();
    assertThat(inBody(Jump.Return.class, "return /* x */ a").value().text()).isEqualTo("a");
    assertThat(((Block) inBody(Block.class, "'b: { a }").tail()).label()).isEqualTo("'b");
    assertThat(inBody(Block.Marked.class, "async move { a }").block().text()).isEqualTo("{ a }");
  }

  @Test
  void aFunctionGivesItsSignature() {
    Item.Function function =
        first(
            Item.Function.class,
            "impl T for S { #[a::cold] pub async fn r#try<G>(&self, #[b] mut c: &mut Vec<G>) -> u8 { 1 } }");
    assertThat(function.name().identifier()).isEqualTo("try");
    assertThat(function.signature()).startsWith("pub async").endsWith("-> u8 ");
    assertThat(texts(function.returnType(), function.body())).containsExactly("u8", "{ 1 }");
    assertThat(
            List.of(
                function.isPublic(),
                function.isGeneric(),
                function.isTraitMember(),
                function.hasModifier("async"),
                function.hasAttribute("cold"),
                function.mayBeRegistered()))
        .containsExactly(true, true, true, true, true, false);
    assertThat(function.parameters()).hasSize(1);
    Param parameter = function.parameters().getFirst();
    assertThat(parameter.pattern().text()).isEqualTo("c");
    assertThat(parameter.isMutable()).isTrue();
    assertThat(parameter.function()).isEqualTo(function);
    Type.Reference type = (Type.Reference) parameter.type();
    assertThat(type.isMutable()).isTrue();
    assertThat(texts(((Type.Generic) type.target()).arguments().all())).containsExactly("G");
    assertThat(inBody(Param.class, "|a: u8| a").function()).isNull();
  }

  @Test
  void aMacroGivesItsTokensUnlessTheyAreItems() {
    MacroCall call = inBody(MacroCall.class, "log::warn!(\"a\", b(c))");
    assertThat(call.path().text()).isEqualTo("log::warn");
    assertThat(texts(call.tokens().parts())).containsExactly("\"a\"", "b", "(c)");
    assertThat(call.callsAnything()).isTrue();
    assertThat(inBody(MacroCall.class, "m!(a, b)").callsAnything()).isFalse();
    assertThat(first(MacroCall.class, "cfg_net! { fn f() {} }").tokens()).isNull();
  }

  @Test
  void aNodeKnowsItsModule() {
    ItemList file = parse("#![a]\nuse b::{c, d as e};\nmod m { #[f] const G: u8 = h; }");
    assertThat(texts(((Item.Use) file.members().getFirst()).listed()))
        .containsExactly("c", "d as e");
    Name used = file.mentions("h").findFirst().orElseThrow();
    assertThat(used.module()).isEqualTo(((Item.Mod) file.members().getLast()).body());
    assertThat(file.members().getLast().module()).isEqualTo(file);
    assertThat(file.descendants(Kind.ATTRIBUTE, Attribute.class))
        .extracting(Attribute::subject)
        .containsExactly(file, used.parent());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      fn f() { x }                           § f § f § true
      fn f() { x; }                          § f § f § false
      fn f() { if a { x } else { b } }       § f § f § true
      fn f() { match x { _ => a } }          § f § f § false
      fn f() { unsafe { return x; } a }      § f § f § true
      fn f() { g(|| x); }                    § f §   § false
      fn f() { async { x } }                 § f §   § false
      fn f() { fn g() { x } }                § g § g § true
      fn f() { const C: u8 = x; }            §   §   § false
      const fn f() { x }                     §   §   § true
      cfg_net! { fn f() { x } }              § f § f § true
      rewrite! { fn f() { x } }              §   §   § true
      """)
  void flowSaysWhereCodeRuns(String source, String runsIn, String returnsFrom, boolean returned) {
    Name x = parse(source).mentions("x").findFirst().orElseThrow();
    assertThat(nameOf(Flow.runsIn(x))).isEqualTo(runsIn);
    assertThat(nameOf(Flow.returnsFrom(x))).isEqualTo(returnsFrom);
    assertThat(Flow.isReturned(x)).isEqualTo(returned);
  }

  @Test
  void strayTextIsPassedOverByAPartAndKeptInAList() {
    assertThat(inBody(Expr.Paren.class, "(@ a)").inner().text()).isEqualTo("a");
    assertThat(inBody(Expr.Binary.class, "a + @ b").right().text()).isEqualTo("b");
    assertThat(inBody(Expr.Call.class, "g(a, @ b)").arguments())
        .hasSize(3)
        .element(1)
        .isInstanceOf(Broken.class);
  }

  @Test
  void everyAccessorAnswersWhicheverTokenIsLostOrStray() throws ReflectiveOperationException {
    assertThat(SyntaxTree.parse(SourceText.of(EVERY_VIEW)).problems()).isEmpty();
    for (int at = EVERY_VIEW.indexOf(' '); at >= 0; at = EVERY_VIEW.indexOf(' ', at + 1)) {
      String head = EVERY_VIEW.substring(0, at);
      String rest = EVERY_VIEW.substring(at);
      for (String source :
          List.of(head, head + " @" + rest, head + rest.replaceFirst("\\S+", ""))) {
        for (Node node : parse(source).descendants().toList()) {
          assertPartsLieInside(node, source);
        }
      }
    }
  }

  /**
   * Calls each accessor that the view itself declares. One that does not lead upwards gives a part.
   */
  private static void assertPartsLieInside(Node node, String source)
      throws ReflectiveOperationException {
    for (Method accessor : node.getClass().getMethods()) {
      if (accessor.getParameterCount() > 0
          || Modifier.isStatic(accessor.getModifiers())
          || List.of(Node.class, Object.class).contains(accessor.getDeclaringClass())
          || List.of("subject", "function").contains(accessor.getName())) {
        continue;
      }
      if (accessor.invoke(node) instanceof Node part) {
        assertThat(part.id())
            .as("%s in %s", accessor, source)
            .isStrictlyBetween(node.id(), node.tree().after(node.id()));
      }
    }
  }

  private static String nameOf(Item.Function function) {
    return function == null ? null : function.name().text();
  }

  private static <N extends Node> N inBody(Class<N> view, String body) {
    return first(view, "fn f() { " + body + " }");
  }

  private static <N extends Node> N first(Class<N> view, String source) {
    return parse(source)
        .descendants()
        .filter(view::isInstance)
        .map(view::cast)
        .findFirst()
        .orElseThrow();
  }

  private static ItemList parse(String source) {
    return ItemList.of(SyntaxTree.parse(SourceText.of(source)));
  }

  private static List<String> texts(Node... nodes) {
    return texts(List.of(nodes));
  }

  private static List<String> texts(List<? extends Node> nodes) {
    return nodes.stream().map(Node::text).toList();
  }
}
