package dev.dross.testing.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a type before and after a change, and compares them as {@code ApiTest} does. */
class ApiComparisonTest {
  private static final String MARK = "engine/src/main/java/dev/dross/engine/Internal.java";

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {}                            | class A {}                                          | class is gone
          public class A {}                            | public final class A {}                             | class is now final
          public class A {}                            | public abstract class A {}                          | class is now abstract
          public class A {}                            | public class A { A() {} }                           | constructor() is gone
          public class A {}                            | @Internal public class A {}                         | class is now internal
          public class A {}                            | public class A { @Internal public A() {} }          | constructor() is now internal
          public class A<T> {}                         | public class A<T extends Number> {}                 | class<T extends Object> is gone
          public class A implements Cloneable {}       | public class A {}                                   | extends Cloneable is gone
          public class A extends ArrayList<Long> {}    | public class A extends ArrayList<Byte> {}           | extends java.util.ArrayList<Long> is gone
          public class A { public static class B {} }  | public class A { public class B {} }                | class is no longer static
          public class A { public int x; }             | public class A { public final int x = 0; }          | field int x is now final
          public class A { public int x; }             | public class A { public long x; }                   | field int x is gone
          public class A { protected void f() {} }     | public class A { void f() {} }                      | method f(): void is gone
          public class A { public void f() {} }        | public class A { protected void f() {} }            | method f(): void is now protected
          public class A { public void f() {} }        | public class A { public final void f() {} }         | method f(): void is now final
          public class A { public void f() {} }        | public class A { public static void f() {} }        | method f(): void is now static
          public class A { public static void f() {} } | public class A { public void f() {} }               | method f(): void is no longer static
          public class A { public void f() {} }        | public class A { @Internal public void f() {} }     | method f(): void is now internal
          public interface A { void f(); }             | public interface A { int f(); }                     | method f(): void is gone
          public interface A { void f(); }             | public interface A { void f() throws Exception; }   | method f(): void is gone
          public interface A { void f(int... x); }     | public interface A { void f(int[] x); }             | method f(int[]): void is no longer varargs
          public interface A { Set<Long> f(); }        | public interface A { Set<Byte> f(); }               | method f(): java.util.Set<Long> is gone
          public interface A { default void f() {} }   | public interface A { void f(); }                    | method f(): void is now abstract
          public interface A {}                        | public interface A { void f(); }                    | method f(): void is new and abstract
          public interface A {}                        | public interface A extends Runnable {}              | method run(): void is new and abstract
          public interface A {}                        | public sealed interface A { enum B implements A {} } | interface is now sealed
          public abstract class A {}                   | public abstract class A { abstract void f(); }      | class is no longer open
          public @interface A {}                       | public @interface A { int x(); }                    | method x(): int is new and abstract
          public enum A { X, Y }                       | public enum A { X }                                 | constant Y is gone
          public record A(int x, int y) {}             | public record A(int y, int x) {}                    | component 0 int x is gone
          public class A extends B {} class B { public void f() {} } | public class A extends B {} class B {} | method f(): void is gone
          """)
  void findsABreak(String before, String after, String reason) throws IOException {
    assertThat(released(before).brokenBy(compile("", after)))
        .anyMatch(found -> found.matches("p\\.A(\\$B)?: \\Q" + reason + "\\E"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {}                                | @Deprecated public class A implements Cloneable { public int x; }
          public final class A { protected void f() {} }   | public class A { public void f() {} }
          public class A { void f() {} private int x; }    | public class A {}
          class A { public static class B {} }             | class A {}
          public class A { public void f() {} }            | public class A extends B {} class B { public void f() {} }
          public class A { public String toString() { return ""; } } | public class A {}
          public class A { @Internal public void f() {} }  | public class A {}
          @Internal public class A { public class B {} }   | class A {}
          public interface A { void f(int[] x); }          | public interface A { default void f(int... x) {} static void g() {} }
          public interface A extends Runnable {}           | public interface A extends Runnable { void run(); }
          public @interface A {}                           | public @interface A { int x() default 0; }
          public enum A { X }                              | public enum A { W { void f() {} }, X }
          public record A(int x) {}                        | public record A(int x, int y) { public A(int x) { this(x, 0); } }
          public sealed interface A {} enum B implements A {} | public sealed interface A { int ordinal(); } enum B implements A {}
          """)
  void allows(String before, String after) throws IOException {
    assertThat(released(before).brokenBy(compile("", after))).isEmpty();
  }

  @Test
  void anInternalPackageIsNotPromisedAndAReleasedOneCannotBecomeInternal() throws IOException {
    Api internal = compile("@dev.dross.engine.Internal", "public interface A {}");

    assertThat(internal.signatures()).isEmpty();
    assertThat(released("public interface A {}").brokenBy(internal))
        .containsExactly("p.A: interface is now internal");
  }

  private Api released(String source) throws IOException {
    return Api.parse(compile("", source).signatures());
  }

  private Api compile(String packageMark, String source) throws IOException {
    Path root = Files.createTempDirectory(temp, "version");
    new Folder(root)
        .write("package-info.java", packageMark + " package p;")
        .write(
            "A.java", "package p; import dev.dross.engine.Internal; import java.util.*; " + source);
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                root.toString(),
                "-d",
                root.toString(),
                Folder.CHECKOUT.resolve(MARK).toString(),
                root.resolve("package-info.java").toString(),
                root.resolve("A.java").toString());
    assertThat(exitCode).as(source).isZero();
    // The mark was compiled only so that the source can name it.
    Files.delete(root.resolve("dev/dross/engine/Internal.class"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {root.toUri().toURL()}, getClass().getClassLoader())) {
      return Api.of(List.of(root), loader);
    }
  }
}
