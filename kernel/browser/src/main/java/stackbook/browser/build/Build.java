package stackbook.browser.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;
import stackbook.browser.BrowserKernel;
import stackbook.text.CharacterNames;

/**
 * Compiles the kernel to WebAssembly, into the folder that is named. TeaVM's own plugin for Maven
 * would do so at each build, also if nothing has changed.
 */
public final class Build {
  private static final String RUNTIME = "/org/teavm/backend/wasm/wasm-gc-runtime.min.js";

  private Build() {}

  public static void main(String[] arguments)
      throws IOException, NoSuchAlgorithmException, TeaVMToolException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Path wasm = folder.resolve("stackbook.wasm");
    Path stamp = folder.resolveSibling("compiled.sha256");
    String digest = digest();
    if (Files.exists(wasm) && Files.exists(stamp) && Files.readString(stamp).equals(digest)) {
      return;
    }
    Files.deleteIfExists(stamp);
    compile(wasm);
    try (InputStream runtime =
        Objects.requireNonNull(TeaVMTool.class.getResourceAsStream(RUNTIME))) {
      Files.write(folder.resolve("stackbook.wasm-runtime.js"), runtime.readAllBytes());
    }
    Files.writeString(
        folder.resolve(stackbook.browser.library.CharacterNames.FILE), characterNames());
    Files.writeString(stamp, digest);
  }

  /** The class path tells the versions of the libraries. */
  private static String digest() throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    Inputs.read().values().forEach(digest::update);
    Inputs.classPath()
        .forEach(entry -> digest.update(entry.getName().getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void compile(Path wasm) throws TeaVMToolException {
    TeaVMTool tool = new TeaVMTool();
    tool.setClassPath(Inputs.classPath());
    tool.setMainClass(BrowserKernel.class.getName());
    tool.setTargetType(TeaVMTargetType.WEBASSEMBLY_GC);
    tool.setTargetDirectory(Objects.requireNonNull(wasm.getParent()).toFile());
    tool.setTargetFileName(wasm.getFileName().toString());
    tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    // With names, a browser's profiler and stack traces can be read.
    tool.setObfuscated(!Boolean.getBoolean("stackbook.names"));
    // The machines rely on IndexOutOfBoundsException.
    tool.setStrict(true);
    tool.generate();
    if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
      TeaVMProblemRenderer.describeProblems(
          tool.getDependencyInfo().getCallGraph(),
          tool.getProblemProvider(),
          new ConsoleTeaVMToolLog(false));
      throw new IllegalStateException(
          "the core uses what a browser lacks: see docs/architecture.md");
    }
  }

  private static String characterNames() {
    StringBuilder table = new StringBuilder("\n");
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      String name = CharacterNames.of(c);
      if (name != null) {
        table.append(c).append(' ').append(name).append('\n');
      }
    }
    return table.toString();
  }
}
