package stackbook.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stackbook.judge.Marking;
import stackbook.text.Source;

/** What the tasks on classes have beyond the others. cases/cpp/tasks.cases has their messages. */
class ClassTasksTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);

  private static Marking mark(Task task, String reply) {
    return task.mark(Source.of("the reply", reply));
  }

  private static String inTables(String solution, UnaryOperator<List<String>> entries, String gap) {
    return Pattern.compile("(?m)(?<=: ).*$")
        .matcher(solution)
        .replaceAll(it -> gap + String.join(gap, entries.apply(List.of(it.group().split(", ")))));
  }

  private static List<String> numbered(List<String> entries, String form) {
    return entries.stream().map(it -> form.formatted(entries.indexOf(it), it)).toList();
  }

  private static String backwards(String solution) {
    List<String> lines = new ArrayList<>(solution.lines().toList());
    Collections.reverse(lines);
    return String.join("\n", lines);
  }

  @Test
  void aLayoutIsRightHoweverItIsWritten() {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Task task = Kind.CPP_LAYOUT.task(seed, 1 + seed % 3);
      String right = task.solution();
      for (String reply :
          List.of(
              backwards(right),
              right.replace("\n", "; "),
              right.replace("\n", ", "),
              right.replace("\n", "  // why\r\n").replace("->", "↦"),
              right.replaceAll("(?m)^", "- ").replace(" -> ", ": "),
              right.replaceAll("\\|(\\w)\\|", "sizeof($1)").replace("table of", "vtable"),
              right.replaceAll("\\|(\\w)\\| = (\\d+)", "Size of $1: $2 cells"),
              right.replaceAll("(\\w) -> (\\d+)", "ρ $1 = (A, $2)"),
              right.replaceAll("(\\w)::", "_$1_"),
              right.replace("::", ".").replaceAll(": (.*)", " = [$1]"),
              right.replace("table of ", "").replace("|", ""),
              right.replaceAll("(\\w::\\w+)", "&$1()"),
              "vptr -> 0\n" + right,
              inTables(right, it -> numbered(it, "%d: %s"), "\n  "),
              inTables(right, it -> numbered(it, "[%d] %s"), " "),
              inTables(right, it -> numbered(it, "%2$s -> %1$d"), "\n"))) {
        assertThat(mark(task, reply).failure()).as(reply).isNull();
      }
    }
  }

  @Test
  void eachWrongPartOfALayoutCostsOneShare() {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Task task = Kind.CPP_LAYOUT.task(seed, 1 + seed % 3);
      String right = task.solution();
      for (var part : Pattern.compile("\\d+|\\w::\\w+").matcher(right).results().toList()) {
        String wrong = part.group().contains("::") ? "Z" + part.group().substring(1) : "77";
        String reply = right.substring(0, part.start()) + wrong + right.substring(part.end());
        assertThat(mark(task, reply).mistakes()).as(reply).isEqualTo(1);
      }
      String withoutTableCell =
          Pattern.compile("\\d+")
              .matcher(right)
              .replaceAll(it -> Integer.toString(Integer.parseInt(it.group()) - 1));
      assertThat(mark(task, withoutTableCell).mistakes()).as(withoutTableCell).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "CPP_.*", mode = EnumSource.Mode.MATCH_ALL)
  void seedsDifferInMoreThanNamesAndNumbers(Kind kind) {
    Set<String> shapes = new HashSet<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Task task = kind.task(seed, 2);
      String text = kind == Kind.CPP_LAYOUT ? task.listing() : task.solution();
      shapes.add(text.replaceAll("\\d+|_\\w+|\\w+\\(|\\b\\w\\b", ""));
    }
    assertThat(shapes.size()).isGreaterThanOrEqualTo(Math.min(SEEDS, 30) * 2 / 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"CPP_METHOD", "CPP_CALL", "CPP_CONSTRUCTOR"})
  void codeThatIsAsGoodIsRight(Kind kind) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Task task = kind.task(seed, 1 + seed % 3);
      String reply =
          task.solution()
              .replaceAll("pop 3", "slide 2; pop")
              .replaceAll("slide 1\\s+pop\\b", "pop 2")
              .replaceAll("(?m)^ *(slide|alloc) 0\n", "")
              .replaceAll("_([A-Z])_", "$1::")
              .replaceAll("loadm (\\d+)", "loadr -3; loadc $1; add; load")
              .replaceAll("storem (\\d+)", "loadmc $1; store")
              .replaceAll("loads (\\d+)", "loadsc $1; load");
      assertThat(mark(task, reply).failure()).as(reply).isNull();
    }
  }

  @Test
  void aConstructorIsToldWhereEachTableLies() {
    for (int level = 1; level <= 3; level++) {
      Task task = Kind.CPP_CONSTRUCTOR.task(1, level);
      var tables = Pattern.compile("table of [^,.]* has (\\d+)").matcher(task.request()).results();
      assertThat(tables.toList())
          .hasSize(level < 3 ? 1 : 2)
          .allMatch(it -> task.solution().matches("(?s).*loadc " + it.group(1) + "\\s+storem.*"));
    }
  }
}
