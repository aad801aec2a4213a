package stackbook.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.cases.Session;

/** However threads are switched, the views name the instruction that explains each change. */
class ForcedSwitchTest {
  private static final String RACE =
      """
      int n;
      int add(int k) { n = n + k; return 0; }
      int main() {
        int a = create(add, 1), b = create(add, 2);
        join(a); join(b);
        assert(n == 3);
        return 0;
      }""";

  private static final Pattern ROW = Pattern.compile(" *(\\d+)  (\\S+(?: \\S+)*)  +(\\d)  .*");

  private final Session session = new Session();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--schedule 0:20,1:5,2:7,1:3",
        "--preempt 1",
        "--preempt 3",
        "--seed 4",
        "--seed 2 --preempt 2",
        "--explore"
      })
  void onlyAStoreChangesTheVariable(String options) {
    List<String> rows = view("trace", options).lines().skip(2).toList();
    int updates = 0;
    for (int step = 2; step < rows.size(); step++) {
      Matcher row = ROW.matcher(rows.get(step - 1));
      assertTrue(row.matches(), rows.get(step - 1));
      String change = view("change", options + " --detail exact --at " + step);
      String[] parts = change.split("\n\n(Before|After)\n");
      String named = "Step %d in thread %s, %s: ".formatted(step, row.group(3), row.group(2));
      assertTrue(parts[0].startsWith(named), named + "\n" + parts[0]);
      if (!globals(parts[1]).equals(globals(parts[2]))) {
        updates++;
        assertEquals("storea 1", row.group(2), change);
      }
      String after = parts[2].replaceFirst("(?s).*?CT = (\\d).*", "$1");
      boolean forced = parts[0].contains("The scheduler then switches to thread " + after);
      assertEquals(forced, rows.get(step).endsWith("forced switch"), change);
      assertTrue(
          after.equals(row.group(3)) || forced || row.group(2).matches("yield|join|next"), change);
    }
    assertEquals(2, updates);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--schedule 0:20,1:5", "--schedule 0:20 --preempt 1"})
  void aTurnOfTheTimelineEndsWithItsLastStep(String options) {
    assertTrue(view("threads", options).matches("(?s).*\n +20  ready +running .*"));
  }

  private String view(String name, String options) {
    return session.run("%%threadedc --show " + name + " " + options + "\n" + RACE).text(name);
  }

  private static String globals(String state) {
    return state.lines().filter(line -> line.matches(" *1  n .*")).toList().toString();
  }
}
