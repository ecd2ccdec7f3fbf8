package dev.dross.engine.loss;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Shelf;
import dev.dross.engine.model.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The charges of a workspace under a policy, in the user cache. A run on code that has not changed
 * takes them from there, and neither resolves a call nor looks for a copy.
 */
final class KeptCharges {
  private final Workspace workspace;

  private KeptCharges(Workspace workspace) {
    this.workspace = workspace;
  }

  /** What {@code measure} gives, or gave for the same workspace and policy. */
  static Map<Dimension, List<Charge>> of(
      Workspace workspace, Policy policy, Supplier<Map<Dimension, List<Charge>>> measure) {
    Optional<Shelf> shelf = workspace.shelf();
    if (shelf.isEmpty()) {
      return measure.get();
    }
    // Hashing a policy starts a JSON writer, which most runs have no other need of.
    String name = "charges" + (policy.isDefault() ? "" : policy.hash());
    Optional<byte[]> kept = shelf.get().get(name);
    if (kept.isPresent()) {
      return new KeptCharges(workspace).decode(ByteBuffer.wrap(kept.get()));
    }
    Map<Dimension, List<Charge>> charges = measure.get();
    shelf.get().put(name, () -> encode(charges));
    return charges;
  }

  private static byte[] encode(Map<Dimension, List<Charge>> all) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (Map.Entry<Dimension, List<Charge>> charges : all.entrySet()) {
        out.writeInt(charges.getKey().ordinal());
        out.writeInt(charges.getValue().size());
        for (Charge charge : charges.getValue()) {
          write(charge, out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("an array takes every write", e);
    }
    return bytes.toByteArray();
  }

  private Map<Dimension, List<Charge>> decode(ByteBuffer in) {
    Map<Dimension, List<Charge>> all = new EnumMap<>(Dimension.class);
    while (in.hasRemaining()) {
      all.put(Dimension.values()[in.getInt()], list(in, () -> charge(in)));
    }
    return all;
  }

  private static void write(Charge charge, DataOutputStream out) throws IOException {
    out.writeLong(charge.decl().id());
    out.writeDouble(charge.penalty());
    out.writeDouble(charge.needless());
    write(charge.detail(), out);
    out.writeInt(charge.marks().size());
    for (Charge.Mark mark : charge.marks()) {
      out.writeInt(mark.line());
      out.writeInt(mark.endLine());
      write(mark.note(), out);
    }
    out.writeInt(charge.related().size());
    for (Decl related : charge.related()) {
      out.writeLong(related.id());
    }
    Charge.Copied copied = charge.copied();
    out.writeBoolean(copied != null);
    if (copied != null) {
      write(copied.own(), out);
      write(copied.twin(), out);
      out.writeLong(copied.first().id());
    }
  }

  private Charge charge(ByteBuffer in) {
    return new Charge(
        decl(in),
        in.getDouble(),
        in.getDouble(),
        text(in),
        list(in, () -> new Charge.Mark(in.getInt(), in.getInt(), text(in))),
        list(in, () -> decl(in)),
        in.get() == 0 ? null : new Charge.Copied(lines(in), lines(in), decl(in)));
  }

  private static void write(Charge.Lines lines, DataOutputStream out) throws IOException {
    out.writeLong(lines.decl().id());
    out.writeInt(lines.line());
    out.writeInt(lines.endLine());
  }

  private Charge.Lines lines(ByteBuffer in) {
    return new Charge.Lines(decl(in), in.getInt(), in.getInt());
  }

  private static void write(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes.length == 0 ? "" : new String(bytes, UTF_8);
  }

  private Decl decl(ByteBuffer in) {
    return workspace.withId(in.getLong());
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> read) {
    List<T> values = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      values.add(read.get());
    }
    return Collections.unmodifiableList(values);
  }
}
