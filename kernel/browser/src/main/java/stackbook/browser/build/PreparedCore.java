package stackbook.browser.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** The core's classes as TeaVM gets them: see {@link StringCalls} and {@link Recursions}. */
final class PreparedCore {
  private PreparedCore() {}

  static void write(Map<String, byte[]> inputs, Path jar) throws IOException {
    List<ClassNode> classes = new ArrayList<>();
    inputs.forEach(
        (name, bytes) -> {
          if (name.matches("stackbook/(?!browser/).*[.]class")) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            type.methods.forEach(StringCalls::mend);
            classes.add(type);
          }
        });
    Recursions.count(classes);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (ClassNode type : classes) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        out.putNextEntry(new ZipEntry(type.name + ".class"));
        out.write(writer.toByteArray());
      }
    }
  }
}
