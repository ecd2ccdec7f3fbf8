package dev.dross.engine.compiler;

import dev.dross.engine.compiler.text.SizeReader;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/**
 * How a type lies in memory, in bytes.
 *
 * @param path with its type arguments; a future has that of its function
 * @param item the path of its declaration
 * @param kind "struct", "enum", "union" or "future"
 * @param padding the bytes that hold nothing, in the largest variant if there are several
 * @param tag the bytes that say which variant it is; 0 if there are none, or they fit in a niche
 * @param fields by offset; those of an enum are in its variants
 * @param advice what a maintainer would change
 */
public record Layout(
    String path,
    String item,
    String kind,
    RepoPath file,
    int line,
    long size,
    long align,
    long padding,
    long tag,
    List<SizeReader.Field> fields,
    List<SizeReader.Variant> variants,
    List<String> advice) {
  /** Its own fields, or those of its largest variant. */
  public List<SizeReader.Field> largest() {
    return variants.isEmpty() ? fields : variants.getFirst().fields();
  }
}
