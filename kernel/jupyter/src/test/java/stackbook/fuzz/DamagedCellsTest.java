package stackbook.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.cases.Programs;
import stackbook.cases.Programs.Sample;
import stackbook.cases.Session;
import stackbook.code.Opcode;
import stackbook.code.Program;

/** The fuzzer's demand, quick and seeded: on the case files' programs, with some words changed. */
class DamagedCellsTest {
  private static final int TRIES = 1200;
  private static final List<Sample> SAMPLES = Programs.all();
  private static final List<List<String>> EXTENSIONS = CellFuzzer.extensions();
  private static final Pattern WORD = Pattern.compile("\\w+|\\s+|.", Pattern.DOTALL);
  private static final List<String> NUMBERS =
      List.of("0", "1", "2", "3", "7", "99", "2147483647", "-1");

  @Property(tries = TRIES, seed = "1", shrinking = ShrinkingMode.OFF)
  void programs(@ForAll Random random) {
    Sample sample = pick(SAMPLES, random);
    survive(sample.language().name() + " " + sample.options(), sample.body().text(), random);
  }

  @Property(tries = TRIES, seed = "2", shrinking = ShrinkingMode.OFF)
  void listings(@ForAll Random random) {
    Sample sample = pick(SAMPLES, random);
    String magic =
        Map.of(
                "puf",
                "mama",
                "proll",
                "wim",
                "c",
                "cma",
                "threadedc",
                pick(
                    List.of(
                        "cma --threads",
                        "cma --threads --stacks frames",
                        "cma --threads --explore"),
                    random))
            .get(sample.language().name());
    String cell =
        "%%"
            + sample.language().name()
            + " "
            + sample.options()
            + " --no-run\n"
            + sample.body().text();
    String listing = new Session().run(cell).text("code");
    if (magic != null && listing.length() < 20_000) {
      survive(magic, listing, random);
    }
  }

  @Property(tries = TRIES, seed = "3", shrinking = ShrinkingMode.OFF)
  void extensions(@ForAll Random random) {
    List<String> use = pick(EXTENSIONS, random);
    boolean harmsUse = random.nextInt(4) == 0;
    String[] cell = use.get(2).split("\n", 2);
    survive(
        "%%extend " + use.get(0) + " x\n" + (harmsUse ? use.get(1) : damaged(use.get(1), random)),
        CellFuzzer.using(
            cell[0] + "\n" + (harmsUse ? damaged(cell[1], random) : cell[1]), options(random)));
  }

  /**
   * The lecture's own instructions reach every part of their machine, and a damaged one any other.
   */
  @Property(tries = TRIES, seed = "4", shrinking = ShrinkingMode.OFF)
  void bodies(@ForAll Random random) {
    Sample sample = pick(SAMPLES, random);
    String language = sample.language().name();
    if (List.of("c", "threadedc", "puf", "proll").contains(language)
        && sample.compile().code() instanceof Program program
        && !program.instructions().isEmpty()) {
      Opcode.Row row = pick(program.instructions(), random).opcode().row();
      String[] parts = row.definition().split("\\{", 2);
      survive(
          "%%extend " + language + " x\n" + parts[0] + "{" + damaged(parts[1], random),
          CellFuzzer.using(
              "%%" + language + " " + sample.options() + "\n" + sample.body().text(),
              options(random)));
    }
  }

  private static void survive(String magic, String text, Random random) {
    survive("%%" + magic + options(random) + "\n" + damaged(text, random));
  }

  private static String options(Random random) {
    return CellFuzzer.LIMITS + " --show " + pick(CellFuzzer.VIEWS, random);
  }

  private static String damaged(String text, Random random) {
    List<String> words =
        new ArrayList<>(WORD.matcher(text).results().map(word -> word.group()).toList());
    for (int edits = 1 + random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
      int at = random.nextInt(words.size());
      String word = words.get(at);
      // Most changes keep the kind of word, so that many programs still compile and run.
      String kind =
          word.matches("\\d+") ? "\\d+" : word.matches("\\w+") ? "[^\\W\\d]\\w*" : "(?s).*";
      List<String> alike = words.stream().filter(other -> other.matches(kind)).toList();
      switch (random.nextInt(6)) {
        case 0 -> words.remove(at);
        case 1 -> words.add(at, pick(words, random));
        default ->
            words.set(at, pick(word.matches("\\d+") || alike.isEmpty() ? NUMBERS : alike, random));
      }
    }
    return String.join("", words);
  }

  private static void survive(String... cells) {
    Session.onCellThread(
        () -> {
          CellFuzzer.survive(cells);
          return null;
        });
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
