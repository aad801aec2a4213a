package stackbook.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stackbook.cases.Case;
import stackbook.cases.Programs;
import stackbook.cases.Session;
import stackbook.language.Language;
import stackbook.notebook.Notebook;
import stackbook.registry.Languages;

/**
 * Jazzer's target: any text, in any language, under any view, must end in a result or in an error
 * of ours. The first two bytes choose the magic line. {@code install/tools/fuzz} runs it.
 */
public final class CellFuzzer {
  static final String LIMITS = " --steps 3000 --stack 2000 --heap 2000";

  static final List<String> VIEWS =
      List.of(
          "code,state",
          "trace --window 30",
          "derivation,tree",
          "search,threads",
          "gc",
          "stats",
          "steps --window 12",
          "state --at 9");

  static final List<String> MAGICS =
      Stream.concat(
              Languages.ALL.stream().map(Language::name),
              Stream.of(
                  "puf --cbv -O",
                  "proll -O --solutions 5",
                  "proll --unify build --no-occurs-check",
                  "c --edition 2010 --free list",
                  "c --scheme S",
                  "threadedc --stacks frames --preempt 3",
                  "threadedc --explore",
                  "cma --threads",
                  "cma --threads --stacks hybrid --explore",
                  "lambda --order normal",
                  "extend puf",
                  "extend c",
                  "extend threadedc",
                  "extend proll"))
          .toList();

  /** Stands between an extension and the cell that uses it. */
  private static final String USE = "\n%%";

  private CellFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length >= 2) {
      String body = new String(data, 2, data.length - 2, StandardCharsets.UTF_8);
      String magic = MAGICS.get(Math.floorMod(data[0], MAGICS.size()));
      String options = LIMITS + " --show " + VIEWS.get(Math.floorMod(data[1], VIEWS.size()));
      if (magic.startsWith("extend")) {
        String[] parts = (body + USE + "puf\n1").split(USE, 3);
        survive("%%" + magic + " x\n" + parts[0], using("%%" + parts[1], options));
      } else {
        survive("%%" + magic + options + "\n" + body);
      }
    }
  }

  /** The cell with the extension x, in place of those that it names. */
  static String using(String cell, String options) {
    return cell.replaceAll(" --with \\S+", "").replaceFirst("\n", " --with x" + options + "\n");
  }

  /** Each case of an extension, as its language, its text, and one of the cells that use it. */
  static List<List<String>> extensions() {
    List<List<String>> found = new ArrayList<>();
    for (Case each : Case.read(Case.DIRECTORY.resolve("extend/extensions.cases"))) {
      String[] first = each.cells().get(0).source().split("\n", 2);
      if (first[0].startsWith("%%extend")) {
        each.cells().stream()
            .map(Case.Cell::source)
            .filter(it -> it.matches("(?s)%%(?!extend|check).* --with .*"))
            .forEach(use -> found.add(List.of(first[0].split(" ")[1], first[1], use)));
      }
    }
    return found;
  }

  static void survive(String... cells) {
    Notebook notebook = new Session().notebook();
    for (String cell : cells) {
      notebook
          .execute(cell, 1, null, new Session.Recorder())
          .filter(failure -> failure.value().contains(Notebook.INTERNAL_ERROR))
          .ifPresent(
              failure -> {
                throw new AssertionError(
                    failure.value().lines().findFirst().orElseThrow()
                        + "\n"
                        + String.join("\n", cells));
              });
    }
  }

  /** Writes the programs of the case files into a folder, for Jazzer to start from. */
  public static void main(String[] folder) throws IOException {
    int count = 0;
    for (List<String> use : extensions()) {
      String seed =
          ""
              + (char) MAGICS.indexOf("extend " + use.get(0))
              + (char) (count % VIEWS.size())
              + use.get(1)
              + "\n"
              + use.get(2);
      Files.writeString(Path.of(folder[0], "seed-" + count++), seed);
    }
    for (Programs.Sample sample : Programs.all()) {
      for (int i = 0; i < MAGICS.size(); i++) {
        if (MAGICS.get(i).split(" ")[0].equals(sample.language().name())) {
          String seed = "" + (char) i + (char) (count % VIEWS.size()) + sample.body().text();
          Files.writeString(Path.of(folder[0], "seed-" + count++), seed);
        }
      }
    }
  }
}
