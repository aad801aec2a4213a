package stackbook.debug;

import static org.junit.jupiter.api.Assertions.*;
import static stackbook.debug.Debugged.text;
import static stackbook.debug.Debugger.Motion.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.c.C;
import stackbook.debug.Debugger.Reason;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.jvm.Jvm;
import stackbook.language.Options;
import stackbook.machine.CodeMachine;
import stackbook.machine.Launcher;
import stackbook.magic.RunOptions;
import stackbook.text.Directory;
import stackbook.text.Source;

class DebuggerTest {
  private static final String C =
      """
      %%c
      int unused(int x) {
        return x;
      }
      int fac(int n) {
        if (n <= 1)
          return 1;
        return n * fac(n - 1);
      }
      int main() {
        int s = 0;

        for (int i = 2; i < 4; i++) {
          s += fac(i);
          printf("%d ", s);
        }
        return s;
      }
      """;

  private static final String PUF =
      """
      %%puf --cbv
      unused x = x;
      sum l =
        case l of
          [] -> 0;
          h : t -> h + sum t;
      main = sum [1, 2];
      """;

  private static final String PROLL =
      """
      %%proll
      unused(a).
      app([], Y, Y).
      app([H|T], Y, [H|Z]) :-
          app(T, Y, Z).
      ?- app([a, f(b)], [c], R),
         R = [_|S].
      """;

  private final Debugged it = new Debugged();

  @AfterEach
  void end() {
    it.close();
  }

  @Test
  void aBreakpointMovesToTheNextLineWithCode() {
    assertEquals(List.of(3, 3, 6, 11, 13, 17, 0), it.breakAt(C, 1, 3, 4, 9, 12, 16, 19));
    assertEquals(List.of(2, 4, 5), it.breakAt(PUF, 1, 3, 5));
    assertEquals(List.of(2, 5), it.breakAt(PROLL, 1, 4));
    assertEquals(List.of(3), it.breakAt("%%cma\n// nothing\nloadc 1", 1));
  }

  @Test
  void cStepsOverIntoAndOutOfCalls() {
    it.breakAt(C, 11);
    assertEquals("main:11", it.run(C));
    assertEquals("main:13", it.go(NEXT));
    assertEquals("main:14", it.go(NEXT));
    assertEquals("fac:6", it.go(STEP_IN));
    assertEquals("fac:8", it.go(STEP_IN));
    assertEquals("fac:6", it.go(STEP_IN));
    assertEquals(List.of("fac:6", "fac:8", "main:14"), it.stack());
    assertEquals("n = 1", text(it.variables(0)));
    assertEquals("s = 0; i = 2", text(it.variables(2)));
    assertEquals("fac:8", it.go(STEP_OUT));
    assertEquals(
        "main:14 main:15 main:13 main:14 main:15 main:13 main:17 main returned 8", it.all(NEXT));
  }

  @Test
  void anObjectUnfoldsAsTheClassThatItHas() {
    String cell =
        """
        %%cpp
        struct Shape { int id = 7; virtual int area() = 0; };
        struct Square : Shape {
          int side = 3;
          int area() { return side * side; }
        };
        int main() {
          Shape *s = new Square;
          return s->area();
        }""";
    it.breakAt(cell, 9);
    assertEquals("main:9", it.run(cell));
    var parts = it.variable("s").parts().get();
    assertEquals("s->Shape::id = 7; s->Square::side = 3", text(parts.subList(1, 3)));
    assertTrue(parts.get(0).value().endsWith("(&table of Square)"));
    assertEquals("s->Shape::(table)[0] = Square::area", text(parts.get(0).parts().get()));
    assertEquals("Square::area:5", it.go(STEP_IN));
    assertEquals(3, it.variable("this").parts().get().size());
  }

  @Test
  void cDataUnfolds() {
    String cell =
        """
        %%c --free list
        struct node { int key; struct node *next; };
        int many[1000];
        int main() {
          int a[3] = {1, 2, 3}, *p = a + 1, *gone = malloc(1);
          char word[] = "hi", *s = "text";
          struct node last = {2, NULL}, *first = malloc(sizeof *first);
          first->key = 1; first->next = &last; free(gone);
          return 0;
        }""";
    it.breakAt(cell, 9);
    assertEquals("main:9", it.run(cell));
    assertEquals("{1, 2, 3}", it.variable("a").value());
    assertEquals("(&a[1])", it.variable("p").value().replaceFirst("^[0-9]+ ", ""));
    assertEquals("*p = 2", text(it.variable("p").parts().get()));
    assertEquals("999999 (freed)", it.variable("gone").value());
    assertNull(it.variable("gone").parts());
    assertEquals("\"hi\"", it.variable("word").value());
    assertTrue(it.variable("s").value().endsWith(" \"text\""));
    assertEquals(
        "first->next->key = 2; first->next->next = NULL",
        text(it.variable("first").parts().get().get(1).parts().get()));
    assertEquals("many[900 … 999]", it.variable("many").parts().get().get(9).name());
    Map<String, String> view = it.variable("first").view().get();
    assertTrue(view.get("text/html").contains("<img"));
    assertTrue(view.get("text/plain").contains("last"), view.get("text/plain"));
  }

  @Test
  void eachRoundOfALoopInOneLineStops() {
    String cell = "%%c\nint i = 0;\nwhile (i < 2) i++;\nfor (i = 0; i < 2; i++);\ni";
    it.breakAt(cell, 3);
    it.run(cell);
    assertEquals("i = 0", text(it.variables(0)));
    assertEquals("3 3 4 4 4 5 2", it.all(NEXT).replace("top level:", ""));
  }

  @Test
  void pufShowsItsCallsAndLists() {
    it.breakAt(PUF, 6);
    assertEquals("sum:6", it.run(PUF));
    assertEquals("l = [1, 2]; h = 1; t = [2]; sum = <fun sum>", text(it.variables(0)));
    assertEquals("l[0] = 1; l[1] = 2", text(it.variable("l").parts().get()));
    assertTrue(it.variable("l").view().get().get("text/html").contains("<img"));
    assertEquals("sum:6", it.go(CONTINUE));
    assertEquals(List.of("sum:6", "sum:6", "main:7"), it.stack());
    assertEquals("sum:4 sum:5 sum:6 sum:6 main:7 3", it.all(STEP_IN));
  }

  @Test
  void lookingEvaluatesNoClosure() {
    String definitions =
        "%%puf\nfrom n = n : from (n + 1);\nsecond l = case l of [] -> 0;\n  h : t -> 1;";
    String cell = "%%puf --show stats\nsecond (from (1 / 0))";
    it.session.run(definitions);
    String steps =
        it.session
            .run(cell)
            .text("stats")
            .lines()
            .filter(line -> line.contains("steps"))
            .toList()
            .toString();
    it.breakAt(definitions, 4);
    assertEquals("second:4", it.run(cell));
    assertEquals("<closure n> : <closure from (n + 1)>", it.variable("l").value());
    assertEquals("h.n = <closure 1 / 0>", text(it.variable("h").parts().get()));
    assertNotNull(it.variable("t").view().get());
    assertEquals("1", it.go(CONTINUE));
    assertEquals(
        steps,
        it.reply()
            .text("stats")
            .lines()
            .filter(line -> line.contains("steps"))
            .toList()
            .toString());
  }

  @Test
  void theLazyPartsOfAResultStopToo() {
    String cell = "%%puf\ndouble x =\n  2 * x;\nmain = [double 1, double 2];";
    it.breakAt(cell, 3);
    assertEquals("double:3", it.run(cell));
    assertEquals("double:3", it.go(CONTINUE));
    assertEquals("double:3", it.go(REVERSE_CONTINUE));
    assertEquals("double:3 [2, 4]", it.all(CONTINUE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -O"})
  void prollStopsInTheClausesThatFit(String options) {
    String cell = PROLL.replace("%%proll", "%%proll" + options);
    it.breakAt(cell, 3, 5);
    assertEquals("app/3:5", it.run(cell));
    assertEquals("[c]", it.variable("Y").value());
    assertEquals("T[0] = f(b)", text(it.variable("T").parts().get()));
    assertTrue(it.variable("T").view().get().get("text/html").contains("<img"));
    assertEquals("app/3:5", it.go(CONTINUE));
    assertEquals("app/3:3", it.go(CONTINUE));
    assertEquals("[c]", it.variable("Y").value());
    assertEquals("query:6", it.stack().get(it.stack().size() - 1));
    assertEquals("query:7", it.go(STEP_OUT));
    assertEquals("R = [a, f(b), c]", text(it.variables(0)));
  }

  @Test
  void aFurtherSolutionIsDebuggedToo() {
    String cell = "%%proll\np(1).\np(2).\n?- p(X).";
    it.breakAt(cell, 2, 3);
    assertEquals("p/1:2", it.run(cell));
    assertEquals("X = 1", it.go(CONTINUE));
    assertEquals("p/1:3", it.run("%more"));
    assertEquals("p/1:2", it.go(REVERSE_CONTINUE));
    assertEquals("p/1:3 X = 2", it.all(CONTINUE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%%cma~loadc 3~loadc 4~add|S[0] = 3|[7]",
        "%%mama~loadc 3~mkbasic~halt|S[0] = 3|3",
        "%%wim~init A~pushenv 0~halt 0~A: no||yes"
      })
  void machineCodeStopsAtEachInstruction(String lines, String variables, String result) {
    String cell = lines.replace('~', '\n');
    it.breakAt(cell, 3);
    assertTrue(it.run(cell).endsWith(":3"));
    assertEquals(Objects.toString(variables, ""), text(it.variables(0)));
    assertTrue(text(it.debugger.registers()).contains("SP = "));
    assertTrue(it.go(NEXT).endsWith(":4"));
    assertEquals(result, it.go(NEXT));
  }

  @Test
  void eachThreadHasItsOwnCalls() {
    String cell =
        """
        %%threadedc
        int work(int k) {
          return k + 1;
        }
        int main() {
          int t = create(work, 20);
          return join(t);
        }""";
    it.breakAt(cell, 3);
    assertEquals("work:3", it.run(cell));
    assertEquals(2, it.halt().thread());
    assertEquals("k = 20", text(it.variables(0)));
    assertEquals(Set.of(1, 2), it.debugger.threads().keySet());
    assertEquals(7, it.debugger.frames(1).get(0).line());
    assertEquals("main returned 21", it.go(CONTINUE));
  }

  private static final String TWO_THREADS =
      """

      int twice(int k) {
        k = 2 * k;
        return k;
      }
      int first(int k) {
        k = twice(k);
        k++;
        return k;
      }
      int second(int k) {
        return twice(twice(k));
      }
      int main() {
        int a = create(first, 1), b = create(second, 2);
        return join(a) + join(b);
      }""";

  @ParameterizedTest
  @ValueSource(strings = {"", "--preempt 1", "--preempt 2", "--preempt 3 --seed 1"})
  void stepsStayInTheirThreadAndMissNoLine(String options) {
    String cell = "%%threadedc " + options + TWO_THREADS;
    it.breakAt(cell, 7);
    assertEquals("first:7", it.run(cell));
    assertEquals("twice:3", it.go(STEP_IN));
    assertEquals("twice:4", it.go(NEXT));
    assertEquals("first:7", it.go(STEP_OUT));
    assertEquals("first:8", it.go(NEXT));
    assertEquals("first:7", it.go(STEP_BACK));
    assertEquals(2, it.halt().thread());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--preempt 1", "--preempt 2", "--preempt 3 --seed 1"})
  void aForcedSwitchNeitherHidesNorRepeatsABreakpoint(String options) {
    String cell = "%%threadedc " + options + TWO_THREADS;
    it.breakAt(cell, 3);
    assertEquals("twice:3", it.run(cell));
    assertEquals("twice:3 twice:3 main returned 11", it.all(CONTINUE));
  }

  @Test
  void aThreadThatWaitsForItsTurnStepsOutOfItsOwnCall() {
    String cell = "%%threadedc" + TWO_THREADS;
    it.breakAt(cell, 3);
    it.run(cell);
    it.breakAt(cell);
    assertEquals("twice", it.debugger.frames(3).get(0).name());
    it.debugger.resume(STEP_OUT, 3);
    assertEquals("second:12", it.await());
  }

  @Test
  void goingBackNeitherPrintsNorAsksAgain() {
    String cell =
        "%%c\nint main() {\n  int n;\n  scanf(\"%d\", &n);\n  printf(\"got %d\", n);\n  n++;\n  return n;\n}";
    it.breakAt(cell, 7);
    assertEquals("main:7", it.run(cell, "41", "0"));
    assertEquals("main:6", it.go(STEP_BACK));
    assertEquals("n = 41", text(it.variables(0)));
    assertEquals("main:4", it.go(REVERSE_CONTINUE));
    assertEquals(Reason.ENTRY, it.halt().reason());
    assertEquals("main:4", it.go(STEP_BACK));
    assertEquals("main:5 main:6 main:7 main returned 42", it.all(NEXT));
    assertEquals("got 41", it.reply().stdout());
  }

  @Test
  void aStepBackPassesOverALongCall() {
    String cell =
        "%%c\nint f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); }\nint main() {\n  int x = f(22);\n  return x;\n}";
    it.breakAt(cell, 5);
    it.run(cell);
    assertEquals("main:4", it.go(STEP_BACK));
    assertEquals("main:5 main returned 17711", it.all(CONTINUE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%%c~int f(int n) {~ return 1 / n;~}~f(0)|f:3|n = 0",
        "%%puf --cbv~f n =~ 1 / n;~main = f 0;|f:3|n = 0",
        "%%proll~f(N) :-~ _ is 1 // N.~?- f(0).|f/1:3|N = 0",
        "%%proll~f(N) :-~ length(_, N).~?- f(a).|f/1:3|N = a"
      })
  void aFaultStopsAtItsLineAndThenFailsTheCell(String lines, String place, String variables) {
    assertEquals(place, it.run(lines.replace('~', '\n')));
    assertEquals(Reason.EXCEPTION, it.halt().reason());
    assertTrue(it.halt().text().startsWith("MachineError: "));
    assertEquals(variables, text(it.variables(0)));
    assertEquals(place, it.go(STEP_BACK));
    assertEquals(place, it.go(CONTINUE));
    assertTrue(it.go(CONTINUE).startsWith("MachineError: "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%%c --steps 1e15\nfor (;;);",
        "%%puf --steps 1e15 -O --cbv\nletrec f = fn x => f x in f 1",
        "%%proll --steps 1e15\n?- repeat, fail."
      })
  void anEndlessRunIsPausedAndInterrupted(String cell) {
    it.begin(cell);
    while (!it.debugger.pause()) {
      Thread.onSpinWait();
    }
    assertTrue(it.await().endsWith(":2"));
    assertEquals(Reason.PAUSE, it.halt().reason());
    it.session.notebook().interrupt();
    assertTrue(it.await().startsWith("KeyboardInterrupt"));
    assertEquals("2", it.run("%%puf\n1 + 1"));
  }

  @Test
  void aCellThatDoesNotCompileYetKeepsItsBreakpoints() {
    String cell = "%%puf\n\nlater + 1";
    assertEquals(List.of(2), it.breakAt(cell, 2));
    it.run("%%puf\nlater = 1;");
    assertEquals("main:3", it.run(cell));
    it.debugger.detach();
    assertEquals("2", it.await());
  }

  @Test
  void aFileHasBreakpointsByItsPath(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("p.c"), "int main() {\n  return 3;\n}");
    assertEquals(List.of(2), it.debugger.setBreakpoints(file.toString(), null, List.of(1)));
    assertEquals("main:2", it.run("%%c --file " + file));
  }

  @Test
  void withoutBreakpointsARunIsTranslated() {
    String cell = "%%c\nint s = 0; for (int i = 0; i < 1000000; i++) s += i & 1; s";
    it.breakAt(C, 3);
    Source source = Source.ofCell("", cell, Directory.NONE).part(cell.substring(4), 2);
    Launcher launcher = new stackbook.c.C().newWorkspace().compile(source, Options.NONE).launcher();
    Execution execution =
        new Execution(
            launcher,
            RunOptions.limits(Options.NONE, Jvm.host()),
            new Console(List.of(), text -> {}));
    it.debugger.finish(execution, false);
    CodeMachine machine = (CodeMachine) execution.machine();
    assertTrue(machine.translatedSteps() > machine.steps() / 2);
  }

  @Test
  void anInventedLoopStopsInEachRound() {
    it.session.run(
        """
        %%extend c loops
        code (repeat s until (e);) ρ = A: code s ρ; code_R e ρ; jumpz A
        code (aslong (e) s) ρ = loadc 0; pop; A: code_R e ρ; jumpz B; code s ρ; jump A; B:
        code (forever s) ρ = A: code s ρ; jump A""");
    String cell =
        """
        %%c --with loops
        int main() {
          int i = 0;
          repeat {
            i++;
          } until (i == 2);
          aslong (i < 4)
            i++;
          forever {
            if (++i == 7) return i;
          }
        }""";
    assertEquals(List.of(6, 7, 9), it.breakAt(cell, 6, 7, 9));
    assertEquals("main:6", it.run(cell));
    assertEquals(
        "main:6 main:7 main:7 main:7 main:7 main:9 main:9 main returned 7", it.all(CONTINUE));
  }

  @Test
  void definitionsOfOneNameAreToldApart() {
    it.session.run("%%puf\nf x = x;");
    it.session.run("%%c\nint f() { return 1; }");
    assertEquals(
        List.of("f", "f (2)"),
        it.debugger.definitions().stream().map(Debugger.Variable::name).toList());
  }

  @Test
  void anInventedLoopOfPufStopsAtItsCondition() {
    it.session.run(
        """
        %%extend puf loops
        register N = 0
        instruction count { N = N + 1; S[SP] = N < S[SP]; }
        code_B (upto e) ρ sd = loadc 0; A: jumpz B; B: code_B e ρ sd; count; jumpz C; loadc 0; jump A; C: loadc 1""");
    String cell = "%%puf --cbv --with loops\nupto 3";
    it.breakAt(cell, 2);
    it.run(cell);
    assertEquals(3, it.all(CONTINUE).chars().filter(c -> c == ':').count());
  }
}
