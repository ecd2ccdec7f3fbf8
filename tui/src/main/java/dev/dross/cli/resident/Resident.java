package dev.dross.cli.resident;

import dev.dross.cli.Main;
import dev.dross.cli.Shell;
import dev.dross.engine.Workers;
import dev.dross.engine.model.FactsReader;
import dev.dross.tui.term.Posix;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Runs its clients' commands one at a time, and ends when none has come for a while. */
public final class Resident {
  static final long IDLE_MILLIS = 3 * 60 * 1000;

  private static final long LOOK_MILLIS = 500;

  private final Situation situation;
  private final Shell.Served served =
      new Shell.Served(List.of(), Optional.empty(), new FactsReader());
  private final Semaphore turn = new Semaphore(1);
  private volatile long lastUse = System.nanoTime();

  private Resident(Situation situation) {
    this.situation = situation;
  }

  public static void main(String[] arguments) throws IOException {
    Posix.leaveSession();
    Situation situation = Situation.ofProcess();
    try (FileChannel mark = FileChannel.open(situation.mark(), StandardOpenOption.WRITE)) {
      if (mark.tryLock() != null) {
        new Resident(situation).serve();
      }
    }
  }

  private void serve() throws IOException {
    Files.deleteIfExists(situation.socket());
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(situation.socket()));
      Workers.thread("accept", () -> accept(server)).start();
      // Taking the turn for good keeps a last client from being cut off.
      while (isWanted() || !turn.tryAcquire()) {
        LockSupport.parkNanos(Duration.ofMillis(LOOK_MILLIS).toNanos());
      }
      Files.deleteIfExists(situation.socket());
    }
  }

  /** Not once its folder or its socket has been deleted. */
  private boolean isWanted() {
    return Duration.ofNanos(System.nanoTime() - lastUse).toMillis()
            < Long.getLong("dross.idle", IDLE_MILLIS)
        && Files.exists(Path.of("").toAbsolutePath())
        && Files.exists(situation.socket());
  }

  private void accept(ServerSocketChannel server) {
    try {
      while (server.isOpen()) {
        SocketChannel client = server.accept();
        if (turn.tryAcquire()) {
          Workers.thread("client", () -> talk(client)).start();
        } else {
          // It then runs the command itself.
          client.close();
        }
      }
    } catch (IOException closed) {
      // The resident is ending.
    }
  }

  private void talk(SocketChannel channel) {
    ClientStreams client = new ClientStreams(channel);
    int code = Client.DECLINED;
    try {
      code = run(client.command(), client);
    } catch (IOException gaveUp) {
      // It had not sent its command.
    } finally {
      lastUse = System.nanoTime();
      Stream.of(situation.socket(), situation.mark())
          .forEach(file -> file.toFile().setLastModified(System.currentTimeMillis()));
      turn.release();
      client.exit(code);
    }
  }

  /** The lists are those of {@link Client}. */
  private int run(List<List<String>> command, ClientStreams client) {
    if (!command.getFirst().equals(List.of(situation.text()))) {
      return Client.DECLINED;
    }
    Map<String, String> environment = new HashMap<>();
    for (Iterator<String> words = command.get(2).iterator(); words.hasNext(); ) {
      environment.put(words.next(), words.next());
    }
    return Main.run(
        command.get(1),
        new Shell(
            client.in(),
            client.writer(Message.Kind.WRITE_OUT),
            client.writer(Message.Kind.WRITE_ERR),
            Path.of(""),
            environment,
            descriptor -> Boolean.parseBoolean(command.get(3).get(descriptor)),
            Optional.of(served)));
  }
}
