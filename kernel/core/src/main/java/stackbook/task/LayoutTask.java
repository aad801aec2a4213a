package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stackbook.judge.UnreadParts;
import stackbook.language.ClassLayout;

/** Asks for the sizes and the tables of some classes, and for the offsets in the last of them. */
final class LayoutTask {
  private LayoutTask() {}

  static Task draw(Dice dice, int level) {
    Hierarchy classes = new Hierarchy(dice, level, Hierarchy.Purpose.LAYOUT);
    List<ClassLayout> layouts = classes.layouts();
    String last = classes.last().name;
    String objects = "\n" + last + " *object = new " + last + ";";
    return new Task(
        "Give the size of each class, the offset of each attribute in an object of `%s`, the inherited ones too, and the entries of each table.\n\n%s"
            .formatted(last, classes.rules()),
        classes.declarations(),
        LayoutReply.FORM
            + (level < 3 ? "" : " A further table is `table of Y in Z`.")
            + (classes.declarations().contains("= 0")
                ? " A pure method is named like any other."
                : ""),
        solution(layouts),
        new Cell("cpp", "", classes.definitions() + objects).showing("state"),
        reply -> UnreadParts.leftOut(reply, it -> LayoutMarks.of(new LayoutReply(it), layouts)));
  }

  private static String solution(List<ClassLayout> layouts) {
    List<String> lines = new ArrayList<>();
    layouts.forEach(it -> lines.add(LayoutMarks.size(it)));
    layouts.get(layouts.size() - 1).attributes().forEach((x, q) -> lines.add(x + " -> " + q));
    for (ClassLayout layout : layouts) {
      for (ClassLayout.Table table : layout.tables()) {
        String entries =
            table.entries().stream().map(LayoutMarks::name).collect(Collectors.joining(", "));
        lines.add(LayoutMarks.title(layout, table) + ": " + entries);
      }
    }
    return String.join("\n", lines);
  }
}
