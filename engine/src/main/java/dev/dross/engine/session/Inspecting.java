package dev.dross.engine.session;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.dump.Dumping;
import dev.dross.engine.compiler.Body;
import dev.dross.engine.compiler.Calls;
import dev.dross.engine.compiler.Compiled;
import dev.dross.engine.compiler.Layout;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Asks the compiler. An item is named by its whole path, as {@code dross items} prints it. */
public final class Inspecting {
  private Inspecting() {}

  /** A function's bodies: its own, and those of its closures and async blocks. */
  public record Mir(String schema, List<Body> bodies) {}

  /**
   * {@code withoutLayout} are the types that rustc laid out nowhere: generic, unused, or left out
   * of this build.
   */
  public record Layouts(String schema, List<Layout> types, List<String> withoutLayout, int total) {
    public Layouts largest(int most) {
      return new Layouts(schema, types.stream().limit(most).toList(), withoutLayout, total);
    }
  }

  public static Answer<Mir> mir(Session session, String path, GateOptions options) {
    return session.answer(
        notices -> {
          Workspace workspace = link(session, notices);
          List<Decl> items = functions(workspace, path);
          Compiled compiled = compile(session, workspace, requestFor(items, false, options));
          List<Body> bodies =
              items.stream().flatMap(item -> compiled.bodiesOf(item).stream()).toList();
          if (bodies.isEmpty()) {
            throw notCompiled(items.getFirst());
          }
          bodies.stream()
              .filter(body -> !body.unread().isEmpty())
              .forEach(
                  body ->
                      notices.add(
                          new Notice.Remark(
                              "some of the MIR of "
                                  + body.path()
                                  + " is in a form that dross does not know, and is shown as text")));
          return new Mir("dross.mir/1", bodies);
        });
  }

  /** From syntax, which compiles nothing, unless there are {@code exact} options. */
  public static Answer<Calls> calls(Session session, String path, Optional<GateOptions> exact) {
    return session.answer(
        notices -> {
          Workspace workspace = link(session, notices);
          List<Decl> items = functions(workspace, path);
          if (exact.isEmpty()) {
            if (!items.getFirst().isProduction()) {
              notices.add(
                  new Notice.Remark(
                      "without --exact, the calls of test and generated code are not read"));
            }
            return Calls.fromSyntax(workspace, items);
          }
          Compiled compiled = compile(session, workspace, requestFor(items, true, exact.get()));
          if (items.stream().noneMatch(compiled::has) && items.getFirst().code() != null) {
            throw notCompiled(items.getFirst());
          }
          return Calls.fromCompiler(compiled, items);
        });
  }

  /** Of the types under the session's paths, or of the one at {@code path}. */
  public static Answer<Layouts> layouts(
      Session session, Optional<String> path, GateOptions options) {
    return session.answer(
        notices -> {
          Workspace workspace = link(session, notices);
          List<Decl> asked =
              workspace.decls().stream()
                  .filter(
                      decl ->
                          path.isEmpty()
                              ? session.project().reports(decl.file().path()) && !decl.isTest()
                              : decl.path().equals(path.get()) && decl.kind() != ItemKind.IMPL)
                  .toList();
          if (asked.isEmpty()) {
            throw DrossException.input(
                "no_path_match",
                "there is no production code there",
                "name a type, or a folder with source");
          }
          Compiled compiled = compile(session, workspace, requestFor(asked, false, options));
          Set<String> paths =
              workspace.decls().stream()
                  .filter(
                      decl ->
                          path.isEmpty()
                              ? session.project().reports(decl.file().path())
                              : asked.stream().anyMatch(decl::isWithin))
                  .map(Decl::path)
                  .collect(toSet());
          List<Layout> types =
              compiled.layouts().stream().filter(layout -> paths.contains(layout.item())).toList();
          Set<String> known = types.stream().map(Layout::item).collect(toSet());
          if (types.isEmpty() && path.isPresent()) {
            throw DrossException.refusal(
                "no_layout",
                "rustc gave no layout for " + path.get(),
                "it lays out a struct, enum, union or async function only if this build has it, and a generic or private one only if it is used");
          }
          return new Layouts(
              "dross.layout/1",
              types,
              asked.stream()
                  .filter(
                      decl ->
                          decl.item().detail() instanceof Detail.Shape
                              && !known.contains(decl.path()))
                  .map(Decl::path)
                  .distinct()
                  .toList(),
              types.size());
        });
  }

  /** Everything under the session's paths, for a screen to browse. */
  public static Answer<Compiled> all(Session session, GateOptions options) {
    return session.answer(
        notices -> {
          Workspace workspace = link(session, notices);
          return compile(
              session,
              workspace,
              new Dumping.Request(
                  workspace.filesToBuild(session.project()::reports), true, false, options));
        });
  }

  /** The loss, with coupling and unused functions judged by the compiler's calls. */
  static Answer<Assessment> assess(Session session, GateOptions options) {
    return session.answer(
        notices -> {
          Compiled compiled = notices.take(all(session, options));
          compiled.workspace().takeFromCompiler(compiled.callGraph(), compiled.used());
          return Assessment.of(compiled.workspace(), session.policy(), session.project()::reports);
        });
  }

  private static Workspace link(Session session, Notices notices) {
    Assessor assessor = session.assessor();
    Workspace workspace = assessor.link(assessor.scan());
    notices.aboutFiles(workspace.warnings(session.project()::reports));
    notices.ifApplyIsPending(session.root());
    return workspace;
  }

  private static List<Decl> functions(Workspace workspace, String path) {
    List<Decl> found =
        workspace.decls().stream()
            .filter(
                decl ->
                    decl.path().equals(path)
                        && (decl.kind() == ItemKind.FUNCTION || decl.code() != null))
            .toList();
    if (found.isEmpty()) {
      throw DrossException.input(
          "not_a_function",
          "`" + path + "` is not a function of this workspace",
          "name a function or a method; for a type, run: dross layout TYPE");
    }
    return found;
  }

  private static Dumping.Request requestFor(
      List<Decl> items, boolean dependents, GateOptions options) {
    return new Dumping.Request(
        items.stream().map(item -> item.file().path()).distinct().toList(),
        dependents,
        items.stream().allMatch(Decl::isTest),
        options);
  }

  private static Compiled compile(Session session, Workspace workspace, Dumping.Request request) {
    return new Compiled(
        workspace,
        Dumping.of(
            session.root(),
            workspace,
            request,
            session.runner(),
            () -> session.report(new Progress.Compiling())));
  }

  private static DrossException notCompiled(Decl item) {
    return item.code() == null
        ? DrossException.input(
            "no_body", item.path() + " has no body", "name one of its implementations")
        : DrossException.refusal(
            "not_compiled",
            item.path()
                + " is not in this build: it is behind a disabled `cfg`, or in no target that `cargo check` dumps",
            "try --features or --all-features");
  }
}
