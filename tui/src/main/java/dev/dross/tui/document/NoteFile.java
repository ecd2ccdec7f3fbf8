package dev.dross.tui.document;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file that carries a note to the user's editor and back. */
record NoteFile(Path path) {
  static NoteFile holding(String text) {
    try {
      return new NoteFile(Files.writeString(Files.createTempFile("dross-note-", ".md"), text));
    } catch (IOException e) {
      throw DrossException.io("hand the note to the editor", e);
    }
  }

  /** Reads it, and deletes it. One that cannot be read is left for the user. */
  String take() {
    String text = DecodedText.readLimited(path, "note").withPlainLineEnds();
    path.toFile().delete();
    return text;
  }
}
