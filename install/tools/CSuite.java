import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.c.C;
import stackbook.cmacode.CmaOptions;
import stackbook.jvm.Jvm;
import stackbook.language.Compilation;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.translator.JvmTranslator;

/**
 * Runs a public suite of C programs under both editions, and lists all that does not pass.
 *
 * <pre>java -cp kernel/jupyter/target/stackbook.jar install/tools/CSuite.java FOLDER</pre>
 *
 * The folder is a checkout of nlsandler/writing-a-c-compiler-tests, or holds programs NAME.c with
 * their output in NAME.c.expected, as c-testsuite does.
 */
public final class CSuite {
  private static final Pattern CHAPTER = Pattern.compile("chapter_([1-9]|1[0-8])/.*");
  private static final Pattern COMMENT_OR_TEXT =
      Pattern.compile("//.*|/\\*(?s:.*?)\\*/|\"(?:\\\\.|[^\"\\\\\n])*+\"");
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.*)\"");

  /** Some programs of the suite loop for more than the default limit. */
  private static final Limits LIMITS =
      new Limits(20 * Limits.DEFAULT_STEPS, null, null, new JvmTranslator());

  private final Options options;
  private final Map<String, Integer> counts = new TreeMap<>();

  private CSuite(String edition) {
    options = Options.NONE.with(CmaOptions.EDITION, edition);
  }

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("Give the folder of a suite.");
      System.exit(2);
    }
    Path folder = Path.of(arguments[0]);
    for (String edition : CmaOptions.EDITION.choices()) {
      System.out.println("Edition " + edition);
      CSuite suite = new CSuite(edition);
      if (Files.exists(folder.resolve("expected_results.json"))) {
        suite.chapters(folder);
      } else {
        suite.expectedOutputs(folder);
      }
      suite.counts.forEach((verdict, n) -> System.out.println("  " + n + " " + verdict));
    }
  }

  private void chapters(Path folder) throws IOException {
    JsonObject results = json(folder.resolve("expected_results.json"));
    JsonObject properties = json(folder.resolve("test_properties.json"));
    Path tests = folder.resolve("tests");
    for (Path file : programs(tests)) {
      String name = tests.relativize(file).toString().replace('\\', '/');
      if (!CHAPTER.matcher(name).matches()) {
        continue;
      }
      if (name.contains("/invalid_")) {
        invalid(name, file);
      } else if (results.has(name)
          && !name.contains("/libraries/")
          && !properties.getAsJsonObject("libs").has(name)
          && !properties.getAsJsonObject("assembly_libs").has(name)) {
        JsonObject result = results.getAsJsonObject(name);
        String output = result.has("stdout") ? result.get("stdout").getAsString() : "";
        valid(name, file, result.get("return_code").getAsInt(), output);
      }
    }
  }

  private void expectedOutputs(Path folder) throws IOException {
    for (Path file : programs(folder)) {
      Path expected = Path.of(file + ".expected");
      if (Files.exists(expected)) {
        valid(folder.relativize(file).toString(), file, 0, Files.readString(expected));
      }
    }
  }

  private void valid(String name, Path file, int status, String output) throws IOException {
    String code = code(file);
    String group = code.contains("sizeof") ? "valid with sizeof" : "valid";
    String fault;
    try {
      fault = fault(compile(file), status, output);
    } catch (Problem problem) {
      fault = problem.message() + (problem.span() == null ? "" : ", line " + problem.span().line());
    }
    count(group + (fault.isEmpty() ? ", passed" : ", failed"));
    if (!fault.isEmpty()) {
      System.out.println("  " + group + ": " + name + ": " + fault);
    }
  }

  private static String fault(Compilation compilation, int status, String output) {
    if (compilation.launcher() == null) {
      return "nothing runs";
    }
    StringBuilder printed = new StringBuilder();
    Terminal terminal = Terminal.of(List.of(), printed::append);
    Machine machine = compilation.launcher().start(LIMITS, terminal);
    machine.run();
    String result = machine.result();
    // A process has only the low byte of what main returns.
    if ((Long.parseLong(result.replace("main returned ", "")) & 0xff) != status) {
      return result + ", not " + status;
    }
    return output.contentEquals(printed) ? "" : "the output differs";
  }

  private void invalid(String name, Path file) {
    try {
      if (!compile(file).notes().isEmpty()) {
        count("invalid, run with a note");
        return;
      }
    } catch (Problem problem) {
      if (problem.span() != null) {
        count("invalid, refused with a position");
        return;
      }
    }
    count("invalid, not refused");
    System.out.println("  invalid: " + name);
  }

  private Compilation compile(Path file) {
    return new C().newWorkspace().compile(Jvm.host().files().read(file.toString()), options);
  }

  /** A program with its own headers, without comments and strings. */
  private static String code(Path file) throws IOException {
    String text = Jvm.host().files().read(file.toString()).text();
    List<String> parts = new ArrayList<>(List.of(text));
    for (Matcher include = INCLUDE.matcher(text); include.find(); ) {
      Path header = file.resolveSibling(include.group(1));
      if (Files.exists(header)) {
        parts.add(Files.readString(header));
      }
    }
    return COMMENT_OR_TEXT.matcher(String.join("\n", parts)).replaceAll(" ");
  }

  private void count(String verdict) {
    counts.merge(verdict, 1, Integer::sum);
  }

  private static List<Path> programs(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".c")).sorted().toList();
    }
  }

  private static JsonObject json(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }
}
