package dev.dross.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives the Java 5 classes of a jar the stack maps that later ones have. The JVM keeps a class
 * without them out of the AOT cache, and loads and verifies it at every start. The build runs this.
 */
final class StackMaps {
  private StackMaps() {}

  /** Takes the jar, which must also be on the class path. */
  static void main(String[] arguments) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
        Stream<Path> entries = Files.walk(jar.getPath("/"))) {
      for (Path entry : entries.filter(file -> file.toString().endsWith(".class")).toList()) {
        ClassModel model = ClassFile.of().parse(entry);
        if (model.majorVersion() < ClassFile.JAVA_6_VERSION) {
          Files.write(entry, asJava7(model));
        }
      }
    }
  }

  /** Writing each method's code anew is what works out its map. */
  private static byte[] asJava7(ClassModel model) {
    ClassTransform version =
        (builder, element) ->
            builder.with(
                element instanceof ClassFileVersion
                    ? ClassFileVersion.of(ClassFile.JAVA_7_VERSION, 0)
                    : element);
    byte[] upgraded =
        ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS)
            .transformClass(
                model,
                ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL).andThen(version));
    List<VerifyError> errors = ClassFile.of().verify(upgraded);
    if (!errors.isEmpty()) {
      throw errors.getFirst();
    }
    return upgraded;
  }
}
