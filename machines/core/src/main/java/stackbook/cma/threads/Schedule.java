package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** Who runs for how long. It is written {@code 0:25,2:7}: thread 0 for 25 steps, thread 2 for 7. */
public record Schedule(List<Turn> turns) {
  public static final Schedule NONE = new Schedule(List.of());

  public record Turn(int tid, long steps) {}

  public static Schedule parse(String text) {
    List<Turn> turns = new ArrayList<>();
    for (String turn : text.split(",", -1)) {
      if (!turn.strip().matches("[0-9]{1,9}:[1-9][0-9]{0,11}")) {
        throw Problem.usage("`" + Typography.shorten(turn, 40) + "` is no turn of a schedule")
            .hint("`--schedule 0:25,2:7` runs thread 0 for 25 steps, and then thread 2 for 7.");
      }
      String[] parts = turn.strip().split(":");
      turns.add(new Turn(Integer.parseInt(parts[0]), Long.parseLong(parts[1])));
    }
    return new Schedule(turns);
  }

  @Override
  public String toString() {
    return turns.stream().map(turn -> turn.tid + ":" + turn.steps).collect(Collectors.joining(","));
  }
}
