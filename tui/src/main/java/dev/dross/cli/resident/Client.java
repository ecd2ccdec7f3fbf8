package dev.dross.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.tui.term.Terminals;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The launcher's first try at a {@code skelebuild} command. It loads next to nothing, and only
 * lends its streams to a resident.
 */
public final class Client {
  /** The exit code that has the launcher run the command itself. Nothing was read or changed. */
  public static final int DECLINED = 75;

  /** How long a resident may take to greet, and how often a client looks whether it is wanted. */
  private static final long PATIENCE_MILLIS = 250;

  private static final int CHUNK = 1 << 16;
  private static final String LOST =
      """
      error: the background dross ended during this command, which is done either whole or not at all
      hint: to see which, run: dross skelebuild status
      """;

  private final SocketChannel channel;
  private final Selector selector;

  private Client(SocketChannel channel, Selector selector) {
    this.channel = channel;
    this.selector = selector;
  }

  public static void main(String[] arguments) {
    // An exit would first search every jar for a logger.
    Runtime.getRuntime().halt(run(List.of(arguments)));
  }

  static int run(List<String> arguments) {
    for (String argument : arguments) {
      // Such a path means another thing in each process.
      if (argument.contains("/dev/") || argument.contains("/proc/")) {
        return DECLINED;
      }
    }
    Situation situation;
    try {
      situation = Situation.ofProcess();
    } catch (IOException | InvalidPathException noPlace) {
      return DECLINED;
    }
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        Selector selector = Selector.open()) {
      channel.configureBlocking(false);
      channel.connect(UnixDomainSocketAddress.of(situation.socket()));
      return new Client(channel, selector).ask(situation, arguments);
    } catch (IOException nobody) {
      Summons.after(situation);
      return DECLINED;
    }
  }

  private int ask(Situation situation, List<String> arguments) {
    InputStream in = Channels.newInputStream(channel);
    OutputStream out = Channels.newOutputStream(channel);
    try {
      if (!isHeardFrom()) {
        return DECLINED;
      }
      Message.read(in);
      command(situation, arguments).write(out);
    } catch (IOException busyOrGone) {
      return DECLINED;
    }
    try {
      Message asked = next(in);
      for (; asked.kind != Message.Kind.EXIT; asked = next(in)) {
        answer(asked).write(out);
      }
      return Byte.toUnsignedInt(asked.body[0]);
    } catch (IOException cutOff) {
      answer(new Message(Message.Kind.WRITE_ERR, LOST.getBytes(UTF_8)));
      return 3;
    }
  }

  private static Message command(Situation situation, List<String> arguments) {
    List<String> environment = new ArrayList<>();
    for (Map.Entry<String, String> variable : System.getenv().entrySet()) {
      environment.add(variable.getKey());
      environment.add(variable.getValue());
    }
    List<String> terminals = new ArrayList<>();
    for (int descriptor = 0; descriptor <= 2; descriptor++) {
      terminals.add(String.valueOf(Terminals.is(descriptor)));
    }
    return Message.ofTexts(List.of(List.of(situation.text()), arguments, environment, terminals));
  }

  /** Whoever kills the launcher's shell means to end the command. */
  private static void endIfAbandoned() {
    Long launcher = Long.getLong("dross.launcher");
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    if (launcher != null && (parent.isEmpty() || parent.get().pid() != launcher)) {
      Runtime.getRuntime().halt(1);
    }
  }

  private Message next(InputStream in) throws IOException {
    while (!isHeardFrom()) {
      endIfAbandoned();
    }
    return Message.read(in);
  }

  /** Waits a while for something to read. */
  private boolean isHeardFrom() throws IOException {
    SelectionKey key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    boolean isReady = selector.select(PATIENCE_MILLIS) > 0;
    key.cancel();
    selector.selectNow();
    channel.configureBlocking(true);
    return isReady;
  }

  private static Message answer(Message asked) {
    try {
      if (asked.kind == Message.Kind.READ) {
        byte[] chunk = new byte[CHUNK];
        int length = System.in.read(chunk);
        endIfAbandoned();
        return new Message(Message.Kind.DONE, Arrays.copyOf(chunk, Math.max(0, length)));
      }
      new FileOutputStream(
              asked.kind == Message.Kind.WRITE_OUT ? FileDescriptor.out : FileDescriptor.err)
          .write(asked.body);
      return new Message(Message.Kind.DONE, new byte[0]);
    } catch (IOException e) {
      return new Message(Message.Kind.FAILED, String.valueOf(e.getMessage()).getBytes(UTF_8));
    }
  }
}
