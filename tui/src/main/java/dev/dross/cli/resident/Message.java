package dev.dross.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What a client and a resident send each other: a kind, a length, and so many bytes. */
final class Message {
  final Kind kind;
  final byte[] body;

  /** The resident asks, and the client answers with {@code DONE} or {@code FAILED}. */
  enum Kind {
    /** Asks for the command. */
    READY,
    READ,
    WRITE_OUT,
    WRITE_ERR,
    /** Has the exit code, and ends the talk. */
    EXIT,
    /** Has what was asked for, if anything. */
    DONE,
    /** Has the system's words for it. */
    FAILED
  }

  Message(Kind kind, byte[] body) {
    this.kind = kind;
    this.body = body;
  }

  /** Lists of texts, none of which can hold a NUL, as an argument or a variable cannot. */
  static Message ofTexts(List<List<String>> lists) {
    StringBuilder all = new StringBuilder();
    for (List<String> texts : lists) {
      all.append(texts.size()).append('\0');
      for (String text : texts) {
        all.append(text).append('\0');
      }
    }
    return new Message(Kind.DONE, all.toString().getBytes(UTF_8));
  }

  List<List<String>> texts() {
    List<String> all = List.of(new String(body, UTF_8).split("\0", -1));
    List<List<String>> lists = new ArrayList<>();
    for (int at = 0; at < all.size() - 1; at += 1 + lists.getLast().size()) {
      lists.add(all.subList(at + 1, at + 1 + Integer.parseInt(all.get(at))));
    }
    return lists;
  }

  static Message read(InputStream from) throws IOException {
    DataInputStream in = new DataInputStream(from);
    Kind kind = Kind.values()[in.readUnsignedByte()];
    byte[] body = new byte[in.readInt()];
    in.readFully(body);
    return new Message(kind, body);
  }

  void write(OutputStream to) throws IOException {
    to.write(
        ByteBuffer.allocate(1 + Integer.BYTES + body.length)
            .put((byte) kind.ordinal())
            .putInt(body.length)
            .put(body)
            .array());
  }
}
