package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a client asks.
 *
 * @param terminals which of the client's descriptors are terminals
 */
public record Request(
    Kind kind,
    List<String> arguments,
    String folder,
    Map<String, String> environment,
    List<Integer> terminals) {
  /** Run a command; hand over the facts of the served files; or end. */
  public enum Kind {
    RUN,
    FACTS,
    STOP
  }

  /** What comes back. */
  public record Answer(int exit, byte[] out, byte[] err) {}

  public static Request of(Kind kind) {
    return new Request(kind, List.of(), "", Map.of(), List.of());
  }

  /** Sends it, and waits for the answer. */
  public Answer send(Path socket) {
    try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
      Wire.write(channel, Json.compact(this).getBytes(UTF_8));
      return new Answer(
          Integer.parseInt(new String(Wire.read(channel, Integer.MAX_VALUE), UTF_8)),
          Wire.read(channel, Integer.MAX_VALUE),
          Wire.read(channel, Integer.MAX_VALUE));
    } catch (IOException | NumberFormatException e) {
      throw DrossException.environment(
          "dead_socket",
          "no dross answers on "
              + socket
              + (Files.exists(socket)
                  ? ": the one that made it has gone"
                  : ": there is no such socket"),
          "start one with: dross watch --sock " + Words.shellWord(socket.toString()));
    }
  }
}
