package dev.dross.engine.cargo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A program that some commands need. */
public enum Tool {
  CARGO("cargo", "gates, evidence and lint --clippy", "install Rust with rustup"),
  CLIPPY("cargo-clippy", "gates and lint --clippy", "rustup component add clippy"),
  RUSTFMT("rustfmt", "keeping fixes formatted", "rustup component add rustfmt"),
  GIT("git", "lint --fetch", "install git"),
  LLVM_COV(
      "cargo-llvm-cov",
      "evidence --include-coverage",
      "cargo install cargo-llvm-cov && rustup component add llvm-tools"),
  MUTANTS("cargo-mutants", "evidence --include-mutation", "cargo install --locked cargo-mutants"),
  SEMVER_CHECKS(
      "cargo-semver-checks",
      "evidence --include-semver",
      "cargo install --locked cargo-semver-checks");

  private final String program;
  private final String purpose;
  private final String install;

  Tool(String program, String purpose, String install) {
    this.program = program;
    this.purpose = purpose;
    this.install = install;
  }

  public String program() {
    return program;
  }

  public String purpose() {
    return purpose;
  }

  public String install() {
    return install;
  }

  public boolean isInstalled(Runner runner) {
    return version(runner).isPresent();
  }

  /**
   * Asked of the program itself, since rustup has stand-ins for what is not installed; and outside
   * any project, whose toolchain file could choose it.
   */
  public Optional<String> version(Runner runner) {
    List<String> command =
        program.startsWith("cargo-")
            ? List.of("cargo", program.substring("cargo-".length()), "--version")
            : List.of(program, "--version");
    return runner
        .find(command.getFirst())
        .map(
            found ->
                runner.run(command, requireNonNull(found.getRoot()), "", Duration.ofMinutes(1)))
        .filter(Run::succeeded)
        .map(run -> run.out().lines().findFirst().orElse(program));
  }
}
