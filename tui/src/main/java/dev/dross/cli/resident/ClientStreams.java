package dev.dross.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.SynchronousQueue;

/**
 * A client's standard streams, as a resident sees them. If the client is killed during its command,
 * the resident ends too, just as the command's own process would have.
 */
final class ClientStreams {
  private final SocketChannel channel;
  private final SynchronousQueue<Message> answers = new SynchronousQueue<>();
  private volatile boolean isOver;

  ClientStreams(SocketChannel channel) {
    this.channel = channel;
  }

  List<List<String>> command() throws IOException {
    send(Message.Kind.READY, new byte[0]);
    Message command = Message.read(Channels.newInputStream(channel));
    Workers.thread("answers", this::listen).start();
    return command.texts();
  }

  InputStream in() {
    return new InputStream() {
      private ByteBuffer rest = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        if (most == 0) {
          return 0;
        }
        if (!rest.hasRemaining()) {
          rest = ByteBuffer.wrap(ask(Message.Kind.READ, new byte[0]));
        }
        int length = Math.min(most, rest.remaining());
        rest.get(into, offset, length);
        return length == 0 ? -1 : length;
      }
    };
  }

  OutputStream writer(Message.Kind stream) {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        ask(stream, new byte[] {(byte) one});
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
          ask(stream, Arrays.copyOfRange(bytes, offset, offset + length));
        }
      }
    };
  }

  void exit(int code) {
    isOver = true;
    try (channel) {
      send(Message.Kind.EXIT, new byte[] {(byte) code});
    } catch (IOException gone) {
      // Nobody is left to tell.
    }
  }

  private byte[] ask(Message.Kind kind, byte[] body) throws IOException {
    send(kind, body);
    try {
      Message answer = answers.take();
      if (answer.kind == Message.Kind.FAILED) {
        throw new IOException(new String(answer.body, UTF_8));
      }
      return answer.body;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private void send(Message.Kind kind, byte[] body) throws IOException {
    new Message(kind, body).write(Channels.newOutputStream(channel));
  }

  private void listen() {
    try {
      while (!isOver) {
        answers.put(Message.read(Channels.newInputStream(channel)));
      }
    } catch (IOException | InterruptedException hungUp) {
      if (!isOver) {
        System.exit(1);
      }
    }
  }
}
