package dev.dross.serve;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** Messages on a socket: a length, then that many bytes. */
final class Wire {
  private Wire() {}

  static void write(SocketChannel channel, byte[] message) throws IOException {
    ByteBuffer rest =
        ByteBuffer.allocate(Integer.BYTES + message.length)
            .putInt(message.length)
            .put(message)
            .flip();
    while (rest.hasRemaining()) {
      channel.write(rest);
    }
  }

  static byte[] read(SocketChannel channel, int limit) throws IOException {
    DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
    int length = in.readInt();
    if (length < 0 || length > limit) {
      throw new IOException("the message is larger than the limit");
    }
    byte[] message = in.readNBytes(length);
    if (message.length < length) {
      throw new EOFException();
    }
    return message;
  }
}
