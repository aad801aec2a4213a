package stackbook.puf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.code.Opcode;
import stackbook.inspection.Inspectors;
import stackbook.language.Compilation;
import stackbook.language.Options;
import stackbook.machine.Collecting;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.mama.Op;
import stackbook.snapshot.Detail;
import stackbook.text.Problem;

/** Whatever is typed ends in a value or in a problem with a hint, and the state can be shown. */
class DamagedInputTest {
  private static final Limits SMALL = new Limits(3_000, 300, 600, null);

  private static final List<String> PIECES =
      List.of(
          ("fn fun let letrec rec and in if then else case of match with not neg mod x y _ f main"
                  + " 0 1 ( ) [ ] , ; ;; : | # = == => -> - + && (* *) type data where when as function @ Some None 'a :: \n \n \n ' \" #include é")
              .split(" "));

  @Property(tries = 3_000, seed = "21", shrinking = ShrinkingMode.OFF)
  void damagedPrograms(@ForAll Random random) {
    String whole =
        random.nextInt(8) == 0
            ? RandomProgram.of(random.nextLong())
            : "f ( x , y ) = case x of [ ] -> # 0 y ; h : t -> let z = h in z ;"
                + " main = f ( [ 1 ] , fn u => u ) ;";
    List<String> words = new ArrayList<>(List.of(whole.split(" ")));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
      int at = random.nextInt(words.size());
      switch (random.nextInt(4)) {
        case 0 -> words.remove(at);
        case 1 -> words.subList(at, words.size()).clear();
        case 2 -> words.set(at, pick(PIECES, random));
        default -> words.add(at, pick(PIECES, random));
      }
    }
    Options options = pick(Runs.everyOptimization(Options.NONE), random);
    try {
      Compilation compilation = Runs.compile(String.join(" ", words), options);
      if (compilation.launcher() != null) {
        runAndLook(compilation);
      }
    } catch (Problem problem) {
      assertThat(problem.span()).as(problem.message()).isNotNull();
      assertThat(problem.hints()).as(problem.message()).isNotEmpty();
    }
  }

  @Property(tries = 2_000, seed = "22", shrinking = ShrinkingMode.OFF)
  void damagedListings(@ForAll Random random) {
    String program =
        "letrec f = fn l, a => case l of [] -> (a, f); h : t -> f t (h + a) in f [1, 2] 0";
    Options base = random.nextBoolean() ? Options.NONE : Runs.CBV;
    String listing =
        Runs.compile(program, pick(Runs.everyOptimization(base), random)).code().listing().text();
    List<String> lines = new ArrayList<>(listing.lines().toList());
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      Op op = pick(List.of(Op.values()), random);
      StringBuilder line = new StringBuilder(op.mnemonic());
      for (int i = 0; i < op.row().kinds().size(); i++) {
        boolean isConstructor = op.row().kinds().get(i) == Opcode.Kind.SYMBOL;
        line.append(isConstructor ? " C/" : " ")
            .append(
                pick(
                    List.of(0, 1, 1, 2, 3, 4, 17, isConstructor ? 9999 : Integer.MAX_VALUE),
                    random));
      }
      lines.add(random.nextInt(lines.size()), line.toString());
    }
    runAndLook(Runs.assemble(String.join("\n", lines)));
  }

  private static void runAndLook(Compilation compilation) {
    Machine machine = Runs.start(compilation, SMALL);
    try {
      machine.run();
      Inspectors.of(machine).snapshot(Detail.LIVE);
      machine.result();
    } catch (Problem problem) {
      assertThat(problem.hints()).as(problem.message()).isNotEmpty();
    }
    assertThat(Inspectors.of(machine).snapshot(Detail.LIVE).registers()).hasSize(4);
    assertThat(Inspectors.of(machine).summary()).hasSize(4);
    assertThat(Inspectors.of(machine).callDepth()).isNotNegative();
    assertThat(((Collecting) Inspectors.of(machine)).collectInPhases()).hasSize(5);
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
