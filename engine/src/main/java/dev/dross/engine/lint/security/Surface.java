package dev.dross.engine.lint.security;

import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.FileRule;
import dev.dross.engine.lint.LibraryCall;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.lint.RustFile;
import dev.dross.engine.syntax.ast.Literal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * {@code Command::new("git")}, {@code fs::read(path)} and other places where a program meets the
 * world outside. They are listed for review, so there is nothing to write instead.
 */
public record Surface(
    About about, Severity severity, String does, Pattern calls, Set<String> literals)
    implements FileRule, AuditRule {
  private static final String RUNTIME = "(std|tokio|async_std|smol)";
  private static final Set<String> CRATES =
      Set.of(
          ("std tokio async_std smol async_process duct xshell subprocess execute libc nix dotenv dotenvy fs_err reqwest ureq hyper hyper_util isahc surf "
                  + "attohttpc awc curl minreq axum actix_web warp rocket tiny_http poem tide tonic rouille rmcp rust_mcp_sdk")
              .split(" ", -1));

  public static final List<Surface> ALL =
      List.of(
          of(
              "process_execution",
              Severity.MEDIUM,
              "starts a process",
              "Another program runs with this one's rights, so its name and arguments must be trusted.",
              "Command::new(program).status()",
              "("
                  + RUNTIME
                  + "::process|async_process)::Command::new|(duct|xshell)::cmd|subprocess::Exec::(cmd|shell)|execute::(shell|command(_args)?)|(libc|nix::unistd)::(system|popen|fork|execv?[lpe]*|posix_spawnp?)"),
          of(
              "environment_access",
              Severity.LOW,
              "uses the environment",
              "Whoever starts the program chooses its environment.",
              "env::var(\"HOME\")",
              "std::env::(vars?(_os)?|set_var|remove_var|set_current_dir)|dotenvy?::[a-z_]+"),
          of(
              "filesystem_access",
              Severity.LOW,
              "uses the file system",
              "A path that comes from outside may lead anywhere.",
              "fs::read(path)",
              "("
                  + RUNTIME
                  + "::fs|fs_err)::([a-z_]+|File::(open|create|create_new|options)|(OpenOptions|DirBuilder)::new)"),
          of(
              "http_client",
              Severity.LOW,
              "makes HTTP requests",
              "Data leaves the machine, and what comes back is not trusted.",
              "reqwest::get(url)",
              "(reqwest|ureq|isahc|surf|attohttpc|awc|minreq)::(blocking::)?(get|post|put|patch|delete|head|request|agent|(Http)?(Client|Agent)(Builder)?::(new\\w*|builder|default))"
                  + "|hyper(_util)?::(client::(legacy::)?)?Client::(new|builder)|hyper::client::conn::(\\w+::)?handshake|curl::easy::Easy2?::new"),
          of(
              "http_server",
              Severity.MEDIUM,
              "serves HTTP",
              "Anyone who can reach the port can send it anything.",
              "axum::serve(listener, app)",
              "(axum|warp)::serve|(axum|hyper|hyper::server|tiny_http|poem|tonic::transport)::Server::(bind|try_bind|builder|new|https?)|actix_web::HttpServer::new"
                  + "|rocket::(build|custom)|tide::new|rouille::start_server|hyper(_util)?::server::conn::(\\w+::)?(Builder|Http)::new"),
          of(
              "agent_boundary",
              Severity.MEDIUM,
              "speaks MCP or agent-to-agent",
              "A model chooses the arguments, and whatever it has read may steer it.",
              "#[rmcp::tool] async fn delete(&self, path: String)",
              "(rmcp|rust_mcp_sdk|mcp_\\w+|a2a\\w*)::((\\w+::)*(mcp_)?tool|.*(serve|stdio|Transport|ChildProcess|Client::|Server::).*)",
              "\"tools/call\"",
              "\"message/send\"",
              "\"tasks/send\"",
              "\"/.well-known/agent.json\"",
              "\"/.well-known/agent-card.json\""));

  private static Surface of(
      String name,
      Severity severity,
      String does,
      String summary,
      String example,
      String calls,
      String... literals) {
    return new Surface(
        new About(name, Category.RESTRICTION, 0, "", summary, example, ""),
        severity,
        does,
        Pattern.compile(calls),
        Set.of(literals));
  }

  /** Whether any surface lies in a crate. */
  public static boolean concerns(String crate) {
    return CRATES.contains(crate) || crate.startsWith("mcp_") || crate.startsWith("a2a");
  }

  @Override
  public void check(RustFile code, Reporter report) {
    for (LibraryCall call : code.libraryCalls()) {
      if (calls.matcher(call.path()).matches()) {
        int line = code.tree().source().lineOf(call.span().start());
        report.finding(line, call.span(), "`" + call.path() + "` " + does, List.of());
      }
    }
    if (literals.isEmpty()) {
      return;
    }
    for (Literal string : code.strings()) {
      if (literals.contains(string.text())) {
        report.finding(string, string.text() + " " + does);
      }
    }
  }
}
