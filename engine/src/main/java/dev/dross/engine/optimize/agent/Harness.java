package dev.dross.engine.optimize.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes a function into a program that reads and prints JSON. The edits exist only in the scratch
 * copy. They go into the agent's own package, so that its lock file, patches and private names all
 * hold.
 */
final class Harness {
  private static final String OWN_MAIN = "dross-harness.rs";

  private final Agent agent;
  private final EntryPoint entry;
  private final Map<RepoPath, List<Edit>> edits = new TreeMap<>();

  Harness(Agent agent) {
    this.agent = agent;
    this.entry = agent.entry();
    if (entry.kind() != Registration.Kind.BINARY) {
      addFunctions();
      addMain();
      depend("serde_json");
      if (isAsync()) {
        depend("tokio");
      }
    }
  }

  Map<RepoPath, List<Edit>> edits() {
    return edits;
  }

  /** The root file of the binary to run. */
  RepoPath main() {
    Crate crate = entry.function().crate();
    return crate.target() == Crate.Target.BINARY
        ? crate.rootFile()
        : agent.home().resolve(OWN_MAIN);
  }

  List<String> cargoFlags() {
    return isAsync() ? List.of("--features=tokio/rt") : List.of();
  }

  private boolean isAsync() {
    return entry.kind() == Registration.Kind.RIG
        || (entry.kind() == Registration.Kind.FUNCTION && entry.isAsync());
  }

  /** Each module above the function passes the call on, since any of them may be private. */
  private void addFunctions() {
    Decl module = requireNonNull(entry.function().parent());
    addTo(module, body());
    for (Decl outer = module.parent(); outer != null; outer = outer.parent()) {
      addTo(outer, "self::r#" + module.name() + "::dross_harness()\n");
      module = outer;
    }
  }

  private void addTo(Decl module, String body) {
    String function =
        "\n#[doc(hidden)]\n#[allow(warnings, unused)]\npub fn dross_harness() {\n" + body + "}\n";
    if (module.isFileModule()) {
      append(module.file().path(), function);
    } else {
      edits
          .computeIfAbsent(module.file().path(), _ -> new ArrayList<>())
          .add(Edit.insert(module.item().extent().whole().end() - 1, function));
    }
  }

  private String body() {
    boolean isRig = entry.kind() == Registration.Kind.RIG;
    String type = isRig ? "" : entry.parameters().getFirst();
    boolean isText = type.matches(".*\\b(str|String)>?") && !type.matches("(Vec|Option|.*Map)<.*");
    String borrow = type.startsWith("&mut ") ? "&mut " : type.startsWith("&") ? "&" : "";
    String owned =
        type.replaceFirst("^&('\\w+ )?(mut )?", "").replaceFirst("^\\[(.*)]$", "Vec<$1>");
    String call =
        "self::r#"
            + entry.function().name()
            + "("
            + (isRig ? "" : borrow + "argument")
            + ")"
            + (entry.isAsync() ? ".await" : "");
    String value = entry.returns().contains("Result") ? "or_exit!(" + call + ")" : call;
    String output =
        isRig
            ? "let agent = " + value + "; or_exit!(agent.prompt(text.as_str()).await).to_string()"
            : value;
    String before =
        isRig
            ? rigImport()
            : isText
                ? "let mut argument = text;"
                : "let mut argument: " + owned + " = or_exit!(::serde_json::from_value(input));";
    return """
      let input: ::serde_json::Value = ::serde_json::from_reader(::std::io::stdin()).expect("stdin is not JSON");
      let text = input.as_str().map_or_else(|| input.to_string(), String::from);
      macro_rules! or_exit {
          ($result:expr) => {
              match $result {
                  ::std::result::Result::Ok(value) => value,
                  ::std::result::Result::Err(error) => {
                      eprintln!("{:?}", error);
                      ::std::process::exit(1)
                  }
              }
          };
      }
      %s
      let output = %s;
      println!("%s{}", or_exit!(::serde_json::to_string(&output)));
      """
        .formatted(
            before,
            isAsync()
                ? "or_exit!(::tokio::runtime::Builder::new_current_thread().enable_all().build()).block_on(async { %s })"
                    .formatted(output)
                : output,
            Trace.RESULT);
  }

  /**
   * {@code prompt} is a trait's method in some versions of Rig, and the library's name has changed.
   */
  private String rigImport() {
    String source =
        agent.trees().keySet().stream()
            .map(module -> agent.text(module.file().path()))
            .collect(joining());
    return Stream.of("rig", "rig_core")
        .filter(name -> Pattern.compile("\\b" + name + "::").matcher(source).find())
        .findFirst()
        .map(name -> "use ::" + name + "::completion::*;")
        .orElse("");
  }

  private void addMain() {
    Crate crate = entry.function().crate();
    if (crate.target() == Crate.Target.LIBRARY) {
      append(main(), "fn main() {\n" + crate.name() + "::dross_harness()\n}\n");
      append(
          agent.home().resolve(Manifest.FILE),
          "\n[[bin]]\nname = \"dross-harness\"\npath = \"" + OWN_MAIN + "\"\n");
      return;
    }
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(agent.text(main())));
    int old = EntryPoint.itemNamed("main", Kind.FUNCTION_ITEM, tree);
    if (old != SyntaxTree.NONE) {
      edits
          .computeIfAbsent(main(), _ -> new ArrayList<>())
          .add(new Edit(tree.span(tree.child(old, Role.NAME)), "dross_old_main"));
      append(main(), "\nfn main() {\nlet _ = dross_old_main;\ndross_harness()\n}\n");
    }
  }

  private void depend(String library) {
    if (Manifest.in(agent.root().resolve(agent.home().value()))
        .filter(manifest -> manifest.declares("dependencies", library))
        .isEmpty()) {
      append(
          agent.home().resolve(Manifest.FILE),
          "\n[dependencies." + library + "]\nversion = \"1\"\n");
    }
  }

  private void append(RepoPath file, String text) {
    int end = agent.text(file).getBytes(UTF_8).length;
    List<Edit> own = edits.computeIfAbsent(file, _ -> new ArrayList<>());
    String earlier =
        own.stream().filter(edit -> edit.span().start() == end).map(Edit::text).collect(joining());
    own.removeIf(edit -> edit.span().start() == end);
    own.add(Edit.insert(end, earlier + text));
  }
}
