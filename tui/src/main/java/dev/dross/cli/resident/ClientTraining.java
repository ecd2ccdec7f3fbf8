package dev.dross.cli.resident;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a client against a stand-in, so that its AOT cache holds a client's classes and no more. */
public final class ClientTraining {
  private ClientTraining() {}

  public static void main(String[] arguments) throws IOException {
    Path socket = Situation.ofProcess().socket();
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      Thread.ofPlatform().daemon().start(() -> standIn(server));
      Client.run(List.of("skelebuild"));
    } finally {
      Files.deleteIfExists(socket);
    }
  }

  private static void standIn(ServerSocketChannel server) {
    try {
      ClientStreams client = new ClientStreams(server.accept());
      client.command();
      client.writer(Message.Kind.WRITE_ERR).write(client.in().readAllBytes());
      client.exit(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
