package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Workers;
import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import dev.dross.testing.Result;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SocketTest {
  @TempDir Path temp;

  @Test
  void servesFreshAnswersToItsOwnerUntilReaped() throws IOException {
    Folder ledger = Folder.ledger(temp);
    Folder elsewhere = new Folder(temp);
    FutureTask<Result> server =
        Workers.start("server", () -> ledger.dross("watch", "--sock", "../s.sock"));
    elsewhere.shell("for i in $(seq 1200); do [ -S s.sock ] && break; sleep 0.1; done").ok();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(temp.resolve("s.sock"))))
        .isEqualTo("rw-------");
    assertThat(elsewhere.dross("--json", "analyze", "--sock", "s.sock").ok())
        .isEqualTo(ledger.dross("analyze").ok());
    ledger.write("src/fresh.rs", "fn just_saved() {}\n");
    assertThat(elsewhere.dross("heatmap", "--sock", "s.sock", "ledger/src/fresh.rs").ok())
        .contains("just_saved")
        .doesNotContain("read_statement");
    assertThat(elsewhere.dross("heatmap", "--sock", "s.sock", "--dimension", "x").failed(2))
        .contains("no dimension");
    assertThat(ledger.dross("watch", "--sock", "../s.sock").failed(2)).contains("served already");
    try (Pty pty = new Pty(elsewhere)) {
      pty.type("dross explore --sock s.sock\n").await("╭ src/import/csv.rs:9");
    }
    elsewhere.dross("reap", "--sock", "s.sock").ok();
    assertThat(Workers.await(server).code()).isZero();
    assertThat(elsewhere.dross("heatmap", "--sock", "s.sock").failed(3))
        .contains("there is no such socket");
  }

  @Test
  void aDeadSocketIsNamedAndAFileIsNeverReplaced() throws IOException {
    Folder ledger = Folder.ledger(temp);
    ServerSocketChannel.open(StandardProtocolFamily.UNIX)
        .bind(UnixDomainSocketAddress.of(temp.resolve("dead")))
        .close();
    assertThat(ledger.dross("analyze", "--sock", "../dead").failed(3))
        .contains("has gone", "dross watch");
    assertThat(ledger.dross("watch", "--sock", "Cargo.toml").failed(2)).contains("is not a socket");
  }
}
