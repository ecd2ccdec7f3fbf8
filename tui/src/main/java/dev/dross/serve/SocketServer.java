package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Answers requests on a socket that only its owner can use, until told to stop. */
public final class SocketServer implements AutoCloseable {
  private static final int SECONDS_TO_ASK = 30;

  private final Path socket;
  private final ServerSocketChannel channel;

  private SocketServer(Path socket, ServerSocketChannel channel) {
    this.socket = socket;
    this.channel = channel;
  }

  /** Takes the place of a dead socket, but not of a live one or of a file. */
  public static SocketServer open(Path socket) {
    try {
      if (Files.exists(socket, LinkOption.NOFOLLOW_LINKS)
          && (!isSocket(socket) || isLive(socket))) {
        throw DrossException.input(
            "socket_in_use",
            socket
                + (isSocket(socket) ? " is being served already" : " exists, and is not a socket"),
            "choose another path, or stop its server with: dross reap --sock SOCK");
      }
      // Bound in a private folder and then moved, so that it is never open to others.
      Path folder =
          Files.createTempDirectory(requireNonNull(socket.toAbsolutePath().getParent()), "");
      Path bound = folder.resolve("s");
      try {
        ServerSocketChannel channel =
            ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(bound));
        Files.setPosixFilePermissions(bound, PosixFilePermissions.fromString("rw-------"));
        Files.move(bound, socket, StandardCopyOption.ATOMIC_MOVE);
        SocketServer server = new SocketServer(socket, channel);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        return server;
      } finally {
        Files.deleteIfExists(bound);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw DrossException.io("listen on " + socket, e);
    }
  }

  /**
   * Returns once a client has asked it to stop. Each client has a thread, so a silent one holds up
   * nobody.
   */
  public void serve(Function<Request, Request.Answer> answers) {
    try {
      while (channel.isOpen()) {
        SocketChannel client = channel.accept();
        Workers.thread("client", () -> talk(client, answers)).start();
      }
    } catch (ClosedChannelException stopped) {
      // That is how a request to stop ends the wait.
    } catch (IOException e) {
      throw DrossException.io("listen on " + socket, e);
    }
  }

  @Override
  public synchronized void close() {
    if (channel.isOpen()) {
      try (channel) {
        Files.deleteIfExists(socket);
      } catch (IOException e) {
        throw DrossException.io("remove " + socket, e);
      }
    }
  }

  private void talk(SocketChannel client, Function<Request, Request.Answer> answers) {
    try (client) {
      Request request;
      try {
        request = requestOf(client);
      } catch (DrossException e) {
        reply(
            client,
            new Request.Answer(
                e.exitCode(), new byte[0], ("error: " + e.getMessage() + "\n").getBytes(UTF_8)));
        return;
      }
      if (request.kind() != Request.Kind.STOP) {
        reply(client, answers.apply(request));
        return;
      }
      synchronized (this) {
        close();
        reply(client, new Request.Answer(0, new byte[0], new byte[0]));
      }
    } catch (IOException | DrossException e) {
      // A client that hangs up or talks nonsense affects no other.
    }
  }

  /** Interrupting a read closes the channel, which is how a client that stalls is let go. */
  private static Request requestOf(SocketChannel client) throws IOException {
    FutureTask<byte[]> message =
        Workers.start("request", () -> Wire.read(client, DecodedText.LIMIT_BYTES));
    try {
      return Json.read(
          new String(message.get(SECONDS_TO_ASK, TimeUnit.SECONDS), UTF_8),
          Request.class,
          "the request");
    } catch (ExecutionException e) {
      throw DrossException.input(
          "usage", "the request is cut short, or larger than the limit of 16 MB", "");
    } catch (TimeoutException | InterruptedException e) {
      message.cancel(true);
      throw new IOException("the client sent no request in time", e);
    }
  }

  private static void reply(SocketChannel client, Request.Answer answer) throws IOException {
    for (byte[] part :
        List.of(String.valueOf(answer.exit()).getBytes(UTF_8), answer.out(), answer.err())) {
      Wire.write(client, part);
    }
  }

  private static boolean isSocket(Path path) throws IOException {
    return ((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & 0xf000)
        == 0xc000;
  }

  private static boolean isLive(Path socket) {
    try (SocketChannel probe = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
      return probe.isConnected();
    } catch (IOException e) {
      return false;
    }
  }
}
