package stackbook.browser.build;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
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
  /** May name the folder of another checkout, whose files are taken if its code is the same. */
  private static final String EARLIER = "STACKBOOK_EARLIER_WEB";

  /** Few hosts compress WebAssembly. A name with `.gz` would make some unpack it on the way. */
  private static final String WASM = "stackbook.wasm.zlib";

  private static final String RUNTIME = "stackbook.wasm-runtime.js";
  private static final String NAMES = stackbook.browser.library.CharacterNames.FILE;
  private static final List<String> FILES = List.of(WASM, RUNTIME, NAMES);
  private static final String STAMP = "compiled.sha256";
  private static final String RUNTIME_OF_TEAVM = "/org/teavm/backend/wasm/wasm-gc-runtime.min.js";

  private static final Pattern WRONG_PATTERN =
      Pattern.compile("\\\\[pP]\\{N}|\\[\\^[^\\]\\x00]{0,40}\\\\p\\{[LN]");

  private Build() {}

  public static void main(String[] arguments)
      throws IOException, NoSuchAlgorithmException, TeaVMToolException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    String digest = digest();
    if (holds(folder, digest)) {
      return;
    }
    Files.deleteIfExists(folder.resolveSibling(STAMP));
    String earlier = System.getenv(EARLIER);
    if (earlier != null && holds(Path.of(earlier), digest)) {
      for (String name : FILES) {
        Files.copy(Path.of(earlier, name), folder.resolve(name), REPLACE_EXISTING);
      }
    } else {
      write(folder);
    }
    Files.writeString(folder.resolveSibling(STAMP), digest);
  }

  private static boolean holds(Path folder, String digest) throws IOException {
    Path stamp = folder.resolveSibling(STAMP);
    return FILES.stream().map(folder::resolve).allMatch(Files::exists)
        && Files.exists(stamp)
        && Files.readString(stamp).equals(digest);
  }

  private static void write(Path folder) throws IOException, TeaVMToolException {
    Path core = folder.resolveSibling("prepared-core.jar");
    Map<String, byte[]> inputs = Inputs.read();
    inputs.forEach(Build::requireKnownPatterns);
    PreparedCore.write(inputs, core);
    Path wasm = folder.resolveSibling("stackbook.wasm");
    compile(core, wasm);
    try (OutputStream packed =
        new DeflaterOutputStream(Files.newOutputStream(folder.resolve(WASM)))) {
      Files.copy(wasm, packed);
    }
    try (InputStream runtime =
        Objects.requireNonNull(TeaVMTool.class.getResourceAsStream(RUNTIME_OF_TEAVM))) {
      Files.copy(runtime, folder.resolve(RUNTIME), REPLACE_EXISTING);
    }
    Files.writeString(folder.resolve(NAMES), characterNames());
  }

  /**
   * TeaVM refuses the class of all numerals when a cell comes to it, and negates others wrongly.
   */
  private static void requireKnownPatterns(String name, byte[] content) {
    String text = new String(content, StandardCharsets.ISO_8859_1);
    if (name.endsWith(".class") && WRONG_PATTERN.matcher(text).find()) {
      throw new IllegalStateException(name + " has a pattern that TeaVM lacks: see Regex");
    }
  }

  /** The class path tells the versions of the libraries. */
  private static String digest() throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    Inputs.read().values().forEach(digest::update);
    Inputs.classPath()
        .forEach(entry -> digest.update(entry.getName().getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void compile(Path core, Path wasm) throws TeaVMToolException {
    TeaVMTool tool = new TeaVMTool();
    tool.setClassPath(
        Stream.concat(Stream.of(core.toFile()), Inputs.classPath().stream()).toList());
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
          "the core uses what TeaVM lacks, as listed above: see docs/architecture.md#the-browser");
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
